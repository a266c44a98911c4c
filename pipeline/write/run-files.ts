// A run's tables and snapshot, written into its staging folder.
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Station } from "../radio/station.js";
import type { Problem } from "../read/problems.js";
import { SNAPSHOT_FILE } from "../read/runs.js";
import type { Edition } from "../rules/prohibited-overlap.js";
import type { ThreatAlert } from "../study/advice/threat-alerts.js";
import type { Alert } from "../study/alerts/kinds.js";
import type { Change } from "../study/batch/changes.js";
import type { Snapshot } from "../study/batch/snapshot.js";
import type { Recommendation } from "../study/results.js";
import { csvFile, csvTable } from "./csv.js";
import type { StagingFolder } from "./staging-folder.js";
import {
  ALERTS_LAYOUT,
  changesLayout,
  channelsLayout,
  conflictsLayout,
  PROBLEMS_LAYOUT,
  recommendationsLayout,
  remediesLayout,
  remedyRows,
  type SubjectRows,
  summaryLayout,
} from "./tables.js";
import { worksheetOf } from "./worksheet.js";

export interface RunResults {
  /** Those that need attention first. */
  recommendations: Recommendation[];
  problems: Problem[];
  /** Null where there is no earlier run to compare with. */
  changes: Change[] | null;
  /** Licensed full-service stations within a subject's reach that have left the list since then. */
  lost: Station[];
  /** The threats to the subjects, the new ones first. */
  alerts: ThreatAlert[];
  /** Every alert that holds, the newest first, as in alerts.csv. */
  standingAlerts: Alert[];
  /** Those of them that no earlier run with `alert` has given at their present stage. */
  unprintedAlerts: Alert[];
}

export async function writeRunFiles(
  staging: StagingFolder,
  { rules, population }: { rules: Edition; population?: string },
  { recommendations, problems, changes, standingAlerts }: RunResults,
  rows: SubjectRows[],
  snapshot: Snapshot,
): Promise<void> {
  const joined = (table: keyof SubjectRows): string => rows.map((subject) => subject[table]).join("");
  await Promise.all([
    promisify(gzip)(JSON.stringify(snapshot), { level: 1 }).then((bytes) => staging.write(SNAPSHOT_FILE, bytes)),
    staging.write("channels.csv", csvFile(channelsLayout(rules, !!population), joined("channels"))),
    staging.write("conflicts.csv", csvFile(conflictsLayout(rules), joined("conflicts"))),
    staging.write("summary.csv", csvTable(summaryLayout(rules), recommendations)),
    staging.write("alerts.csv", csvTable(ALERTS_LAYOUT, standingAlerts)),
    staging.write("worksheet.csv", worksheetOf(recommendations)),
    staging.write("recommendations.csv", csvTable(recommendationsLayout(rules), recommendations)),
    staging.write("remedies.csv", csvTable(remediesLayout(rules), remedyRows(recommendations))),
    staging.write("changes.csv", csvTable(changesLayout(rules), changes ?? [])),
    staging.write("problems.csv", csvTable(PROBLEMS_LAYOUT, problems)),
  ]);
}
