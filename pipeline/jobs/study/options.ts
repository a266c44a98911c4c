// The options of a study, and the settings that follow from them and their defaults.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Method } from "../../study/results.js";
import { UsageError } from "../../support/errors.js";
import { inGroup, type Specs, withDefaults } from "../../support/options.js";
import { samplePath } from "../../support/package-info.js";
import { RULE_SPECS, type RuleOptions, SOURCE_SPECS } from "../options.js";

export interface StudyOptions extends RuleOptions {
  /** The facilities to study. Without it, every US Class D station in the stations. */
  renewals?: string;
  out?: string;
  workers?: number;
  /** The date from which license expiry is counted. Today by default. */
  asOf?: string;
  /** Study only those whose renewal is due within this many months. */
  dueWithin?: number;
  /** How many runs to keep, this one included. */
  keep?: number;
  report?: boolean;
  /** Accept a stations file that has lost over a tenth of its rows, or 2% of its licensed full-service stations. */
  force?: boolean;
  /** Makes the run a night of the watch: it is compared with the last night alone, and its `mail` counts as delivered. */
  alert?: boolean;
}

export const STUDY_SPECS: Specs<StudyOptions> = {
  ...RULE_SPECS,
  ...inGroup("Subjects", {
    renewals: { kind: "path", help: "The facilities to study; without it, every Class D" },
    asOf: { kind: "date", help: "Date from which expiry is counted; by default today" },
    dueWithin: { kind: "whole", least: 0, most: 1200, help: "Study only renewals due within this many months" },
  }),

  ...inGroup("Running", {
    out: { kind: "path", default: "outputs", help: "Folder for runs" },
    report: { kind: "flag", default: true, help: "Write the report; --no-report skips it" },
    alert: {
      kind: "flag",
      default: false,
      help: "Make this a night of the watch: print each alert that is due, even with --quiet, and then exit 5",
    },
    keep: { kind: "whole", least: 1, most: 100_000, help: "Keep only this many runs" },
    cache: {
      ...SOURCE_SPECS.cache,
      help: `${SOURCE_SPECS.cache.help}; by default OUT/cache, and none with --no-cache`,
    },
    workers: {
      kind: "whole",
      least: 1,
      most: 64,
      help: "Most worker threads; by default chosen from the cores and the work, at most 4",
    },
    force: {
      kind: "flag",
      default: false,
      help: "Accept a stations file that has lost many stations since the last run",
    },
  }),
};

type Defaulted = keyof Method | "protectPending" | "assumeComplete" | "out" | "report" | "force" | "alert";
export type Settings = StudyOptions &
  Required<Pick<StudyOptions, Defaulted | "stations" | "workers" | "asOf">> & { isSample: boolean };

/** More workers than this cost memory, and the whole country leaves them little to do. */
const MOST_DEFAULT_WORKERS = 4;

/** On two cores a second worker gains nothing on 146 subjects, but does on ten times as many. */
const MANY_SUBJECTS = 500;

/**
 * V8 compiles the program anew for each worker, which keeps another core busy for some seconds. So a core is left free
 * for that, unless the work is long: many subjects, or fine tiles to unpack.
 */
export function mostWorkers({ workers }: StudyOptions, work: { subjects: number; unpacks: boolean }): number {
  const spareCores = work.unpacks || work.subjects >= MANY_SUBJECTS ? 0 : 1;
  return workers ?? Math.max(1, Math.min(MOST_DEFAULT_WORKERS, availableParallelism() - spareCores));
}

function localDate(now: Date): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function settingsOf(options: StudyOptions): Settings {
  const given = withDefaults<StudyOptions, Defaulted>(STUDY_SPECS, options);
  if (given.rankBy === "population" && !given.population) {
    throw new UsageError("--rank-by population needs --population FILE");
  }
  return {
    ...given,
    stations: given.stations ?? [samplePath()],
    isSample: !given.stations,
    cache: given.cache ?? join(given.out, "cache"),
    workers: mostWorkers(given, { subjects: Infinity, unpacks: true }),
    asOf: given.asOf ?? localDate(new Date()),
  };
}

/** The settings for a command that writes no run, and so keeps a cache only where it is given one. */
export const settingsWithoutRun = (options: StudyOptions): Settings =>
  settingsOf({ ...options, cache: options.cache ?? false });
