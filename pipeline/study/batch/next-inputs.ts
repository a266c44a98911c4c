// Which missing input would settle the most answers.
import { groupBy, sortedBy } from "../../support/collections.js";
import { counted } from "../../support/wording.js";
import type { Caveat } from "../caveats.js";
import type { Recommendation } from "../results.js";

interface Extras {
  contours?: string;
  terrain?: string[];
  population?: string;
}

/** A tower in place of the assumed height moves a small station's contour by about this much. */
const HEIGHT_SWAY_KM = 10;

export const hingesOnPatterns = ({ caveats, presentConflict }: Recommendation): boolean =>
  caveats.includes("pattern-unknown") || presentConflict === "pattern-unknown";

/** Sentences such as "33 answers hinge on unknown patterns: add --contours", the largest count first. */
export function nextInputs(answers: Recommendation[], { contours, terrain, population }: Extras): string[] {
  const has = (answer: Recommendation, ...caveats: Caveat[]): boolean =>
    caveats.some((caveat) => answer.caveats.includes(caveat));
  const lacks: [hinges: (answer: Recommendation) => boolean, on: string][] = [
    [
      hingesOnPatterns,
      `unknown patterns: ${contours ? "give those stations' pattern column, or their LMS application ids" : "add --contours, with FM Query text as the stations"}`,
    ],
    [
      (answer) =>
        has(answer, "unknown-height-nearby") ||
        (has(answer, "assumed-height") && (answer.chosen?.marginKm ?? Infinity) < HEIGHT_SWAY_KM),
      `unknown heights: ${terrain ? "use FM Query text, which has heights above sea level" : "add --terrain, with FM Query text as the stations"}`,
    ],
    [(answer) => has(answer, "no-terrain"), "ground that the terrain does not cover: add tiles to --terrain"],
    [(answer) => has(answer, "no-tv-data"), "TV channel 6: add TV Query text to --stations"],
    [({ chosen }) => !population && !!chosen?.tv6?.km2, "the people who would lose TV channel 6: add --population"],
  ];
  const counts = lacks
    .map(([hinges, on]) => ({ count: answers.filter(hinges).length, on }))
    .filter(({ count }) => count > 0);
  return sortedBy(counts, ({ count }) => [-count]).map(
    ({ count, on }) => `${counted(count, "answer hinges", "answers hinge")} on ${on}`,
  );
}

/** A sentence on the answers that rest on a partial list; null where none does. */
export function thinDataText(answers: Recommendation[]): string | null {
  const thin = answers.filter(({ gaps }) => gaps.length > 0);
  if (thin.length === 0) return null;
  const [[commonest]] = sortedBy(
    groupBy(thin, ({ gaps }) => gaps[0]),
    ([gap, own]) => [-own.length, gap],
  );
  return (
    `${counted(thin.length, "answer is", "answers are")} not fit to file, because the station list is not whole (thin-data): it has ${commonest}. ` +
    "Use the FCC's whole list, or pass --assume-complete if this one is whole."
  );
}
