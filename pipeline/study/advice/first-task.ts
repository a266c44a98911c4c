// The first thing that a station must see to before its filing is ready, in words that its manager knows.
import { hasAssumedHeights } from "../../radio/station.js";
import { UNFIT_REASONS, type UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { unique } from "../../support/collections.js";
import { asOneWord, capitalized, listed } from "../../support/wording.js";
import { preferredChannelsOf } from "../proposal/judgment.js";
import type { Filing } from "../results.js";
import type { AdviceFacts } from "./instruction.js";
import { stationsBehind } from "./needs.js";

function namesBehind(
  { taken }: Pick<AdviceFacts, "taken">,
  filing: Filing,
  reason: UnfitReason,
): { who: string; many: boolean } {
  const names = unique(stationsBehind(reason, filing, taken).map(asOneWord));
  return { who: names.length > 2 ? `${names[0]} and others` : listed(names), many: names.length > 1 };
}

/** A better channel that the batch gave to another station is free in the FCC's records until that station applies. */
export function orderSentence(answer: AdviceFacts, filing: Filing): string | null {
  const { who, many } = namesBehind(answer, filing, "preferred-channel-free");
  return who ? `File after ${who} ${many ? "have" : "has"} filed.` : null;
}

/** The cure for one unfit reason, naming the figure, rule or station that it is about. */
export function taskFor(answer: Pick<AdviceFacts, "taken">, filing: Filing, reason: UnfitReason): string {
  const { who, many } = namesBehind(answer, filing, reason);
  const { failedRules, needsWaiver, station, result } = filing;
  const failed = failedRules.filter((rule) => !needsWaiver || rule !== "73.509(b)");
  const particular: Partial<Record<UnfitReason, string | false | null>> = {
    "fails-rule": `have your engineer review the proposal, which fails FCC ${failed.length > 1 ? "rules" : "rule"} ${listed(failed, 2)}`,
    "assumed-height": hasAssumedHeights(station) && "confirm your antenna's heights at the new site",
    "unknown-height-nearby": who && `find out the antenna ${many ? "heights" : "height"} of ${who}`,
    "pattern-unknown": who && `find out how strongly ${who} ${many ? "transmit" : "transmits"} toward you`,
    "thin-margin":
      result.caveats.includes("thin-margin") &&
      result.limiting &&
      `have an engineer confirm that you clear ${asOneWord(result.limiting.name)}, which is close`,
    "preferred-channel-free": who
      ? `wait until ${who} ${many ? "have" : "has"} filed`
      : `ask the FCC whether you may pass over the free channel ${preferredChannelsOf(filing)[0]}`,
  };
  return particular[reason] || UNFIT_REASONS[reason].first;
}

/** The advice's sentence on the first thing to mend. Null where the filing is fit, and lacks nothing. */
export function firstTaskSentence(answer: AdviceFacts, filing: Filing): string | null {
  const isOrdered = orderSentence(answer, filing) !== null;
  const [reason] = answer.filingUnfitReasons.filter((one) => !isOrdered || one !== "preferred-channel-free");
  if (!reason)
    return answer.readiness && answer.needs.length > 0 ? "The application needs your figures in the worksheet." : null;
  const task = taskFor(answer, filing, reason);
  // A station that has nothing to sign has no step that the task must come before.
  if (!answer.readiness) return `${capitalized(task)}.`;
  return `Before you ${filing.kind === "unchanged" ? "sign" : "apply"}, ${task}.`;
}
