// What shows only once the terrain has been laid under the records.
import { heightCounts } from "../../study/table/height-store.js";
import type { SharedTable } from "../../study/table/shared-table.js";
import { counted, figure } from "../../support/wording.js";
import { type Problem, problemAt } from "../problems.js";

/** In the FCC's records about one station in sixteen disagrees with good terrain. */
const isSuspect = (mismatched: number, compared: number): boolean =>
  mismatched >= 2 && mismatched > compared / (mismatched >= 10 ? 4 : 2);

export function terrainProblems(table: SharedTable, paths: string[] = []): Problem[] {
  const { missing, compared, mismatched } = heightCounts(table);
  const disagree = `the heights on record disagree with the terrain for ${figure(mismatched)} of ${counted(compared, "station")} that could be compared`;
  const warning = (field: string, message: string): Problem =>
    problemAt("warning", { file: paths.join(" "), line: null }, field, message);
  return [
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
