// The commands that repeat a study, and that make a subject's exhibit.
import type { RunFacts } from "../../read/runs.js";
import { type Recommendation, shownOf } from "../../study/results.js";
import { flagOf } from "../../support/options.js";

/** The options that can change an answer. */
const METHOD =
  "stations renewals terrain contours population rules rankBy protectPending assumeComplete gridKm referenceErpKw referenceHaatM".split(
    " ",
  );

const shellWord = (word: unknown): string =>
  /^[\w./:-]+$/.test(String(word)) ? String(word) : `'${String(word).replaceAll("'", "'\\''")}'`;

function commandOf(name: string, options: Record<string, unknown>, names: string[]): string {
  // Naming the sample's file would leave out its ground.
  const given = names.filter(
    (one) => options[one] !== undefined && options[one] !== false && !(one === "stations" && options.isSample),
  );
  const flags = given.map((one) => [
    `--${flagOf(one)}`,
    ...(options[one] === true ? [] : [options[one]].flat().map(shellWord)),
  ]);
  return ["classd", name, ...flags.flat()].join(" ");
}

export const studyCommandOf = ({ options }: RunFacts): string =>
  commandOf("study", options, [...METHOD, "asOf", "dueWithin"]);

/** Null for a subject that could not be studied. */
export function exhibitCommandOf(answer: Recommendation, { options }: RunFacts): string | null {
  const { station } = answer;
  const channel = shownOf(answer)?.channel;
  if (channel === undefined) return null;
  const own = {
    facility: station.namesake || !station.facilityId ? station.call : station.facilityId,
    channel,
    cache: options.terrain && options.cache,
  };
  return commandOf("exhibit", { ...options, ...own }, ["facility", "channel", ...METHOD, "cache"]);
}
