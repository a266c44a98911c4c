// What every terrain format has in common.
import type { Box } from "../../geo/distance.js";
import type { Raster, Square } from "../../geo/ground.js";
import { InputError } from "../../support/errors.js";
import type { Problem } from "../problems.js";

/** A terrain file, or one entry of a zip, and the area that it covers. Plain data, to be sent to workers. */
export interface Tile {
  format: "hgt" | "dted" | "geotiff" | "ascii-grid" | "bil" | "terrarium";
  path: string;
  entry?: string;
  box: Box;
  /** The degrees from one row of heights to the next. */
  spacingDeg: number;
  /** The file's size, and a mark that changes whenever it or a file that describes it does. */
  bytes: number;
  stamp: string;
}

/** A file that can be read, and holds something other than heights. Beside real terrain it is passed over. */
export class NotGround extends InputError {}

/** Whether a box is in degrees. Its longitudes may run from 0 to 360. */
export const isOnGlobe = ({ west, south, east, north }: Box): boolean =>
  south >= -91 && north <= 91 && west >= -190 && east <= 370;

export const notInDegrees = (path: string, cause: string): InputError =>
  new InputError(`${path}: ${cause}; convert it to latitude and longitude, for example with gdalwarp -t_srs EPSG:4326`);

export const CONVERT = "convert it with gdal_translate -ot Float32 -co COMPRESS=DEFLATE -co TILED=YES IN OUT.tif";

export const unsupported = (path: string, what: string): InputError =>
  new InputError(`${path}: has ${what}, which classd does not read; ${CONVERT}`);

/** The raster of a one-degree tile whose outer posts lie on the square's edges. */
export function postsOver({ south, west }: Square, columns: number, rows: number, heightsM: Int16Array): Raster {
  const cellWidth = 1 / (columns - 1);
  const cellHeight = 1 / (rows - 1);
  return {
    west: west - cellWidth / 2,
    south: south - cellHeight / 2,
    cellWidth,
    cellHeight,
    columns,
    rows,
    heightsM,
    overhang: 0,
    isMercator: false,
  };
}

export interface FoundTerrain {
  tiles: Tile[];
  problems: Problem[];
}
