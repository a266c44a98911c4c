// The basis, for the FCC: findings in the rule's own order, with no advice. Each is a whole sentence of at most 35
// words that is true alone, so the exhibit can number them and the CSV can join them.

import {
  CHANNEL_200,
  channelsText,
  channelText,
  COMMERCIAL_CHANNELS,
  RESERVED_CHANNELS,
  TV_CHANNEL,
} from "../../radio/channels.js";
import { isDeleted, nameOf, type Station } from "../../radio/station.js";
import { barText, CANADA_LIMIT_KM, MEXICO_LIMIT_KM } from "../../rules/channel-200.js";
import { mayKeepOverlap } from "../../rules/conflict-kinds.js";
import { MARGIN_CAP_KM } from "../../rules/prohibited-overlap.js";
import { authorizationWord, isLicense } from "../../rules/records.js";
import { unique, uniqueBy } from "../../support/collections.js";
import { counted, listed, marginKmText, powerText } from "../../support/wording.js";
import { reservedPick, type ReservedPick, stepOf } from "../channels/ranking.js";
import { isTaken, openChannels, resultOn } from "../lookup.js";
import type {
  ChannelResult,
  ChannelStudy,
  Conflict,
  Judgment,
  ListFaults,
  Method,
  OtherStation,
  TakenChannel,
} from "../results.js";
import { harmText, pickTextsFor } from "./preclusion-text.js";

/** The facts from which the findings on a step of §73.512(a) are written. */
export interface StepFacts {
  /** The facility, on its present channel. */
  station: Station;
  study: ChannelStudy;
  taken: TakenChannel[];
  method: Method;
}

export interface BasisFacts extends StepFacts, Pick<ListFaults, "gaps"> {
  /** The judgment of the proposal that the basis is for. */
  judgment: Judgment;
  /** True where the subject is told to file nothing yet. */
  hasNoFiling?: boolean;
}

export const ruleOf = (channel: number): string => `73.512(a)(${stepOf(channel)})`;

export const pickOf = ({ station, study, taken, method }: StepFacts): ReservedPick =>
  reservedPick(study.channels, station.channel, method.rankBy, taken);

const otherText = ({ name, channel }: OtherStation): string =>
  `${name} (${channel === TV_CHANNEL ? "TV channel" : "channel"} ${channel})`;

function proposalFinding({
  station,
  study,
  judgment: { kind, licensed, needsWaiver, station: proposed },
  hasNoFiling,
}: BasisFacts): string {
  const name = nameOf(station);
  const power = `${study.assumptions.includes("assumed-power") ? "an assumed " : ""}${powerText(study.erpKw)} ERP`;
  const where = `${channelText(proposed.channel)} at ${power}`;
  const waiver = needsWaiver ? ", which needs a waiver of 47 CFR 73.509(b)" : "";
  if (hasNoFiling || isDeleted(station)) return `Nothing is proposed for ${name}, which was studied on ${where}.`;
  if (!licensed) return `${name} proposes a new station on ${where}${waiver}.`;
  const held = `${authorizationWord(licensed)} `;
  if (kind === "unchanged") return `${name} applies for no change to its ${held}facility on ${where}.`;
  return proposed.channel === licensed.channel
    ? `${name} proposes to change its ${held}facility, and to stay on ${where}${waiver}.`
    : `${name} proposes to move from its ${held}channel ${licensed.channel} to ${where}${waiver}.`;
}

/**
 * Why the free channels of a step are of no use. Another subject's unfiled plan belongs in a filing only where it is
 * why the proposal passes a step over.
 */
