// What a run's terrain is, in words that name no path, with the credit that its source asks for.
import { groupBy, unique } from "../../support/collections.js";
import { counted, figure, listed } from "../../support/wording.js";
import { TERRAIN_TILES_CREDIT, tileIdOf } from "./terrarium.js";
import type { Tile } from "./tile.js";

const FORMAT_NAMES: Record<Exclude<Tile["format"], "terrarium">, string> = {
  hgt: "SRTM-format tile",
  dted: "DTED tile",
  geotiff: "GeoTIFF file",
  "ascii-grid": "ASCII grid",
  bil: "BIL or GridFloat file",
};

/** The sources that a format implies. A file of any other format could be anyone's. */
const SOURCES: Partial<Record<Tile["format"], string>> = {
  dted: "DTED is the National Geospatial-Intelligence Agency's (NGA).",
  hgt: "SRTM is NASA's.",
};

export function terrainDescription(tiles: Tile[] | "invented"): string {
  if (tiles === "invented") return "Invented level ground, which serves the sample alone.";
  const kindOf = (tile: Tile): string =>
    tile.format === "terrarium" ? `zoom ${tileIdOf(tile)!.z} Terrarium tile` : FORMAT_NAMES[tile.format];
  const spacingOf = ({ spacingDeg }: Tile): string => `${figure(3600 * spacingDeg, 2)} arc-second spacing`;
  const kinds = [...groupBy(tiles, (tile) => kindOf(tile) + spacingOf(tile)).values()].map(
    (own) => `${counted(own.length, kindOf(own[0]))} at ${spacingOf(own[0])}`,
  );
  const sources = unique(
    tiles.flatMap(({ format, path }) => (/\.hgt\.gz$/i.test(path) ? [] : (SOURCES[format] ?? []))),
  );
  // Mapzen's fine tiles are SRTM files, and can be told from others only by their being gzipped.
  const credit = tiles.some(({ format }) => format === "terrarium")
    ? ` Credit: ${TERRAIN_TILES_CREDIT}.`
    : tiles.some(({ path }) => /\.hgt\.gz$/i.test(path))
      ? ` Credit, for those that classd fetched: ${TERRAIN_TILES_CREDIT}.`
      : "";
  return [`${listed(kinds, 6)}.`, ...sources].join(" ") + credit;
}
