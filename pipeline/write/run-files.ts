// A run's tables and snapshot, written into its staging folder.
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Station } from "../radio/station.js";
import type { Problem } from "../read/problems.js";
import { SNAPSHOT_FILE } from "../read/runs.js";
import type { Edition } from "../rules/prohibited-overlap.js";
import type { Alert, AnyAlert, MailItem, ThreatAlert, WatchAlert } from "../study/alerts/alert.js";
import type {} from "../study/alerts/kinds.js";
import type { Change } from "../study/batch/changes.js";
import type { Snapshot } from "../study/batch/snapshot.js";
import type { RowFields } from "../study/proposal/facility.js";
import type { Recommendation } from "../study/results.js";
import { csvFile, csvTable } from "./csv.js";
import type { StagingFolder } from "./staging-folder.js";
import {
  ALERTS_LAYOUT,
  changesLayout,
  channelsLayout,
  conflictsLayout,
  improvementRows,
  improvementsLayout,
  PROBLEMS_LAYOUT,
  recommendationsLayout,
  remediesLayout,
  remedyRows,
  type SubjectRows,
  summaryLayout,
} from "./tables.js";
import { worksheetOf } from "./worksheet.js";

export interface RunResults {
  /** One answer for each subject, with those that need attention first. */
  recommendations: Recommendation[];
  problems: Problem[];
  /** What changed since the previous run; null where there is no earlier run to compare with. */
  changes: Change[] | null;
  /** The licensed full-service stations within a subject's reach that have left the list since the run before. */
  lost: Station[];
  /** The alerts in `standingAlerts` that tell of a threat, the new ones first. */
  alerts: ThreatAlert[];
  /** Every alert that holds for a station, the newest first, as in alerts.csv. */
  standingAlerts: Alert[];
  /** Those standing alerts that no run with `alert` has given since they were last new. */
  unprintedAlerts: Alert[];
  /** The alerts that hold for the watch itself, such as `stale-data`. They have no station. */
  watchAlerts: WatchAlert[];
  /** All that a night should send, the most urgent first: unprinted alerts of both kinds, and reminders. */
  mail: MailItem[];
}

export async function writeRunFiles(
  staging: StagingFolder,
  { rules, population }: { rules: Edition; population?: string },
  { recommendations, problems, changes }: RunResults,
  {
    rows,
    unstudiedRows,
    alerts,
    snapshot,
  }: { rows: SubjectRows[]; unstudiedRows: RowFields[]; alerts: AnyAlert[]; snapshot: Snapshot },
): Promise<void> {
  const joined = (table: keyof SubjectRows): string => rows.map((subject) => subject[table]).join("");
  await Promise.all([
    promisify(gzip)(JSON.stringify(snapshot), { level: 1 }).then((bytes) => staging.write(SNAPSHOT_FILE, bytes)),
    staging.write("channels.csv", csvFile(channelsLayout(rules, !!population), joined("channels"))),
    staging.write("conflicts.csv", csvFile(conflictsLayout(rules), joined("conflicts"))),
    staging.write("summary.csv", csvTable(summaryLayout(rules), recommendations)),
    staging.write("alerts.csv", csvTable(ALERTS_LAYOUT, alerts)),
    staging.write("worksheet.csv", worksheetOf(recommendations, unstudiedRows)),
    staging.write("recommendations.csv", csvTable(recommendationsLayout(rules), recommendations)),
    staging.write("remedies.csv", csvTable(remediesLayout(rules), remedyRows(recommendations))),
    staging.write("improvements.csv", csvTable(improvementsLayout(rules), improvementRows(recommendations))),
    staging.write("changes.csv", csvTable(changesLayout(rules), changes ?? [])),
    staging.write("problems.csv", csvTable(PROBLEMS_LAYOUT, problems)),
  ]);
}