function obstacleFindings({ study, taken }: StepFacts, step: number, proposedChannel: number): string[] {
  const free = openChannels(study.channels).filter(({ channel }) => stepOf(channel) === step);
  if (free.length === 0 || step > stepOf(proposedChannel) || free.some(({ channel }) => channel === proposedChannel))
    return [];
  const band = step === 1 ? "commercial" : "reserved";
  const every =
    step === 2 ? "Channel 200" : free.length === 1 ? `The one free ${band} channel` : `Every free ${band} channel`;
  const isPassedOver = step < stepOf(proposedChannel);

  if (free.every(({ channel }) => isTaken(channel, taken))) {
    const rivals = uniqueBy(
      taken.filter(({ channel }) => stepOf(channel) === step),
      ({ by }) => by,
    );
    const plans = rivals.map(
      ({ by, byChannel, isMove }) => `${by} ${isMove ? "is to propose" : "stays on"} channel ${byChannel}`,
    );
    return [`${every} conflicts with another Class D station${isPassedOver ? `: ${listed(plans, 3)}` : ""}.`];
  }
  const pending = free.filter(({ caveats }) => caveats.includes("pending-conflict")).length;
  if (pending === 0 || !isPassedOver) return [];
  return [
    `${pending === free.length ? every : `Of the free ${band} channels, ${pending}`} would overlap a pending application.`,
  ];
}

/** How many channels of a band are free for the licensed facility, where the proposal changes that count. */
function licensedCountFindings(study: ChannelStudy, step: 1 | 3): string[] {
  const free = study.freeAsLicensed?.filter((channel) => stepOf(channel) === step);
  if (!free || free.length === openChannels(study.channels).filter(({ channel }) => stepOf(channel) === step).length)
    return [];
  const band = step === 1 ? "commercial" : "reserved";
  const which = free.length > 0 && free.length <= 4 ? `: ${channelsText(free)}` : "";
  return [
    `For the licensed facility, ${free.length === 0 ? `no ${band} channel is` : counted(free.length, `${band} channel is`, `${band} channels are`)} free of prohibited overlap${which}.`,
  ];
}

/** Why a proposal that fails does not take a free channel, as a clause; empty where the reason is not known. */
function whyNotTakenText({ station, judgment, taken }: BasisFacts, own: ChannelResult, free: ChannelResult): string {
  const { licensed } = judgment;
  if (isTaken(free.channel, taken)) return "it conflicts with another Class D station";
  if (free.caveats.includes("pending-conflict")) return "it would overlap a pending application";
  if (!mayKeepOverlap(licensed?.channel === own.channel && isLicense(licensed), own)) return "";
  return `${nameOf(station)} holds a commercial channel already, and is not shown to overlap a full-service station within one channel`;
}

/** A proposal that fails while a channel is free names that channel. */
function freeChannelFindings(facts: BasisFacts, own: ChannelResult): string[] {
  const { study, taken } = facts;
  const [free] = [...openChannels(study.channels, taken), ...openChannels(study.channels)];
  if (own.verdict === "pass" || !free) return [];
  const why = whyNotTakenText(facts, own, free);
  return [`Channel ${free.channel} is free of prohibited overlap, and is not proposed${why && ` because ${why}`}.`];
}

export function bandFinding(study: ChannelStudy, step: 1 | 3): string {
  const [band, count] =
    step === 1 ? ["commercial", COMMERCIAL_CHANNELS.length] : ["reserved", RESERVED_CHANNELS.length];
  const free = openChannels(study.channels).filter(({ channel }) => stepOf(channel) === step).length;
  const share = free === count ? "all" : `${free || "none"} of the`;
  return `Under 47 CFR 73.512(a)(${step}), ${share} ${count} ${band} channels ${free > 1 ? "are" : "is"} free of the overlap that 73.509(b) prohibits${study.freeAsLicensed ? ", for the facility proposed" : ""}.`;
}

export function channel200Finding(study: ChannelStudy): string {
  const { verdict, conflicts } = resultOn(study, CHANNEL_200);
  const finding = {
    barred: `is barred: ${barText(study)}`,
    unverified: "is not shown to be open, since the data hold no TV channel 6 records",
    fail: `is not open, since it overlaps ${listed(unique(conflicts.map(({ other }) => otherText(other))), 3)}`,
    pass: `is free of prohibited overlap, and the site is outside the limits of ${CANADA_LIMIT_KM} km from Canada and ${MEXICO_LIMIT_KM} km from Mexico`,
  }[verdict];
  return `Under 47 CFR 73.512(a)(2), channel 200 ${finding}.`;
}

