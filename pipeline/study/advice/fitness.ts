// How many of a run's filings are fit, and what keeps the rest from it.
import { UNFIT_REASONS, type UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import { counted, figure } from "../../support/wording.js";
import type { Recommendation } from "../results.js";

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

export const fitText = (answers: Recommendation[]): string =>
  `${figure(answers.filter(({ filingFit }) => filingFit).length)} of ${counted(answers.length, "answer is", "answers are")} fit to file`;
