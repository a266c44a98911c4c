// Whether anything known about an answer's inputs could overturn it.
import { UNFIT_REASONS, type UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import { counted, figure } from "../../support/wording.js";
import type { Recommendation } from "../results.js";

/** A neighbor's assumed figures err toward protecting it, or show as unknown-height-nearby. */
const OF_THE_SUBJECT = ["assumed-height", "assumed-power", "height-mismatch"];

export function unfitReasonsOf({
  study,
  reviewReasons,
  caveats,
}: Pick<Recommendation, "study" | "reviewReasons" | "caveats">): UnfitReason[] {
  const found: string[] = [
    ...reviewReasons,
    ...caveats.filter((caveat) => !OF_THE_SUBJECT.includes(caveat)),
    ...(study?.assumptions ?? []),
  ];
  return (Object.keys(UNFIT_REASONS) as UnfitReason[]).filter((reason) => found.includes(reason));
}

/** A reason as an analyst reads it. */
export const unfitText = (reason: UnfitReason): string =>
  `${UNFIT_REASONS[reason].meaning} ${UNFIT_REASONS[reason].cure}`;

/** Each reason that some answers have, the commonest first. */
export const unfitCounts = (answers: Recommendation[]): { reason: UnfitReason; count: number }[] =>
  sortedBy(
    groupBy(
      answers.flatMap(({ unfitReasons }) => unfitReasons),
      (reason) => reason,
    ),
    ([reason, own]) => [-own.length, reason],
  ).map(([reason, own]) => ({ reason, count: own.length }));

export const fitText = (answers: Recommendation[]): string =>
  `${figure(answers.filter(({ fitToFile }) => fitToFile).length)} of ${counted(answers.length, "answer is", "answers are")} fit to file`;
