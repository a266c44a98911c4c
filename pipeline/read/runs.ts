// Earlier runs in an output folder, and the formats that they are stored in.
import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { SnapshotWithMemory } from "../study/alerts/old-memory.js";
import type { Outcome } from "../study/results.js";
import { orNull } from "../support/errors.js";
import { counted } from "../support/wording.js";
import type {} from "./bytes/files.js";
import { storedJson } from "./bytes/json.js";
import { MAX_FILE_BYTES } from "./bytes/limits.js";
import type { InputSummary } from "./problems.js";

export const FORMAT_VERSION = 1;
export const MANIFEST_FILE = "manifest.json";
export const SNAPSHOT_FILE = "snapshot.json.gz";

export interface Manifest {
  program: "classd";
  formatVersion: number;
  programVersion: string;
  /** The name of the run's folder. */
  run: string;
  startedAt: string;
  ruleEdition: string;
  ruleText: string;
  options: Record<string, unknown>;
  inputs: (InputSummary & {
    resolvedPath: string;
    /** The input's path from the output folder, which stays the same when a whole project is moved. */
    pathFromOut?: string;
  })[];
  /** Whether the station list seemed to leave out pending applications. */
  hidesPending?: boolean;
  terrain: {
    paths: string[];
    tiles: number;
    listingSha256: string;
    stationsComputed: number;
    stationsNotCovered: number;
    /** How many tiles, or blocks of larger terrain files, were decoded because the cache lacked their profiles. */
    blocksDecoded?: number;
    /** The terrain data in words, with any credit that is due. */
    description?: string;
  } | null;
  counts: Record<Outcome | "subjects" | "errors" | "warnings", number> & { changes: number | null };
  timingsMs: Record<string, number>;
  /** Every other file that the run wrote, with its size. Pruning removes these and nothing else. */
  files: Record<string, number>;
  /** The SHA-256 of each table, by which pruning sees that one was corrected in place. Release 1.0.0 kept none. */
  tableHashes?: Record<string, string>;
}

/** What is known of a run before its files are written. */
export type RunFacts = Omit<Manifest, "run" | "files" | "tableHashes" | "counts" | "timingsMs">;

export interface StoredRun {
  dir: string;
  manifest: Manifest;
}

export const runsDirOf = (out: string): string => join(out, "runs");
export const latestOf = (out: string): string => join(out, "latest");
const RUN_NAME = /^\d{4}-\d\d-\d\dT\d{6}\.\d{3}Z$/;
export const runNameAt = (timeMs: number): string => new Date(timeMs).toISOString().replaceAll(":", "");
export const timeOfRunMs = (name: string): number => Date.parse(name.replace(/T(\d\d)(\d\d)/, "T$1:$2:"));

/** The folders within one that are named like runs, newest first. */
export const runNamesIn = (parent: string): string[] =>
  (orNull(() => readdirSync(parent, { withFileTypes: true })) ?? [])
    .filter((entry) => entry.isDirectory() && RUN_NAME.test(entry.name))
    .map(({ name }) => name)
    .sort()
    .reverse();

/** Null unless this program wrote the folder under this name. A user's renamed copy of a run is not a run. */
export function storedRunAt(parent: string, name: string): StoredRun | null {
  const dir = join(parent, name);
  const manifest = storedJson<Manifest>(join(dir, MANIFEST_FILE));
  return manifest?.program === "classd" && manifest.run === name && Array.isArray(manifest.inputs)
    ? { dir, manifest }
    : null;
}

/** The runs within a folder, newest first. */
export function* storedRuns(parent: string): Generator<StoredRun> {
  for (const name of runNamesIn(parent)) yield* [storedRunAt(parent, name) ?? []].flat();
}

export const stationFilesOf = ({ inputs }: RunFacts): string =>
  inputs
    .filter(({ role }) => role === "stations" || role === "renewals")
    .map(({ sha256 }) => sha256)
    .sort()
    .join();

/** Null where the run's snapshot is lost, damaged or of a later format. */
export function snapshotOf({ dir, manifest }: StoredRun): SnapshotWithMemory | null {
  if (manifest.formatVersion > FORMAT_VERSION) return null;
  const unpack = (): Buffer =>
    gunzipSync(readFileSync(join(dir, SNAPSHOT_FILE)), { maxOutputLength: 2 * MAX_FILE_BYTES });
  const snapshot = orNull((): SnapshotWithMemory => ({
    ...JSON.parse(unpack().toString()),
    stationFiles: stationFilesOf(manifest),
    isSample: manifest.options?.isSample === true,
  }));
  return Array.isArray(snapshot?.stations) && Array.isArray(snapshot.subjects) ? snapshot : null;
}

/** The runs up to the one that `latest` leads to, which is the last that anyone was shown. The newest come first. */
export function* shownRuns(out: string): Generator<StoredRun> {
  const latest = orNull(() => basename(readlinkSync(latestOf(out))));
  const isLinked = runNamesIn(runsDirOf(out)).includes(latest ?? "");
  for (const run of storedRuns(runsDirOf(out))) if (!isLinked || run.manifest.run <= latest!) yield run;
}

const STALE_DAYS = 30;

/** A sentence for each stations file that was over 30 days old when the run began. */
export function staleFiles({ inputs, startedAt, options }: RunFacts): string[] {
  return inputs.flatMap(({ role, path, modified }) => {
    const days = (Date.parse(startedAt) - Date.parse(modified)) / 86_400_000;
    return role === "stations" && days > STALE_DAYS && !options.isSample
      ? [
          `${basename(path)} is ${counted(Math.floor(days), "day")} old, and a station granted since may block a channel; get the FCC's current list.`,
        ]
      : [];
  });
}
