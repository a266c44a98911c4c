import { asciiGrid } from "./ascii-grid.js";
import { bil } from "./bil.js";
import { dted } from "./dted.js";
import type { TerrainFormat } from "./format.js";
import { hgt } from "./hgt.js";
import { terrarium } from "./terrarium.js";
import { geotiff } from "./tiff/geotiff.js";
import type { Tile } from "./tile.js";

/** The terrain formats, in the order in which they are asked to claim a file. */
export const FORMATS = { hgt, dted, "ascii-grid": asciiGrid, geotiff, bil, terrarium } satisfies Record<
  Tile["format"],
  Partial<TerrainFormat>
>;
