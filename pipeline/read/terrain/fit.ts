// Finds the terrain faults that show only when stations' records are compared with the ground.
import { type Box, boxAround, shiftsToMeet } from "../../geo/distance.js";
import { heightCounts, suspectPoints } from "../../study/table/height-store.js";
import type { SharedTable } from "../../study/table/shared-table.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import { counted, figure } from "../../support/wording.js";
import { type Problem, problemAt } from "../problems.js";
import { boxOfTile, tileIdOf } from "./terrarium.js";
import type { Tile } from "./tile.js";

/** In the FCC's records about one station in sixteen disagrees with good terrain. */
const isSuspect = (mismatched: number, compared: number): boolean =>
  mismatched >= 2 && mismatched > compared / (mismatched >= 10 ? 4 : 2);

/** One warning for each file that holds ground that cannot be right. */
function suspectFiles(table: SharedTable, tiles: Tile[]): Problem[] {
  const found = suspectPoints(table).flatMap((point) => {
    const place = boxAround(point, 0);
    const holds = (box: Box): boolean => shiftsToMeet(box, place).length > 0;
    return tiles
      .filter((tile) => holds(tile.box) && (tile.format !== "terrarium" || holds(boxOfTile(tileIdOf(tile)!))))
      .map((tile) => ({ tile, point }));
  });
  return [...groupBy(found, ({ tile }) => tile)].map(([{ path, entry }, own]) => {
    const [{ point }] = sortedBy(own, (one) => [one.point.latDeg, one.point.lonDeg]);
    const message =
      `${entry ? `${entry}: ` : ""}has heights that the real ground cannot have, such as a fill of 0, a seam or a wrong unit, as at ` +
      `${point.latDeg.toFixed(3)}, ${point.lonDeg.toFixed(3)}; so for ${counted(own.length, "station")} the HAAT serves on every radial ` +
      "(suspect-terrain); replace the file, or declare its no-data value and unit";
    return problemAt("warning", { file: path, line: null }, "terrain", message);
  });
}

export function terrainProblems(
  table: SharedTable,
  tiles: Tile[] | "invented" | null,
  paths: string[] = [],
): Problem[] {
  if (!Array.isArray(tiles)) return [];
  const { missing, compared, mismatched } = heightCounts(table);
  const disagree = `the heights on record disagree with the terrain for ${figure(mismatched)} of ${counted(compared, "station")} that could be compared`;
  const warning = (field: string, message: string): Problem =>
    problemAt("warning", { file: paths.join(" "), line: null }, field, message);
  return [
    ...suspectFiles(table, tiles),
    missing > 0 &&
      warning(
        "terrain",
        `the terrain does not cover ${counted(missing, "station")} that the studies needed, so their HAAT serves on every radial; add tiles`,
      ),
    mismatched > 0 &&
      (isSuspect(mismatched, compared)
        ? warning(
            "terrain",
            `the terrain itself is suspect: ${disagree}; check that it holds elevations, and declares any unit but meters`,
          )
        : warning("rcamsl_m", `${disagree}, so the higher reading is used (height-mismatch)`)),
  ].filter((problem) => problem !== false);
}
