// A subject's channel, before anything is said of it.
import { CHANNEL_200, isCommercial } from "../../radio/channels.js";
import { isDeleted } from "../../radio/station.js";
import { borderMarginKm } from "../../rules/channel-200.js";
import { gravestOf } from "../../rules/conflict-kinds.js";
import { type Caveat, caveatsOf } from "../caveats.js";
import { channelsPatternsCouldFree, leastPreclusive, stepOf } from "../channels/ranking.js";
import {
  inputCaveats,
  type Method,
  type Recommendation,
  resultOn,
  type Subject,
  type SubjectStudy,
} from "../results.js";

export interface Choice extends Omit<
  Recommendation,
  "study" | "outcome" | "action" | "rule" | "basis" | "advice" | "changeClass" | "fitToFile" | "unfitReasons"
> {
  study: SubjectStudy;
}

/** What the batch, or an exhibit's user, settles. */
export type Settled = Pick<Recommendation, "chosen" | "fallback" | "taken" | "alternates">;

const NEAR_BORDER_LIMIT_KM = 5;

function caveatsFor(subject: Subject, study: SubjectStudy, { chosen, fallback, taken }: Settled): Caveat[] {
  const step = chosen ? stepOf(chosen.channel) : Infinity;
  const borderDecides =
    step > 1 &&
    study.hasTv &&
    resultOn(study, CHANNEL_200).conflicts.length === 0 &&
    Math.abs(borderMarginKm(study)) <= NEAR_BORDER_LIMIT_KM;
  return caveatsOf(
    ...study.caveats,
    ...((chosen ?? fallback)?.caveats ?? []),
    ...inputCaveats(subject),
    borderDecides && "thin-margin",
    step > 1 && !study.hasTv && "no-tv-data",
    channelsPatternsCouldFree(study.channels, chosen).length > 0 && "pattern-unknown",
    taken.some(({ channel }) => channel === study.channels[0].channel) && "displaced",
  );
}

export function choiceOf(subject: Subject, study: SubjectStudy, settled: Settled, { rankBy }: Method): Choice {
  const { station } = subject;
  const { chosen } = settled;
  const present = resultOn(study, station.channel);
  const presentConflict = gravestOf(present.conflicts);
  const isExcusable =
    subject.isLicensed && isCommercial(station.channel) && present.verdict === "fail" && presentConflict !== "primary";
  const reasons = [
    subject.gaps.length > 0 && "thin-data",
    isDeleted(station) && "deleted",
    !chosen && "no-channel",
    isExcusable && "licensed-overlap",
  ] as const;
  return {
    ...subject,
    ...settled,
    study,
    presentConflict,
    reviewReasons: reasons.filter((reason) => reason !== false),
    leastPreclusive: !chosen || chosen.preclusion ? leastPreclusive(study.channels, station.channel, rankBy) : null,
    remedies: study.remedies?.found ?? [],
    caveats: caveatsFor(subject, study, settled),
  };
}
