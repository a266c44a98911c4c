// Counts a run's filings by their state, and by the reasons that make them unfit.
import { UNFIT_REASONS, type UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import { figure, listed } from "../../support/wording.js";
import type { Readiness, Recommendation } from "../results.js";

/** A reason as an analyst reads it. */
export const unfitText = (reason: UnfitReason): string =>
  `${UNFIT_REASONS[reason].meaning} ${UNFIT_REASONS[reason].cure}`;

/** Each reason that some answers have, the commonest first. */
export const unfitCounts = (answers: Recommendation[]): { reason: UnfitReason; count: number }[] =>
  sortedBy(
    groupBy(
      answers.flatMap(({ filingUnfitReasons }) => filingUnfitReasons),
      (reason) => reason,
    ),
    ([reason, own]) => [-own.length, reason],
  ).map(([reason, own]) => ({ reason, count: own.length }));

/** The three states of a filing, as people are shown them. */
export const READINESS_WORDS: Record<Readiness, string> = {
  ready: "Ready to sign",
  "needs-something": "Needs something from you",
  "not-fit": "Not fit to file",
};

/** Such as "70 ready to sign, 22 in need of something from the station and 43 not fit to file". */
export function readinessText(answers: Recommendation[]): string {
  const states: [Readiness | null, string][] = [
    ["ready", "ready to sign"],
    ["needs-something", "in need of something from the station"],
    ["not-fit", "not fit to file"],
    [null, "with nothing to sign"],
  ];
  const counts = states.map(([state, words]) => ({
    words,
    count: answers.filter(({ readiness }) => readiness === state).length,
  }));
  return (
    listed(counts.filter(({ count }) => count > 0).map(({ count, words }) => `${figure(count)} ${words}`)) || "None"
  );
}
