import type { Box } from "../../geo/distance.js";
import type { Raster, Square } from "../../geo/ground.js";

/** A terrain file, or one entry of a zip, and the area that it covers. Plain data, to be sent to workers. */
export interface Tile {
  format: "hgt" | "dted" | "geotiff";
  path: string;
  entry?: string;
  box: Box;
}

export interface TerrainFormat {
  /** The file names of this format. */
  names: RegExp;
  /** Checks a file as far as is cheap, and says what it covers. */
  tilesIn(path: string): Promise<Tile[]>;
  /** The part of a tile that covers one square; null where that is too little to use. */
  read(tile: Tile, square: Square): Promise<Raster | null>;
}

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
