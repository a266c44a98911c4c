// Earlier runs in an output folder, and the formats that they are stored in.
import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Snapshot } from "../study/batch/snapshot.js";
import type { Outcome } from "../study/results.js";
import { orNull } from "../support/errors.js";
import { counted } from "../support/wording.js";
import { storedJson } from "./bytes/files.js";
import { MAX_FILE_BYTES } from "./bytes/limits.js";
import { type InputSummary, type Problem, problemAt } from "./problems.js";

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
  inputs: (InputSummary & { resolvedPath: string })[];
  /** Whether the station list seemed to leave out pending applications. */
  hidesPending?: boolean;
  terrain: {
    paths: string[];
    tiles: number;
    listingSha256: string;
    stationsComputed: number;
    stationsNotCovered: number;
    /** Tiles, and blocks of larger files, that the cache could not spare. */
    blocksDecoded?: number;
    /** What it is, in words and with any credit due. */
    description?: string;
  } | null;
  counts: Record<Outcome | "subjects" | "errors" | "warnings", number> & { changes: number | null };
  timingsMs: Record<string, number>;
  /** Every other file that the run wrote, with its size. Pruning removes these and nothing else. */
  files: Record<string, number>;
}

/** What is known of a run before its files are written. */
export type RunFacts = Omit<Manifest, "run" | "files" | "counts" | "timingsMs">;

export interface StoredRun {
  dir: string;
  manifest: Manifest;
}

export const runsDirOf = (out: string): string => join(out, "runs");
export const latestOf = (out: string): string => join(out, "latest");
const RUN_NAME = /^\d{4}-\d\d-\d\dT\d{6}\.\d{3}Z$/;
export const runNameAt = (timeMs: number): string => new Date(timeMs).toISOString().replaceAll(":", "");
export const timeOfRunMs = (name: string): number => Date.parse(name.replace(/T(\d\d)(\d\d)/, "T$1:$2:"));

/** The folders that are named like runs, newest first. */
export const runNamesIn = (out: string): string[] =>
  (orNull(() => readdirSync(runsDirOf(out), { withFileTypes: true })) ?? [])
    .filter((entry) => entry.isDirectory() && RUN_NAME.test(entry.name))
    .map(({ name }) => name)
    .sort()
    .reverse();

/** The runs that this program wrote, newest first. A user's copy under another name is not one. */
export function* storedRuns(out: string): Generator<StoredRun> {
  for (const name of runNamesIn(out)) {
    const dir = join(runsDirOf(out), name);
    const manifest = storedJson<Manifest>(join(dir, MANIFEST_FILE));
    if (manifest?.program === "classd" && manifest.run === name && Array.isArray(manifest.inputs))
      yield { dir, manifest };
  }
}

export const stationFilesOf = ({ inputs }: RunFacts): string =>
  inputs
    .filter(({ role }) => role === "stations" || role === "renewals")
    .map(({ sha256 }) => sha256)
    .sort()
    .join();

/** Null where the run's snapshot is lost, damaged or of a later format. */
export function snapshotOf({ dir, manifest }: StoredRun): Snapshot | null {
  if (manifest.formatVersion > FORMAT_VERSION) return null;
  const unpack = (): Buffer =>
    gunzipSync(readFileSync(join(dir, SNAPSHOT_FILE)), { maxOutputLength: 2 * MAX_FILE_BYTES });
  return orNull((): Snapshot => ({
    ...JSON.parse(unpack().toString()),
    stationFiles: stationFilesOf(manifest),
    isSample: manifest.options?.isSample === true,
  }));
}

/** That of the run that `latest` leads to, which is the last that anyone was shown; else of the newest. */
export function previousSnapshot(out: string, problems: Problem[]): Snapshot | null {
  const latest = orNull(() => basename(readlinkSync(latestOf(out))));
  const isLinked = runNamesIn(out).includes(latest ?? "");
  for (const run of storedRuns(out)) {
    if (isLinked && run.manifest.run > latest!) continue;
    const snapshot = snapshotOf(run);
    const message =
      "the previous run's snapshot cannot be read, so changes.csv is empty; the next run will compare with this one";
    if (!snapshot) problems.push(problemAt("warning", { file: run.dir, line: null }, "", message));
    return snapshot;
  }
  return null;
}

const STALE_DAYS = 30;

/** A sentence for each stations file that was over 30 days old when the run began. */
export function staleFiles({ inputs, startedAt, options }: RunFacts): string[] {
  return inputs.flatMap(({ role, path, modified }) => {
    const days = (Date.parse(startedAt) - Date.parse(modified)) / 86_400_000;
    return role === "stations" && days > STALE_DAYS && !options.isSample
      ? [
          `${path} is ${counted(Math.floor(days), "day")} old, and a station granted since may block a channel; get the FCC's current list.`,
        ]
      : [];
  });
}
