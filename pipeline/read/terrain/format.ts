// What a reader of one terrain format provides.
import type { Box } from "../../geo/distance.js";
import type { Raster } from "../../geo/ground.js";
import type { Image } from "./image.js";
import type { TerrainFile } from "./terrain-file.js";

export interface TerrainFormat {
  /** Whether a file is of this format, by its name and where need be its first bytes. */
  claims(file: TerrainFile): boolean | Promise<boolean>;
  /** Checks a file as far as is cheap, and says what it covers. */
  survey(file: TerrainFile): Promise<{ box: Box; spacingDeg: number; warning?: string }>;
  /** A whole one-degree tile, or an image to be read block by block. */
  open(file: TerrainFile): Promise<Raster | Image>;
}
