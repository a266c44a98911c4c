// The features of a boundary file, before it is known which of them are wanted.
import type { Geometry } from "geojson";

export interface BoundaryFeatures {
  format: "shapefile" | "geojson";
  /** Each feature's fields. */
  properties: Record<string, unknown>[];
  /** Decodes one feature's shape. Only the wanted ones are decoded, so that a national file costs little. */
  geometry(index: number): Promise<Geometry | null>;
}

export const PROJECTED_CURE = "convert it to latitude and longitude, for example with ogr2ogr -t_srs EPSG:4269";

export const GET_BOUNDARIES =
  "give the Census Bureau's place or cousub shapefiles, as classd fetch --with communities brings them, or GeoJSON polygons with a NAME";

export const isInDegrees = (x: number, y: number): boolean => Math.abs(x) <= 360 && Math.abs(y) <= 90;

export const CONVERT_CURE = "convert it to GeoJSON, for example with ogr2ogr -t_srs EPSG:4269 boundaries.geojson FILE";
