// What an answer means, decided here once. The CSVs, the summary, the pages and the exhibit only print it.
import { channelText } from "../../radio/channels.js";
import { isDeleted, nameOf } from "../../radio/station.js";
import { type UnfitReason, unfitReasonsAmong } from "../../rules/checks/unfit-reasons.js";
import { gravestOf } from "../../rules/conflict-kinds.js";
import { statusKindOf } from "../../rules/records.js";
import { type Caveat, caveatsOf } from "../caveats.js";
import { channelsPatternsCouldFree, outcomeOf, reservedPick, stepOf } from "../channels/ranking.js";
import { communityIn, type Judgment, listCaveats } from "../proposal/judgment.js";
import {
  ACTIONS,
  type ChannelResult,
  type Method,
  type Recommendation,
  resultOn,
  type ReviewReason,
  type Subject,
  type SubjectStudy,
} from "../results.js";
import { adviceOf, backupNeedsText } from "./advice.js";
import { basisOf, ruleOf } from "./basis.js";
import { mayKeepOverlap, openChannels } from "./plan.js";
import { threatText } from "./threats.js";

const ALTERNATES = 5;
const WITHOUT_FILING: UnfitReason[] = ["thin-data", "deleted", "no-license"];

function reviewReasonsOf(subject: Subject, present: ChannelResult, chosen: ChannelResult | null): ReviewReason[] {
  const reasons = [
    subject.gaps.length > 0 && "thin-data",
    isDeleted(subject.station) && "deleted",
    !chosen && "no-channel",
    mayKeepOverlap(subject.isLicensed, present) && "licensed-overlap",
  ] as const;
  return reasons.filter((reason) => reason !== false);
}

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
  const { station, licensed } = subject;
  const { proposal, best, backup } = study.plan;
  const [chosen = null, ...next] = openChannels(
    study.channels,
    taken.map(({ channel }) => channel),
  );
  const fallback = chosen ? null : (study.channels.find(({ verdict }) => verdict === "fail") ?? null);
  const present = resultOn(study, station.channel);
  const reviewReasons = reviewReasonsOf(subject, present, chosen);

  // Staying put is no answer for a station with no license to stay under.
  const lacksLicense = !chosen && !(licensed && statusKindOf(licensed.station.status) === "license");
  const withAnswer = ({ unfitReasons }: Judgment): UnfitReason[] =>
    unfitReasonsAmong([...unfitReasons, ...reviewReasons, lacksLicense && "no-license"]);
  const [unfitReasons, filingUnfitReasons] = [best ?? proposal, proposal].map(withAnswer);
  const hasFiling = !filingUnfitReasons.some((reason) => WITHOUT_FILING.includes(reason));

  const answer: Omit<Recommendation, "advice"> & { study: SubjectStudy } = {
    ...subject,
    study,
    outcome: chosen ? outcomeOf(chosen.channel) : "none",
    action: reviewReasons.length > 0 ? "review" : chosen!.channel === station.channel ? "keep" : "move",
    reviewReasons,
    presentConflict: gravestOf(present.conflicts),
    leastPreclusive:
      !chosen || chosen.preclusion ? reservedPick(study.channels, station.channel, method.rankBy).result : null,
    remedies: study.remedies?.found ?? [],
    chosen,
    fallback,
    // Only channels of the same step: the rule does not let a station skip one.
    alternates: next
      .slice(0, ALTERNATES)
      .map(({ channel }) => channel)
      .filter((channel) => stepOf(channel) === stepOf(chosen!.channel)),
    taken,
    rule: chosen ? ruleOf(chosen.channel) : "73.512(a)",
    basis: basisOf({ ...subject, study, judgment: proposal, taken, method }),
    changeClass: chosen && chosen.changeClass,
    fitToFile: unfitReasons.length === 0,
    unfitReasons,
    filing: hasFiling ? proposal : null,
    filingFit: filingUnfitReasons.length === 0,
    filingUnfitReasons,
    backup: hasFiling ? backup : null,
    threats: study.threats,
    coverage: communityIn(proposal)?.after ?? null,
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
    coverage: null,
  };
}

/** Those that need attention first: error, review, move, keep. */
export const urgencyOf = ({ outcome, action }: Recommendation): number =>
  outcome === "error" ? 0 : ACTIONS.indexOf(action) + 1;

export function headlineOf({ filing, station, chosen, filingUnfitReasons: [reason] }: Recommendation): string {
  if (filing) {
    const { channel } = filing.station;
    if (channel !== station.channel) return `Move to ${channelText(channel)}`;
    return `Stay on ${channelText(channel)}${filing.kind === "unchanged" ? (chosen?.channel === channel ? "" : ", as licensed") : ", with the facility proposed"}`;
  }
  if (reason === "error") return "This station could not be studied";
  if (reason === "thin-data") return "No filing yet: the station list is not whole";
  return reason === "deleted"
    ? "Confirm that this station still holds a license"
    : "No filing yet: no channel complies";
}

/** What to call the chosen channel. One that the station is not told to take is no recommendation. */
export function chosenRole({ reviewReasons }: Recommendation): string {
  if (reviewReasons.includes("thin-data")) return "Unproven";
  return reviewReasons.includes("licensed-overlap") ? "Alternative" : "Recommended";
}

/** What else an analyst should know before filing, for which the advice has no room. */
export function filingNotes({ dates, presentConflict, reviewReasons, backup, threats }: Recommendation): string[] {
  return [
    ...threats.map(
      (threat) => `Threat: ${threatText(threat)}. If it is built, this station must not interfere with it (73.512(d)).`,
    ),
    backup && `If it lost that channel, its backup is channel ${backup.channel}${backupNeedsText(backup)}.`,
    reviewReasons.includes("licensed-overlap") &&
      presentConflict === "secondary" &&
      "Find out which of the overlapping stations was licensed first: a later secondary station had to protect this one.",
    dates && `The renewal is due by ${dates.fileBy}; the license expires on ${dates.licenseExpires}.`,
  ].filter((note) => typeof note === "string");
}
