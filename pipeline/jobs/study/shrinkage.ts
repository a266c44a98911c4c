// What the station list has lost since an earlier run. Missing stations make channels look free.
import { existsSync } from "node:fs";
import { basename, relative, resolve } from "node:path";
import { distanceKm } from "../../geo/distance.js";
import { nameOf, type Station } from "../../radio/station.js";
import { hasShrunk } from "../../read/bytes/limits.js";
import { type Manifest, snapshotOf, type StoredRun } from "../../read/runs.js";
import type { Sources } from "../../read/sources.js";
import type { Snapshot } from "../../study/batch/snapshot.js";
import { onlyIn } from "../../study/batch/station-changes.js";
import { reachKmOf } from "../../study/completeness/completeness.js";
import { isTooMuchLost, lossBetween, lossText } from "../../study/completeness/losses.js";
import { decodeStation } from "../../study/table/shared-table.js";
import { lazy, sortedBy } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { figure } from "../../support/wording.js";
import type { Prepared } from "../prepare.js";

type StoredInput = Manifest["inputs"][number];

/** Whether a run read the same file, even if the project's folder has since been moved or copied. */
const isSameFile = (before: StoredInput, path: string, out: string): boolean =>
  before.resolvedPath === resolve(path) ||
  before.pathFromOut === relative(out, path) ||
  (basename(before.resolvedPath) === basename(path) && !existsSync(before.resolvedPath));

/**
 * The records that one file had in an earlier run. Older runs did not note each record's file, and serve only where all
 * their files are read again.
 */
function recordsBefore(
  { manifest }: StoredRun,
  at: number,
  snapshot: Snapshot | null,
  isReadAgain: (input: StoredInput) => boolean,
): Station[] {
  const { stations = [], origins } = snapshot ?? {};
  if (origins) return stations.filter((_, i) => origins[i] === at).map(decodeStation);
  return manifest.inputs.every((input) => input.role !== "stations" || isReadAgain(input))
    ? stations.map(decodeStation)
    : [];
}

/** Compares each stations file with the newest of some runs that read it. */
export function refuseShrunken(out: string, runs: Iterable<StoredRun>, { inputs, records }: Sources): void {
  const files = inputs.filter(({ role }) => role === "stations");
  const waiting = new Set(files);
  const isReadAgain = (before: StoredInput): boolean => files.some(({ path }) => isSameFile(before, path, out));
  for (const run of runs) {
    const snapshot = lazy(() => snapshotOf(run));
    for (const now of waiting) {
      const at = run.manifest.inputs.findIndex(
        (input) => input.role === "stations" && isSameFile(input, now.path, out),
      );
      if (at < 0) continue;
      waiting.delete(now);
      const before = run.manifest.inputs[at];
      const refusal = (what: string): InputError =>
        new InputError(
          `${now.path}: ${what}, and missing stations make channels look free; get the whole file, or pass --force if it is meant to be smaller`,
        );
      if (hasShrunk(now.rows, before.rows))
        throw refusal(`has shrunk from ${figure(before.rows)} rows in run ${run.manifest.run} to ${figure(now.rows)}`);
      if (now.sha256 === before.sha256) continue;
      const loss = lossBetween(recordsBefore(run, at, snapshot(), isReadAgain), records);
      if (isTooMuchLost(loss)) throw refusal(`since run ${run.manifest.run}, ${lossText(loss)}`);
    }
    if (waiting.size === 0) return;
  }
}

/** The licensed full-service stations that an earlier run had within some subject's reach, and this one has not. */
export function lostNearSubjects(
  before: Snapshot | undefined,
  tonight: Snapshot,
  { sources, subjects }: Prepared,
): Station[] {
  if (!before || before.stationFiles === tonight.stationFiles) return [];
  const { lost } = lossBetween(onlyIn(before.stations, tonight.stations), sources.records);
  const reaches = subjects.map(({ station }) => ({ station, km: reachKmOf(station) }));
  const near = lost.filter((gone) => reaches.some(({ station, km }) => distanceKm(station, gone) <= km));
  return sortedBy(near, (station) => [station.state, station.city, nameOf(station)]);
}
