// The watch's memory on disk. Each night, which is a run with --alert, leaves a copy of its manifest and snapshot in
// OUT/watch/. No other run touches them, and --keep does not prune them.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { asPrinted, type WatchMemory } from "../study/alerts/memory.js";
import { memoryIn } from "../study/alerts/old-memory.js";
import type { Snapshot } from "../study/batch/snapshot.js";
import { sortedBy, unique } from "../support/collections.js";
import { orNull } from "../support/errors.js";
import { listed } from "../support/wording.js";
import type { InputSummary } from "./problems.js";
import { runNamesIn, runsDirOf, snapshotOf, type StoredRun, storedRunAt } from "./runs.js";

export const watchDirOf = (out: string): string => join(out, "watch");

/** An empty file in a night's folder, which is written once standard output has taken that night's alerts. */
export const PRINTED_FILE = "printed";

/** An earlier run, with what the watch remembered after it. */
export interface RememberedRun extends StoredRun {
  snapshot: Snapshot;
  memory: WatchMemory;
}

export const largestStationsFile = <File extends InputSummary>(inputs: File[]): File | undefined =>
  sortedBy(
    inputs.filter(({ role }) => role === "stations"),
    ({ rows, sha256 }) => [-rows, sha256],
  ).at(0);

/** Null where the run's files cannot be read. */
export function remembered(out: string, run: StoredRun): RememberedRun | null {
  const { manifest } = run;
  const snapshot = snapshotOf(run);
  const memory =
    snapshot && orNull(() => memoryIn(snapshot, String(manifest.options.asOf), largestStationsFile(manifest.inputs)));
  if (!memory) return null;
  const wasPrinted = existsSync(join(watchDirOf(out), manifest.run, PRINTED_FILE));
  return { ...run, snapshot, memory: wasPrinted ? asPrinted(memory) : memory };
}

/** Every release before the one that set nights apart called itself 1.0.0, and any of its runs advanced the watch. */
export const isOfOldRelease = ({ manifest }: StoredRun): boolean => manifest.programVersion === "1.0.0";

/** Whether a stored run advanced the watch. */
export const isNight = (run: StoredRun): boolean => isOfOldRelease(run) || run.manifest.options?.alert === true;

export interface LastNight {
  /** The newest night that can be read; null on a first night. */
  night: RememberedRun | null;
  /** Where a newer night could not be read, the sentences that say so. */
  lostMemory?: string;
}

/** Each night's copy in the watch folder comes first, and then its own run, which serves if that copy is damaged. */
export function lastNightIn(out: string): LastNight {
  const [watch, runs] = [watchDirOf(out), runsDirOf(out)];
  const copies = runNamesIn(watch);
  const lost: string[] = [];
  const result = (night: RememberedRun | null): LastNight => {
    if (lost.length === 0) return { night };
    const instead = night
      ? `the memory of ${night.memory.asOf} in ${basename(dirname(night.dir))}/${night.manifest.run}`
      : "nothing";
    return {
      night,
      lostMemory: `The watch's memory in ${listed(lost, 2)} cannot be read, so tonight is compared with ${instead}. Alerts may be repeated, and a passing event may have been missed.`,
    };
  };
  for (const name of unique([...copies, ...runNamesIn(runs)])
    .sort()
    .reverse()) {
    const hasCopy = copies.includes(name);
    const copy = hasCopy && storedRunAt(watch, name);
    const night = copy && remembered(out, copy);
    if (night) return result(night);
    const own = storedRunAt(runs, name);
    if (!hasCopy && !(own && isNight(own))) continue;
    const spare = own && remembered(out, own);
    if (hasCopy || !spare || !isOfOldRelease(spare)) lost.push(`${hasCopy || spare ? "watch" : "runs"}/${name}`);
    if (spare) return result(spare);
  }
  return result(null);
}
