// What the station's manager should do: the action and its date, why, the backup, and the first thing to mend.
// Each sentence is true alone. None is shortened to fit, but the least needed are left out of a long advice.

import { isCommercial, TV_CHANNEL } from "../../radio/channels.js";
import type { UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { ownStageOf } from "../../rules/records.js";
import { unique, uniqueBy } from "../../support/collections.js";
import { asOneWord, capitalized, figure, joinedSentences, kmText, listed } from "../../support/wording.js";
import { stepOf } from "../channels/ranking.js";
import { resultOn } from "../lookup.js";
import { communityIn } from "../proposal/judgment.js";
import type { ChannelStudy, Filing, OtherStation } from "../results.js";
import { backupText } from "./backup.js";
import type {} from "./basis.js";
import { firstTaskSentence, orderSentence } from "./first-task.js";
import { type AdviceFacts, instructionOf, isMove, permitLapsesText } from "./instruction.js";
import { listenerLoss, lossFigures } from "./listener-loss.js";

const MOST_WORDS = 70;

/** The full-service stations that the subject or its filed record overlaps on the same or the next channel, threats aside. */
function primaryOverlaps({ study: { threats, watch } }: AdviceFacts): { other: OtherStation }[] {
  const filedOverlaps = watch.overlaps.filter(({ watched, kind }) => watched === "filed" && kind === "primary");
  return uniqueBy([...watch.primaryConflicts, ...filedOverlaps], ({ other }) => other.facility).filter(
    ({ other }) => !threats.some(({ facility }) => facility === other.facility),
  );
}

/** Names every threat and every `primary` overlap. Null where there is neither. */
function dangerSentence(answer: AdviceFacts): string | null {
  const { threats, watch } = answer.study;
  const overlapped = primaryOverlaps(answer);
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
    const who = watch.primaryConflicts.length > 0 ? "You overlap" : "Your new channel overlaps";
    return `${who} ${names[0]}, a ${other.channel === TV_CHANNEL ? "TV" : "full-service"} station on channel ${other.channel}.`;
  }
  const [{ name, other, stage, channel, distanceKm }] = threats;
  const whose = name === other.name ? `${name}'s ${stage}` : `${capitalized(stage)} ${name}`;
  return `${whose} would put a full-service station on channel ${channel}, ${kmText(distanceKm)} away.`;
}

/** Where channels are free for the licensed facility, "no channel is free" must say that it is true only of the altered one. */
const alteredText = ({ freeAsLicensed }: ChannelStudy): string =>
  freeAsLicensed?.length ? "for the changed facility" : "";

/** Why a station that nothing endangers stays, or moves. */
function reasonSentence({ chosen, study, taken, reviewReasons }: AdviceFacts, filing: Filing): string {
  const { channel } = filing.station;
  if (!chosen) {
    const rivals = listed(unique(taken.map(({ by }) => asOneWord(by))), 3);
    return rivals
      ? `Every free channel conflicts with the plans of ${rivals}.`
      : `No channel is free ${alteredText(study) || "to move to"}.`;
  }
  if (reviewReasons.includes("licensed-overlap")) return "You hold a commercial channel already.";
  const free = taken.some((one) => stepOf(one.channel) < stepOf(channel)) ? "left" : "free";
  if (stepOf(channel) === 2) return `The rule asks for channel 200 where no commercial channel is ${free}.`;
  if (stepOf(channel) === 3)
    return `No commercial channel is ${free}, so the rule asks for the one below 92 MHz that leaves others most room.`;
  const { authorizedChannel } = study.watch;
  if (channel === authorizedChannel)
    return `Channel ${channel} is a commercial channel, as the rule asks, and is free.`;
  if (!isCommercial(authorizedChannel)) return "The rule asks for a commercial channel where one is free.";
  return resultOn(study, authorizedChannel).verdict === "fail"
    ? `Channel ${authorizedChannel} has overlap that the rule prohibits.`
    : `Channel ${channel} is free.`;
}

/** The FCC has licensed many stations on reserved channels where commercial ones are free. */
function askFirstSentence({ situation, isLicensed, study }: AdviceFacts): string | null {
  const isOnlyForTheRule = situation === "move" && isLicensed && !isCommercial(study.watch.authorizedChannel);
  return isOnlyForTheRule ? "Ask the FCC first, since it has let many stations stay." : null;
}

function lossSentence(answer: AdviceFacts, filing: Filing): string | null {
  const loss = listenerLoss(answer.study.watch.reception, filing.reception);
  return (
    loss &&
    `The ${isMove(answer, filing) ? "move" : "change"} cuts your reach without interference ${lossFigures(loss)}.`
  );
}

const NUMBER_WORDS = "no one two three four five six seven eight nine".split(" ");

