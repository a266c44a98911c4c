// Which missing input would make the most answers fit to file.
import type { UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import { counted, joinedSentences } from "../../support/wording.js";
import type { Recommendation } from "../results.js";

interface Extras {
  contours?: string;
  terrain?: string[];
}

function inputsFor({ contours, terrain }: Extras): [input: string, cures: UnfitReason[]][] {
  return [
    [
      terrain
        ? "Terrain for the ground that is not covered (classd fetch --with coarse-terrain)"
        : "Terrain (classd fetch --with coarse-terrain, then --terrain)",
      ["no-terrain"],
    ],
    ["The FCC's whole station list (classd fetch)", ["thin-data"]],
    ["Sound terrain in place of the file that the warning names", ["suspect-terrain"]],
    contours
      ? ["The directional stations' patterns or LMS application ids", ["pattern-unknown"]]
      : ["The FCC's contours (classd fetch --with contours, then --contours)", ["pattern-unknown", "thin-margin"]],
    ["FM Query text, which has antenna heights (classd fetch)", ["unknown-height-nearby"]],
    ["The stations' own heights and powers (worksheet.csv)", ["assumed-height", "assumed-power", "height-mismatch"]],
    ["Mending the rejected rows (problems.csv)", ["rejected-nearby"]],
    ["TV Query text (add it to --stations)", ["no-tv-data"]],
    ["Population (classd fetch --with population, then --population)", ["no-population"]],
    ["Community boundaries (classd fetch --with communities, then --communities)", ["community-unknown"]],
  ];
}

/** What to bring next: the input that could make the most answers fit, and the worksheet. Null where nothing is wanted. */
export function nextInput(answers: Recommendation[], given: Extras): string | null {
  const count = answers.filter(({ needs }) => needs.length > 0).length;
  const input = bestInput(answers, given);
  const worksheet = `${counted(count, "filing needs", "filings need")} figures that only the station has: fill them in on worksheet.csv, and give it as --renewals.`;
  return joinedSentences(input, count > 0 && worksheet) || null;
}

function bestInput(answers: Recommendation[], given: Extras): string | null {
  const counts = inputsFor(given).map(([input, cures]) => {
    const needing = answers.filter(({ filingUnfitReasons }) =>
      filingUnfitReasons.some((reason) => cures.includes(reason)),
    );
    const cured = needing.filter(({ filingUnfitReasons }) =>
      filingUnfitReasons.every((reason) => cures.includes(reason)),
    );
    return { input, needing: needing.length, cured: cured.length };
  });
  const [{ input, needing, cured }] = sortedBy(counts, (count) => [-count.cured, -count.needing]);
  if (needing === 0) return null;
  return cured > 0
    ? `${input} could make ${counted(cured, "more answer")} fit.`
    : `${input} comes first: ${counted(needing, "answer needs", "answers need")} it, among other things.`;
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

export const PENDING_UNSEEN =
  "The station list seems to leave out pending applications, so they cannot be seen, and a threat shows only once its permit is granted. Use FM Query text, as classd fetch brings it.";
