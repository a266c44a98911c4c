// Whether an exhibit can be filed as it is.
import type { Finding } from "../../rules/checks/finding.js";
import { UNFIT_REASONS, type UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { unique } from "../../support/collections.js";
import { type Recommendation, shownOf } from "../results.js";

export interface FilingStanding {
  /** Unfit reasons that hold, and that the engineer answers for. */
  accepted: UnfitReason[];
  /** Those that nobody does. */
  unfit: UnfitReason[];
  /** The rules that the facility fails on that channel. */
  failedRules: string[];
  /** Whether it fails §73.509(b) only two or three channels away, so that the exhibit supports a waiver request. */
  asksWaiver: boolean;
  /** Why it is a draft, as findings; none where it is not. */
  draftReasons: string[];
}

export function filingStanding(answer: Recommendation, findings: Finding[], accept: string[]): FilingStanding {
  const { verdict, waiverRadiusM, channel } = shownOf(answer)!;
  const accepted = answer.unfitReasons.filter((reason) => accept.includes(reason));
  const unfit = answer.unfitReasons.filter((reason) => !accept.includes(reason));
  // The study's verdict stands for §73.509: a station may keep an overlap, but cannot show it to be free.
  const others = findings
    .filter(({ result, rule }) => result === "fail" && !rule.startsWith("73.509"))
    .map(({ rule }) => rule);
  const failedRules = unique([
    ...(verdict === "fail" ? ["73.509(b)"] : verdict === "pass" ? [] : ["73.512(a)(2)"]),
    ...others,
  ]);
  const asksWaiver = waiverRadiusM !== null;
  const draftReasons = [
    ...unfit.map((reason) => `${UNFIT_REASONS[reason].meaning} (${reason})`),
    ...failedRules
      .filter((rule) => !(asksWaiver && rule === "73.509(b)"))
      .map((rule) => `The facility does not meet ${rule} on channel ${channel}.`),
  ];
  return { accepted, unfit, failedRules, asksWaiver, draftReasons };
}
