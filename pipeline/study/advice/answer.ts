// What an answer means, decided here once. The CSVs, the summary, the pages and the exhibit only print it.
import { nameOf } from "../../radio/station.js";
import { unfitReasonsAmong } from "../../rules/checks/unfit-reasons.js";
import { gravestOf } from "../../rules/conflict-kinds.js";
import { type Caveat, caveatsOf } from "../caveats.js";
import { channelsPatternsCouldFree, outcomeOf, stepOf } from "../channels/ranking.js";
import { openChannels, resultOn } from "../lookup.js";
import { communityIn, listCaveats } from "../proposal/judgment.js";
import {
  ACTIONS,
  type ChannelResult,
  type Method,
  type Recommendation,
  type ReviewReason,
  type Subject,
  type SubjectStudy,
} from "../results.js";
import { adviceOf } from "./advice.js";
import { basisOf, pickOf, ruleOf } from "./basis.js";
import { needsOf } from "./needs.js";
import { decide } from "./situation.js";

const ALTERNATES = 5;
function caveatsFor(
  subject: Subject,
  study: SubjectStudy,
  chosen: ChannelResult | null,
  shown: ChannelResult | null,
  taken: Recommendation["taken"],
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

export function answerFor(
  subject: Subject,
  study: SubjectStudy,
  taken: Recommendation["taken"],
  method: Method,
): Recommendation {
  const { station } = subject;
  const { proposal: filing, best: chosenJudgment, backup } = study.plan;
  const { situation, chosen, action, reviewReasons, whyNoFiling, appliesNow } = decide(subject, study, taken);
  const hasFiling = situation !== "no-filing";
  const fallback = chosen ? null : (study.channels.find(({ verdict }) => verdict === "fail") ?? null);
  const [unfitReasons, filingUnfitReasons] = [chosenJudgment ?? filing, filing].map((judgment) =>
    unfitReasonsAmong([...judgment.unfitReasons, ...whyNoFiling]),
  );
  const filingStudy = study.filedStudy ?? study;
  const reachesStep3 = !chosen || [chosen.channel, filing.station.channel].some((channel) => stepOf(channel) === 3);

  const answer: Omit<Recommendation, "advice"> & { study: SubjectStudy } = {
    ...subject,
    study,
    situation,
    appliesNow,
    outcome: chosen ? outcomeOf(chosen.channel) : "none",
    action,
    reviewReasons,
    presentConflict: gravestOf(resultOn(study, station.channel).conflicts),
    leastPreclusive: reachesStep3 ? pickOf({ station, study: filingStudy, taken, method }).result : null,
    remedies: study.remedies?.found ?? [],
    chosen,
    fallback,
    // Only channels of the same step: the rule does not let a station skip one.
    alternates: openChannels(study.channels, taken)
      .slice(1, 1 + ALTERNATES)
      .map(({ channel }) => channel)
      .filter((channel) => stepOf(channel) === stepOf(chosen!.channel)),
    taken,
    rule: chosen ? ruleOf(chosen.channel) : "73.512(a)",
    basis: basisOf({ ...subject, study: filingStudy, judgment: filing, taken, method }).join(" "),
    changeClass: chosen && chosen.changeClass,
    fitToFile: unfitReasons.length === 0,
    unfitReasons,
    filing: hasFiling ? filing : null,
    filingFit: filingUnfitReasons.length === 0,
    filingUnfitReasons,
    backup: hasFiling ? backup : null,
    threats: study.threats,
    needs: hasFiling ? needsOf(filing, subject) : [],
    coverage: communityIn(filing)?.after ?? null,
    caveats: caveatsFor(subject, study, chosen, chosen ?? fallback, taken),
  };
  return { ...answer, advice: adviceOf(answer) };
}

export function failedAnswer(subject: Subject, failure: string): Recommendation {
  const reviewReasons: ReviewReason[] = subject.gaps.length > 0 ? ["error", "thin-data"] : ["error"];
  const unfitReasons = unfitReasonsAmong([...reviewReasons, ...listCaveats(subject)]);
  return {
    ...subject,
    study: null,
    reviewReasons,
    caveats: listCaveats(subject),
    failure,
    situation: "no-filing",
    appliesNow: false,
    outcome: "error",
    action: "review",
    presentConflict: null,
    leastPreclusive: null,
    remedies: [],
    chosen: null,
    fallback: null,
    alternates: [],
    taken: [],
    rule: "",
    basis: `${nameOf(subject.station)} could not be studied, so no channel is recommended.`,
    advice:
      "This station could not be studied. Mend the fault that is listed among the run's problems, then study it again.",
    changeClass: null,
    fitToFile: false,
    unfitReasons,
    filing: null,
    filingFit: false,
    filingUnfitReasons: unfitReasons,
    backup: null,
    threats: [],
    needs: [],
    coverage: null,
  };
}

/** Those that need attention first: error, review, move, keep. */
export const urgencyOf = ({ outcome, action }: Recommendation): number =>
  outcome === "error" ? 0 : ACTIONS.indexOf(action) + 1;
