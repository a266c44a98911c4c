// The basis, for the FCC: findings and the rule, in short sentences of plain ASCII, with no advice.
import { CHANNEL_200, channelText, TV_CHANNEL } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import { barText, CANADA_LIMIT_KM, MEXICO_LIMIT_KM } from "../../rules/channel-200.js";
import { type ConflictKind, gravestOf } from "../../rules/conflict-kinds.js";
import { gapsText } from "../../rules/records.js";
import { tv6Compliance, tv6Text } from "../../rules/tv6-interference.js";
import { unique } from "../../support/collections.js";
import { counted, figure, kmText, listed, powerText } from "../../support/wording.js";
import { measuredBy, measuresOf, stepOf } from "../channels/ranking.js";
import { type ChannelResult, type Conflict, type Method, type Other, resultOn } from "../results.js";
import type { Choice } from "./choice.js";

export const ruleOf = (chosen: ChannelResult | null): string =>
  chosen ? `73.512(a)(${stepOf(chosen.channel)})` : "73.512(a)";

const otherText = ({ name, channel }: Other): string =>
  `${name} (${channel === TV_CHANNEL ? "TV channel" : "channel"} ${channel})`;
const othersText = (conflicts: Conflict[]): string => listed(unique(conflicts.map(({ other }) => otherText(other))), 2);

const passingIn = ({ study }: Choice, step: number): ChannelResult[] =>
  study.channels.filter(({ channel, verdict }) => verdict === "pass" && stepOf(channel) === step);

/** Those that no other subject of the batch has taken. */
const openIn = (choice: Choice, step: number): ChannelResult[] =>
  passingIn(choice, step).filter(({ channel }) => !choice.taken.some((taken) => taken.channel === channel));

const takersIn = ({ taken }: Choice, step: number): string =>
  listed(unique(taken.filter(({ channel }) => stepOf(channel) === step).map(({ by }) => by)), 3);

/** The finding on a step with many channels, none of which is the answer. */
export function bandFinding(choice: Choice, step: 1 | 3): string {
  const [band, count] = step === 1 ? ["commercial", 80] : ["reserved", 20];
  const free = openIn(choice, step);
  if (free.length > 0)
    return `Of the ${count} ${band} channels, ${free.length} ${free.length === 1 ? "is" : "are"} free of the overlap that 73.509(b) prohibits.`;
  if (takersIn(choice, step))
    return `Every ${band} channel free of overlap under 73.509(b) conflicts with the one proposed for ${takersIn(choice, step)}.`;
  return `All ${count} ${band} channels would cause contour overlap that 73.509(b) prohibits.`;
}

export function channel200Finding(choice: Choice): string {
  const result = resultOn(choice.study, CHANNEL_200);
  return {
    barred: `Channel 200 is barred: ${barText(choice.study)}.`,
    unverified: "Channel 200 could not be cleared for want of TV channel 6 records.",
    fail: `Channel 200 would overlap ${othersText(result.conflicts)}.`,
    pass: takersIn(choice, 2)
      ? `Channel 200 conflicts with the channel proposed for ${takersIn(choice, 2)}.`
      : "Channel 200 is free.",
  }[result.verdict];
}

const KINDS: Record<ConflictKind, string> = {
  primary: "a full-service station on the same or the next channel",
  "pattern-unknown": "a directional station, taken at its peak power since its pattern was not given",
  secondary: "a secondary station",
  adjacent: "a station two or three channels away",
  deleted: "a station whose license has been deleted",
};

function overlapFindings({ channel, conflicts, waiverRadiusM }: ChannelResult, role: string): string[] {
  const kind = gravestOf(conflicts);
  if (!kind) return [];
  const gravest = conflicts.find((conflict) => conflict.kind === kind)!;
  const kindText = gravest.other.channel === TV_CHANNEL ? "a TV station" : KINDS[kind];
  const others = conflicts.filter(({ other }) => otherText(other) !== otherText(gravest.other));
  return [
    `${role} ${channel} overlaps ${otherText(gravest.other)}, ${kindText}, by ${kmText(-gravest.marginKm)}.`,
    ...(others.length === 0
      ? []
      : [
          `It also overlaps ${othersText(others)}${waiverRadiusM === null ? "" : ", likewise two or three channels away"}.`,
        ]),
  ];
}

function clearanceFindings({ limiting, marginKm, overWater }: ChannelResult): string[] {
  return [
    limiting
      ? `It clears the nearest protected contour, that of ${otherText(limiting)}, by ${kmText(marginKm)}.`
      : "It clears every protected contour by at least 100 km.",
    ...(overWater.length > 0 ? ["That leaves aside overlap wholly over water, which 73.509(e) allows."] : []),
  ];
}

