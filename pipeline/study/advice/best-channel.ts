// The part of an answer that speaks of the best free channel, and not of the filing: `outcome`, `action`, `chosen`,
// `fitToFile` and their kin. All of it is derived here.
import { unfitReasonsAmong } from "../../rules/checks/unfit-reasons.js";
import { gravestOf } from "../../rules/conflict-kinds.js";
import { type Caveat, caveatsOf } from "../caveats.js";
import { channelsPatternsCouldFree, outcomeOf, stepOf } from "../channels/ranking.js";
import { openChannels, resultOn } from "../lookup.js";
import { listCaveats } from "../proposal/judgment.js";
import {
  ACTIONS,
  type BestChannelAnswer,
  type ChannelResult,
  type Method,
  type ReviewReason,
  type Subject,
  type SubjectStudy,
  type TakenChannel,
} from "../results.js";
import { pickOf, ruleOf } from "./basis.js";
import type { Decision } from "./situation.js";

const ALTERNATES = 5;

function caveatsFor(
  subject: Subject,
  study: SubjectStudy,
  chosen: ChannelResult | null,
  shown: ChannelResult | null,
  taken: TakenChannel[],
): Caveat[] {
  const reachesStep2 = !chosen || stepOf(chosen.channel) > 1;
  return caveatsOf(
    ...study.caveats,
    ...(shown?.caveats ?? []),
    ...listCaveats(subject),
    reachesStep2 && study.isNearBorderLimit && "thin-margin",
    reachesStep2 && !study.hasTv && "no-tv-data",
    channelsPatternsCouldFree(study.channels, chosen).length > 0 && "pattern-unknown",
    taken.some(({ channel }) => channel === study.channels[0].channel) && "displaced",
    subject.ownPermits.length > 0 && "own-permit",
  );
}

export function bestChannelAnswer(
  subject: Subject,
  study: SubjectStudy,
  { chosen, reviewReasons, whyNoFiling }: Decision,
  taken: TakenChannel[],
  method: Method,
): BestChannelAnswer {
  const { station } = subject;
  const { proposal: filing, best } = study.plan;
  const fallback = chosen ? null : (study.channels.find(({ verdict }) => verdict === "fail") ?? null);
  const unfitReasons = unfitReasonsAmong([...(best ?? filing).unfitReasons, ...whyNoFiling]);
  const reachesStep3 = !chosen || [chosen.channel, filing.station.channel].some((channel) => stepOf(channel) === 3);
  return {
    outcome: chosen ? outcomeOf(chosen.channel) : "none",
    action: reviewReasons.length > 0 ? "review" : chosen!.channel === station.channel ? "keep" : "move",
    reviewReasons,
    chosen,
    fallback,
    // The rule does not let a station skip a step, so alternates come from the same step only.
    alternates: openChannels(study.channels, taken)
      .slice(1, 1 + ALTERNATES)
      .map(({ channel }) => channel)
      .filter((channel) => stepOf(channel) === stepOf(chosen!.channel)),
    rule: chosen ? ruleOf(chosen.channel) : "73.512(a)",
    changeClass: chosen && chosen.changeClass,
    fitToFile: unfitReasons.length === 0,
    unfitReasons,
    presentConflict: gravestOf(resultOn(study, station.channel).conflicts),
    leastPreclusive: reachesStep3 ? pickOf({ station, study: filing.study, taken, method }).result : null,
    caveats: caveatsFor(subject, study, chosen, chosen ?? fallback, taken),
  };
}

/** The best-channel fields of a subject that could not be studied. */
export function noBestChannel(subject: Subject): BestChannelAnswer {
  const reviewReasons: ReviewReason[] = subject.gaps.length > 0 ? ["error", "thin-data"] : ["error"];
  return {
    outcome: "error",
    action: "review",
    reviewReasons,
    chosen: null,
    fallback: null,
    alternates: [],
    rule: "",
    changeClass: null,
    fitToFile: false,
    unfitReasons: unfitReasonsAmong([...reviewReasons, ...listCaveats(subject)]),
    presentConflict: null,
    leastPreclusive: null,
    caveats: listCaveats(subject),
  };
}

/** Sorts the answers that need attention first: error, review, move, keep. */
export const attentionRank = ({ outcome, action }: BestChannelAnswer): number =>
  outcome === "error" ? 0 : ACTIONS.indexOf(action) + 1;
