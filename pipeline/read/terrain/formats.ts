import { asciiGrid } from "./ascii-grid.js";
import { bil } from "./bil.js";
import { dted } from "./dted.js";
import { hgt } from "./hgt.js";
import { geotiff } from "./tiff/geotiff.js";
import type { TerrainFormat, Tile } from "./tile.js";

/** In the order that they are asked to claim a file. */
export const FORMATS: Record<Tile["format"], TerrainFormat> = { hgt, dted, "ascii-grid": asciiGrid, geotiff, bil };
