// The commands that repeat a study, and that make a subject's exhibit.
import { INPUTS } from "../../read/inputs.js";
import type { RunFacts } from "../../read/runs.js";
import { METHOD_SPECS } from "../../study/method.js";
import type { Recommendation } from "../../study/results.js";
import { commandOf } from "../../support/shell.js";

/** The options that can change an answer. */
function answerOptions({ options }: RunFacts): Record<string, unknown> {
  const names = [...Object.keys(INPUTS), "renewals", ...Object.keys(METHOD_SPECS)];
  // Naming the sample's file would leave out its ground.
  return Object.fromEntries(
    names.filter((name) => !(name === "stations" && options.isSample)).map((name) => [name, options[name]]),
  );
}

export const studyCommandOf = (run: RunFacts): string =>
  commandOf("study", { ...answerOptions(run), asOf: run.options.asOf, dueWithin: run.options.dueWithin });

/** Null for a subject with no filing. */
export function exhibitCommandOf({ station, filing }: Recommendation, run: RunFacts): string | null {
  const { asOf, dueWithin, terrain, cache } = run.options;
  if (!filing) return null;
  return commandOf("exhibit", {
    facility: station.namesake || !station.facilityId ? station.call : station.facilityId,
    channel: filing.station.channel,
    ...answerOptions(run),
    // These decide who else is in the batch.
    ...(dueWithin !== undefined && { asOf, dueWithin }),
    cache: terrain && cache,
  });
}