/** The overlaps that the exhibit will report, other than those that the advice has named as dangers. */
function overlapSentence(answer: AdviceFacts, { result, study }: Filing): string | null {
  const named = [...primaryOverlaps(answer), ...answer.study.threats].map(({ other }) => other.facility);
  const all = uniqueBy(result.conflicts, ({ other }) => other.facility);
  const others = all.filter(({ other }) => !named.includes(other.facility));
  if (others.length === 0) return null;
  const isUnsure = study.patternSource === "unknown" || others.every(({ kind }) => kind === "pattern-unknown");
  const lead = `The exhibit reports ${isUnsure ? "possible" : "your"} overlap with`;
  if (others.length === 1) return `${lead} ${asOneWord(others[0].other.name)}.`;
  const count = NUMBER_WORDS[others.length] ?? others.length;
  return others.length < all.length
    ? `${lead} ${count} more stations.`
    : `${lead} ${count} stations on nearby channels.`;
}

/** Why the filing could not be granted, where another station has come to stand in its way. */
function blockedSentence({ study }: AdviceFacts, { blockers, station }: Filing): string | null {
  const [first] = blockers.filter(
    ({ stage, other }) => stage === "application" && !study.threats.some(({ facility }) => facility === other.facility),
  );
  return first
    ? `Channel ${station.channel} conflicts with the pending application ${first.name === first.other.name ? "of " : ""}${first.name}.`
    : null;
}

/** A license whose contour misses its community may have the wrong coordinates, and so the wrong answer. */
function misplacedSentence(filing: Filing): string | null {
  const { name, missedByKm = null } = communityIn(filing) ?? {};
  return missedByKm === null ? null : `Check your coordinates, which put you ${kmText(missedByKm)} from ${name}.`;
}

function backupSentence({ backup, study, chosen, situation, taken }: AdviceFacts, filing: Filing): string {
  const noChannel =
    situation === "conflict" &&
    !chosen &&
    `No channel is ${taken.length > 0 ? "left" : `free ${alteredText(study)}`.trim()}`;
  if (!backup) return noChannel ? `${noChannel}, and no backup was found.` : "No backup was found.";
  const isWaiting = situation === "threatened" && filing.kind === "unchanged";
  const own = `${isWaiting ? "Have your backup ready:" : "Your backup is"} ${backupText(backup, study)}.`;
  return noChannel ? `${noChannel}. ${own}` : own;
}

/** The advice mentions a free channel whose clear share is this many points above the failing present one's. */
const MUCH_CLEARER_PCT = 20;

function clearerChannelSentence({ chosen }: AdviceFacts, { result }: Filing): string | null {
  if (!chosen || result.verdict !== "fail" || chosen.clearPct - result.clearPct < MUCH_CLEARER_PCT) return null;
  return `The free channel ${chosen.channel} would reach ${figure(chosen.clearPct, 1)}% of your coverage area without interference; channel ${result.channel} reaches ${figure(result.clearPct, 1)}%.`;
}

function ownPermitSentence(answer: AdviceFacts): string | null {
  const [own] = answer.ownPermits;
  if (!own) return null;
  const stage = ownStageOf(own, answer.licensed?.station ?? null);
  return `Your ${stage} for channel ${own.channel} was not studied${stage === "permit" ? `, and ${permitLapsesText(answer)}` : ""}.`;
}

const NO_FILING_YET: Partial<Record<UnfitReason, string>> = {
  deleted:
    "The FCC has marked this call sign as deleted. Confirm in its records that you still hold a license before you file anything.",
  "thin-data":
    "Do not act on this answer yet: the station list is not whole, and missing stations make channels look free. First get the FCC's whole station list, and study again.",
  "no-license":
    "There is nothing to file yet: no channel is open to you, and the station list has no license for you. Ask an engineer whether less power, another antenna or another site would open one.",
};

/** A sentence, with the order in which sentences are left out where the advice is too long. Those with 0 always stay. */
type Sentence = [text: string | null | false, leftOutAt: number];

function withinLimit(sentences: Sentence[]): string {
  const textOf = (some: Sentence[]): string => joinedSentences(...some.map(([text]) => text));
  let kept = sentences;
  while (textOf(kept).split(" ").length > MOST_WORDS && kept.some(([, at]) => at > 0)) {
    const next = Math.min(...kept.map(([, at]) => at || Infinity));
    kept = kept.filter(([, at]) => at !== next);
  }
  return textOf(kept);
}

export function adviceOf(answer: AdviceFacts): string {
  const { filing, filingUnfitReasons } = answer;
  const danger = dangerSentence(answer);
  if (!filing) return joinedSentences(NO_FILING_YET[filingUnfitReasons[0]], danger);
  // A station that has filed or chosen has made up its mind, so it is given no reasons for its channel.
  const [isUndecided, hasFiled] = [filing.origin === "study", filing.origin === "filed"];
  return withinLimit([
    [instructionOf(answer, filing), 0],
    [danger, 0],
    [!danger && isUndecided && reasonSentence(answer, filing), 3],
    [!danger && isUndecided && askFirstSentence(answer), 6],
    [overlapSentence(answer, filing), 8],
    [blockedSentence(answer, filing), 4],
    [!hasFiled && lossSentence(answer, filing), 10],
    [!!danger && backupSentence(answer, filing), 0],
    [!danger && !hasFiled && clearerChannelSentence(answer, filing), 1],
    [!hasFiled && ownPermitSentence(answer), 2],
    [misplacedSentence(filing), 7],
    [orderSentence(answer, filing), 9],
    [firstTaskSentence(answer, filing), answer.filingFit ? 2 : 5],
  ]);
}
