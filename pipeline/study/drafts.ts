// What a worker gives before the main thread has checked the station list. None of it leaves the program.

import type { UnfitReason } from "../rules/checks/unfit-reasons.js";
import type { Backup, Judgment, MeasuredSubject, Remedy } from "./results.js";

/**
 * A judgment as a worker makes it, which cannot see whether the station list is whole. It has no `unfitReasons`, so
 * nothing can print it as fit until `concluded` has made a Judgment of it.
 */
export interface DraftJudgment extends Omit<Judgment, "unfitReasons"> {
  reasonsSoFar: UnfitReason[];
}

export type DraftRemedy = Remedy<DraftJudgment>;

/** A subject's study as a worker sends it. `concludedStudy` makes a SubjectStudy of it. */
export interface DraftStudy extends MeasuredSubject<DraftJudgment> {
  chosen: DraftJudgment | null;
  filing: DraftJudgment;
  backup: Backup<DraftJudgment> | null;
}
