// Compares this run with earlier ones. `changes.csv` compares it with the previous run. The alerts of a night, which is
// a run with --alert, compare it with the last night, so that no daytime run can change what a night says.
import { basename } from "node:path";
import { facilityKey } from "../../radio/station.js";
import {
  isNight,
  largestStationsFile,
  type LastNight,
  lastNightIn,
  remembered,
  type RememberedRun,
  watchDirOf,
} from "../../read/nights.js";
import { type Problem, problemAt } from "../../read/problems.js";
import { runsDirOf, shownRuns, storedRuns } from "../../read/runs.js";
import type { Sources } from "../../read/sources.js";
import type { AnyAlert } from "../../study/alerts/alert.js";
import { alertsOf } from "../../study/alerts/alerts.js";
import { NO_MEMORY, type WatchMemory } from "../../study/alerts/memory.js";
import { nightCauses } from "../../study/alerts/night-causes.js";
import { changesBetween } from "../../study/batch/changes.js";
import { departuresOf } from "../../study/batch/departures.js";
import { type Snapshot, storedThreats } from "../../study/batch/snapshot.js";
import type { Recommendation } from "../../study/results.js";
import { lazy, sortedBy, unique } from "../../support/collections.js";
import { asClause } from "../../support/wording.js";
import type { RunResults } from "../../write/run-files.js";
import type { Settings } from "./options.js";
import type { PreparedStudy } from "./prepare.js";
import { lostNearSubjects, refuseShrunken } from "./shrinkage.js";

export class RunHistory {
  /** Warnings about earlier runs that could not be read. */
  readonly problems: Problem[] = [];

  constructor(private readonly settings: Settings) {}

  private readonly lastNight = lazy((): LastNight => {
    const last = lastNightIn(this.settings.out);
    if (last.lostMemory) this.warn(watchDirOf(this.settings.out), asClause(last.lostMemory));
    return last;
  });

  readonly previous = lazy((): RememberedRun | null => {
    const { out, alert } = this.settings;
    const [run] = shownRuns(out);
    if (!run) return null;
    // The previous run is usually the last night, whose snapshot is slow to unpack twice.
    const night = alert ? this.lastNight().night : null;
    const previous = night?.manifest.run === run.manifest.run ? night : remembered(out, run);
    if (!previous)
      this.warn(
        run.dir,
        "the previous run's snapshot cannot be read, so changes.csv is empty; the next run will compare with this one",
      );
    return previous;
  });

  /** The run whose alerts tonight's are compared with. */
  private before(): RememberedRun | null {
    return this.settings.alert ? this.lastNight().night : (this.previous() ?? this.lastNight().night);
  }

  private warn(file: string, message: string): void {
    this.problems.push(problemAt("warning", { file, line: null }, "", message));
  }

  /** Throws where a stations file has lost too many stations to be trusted. */
  checkWhole(sources: Sources): void {
    const { out, alert } = this.settings;
    const runs = storedRuns(runsDirOf(out));
    if (!alert) return refuseShrunken(out, runs, sources);
    const copies = [...storedRuns(watchDirOf(out))];
    refuseShrunken(out, copies.length > 0 ? copies : [...runs].filter(isNight), sources);
  }

  /** What differs from the earlier runs. `memory` is what this run hands on. */
  compare(tonight: Snapshot, answers: Recommendation[], prepared: PreparedStudy): Comparison {
    const { asOf, alert, isSample } = this.settings;
    const { named, listed, sources } = prepared;
    const [previous, before] = [this.previous(), this.before()];
    const file = largestStationsFile(sources.inputs);
    const roster = { named, listed, unmatchedRows: sources.unmatchedRenewals ?? [] };
    const { standing, mail, threatAlerts, memory } = alertsOf(
      {
        answers,
        // A folder often holds a trial run of the sample, whose stations nobody will miss.
        departures:
          before && !before.snapshot.isSample && !isSample ? departuresOf(before.snapshot, tonight, roster) : [],
        isNamed: (facility) => named.some((station) => facilityKey(station) === facility),
        isListed: (facility) => listed.some((station) => facilityKey(station) === facility),
        causes: nightCauses(before?.snapshot, tonight),
        largestFile: file && { ...file, name: basename(file.path) },
        lostMemory: alert ? this.lastNight().lostMemory : undefined,
        asOf,
        isNight: alert,
      },
      before?.memory ?? NO_MEMORY,
    );

    const standingAlerts = standing.filter((one) => one.station !== undefined);
    const threatsBefore = storedThreats(before?.snapshot ?? null);
    const threats = [...threatAlerts].map(([{ station, text }, facility]) => ({
      station,
      text,
      isNew: threatsBefore.get(facilityKey(station))?.includes(facility) === false,
    }));
    const errors = sources.problems.filter(
      ({ severity, file }) => severity === "error" && this.settings.stations.includes(file),
    );
    const keyOf = ({ field, message }: Problem): string => `${field}: ${message}`;
    const known = new Set(before?.memory.stationErrors);
    return {
      results: {
        changes: previous && changesBetween(previous.snapshot, tonight),
        lost: lostNearSubjects(before?.snapshot, tonight, prepared),
        alerts: sortedBy(threats, ({ isNew }) => [Number(!isNew)]),
        standingAlerts,
        unprintedAlerts: standingAlerts.filter((one) => mail.some((item) => item.alert === one && !item.isReminder)),
        watchAlerts: standing.filter((one) => one.station === undefined),
        mail,
      },
      standing,
      repeatedErrors: errors.filter((error) => known.has(keyOf(error))),
      memory: { ...memory, stationErrors: unique(errors.map(keyOf)) },
    };
  }
}

interface Comparison {
  results: Omit<RunResults, "recommendations" | "problems">;
  /** The alerts of stations and of the watch together, in the order of alerts.csv. */
  standing: AnyAlert[];
  /** The errors in the stations files that the run before had too. */
  repeatedErrors: Problem[];
  memory: WatchMemory;
}
