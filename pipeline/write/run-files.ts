// A run's tables and snapshot, written into its staging folder.
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Station } from "../radio/station.js";
import type { Problem } from "../read/problems.js";
import { SNAPSHOT_FILE } from "../read/runs.js";
import type { Edition } from "../rules/prohibited-overlap.js";
import type { ThreatAlert } from "../study/advice/alerts.js";
import type { Change } from "../study/batch/changes.js";
import type { Snapshot } from "../study/batch/snapshot.js";
import type { Recommendation } from "../study/results.js";
import { csvFile, csvTable } from "./csv.js";
import type { StagingFolder } from "./staging-folder.js";
import {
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
}

const packed = (text: string): Promise<Uint8Array> => promisify(gzip)(text, { level: 1 });

/** Most of a snapshot, and known early. Gzip parts that follow each other unpack as one text. */
export const packStations = (stations: string[]): Promise<Uint8Array> =>
  packed(`{"stations":${JSON.stringify(stations)},`);

export const packSnapshot = async (snapshot: Snapshot, stations: Promise<Uint8Array>): Promise<Uint8Array> =>
  Buffer.concat(await Promise.all([stations, packed(JSON.stringify({ ...snapshot, stations: undefined }).slice(1))]));

export async function writeRunFiles(
  staging: StagingFolder,
  { rules, population }: { rules: Edition; population?: string },
  { recommendations, problems, changes }: RunResults,
  rows: SubjectRows[],
  snapshot: Promise<Uint8Array>,
): Promise<void> {
  const joined = (table: keyof SubjectRows): string => rows.map((subject) => subject[table]).join("");
  await Promise.all([
    snapshot.then((bytes) => staging.write(SNAPSHOT_FILE, bytes)),
    staging.write("channels.csv", csvFile(channelsLayout(rules, !!population), joined("channels"))),
    staging.write("conflicts.csv", csvFile(conflictsLayout(rules), joined("conflicts"))),
    staging.write("summary.csv", csvTable(summaryLayout(rules), recommendations)),
    staging.write("recommendations.csv", csvTable(recommendationsLayout(rules), recommendations)),
    staging.write("remedies.csv", csvTable(remediesLayout(rules), remedyRows(recommendations))),
    staging.write("changes.csv", csvTable(changesLayout(rules), changes ?? [])),
    staging.write("problems.csv", csvTable(PROBLEMS_LAYOUT, problems)),
  ]);
}
