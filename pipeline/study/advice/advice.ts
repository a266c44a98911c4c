// What the station's manager should do: the action and its date, why, the backup, and the first thing to mend.
// Nothing is shortened to fit. Each kind of sentence has a longest form, and together those come to 60 words.

import { channelText, isCommercial, TV_CHANNEL } from "../../radio/channels.js";
import { UNFIT_REASONS, type UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { ownStageOf, stageOf } from "../../rules/records.js";
import { unique, uniqueBy } from "../../support/collections.js";
import { asOneWord, capitalized, counted, figure, kmText, listed } from "../../support/wording.js";
import { stepOf } from "../channels/ranking.js";
import { resultOn } from "../lookup.js";
import type { Judgment, Recommendation, SubjectStudy } from "../results.js";
import { backupText } from "./backup.js";
import { kindText } from "./basis.js";
import { listenerLoss } from "./listener-loss.js";
import { stationsBehind } from "./needs.js";

type Answer = Omit<Recommendation, "advice"> & { study: SubjectStudy };

const dueText = ({ dates }: Answer): string => `your renewal${dates ? `, due ${dates.fileBy}` : ""}`;

function actionSentence(answer: Answer, filing: Judgment): string {
  const { situation, appliesNow, filed, licensed, study } = answer;
  const channel = channelText(filing.station.channel);
  if (filed) {
    const next = filed.stage === "permit" ? "Build it" : "Await its grant";
    return `The FCC lists your ${filed.stage} for ${channel}. ${next}, and cite it in ${dueText(answer)}.`;
  }
  const stage = licensed ? stageOf(licensed.station) : "application";
  const stays = filing.station.channel === study.watch.authorizedChannel;
  if (stage === "application")
    return stays ? `Pursue your application for ${channel}.` : `Amend your application to ${channel}.`;

  const isThreatened = situation === "threatened";
  if (stays && filing.kind === "unchanged") {
    if (stage === "permit")
      return isThreatened ? `Keep your permit for ${channel} for now.` : `Build your permit on ${channel}.`;
    return isThreatened
      ? `Stay on ${channel} for now.`
      : `Stay on ${channel}, and attach the exhibit to ${dueText(answer)}.`;
  }
  const now = appliesNow ? "now " : "";
  if (stage === "permit") return `Apply ${now}to modify your permit, ${stays ? "on" : "for"} ${channel}.`;
  const what = stays ? `your changed facility on ${channel}` : channel;
  return appliesNow ? `Apply now for ${what}.` : `Apply for ${what} with ${dueText(answer)}.`;
}

/** Names every threat and every `primary` overlap. Null where there is neither. */
function dangerSentence({ study: { threats, watch } }: Answer): string | null {
  const filedOverlaps = watch.overlaps.filter(({ watched, kind }) => watched === "filed" && kind === "primary");
  const overlapped = uniqueBy([...watch.primaryConflicts, ...filedOverlaps], ({ other }) => other.facility).filter(
    ({ other }) => !threats.some(({ facility }) => facility === other.facility),
  );
  const names = [...overlapped.map(({ other }) => asOneWord(other.name)), ...threats.map(({ name }) => name)];
  if (names.length === 0) return null;
  if (names.length > 1) {
    const all = listed(names, names.length > 6 ? 4 : 6);
    if (threats.length === 0) return `You overlap the full-service stations ${all}.`;
    return overlapped.length === 0
      ? `Full-service permits or applications threaten you: ${all}.`
      : `Full-service stations overlap or threaten you: ${all}.`;
  }
  if (overlapped.length > 0) {
    const [{ other }] = overlapped;
    const who = watch.primaryConflicts.length > 0 ? "You overlap" : "Your filing overlaps";
    return `${who} ${names[0]}, a ${other.channel === TV_CHANNEL ? "TV" : "full-service"} station on channel ${other.channel}.`;
  }
  const [{ name, other, stage, channel, distanceKm }] = threats;
  const whose = name === other.name ? `${name}'s ${stage}` : `${capitalized(stage)} ${name}`;
  return `${whose} would put a full-service station on channel ${channel}, ${kmText(distanceKm)} away.`;
}

/** Why a station that nothing endangers stays, or moves. */
function reasonSentence({ chosen, study, taken, reviewReasons, presentConflict }: Answer, filing: Judgment): string {
  const { channel } = filing.station;
  if (!chosen) {
    const rivals = listed(unique(taken.map(({ by }) => asOneWord(by))), 3);
    return rivals ? `Every free channel conflicts with the filing of ${rivals}.` : "No channel is free to move to.";
  }
  if (reviewReasons.includes("licensed-overlap")) {
    const gravest = resultOn(study, channel).conflicts.find(({ kind }) => kind === presentConflict)!;
    return `You hold a commercial channel already, though you overlap ${asOneWord(gravest.other.name)}, ${kindText(gravest, channel)}.`;
  }
  const free = taken.some((one) => stepOf(one.channel) < stepOf(channel)) ? "left" : "free";
  if (stepOf(channel) === 2) return `The rule requires channel 200 where no commercial channel is ${free}.`;
  if (stepOf(channel) === 3)
    return `No commercial channel is ${free}, so the rule requires the reserved one that precludes least.`;
  const { authorizedChannel } = study.watch;
  if (channel === authorizedChannel)
    return `Channel ${channel} is a commercial channel, and is free of prohibited overlap.`;
  if (!isCommercial(authorizedChannel)) return "The rule requires a commercial channel where one is free.";
  return resultOn(study, authorizedChannel).verdict === "fail"
    ? `Channel ${authorizedChannel} has overlap that the rule prohibits.`
    : `Channel ${channel} is free of prohibited overlap.`;
}

function lossSentence({ study }: Answer, filing: Judgment): string | null {
  const loss = listenerLoss(resultOn(study, study.watch.authorizedChannel), resultOn(study, filing.station.channel));
  if (!loss) return null;
  const [after, before] = [figure(loss.after, 1), figure(loss.before, 1)];
  const figures =
    loss.measure === "people"
      ? `${counted(loss.after, "person", "people")} against ${before}`
      : `${after}% against today's ${before}%`;
  return `The move serves fewer listeners clearly: ${figures}.`;
}

function backupSentence({ backup, study, chosen, situation, taken }: Answer, filing: Judgment): string {
  const noChannel = situation === "conflict" && !chosen && `No channel is ${taken.length > 0 ? "left" : "free"}`;
  if (!backup) return noChannel ? `${noChannel}, and no backup was found.` : "No backup was found.";
  const isWaiting = situation === "threatened" && filing.kind === "unchanged";
  const own = `${isWaiting ? "Have your backup ready:" : "Your backup is"} ${backupText(backup, study)}.`;
  return noChannel ? `${noChannel}. ${own}` : own;
}

/** A free channel that is this many points clearer than a failing one is worth knowing of. */
const MUCH_CLEARER_PCT = 20;

/** What a station that nothing endangers should know besides. */
function asideSentence({ backup, study, ownPermits, licensed }: Answer, filing: Judgment): string | null {
  if (ownPermits.length > 0) {
    const [own] = ownPermits;
    return `Your ${ownStageOf(own, licensed?.station ?? null)} for channel ${own.channel} was not studied.`;
  }
  if (!backup?.needs.includes("nothing")) return null;
  const [today, other] = [filing.station.channel, backup.channel].map((channel) => resultOn(study, channel));
  if (today.verdict !== "fail" || other.clearPct - today.clearPct < MUCH_CLEARER_PCT) return null;
  return `Channel ${other.channel} is free, and ${figure(other.clearPct, 1)}% clear against today's ${figure(today.clearPct, 1)}%.`;
}

function namesBehind({ study, taken }: Answer, filing: Judgment, reason: UnfitReason): { who: string; many: boolean } {
  const names = unique(stationsBehind(reason, filing, study.filedStudy ?? study, taken).map(asOneWord));
  return { who: names.length > 2 ? `${names[0]} and others` : listed(names), many: names.length > 1 };
}

/** A better channel that the batch gave to another station is free in the FCC's records until that one files. */
function orderSentence(answer: Answer, filing: Judgment): string | null {
  const { who, many } = namesBehind(answer, filing, "preferred-channel-free");
  return who ? `File after ${who} ${many ? "have" : "has"} filed.` : null;
}

/** The first thing to mend, with the stations whose figures are missing. */
function mendSentence(answer: Answer, filing: Judgment, reason: UnfitReason): string {
  const { who, many } = namesBehind(answer, filing, reason);
  const lacked = reason === "unknown-height-nearby" ? "height" : "pattern";
  const task =
    who && reason !== "preferred-channel-free"
      ? `get the ${lacked}${many ? "s" : ""} of ${who}`
      : UNFIT_REASONS[reason].first;
  return `Before filing, ${task}.`;
}

const NO_FILING_YET: Partial<Record<UnfitReason, string>> = {
  deleted:
    "The FCC has marked this call sign as deleted. Confirm in its records that you still hold a license before you file anything.",
  "thin-data":
    "Do not act on this answer yet: the station list is not whole, and missing stations make channels look free. First get the FCC's whole station list, and study again.",
  "no-license":
    "There is nothing to file yet: no channel is open to you, and the station list has no license for you. Look for a remedy that makes a channel comply.",
};

export function adviceOf(answer: Answer): string {
  const { filing, filed, filingUnfitReasons } = answer;
  const danger = dangerSentence(answer);
  if (!filing) return [NO_FILING_YET[filingUnfitReasons[0]], danger].filter(Boolean).join(" ");

  // A station that has filed has made its choice, so it is given no reasons for or against it.
  const isOpen = !filed;
  const order = orderSentence(answer, filing);
  const [reason] = filingUnfitReasons.filter((one) => !order || one !== "preferred-channel-free");
  return [
    actionSentence(answer, filing),
    danger ?? (isOpen && reasonSentence(answer, filing)),
    isOpen && lossSentence(answer, filing),
    danger ? backupSentence(answer, filing) : isOpen && asideSentence(answer, filing),
    order,
    // Beside a danger and a backup there is room for one thing to do first.
    reason && !(order && danger) && mendSentence(answer, filing, reason),
  ]
    .filter(Boolean)
    .join(" ");
}
