// What a run's terrain is, in words that name no path, with the credit that its source asks for.
import { groupBy } from "../../support/collections.js";
import { counted, listed } from "../../support/wording.js";
import { TERRAIN_TILES_CREDIT, tileIdOf } from "./terrarium.js";
import type { Tile } from "./tile.js";

const FORMAT_NAMES: Record<Exclude<Tile["format"], "terrarium">, string> = {
  hgt: "SRTM-format tile",
  dted: "DTED tile",
  geotiff: "GeoTIFF file",
  "ascii-grid": "ASCII grid",
  bil: "BIL or GridFloat file",
};

export function terrainDescription(tiles: Tile[] | "invented"): string {
  if (tiles === "invented") return "Invented level ground, which serves the sample alone.";
  const kinds = groupBy(tiles, (tile) =>
    tile.format === "terrarium" ? `zoom ${tileIdOf(tile)!.z} Terrarium tile` : FORMAT_NAMES[tile.format],
  );
  // The fine tiles of that set are known only by their being gzipped.
  const credit = tiles.some(({ format }) => format === "terrarium")
    ? ` Credit: ${TERRAIN_TILES_CREDIT}.`
    : tiles.some(({ path }) => /\.hgt\.gz$/i.test(path))
      ? ` Credit, for those that classd fetched: ${TERRAIN_TILES_CREDIT}.`
      : "";
  return `${listed([...kinds].map(([kind, { length }]) => counted(length, kind)))}.${credit}`;
}
