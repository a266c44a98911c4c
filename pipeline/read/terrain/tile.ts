import type { Box } from "../../geo/distance.js";
import type { Raster, Square } from "../../geo/ground.js";
import { InputError } from "../../support/errors.js";

/** A terrain file, or one entry of a zip, and the area that it covers. Plain data, to be sent to workers. */
export interface Tile {
  format: "hgt" | "dted" | "geotiff" | "ascii-grid";
  path: string;
  entry?: string;
  box: Box;
}

export interface TerrainFormat {
  /** Whether a file is of this format, by its name and where need be its first bytes. */
  claims(path: string): boolean | Promise<boolean>;
  /** Checks a file as far as is cheap, and says what it covers. */
  tilesIn(path: string): Promise<Tile[]>;
  /** The part of a tile that covers one square; null where that is too little to use. */
  read(tile: Tile, square: Square): Promise<Raster | null>;
}

/** Longitudes may run from 0 to 360. */
export const isOnGlobe = ({ west, south, east, north }: Box): boolean =>
  south >= -91 && north <= 91 && west >= -190 && east <= 370;

export const notInDegrees = (path: string, cause: string): InputError =>
  new InputError(`${path}: ${cause}; convert it to latitude and longitude, for example with gdalwarp -t_srs EPSG:4326`);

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
  };
}