function preclusionFindings(choice: Choice, chosen: ChannelResult, method: Method): string[] {
  const preclusion = chosen.preclusion!;
  const { both, newStations, powerIncreases } = measuresOf(method.rankBy);
  const free = openIn(choice, 3);
  const amount = (value: number): string =>
    measuredBy(method.rankBy, preclusion) === "area"
      ? `${figure(value)} sq km`
      : counted(Math.round(value), "person", "people");
  const harmOf = (result: ChannelResult): number => Math.round(both(result.preclusion!));
  const isTied = free.some((other) => other !== chosen && harmOf(other) === harmOf(chosen));
  const among = `Of the ${free.length} reserved channels free of prohibited overlap,`;
  const rank =
    free.length === 1
      ? `Channel ${chosen.channel} is the only reserved channel free of prohibited overlap.`
      : harmOf(free[0]) < harmOf(chosen)
        ? `${among} channel ${free[0].channel} precludes less than channel ${chosen.channel}.`
        : `${among} ${isTied ? "none precludes less than" : "the one that precludes least is"} channel ${chosen.channel}.`;
  const tieBreak =
    chosen.channel === choice.station.channel
      ? "it is the present channel"
      : "it adds least to the preclusion that other stations already cause";
  return [
    rank,
    `It precludes ${amount(newStations(preclusion))} for new stations and ${amount(powerIncreases(preclusion))} for power increases by existing ones.`,
    ...(isTied && free[0] === chosen ? [`It wins the tie because ${tieBreak}.`] : []),
  ];
}

function compliantFindings(choice: Choice, chosen: ChannelResult, method: Method): string[] {
  const { station, study } = choice;
  const step = stepOf(chosen.channel);
  const present = resultOn(study, station.channel);
  // Only an exhibit's user can pass over a step that is open.
  const skips = [1, 2].some((earlier) => earlier < step && openIn(choice, earlier).length > 0);
  const which = `${chosen === present ? "its present " : ""}${channelText(chosen.channel)}`;
  const free = passingIn(choice, 1).length;
  const own = [
    () => [
      `It is ${free === 1 ? "the only one" : `one of ${free}`} of the 80 commercial channels free of the contour overlap that 73.509(b) prohibits.`,
    ],
    () => [
      bandFinding(choice, 1),
      `Channel 200 is open: the site is ${figure(study.canadaKm)} km from Canada and ${figure(study.mexicoKm)} km from Mexico, outside the ${CANADA_LIMIT_KM} km and ${MEXICO_LIMIT_KM} km limits.`,
    ],
    () => [bandFinding(choice, 1), channel200Finding(choice), ...preclusionFindings(choice, chosen, method)],
  ][step - 1]();
  return [
    `At ${powerText(study.erpKw)} ERP, ${nameOf(station)} meets 47 CFR ${skips ? "73.509(b)" : ruleOf(chosen)} on ${which}.`,
    ...own,
    ...clearanceFindings(chosen),
    ...(takersIn(choice, step)
      ? [`Channels that conflict with the one proposed for ${takersIn(choice, step)} are left aside.`]
      : []),
    ...(skips ? ["73.512(a) prefers the channels of an earlier step."] : []),
    ...(chosen === present ? [] : overlapFindings(present, "The present channel")),
  ];
}

function blockedFindings(choice: Choice): string[] {
  const { station, study, fallback, leastPreclusive, taken, isLicensed } = choice;
  const present = resultOn(study, station.channel);
  const hasOpen = study.channels.filter(({ verdict }) => verdict === "pass").length > taken.length;
  const name = `At ${powerText(study.erpKw)} ERP, ${nameOf(station)}`;
  const shown = fallback && fallback !== present ? overlapFindings(fallback, "Channel") : [];
  return [
    hasOpen
      ? `${name} does not meet 47 CFR 73.512(a) on ${channelText(fallback!.channel)}.`
      : `${name} has no channel that meets 47 CFR 73.512(a).`,
    bandFinding(choice, 1),
    channel200Finding(choice),
    bandFinding(choice, 3),
    `The least preclusive reserved channel is ${leastPreclusive!.channel}.`,
    ...overlapFindings(present, `The ${isLicensed ? "licensed" : "present"} channel`),
    ...shown,
  ];
}

export function basisOf(choice: Choice, method: Method): string {
  const { chosen, station, gaps, reviewReasons } = choice;
  const tv6 =
    chosen?.tv6 && tv6Compliance(chosen.tv6) !== "none" ? [tv6Text(chosen.tv6, chosen.changeClass !== "none")] : [];
  return [
    ...(gaps.length > 0
      ? [`${gapsText(gaps.slice(0, 1))}.`, "These findings hold only against the stations given."]
      : []),
    ...(reviewReasons.includes("deleted") ? [`The FCC has marked the call sign ${nameOf(station)} as deleted.`] : []),
    ...(chosen ? compliantFindings(choice, chosen, method) : blockedFindings(choice)),
    ...tv6,
  ].join(" ");
}
