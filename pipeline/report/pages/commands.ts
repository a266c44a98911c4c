// The commands that repeat a study, and that make a subject's exhibit. A page may be sent to a station, so it names no
// path. The paths are in a config in the run's folder.
import { resolve } from "node:path";
import { INPUTS } from "../../read/inputs.js";
import type { RunFacts } from "../../read/runs.js";
import { METHOD_SPECS } from "../../study/method.js";
import type { Recommendation } from "../../study/results.js";
import { flagOf } from "../../support/options.js";
import { commandOf } from "../../support/shell.js";

export const RUN_CONFIG_FILE = "study.json";

const optionsNamed = ({ options }: RunFacts, names: string[]): Record<string, unknown> =>
  Object.fromEntries(names.map((name) => [name, options[name]]));

/** The date and `dueWithin` decide who else is in the batch. */
const SETTING_NAMES = [...Object.keys(METHOD_SPECS), "asOf", "dueWithin"];

/** A config with every option that can change an answer. Null for the sample, whose ground comes only when no stations are named. */
export function runConfigOf(run: RunFacts): string | null {
  if (run.options.isSample) return null;
  const paths = Object.entries(
    optionsNamed(run, [...Object.keys(INPUTS), "renewals", ...(run.options.terrain ? ["cache"] : [])]),
  ).map(([name, value]) => [
    name,
    Array.isArray(value) ? value.map((path) => resolve(path)) : typeof value === "string" ? resolve(value) : value,
  ]);
  const entries = [...paths, ...Object.entries(optionsNamed(run, SETTING_NAMES))].map(([name, value]) => [
    flagOf(name as string),
    value,
  ]);
  return `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`;
}

const sameInputs = (run: RunFacts): Record<string, unknown> =>
  run.options.isSample ? optionsNamed(run, SETTING_NAMES) : { config: RUN_CONFIG_FILE };

export const studyCommandOf = (run: RunFacts): string => commandOf("study", sameInputs(run));

/** Null for a subject with no filing. */
export function exhibitCommandOf({ station, filing }: Recommendation, run: RunFacts): string | null {
  const facility = station.namesake || !station.facilityId ? station.call : station.facilityId;
  return filing && commandOf("exhibit", { facility, channel: filing.station.channel, ...sameInputs(run) });
}