/** The findings on one step, for a proposal on some channel. */
export function stepFindings(facts: StepFacts, step: 1 | 2 | 3, proposedChannel: number): string[] {
  const { station, study, method } = facts;
  return [
    ...(step === 2 ? [channel200Finding(study)] : [bandFinding(study, step), ...licensedCountFindings(study, step)]),
    ...obstacleFindings(facts, step, proposedChannel),
    ...(step === 3 ? pickTextsFor(resultOn(study, proposedChannel), pickOf(facts), station.channel, method) : []),
  ];
}

/** What the other station of an overlap is, such as "a secondary station on the next channel". */
function kindText({ kind, other }: Conflict, channel: number): string {
  if (other.channel === TV_CHANNEL) return "a TV station";
  const where = ["on the same channel", "on the next channel", "two channels away", "three channels away"][
    Math.abs(other.channel - channel)
  ];
  return {
    primary: `a full-service station ${where}`,
    "pattern-unknown": `a full-service station ${where}${other.patternSource === "unknown" ? " whose directional pattern was not given" : ""}`,
    secondary: `a secondary station ${where}`,
    adjacent: `a station ${where}`,
    deleted: `a station ${where} whose call sign is marked as deleted`,
  }[kind];
}

function ownChannelFindings(
  { channel, conflicts, limiting, marginKm, overWater }: ChannelResult,
  { patternSource }: ChannelStudy,
): string[] {
  // An overlap that rests on an assumption is not stated as a fact.
  const assumption = patternSource === "unknown" && conflicts.length > 0 ? ", taken at peak power all round," : "";
  const lead = `On channel ${channel} the facility${assumption}`;
  // A station's license and its permit may both be overlapped, and the deeper is given.
  const overlaps = uniqueBy(conflicts, ({ other }) => `${other.facility} ${other.channel}`).map(
    (conflict) =>
      `${lead} overlaps ${otherText(conflict.other)}, ${kindText(conflict, channel)}, by ${marginKmText(conflict.marginKm)}.`,
  );
  const aside = overWater.length > 0 ? ", overlap over water aside" : "";
  const clearance = limiting
    ? `${lead} clears the nearest protected contour, that of ${otherText(limiting)}, by ${marginKmText(marginKm)}${aside}.`
    : `${lead} clears every contour that it must protect by at least ${MARGIN_CAP_KM} km${aside}.`;
  return [
    ...(assumption ? ["The facility's antenna is directional, and its pattern was not given."] : []),
    ...(overlaps.length > 0 ? overlaps : [clearance]),
    ...unique(overWater.map(otherText)).map(
      (name) => `${lead} overlaps ${name} only over water, which 73.509(e) allows.`,
    ),
  ];
}

export function basisOf(facts: BasisFacts): string[] {
  const { station, study, judgment, gaps, method } = facts;
  const result = resultOn(study, judgment.station.channel);
  const { channel, conflicts, preclusion } = result;
  const keepsOverlap = judgment.kind === "change" && conflicts.length > 0 && judgment.failedRules.length === 0;
  return [
    proposalFinding(facts),
    ...([1, 2, 3] as const).slice(0, stepOf(channel)).flatMap((step) => stepFindings(facts, step, channel)),
    preclusion && harmText(result, method),
    ...ownChannelFindings(result, study),
    ...freeChannelFindings(facts, result),
    keepsOverlap && "The proposal keeps only overlap that the facility has today, which 73.509(d) allows.",
    gaps.length > 0 &&
      "The station list is not whole around the site, so these findings hold only against the stations given.",
    isDeleted(station) && `The FCC has marked the call sign ${nameOf(station)} as deleted.`,
  ].filter((finding) => typeof finding === "string");
}
