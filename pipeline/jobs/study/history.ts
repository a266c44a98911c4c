// Tonight against earlier runs: what the station list has lost, since missing stations make channels look free, and
// which alerts are new.
import { resolve } from "node:path";
import { distanceKm } from "../../geo/distance.js";
import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { hasShrunk } from "../../read/bytes/limits.js";
import type { InputSummary } from "../../read/problems.js";
import { snapshotOf, type StoredRun, storedRuns } from "../../read/runs.js";
import type { Sources } from "../../read/sources.js";
import { alertMemoryOf, type AlertResults, alertsOf } from "../../study/alerts/alerts.js";
import { departuresOf } from "../../study/batch/departures.js";
import type { Snapshot } from "../../study/batch/snapshot.js";
import { onlyIn } from "../../study/batch/station-changes.js";
import { reachKmOf } from "../../study/completeness/completeness.js";
import { isTooMuchLost, lossBetween, lossText } from "../../study/completeness/losses.js";
import type { Recommendation } from "../../study/results.js";
import { decodeStation } from "../../study/table/shared-table.js";
import { remember, sortedBy } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { figure } from "../../support/wording.js";
import type { Prepared } from "../prepare.js";
import type { Settings } from "./options.js";
import type { PreparedStudy } from "./prepare.js";

interface Reading {
  now: InputSummary;
  run: StoredRun;
  /** The file's place among that run's inputs. */
  at: number;
}

/** For each stations file, the last run that read the same path. */
function lastReadings(out: string, inputs: InputSummary[]): Reading[] {
  const waiting = new Map(
    inputs.filter(({ role }) => role === "stations").map((input) => [resolve(input.path), input]),
  );
  const readings: Reading[] = [];
  for (const run of storedRuns(out)) {
    for (const [at, { role, resolvedPath }] of run.manifest.inputs.entries()) {
      const now = role === "stations" && waiting.get(resolvedPath);
      if (now && waiting.delete(resolvedPath)) readings.push({ now, run, at });
    }
    if (waiting.size === 0) break;
  }
  return readings;
}

/** The records that a file had. A run that did not keep their files serves where all of its files are read again. */
function recordsBefore({ run, at }: Reading, snapshot: Snapshot | null, paths: string[]): Station[] {
  const { stations = [], origins } = snapshot ?? {};
  if (origins) return stations.filter((_, i) => origins[i] === at).map(decodeStation);
  return run.manifest.inputs.every(({ role, resolvedPath }) => role !== "stations" || paths.includes(resolvedPath))
    ? stations.map(decodeStation)
    : [];
}

export function refuseShrunken(out: string, { inputs, records }: Sources): void {
  const paths = inputs.map(({ path }) => resolve(path));
  // Several files were mostly last read by one run, whose snapshot is slow to unpack.
  const snapshots = new Map<StoredRun, Snapshot | null>();
  for (const reading of lastReadings(out, inputs)) {
    const { now, run, at } = reading;
    const before = run.manifest.inputs[at];
    const refusal = (what: string): InputError =>
      new InputError(
        `${now.path}: ${what}, and missing stations make channels look free; get the whole file, or pass --force if it is meant to be smaller`,
      );
    if (hasShrunk(now.rows, before.rows))
      throw refusal(`has shrunk from ${figure(before.rows)} rows in run ${run.manifest.run} to ${figure(now.rows)}`);
    if (now.sha256 === before.sha256) continue;
    const snapshot = remember(snapshots, run, () => snapshotOf(run));
    const loss = lossBetween(recordsBefore(reading, snapshot, paths), records);
    if (isTooMuchLost(loss)) throw refusal(`since run ${run.manifest.run}, ${lossText(loss)}`);
  }
}

/** The licensed full-service stations that the previous run had within some subject's reach, and this one has not. */
export function lostNearSubjects(
  previous: Snapshot | null,
  tonight: Snapshot,
  { sources, subjects }: Prepared,
): Station[] {
  if (!previous || previous.stationFiles === tonight.stationFiles) return [];
  const { lost } = lossBetween(onlyIn(previous.stations, tonight.stations), sources.records);
  const reaches = subjects.map(({ station }) => ({ station, km: reachKmOf(station) }));
  const near = lost.filter((gone) => reaches.some(({ station, km }) => distanceKm(station, gone) <= km));
  return sortedBy(near, (station) => [station.state, station.city, nameOf(station)]);
}

/** Tonight's alerts, which depend on who has come and gone since the previous run. */
export function tonightsAlerts(
  previous: Snapshot | null,
  tonight: Snapshot,
  answers: Recommendation[],
  { named, listed, sources }: PreparedStudy,
  { asOf, alert, isSample }: Settings,
): AlertResults {
  const roster = { named, listed, unmatchedRows: sources.unmatchedRenewals ?? [] };
  return alertsOf(
    {
      answers,
      // A folder often holds a trial run of the sample, whose stations nobody will miss.
      departures: previous && !previous.isSample && !isSample ? departuresOf(previous, tonight, roster) : [],
      isNamed: (facility) => named.some((station) => facilityKey(station) === facility),
      isListed: (facility) => listed.some((station) => facilityKey(station) === facility),
      asOf,
      prints: alert,
    },
    alertMemoryOf(previous),
  );
}
