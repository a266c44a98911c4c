// The basis, for the FCC: findings and the rule, in short sentences of plain ASCII, with no advice.
import { CHANNEL_200, channelText, TV_CHANNEL } from "../../radio/channels.js";
import { isDeleted, nameOf } from "../../radio/station.js";
import { barText, CANADA_LIMIT_KM, MEXICO_LIMIT_KM } from "../../rules/channel-200.js";
import { figuresOf } from "../../rules/checks/finding.js";
import { type ConflictKind, gravestOf } from "../../rules/conflict-kinds.js";
import { MARGIN_CAP_KM } from "../../rules/prohibited-overlap.js";
import { authorizationWord, gapsText } from "../../rules/records.js";
import { tv6Compliance, tv6Text } from "../../rules/tv6-interference.js";
import { unique } from "../../support/collections.js";
import { figure, kmText, listed, powerText } from "../../support/wording.js";
import { measuresOf, type ReservedPick, reservedPick, stepOf } from "../channels/ranking.js";
import type { Judgment } from "../proposal/judgment.js";
import {
  type ChannelResult,
  type ChannelStudy,
  type Conflict,
  type Method,
  type Other,
  type Recommendation,
  resultOn,
} from "../results.js";
import { mayKeepOverlap } from "./plan.js";
import { harmText, pickTexts, tieText } from "./preclusion-text.js";

export interface BasisFacts extends Pick<Recommendation, "station" | "taken" | "gaps"> {
  study: ChannelStudy;
  /** Of the proposal that the basis is for. */
  judgment: Judgment;
  method: Method;
}

export const ruleOf = (channel: number): string => `73.512(a)(${stepOf(channel)})`;

const otherText = ({ name, channel }: Other): string =>
  `${name} (${channel === TV_CHANNEL ? "TV channel" : "channel"} ${channel})`;
const othersText = (conflicts: Conflict[]): string => listed(unique(conflicts.map(({ other }) => otherText(other))), 2);

const passingIn = ({ study }: BasisFacts, step: number): ChannelResult[] =>
  study.channels.filter(({ channel, verdict }) => verdict === "pass" && stepOf(channel) === step);

/** Those that no other subject of the batch has taken. */
const openIn = (facts: BasisFacts, step: number): ChannelResult[] =>
  passingIn(facts, step).filter(({ channel }) => !facts.taken.some((taken) => taken.channel === channel));

const takersIn = ({ taken }: Pick<BasisFacts, "taken">, step: number): string =>
  listed(unique(taken.filter(({ channel }) => stepOf(channel) === step).map(({ by }) => by)), 3);

/** The finding on a step with many channels, none of which is the answer. */
export function bandFinding(facts: BasisFacts, step: 1 | 3): string {
  const [band, count] = step === 1 ? ["commercial", 80] : ["reserved", 20];
  const free = openIn(facts, step);
  const pending = free.filter(({ caveats }) => caveats.includes("pending-conflict")).length;
  const but = pending === 0 ? "" : `, though ${pending} of those would overlap a pending application`;
  if (free.length > 0)
    return `Of the ${count} ${band} channels, ${free.length} ${free.length === 1 ? "is" : "are"} free of the overlap that 73.509(b) prohibits${but}.`;
  if (takersIn(facts, step))
    return `Every ${band} channel free of overlap under 73.509(b) conflicts with the one proposed for ${takersIn(facts, step)}.`;
  return `All ${count} ${band} channels would cause contour overlap that 73.509(b) prohibits.`;
}

export function channel200Finding(facts: Pick<BasisFacts, "study" | "taken">): string {
  const result = resultOn(facts.study, CHANNEL_200);
  return {
    barred: `Channel 200 is barred: ${barText(facts.study)}.`,
    unverified: "Channel 200 could not be cleared for want of TV channel 6 records.",
    fail: `Channel 200 would overlap ${othersText(result.conflicts)}.`,
    pass: takersIn(facts, 2)
      ? `Channel 200 conflicts with the channel proposed for ${takersIn(facts, 2)}.`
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

function overlapFindings(conflicts: Conflict[], who: string): string[] {
  const kind = gravestOf(conflicts);
  if (!kind) return [];
  const gravest = conflicts.find((conflict) => conflict.kind === kind)!;
  const kindText = gravest.other.channel === TV_CHANNEL ? "a TV station" : KINDS[kind];
  const others = conflicts.filter(({ other }) => otherText(other) !== otherText(gravest.other));
  return [
    `${who} overlaps ${otherText(gravest.other)}, ${kindText}, by ${kmText(-gravest.marginKm)}.`,
    ...(others.length === 0
      ? []
      : [
          `It also overlaps ${othersText(others)}${conflicts.every(({ kind }) => kind === "adjacent") ? ", likewise two or three channels away" : ""}.`,
        ]),
  ];
}

function clearanceFindings({ channel, limiting, marginKm, overWater }: ChannelResult): string[] {
  return [
    limiting
      ? `On channel ${channel} it clears the nearest protected contour, that of ${otherText(limiting)}, by ${kmText(marginKm)}.`
      : `On channel ${channel} it clears every protected contour by at least ${MARGIN_CAP_KM} km.`,
    ...(overWater.length > 0 ? ["That leaves aside overlap wholly over water, which 73.509(e) allows."] : []),
  ];
}

export type PickFacts = Omit<BasisFacts, "judgment" | "gaps">;

/** The pick of §73.512(a)(3), among the channels that the batch has left. */
export function openPick({ station, study, taken, method }: PickFacts): ReservedPick {
  const open = study.channels.filter(({ channel }) => !taken.some((one) => one.channel === channel));
  return reservedPick(
    open.some(({ preclusion }) => preclusion) ? open : study.channels,
    station.channel,
    method.rankBy,
  );
}

function pickFindings(facts: BasisFacts, result: ChannelResult): string[] {
  const { station, method } = facts;
  const pick = openPick(facts);
  const harmOn = ({ preclusion }: ChannelResult): number => Math.round(measuresOf(method.rankBy).both(preclusion!));
  // The rule knows nothing of the tie-breaks, so a proposal need not be the pick to meet it.
  if (result.verdict === "pass" && pick.result !== result && harmOn(result) <= harmOn(pick.result))
    return [tieText(pick, result.channel, station.channel), harmText(result, method)];
  return [
    ...pickTexts(pick, station.channel, method),
    ...(result.verdict === "pass" || pick.result === result ? [harmText(result, method)] : []),
  ];
}

/** Why each step before the proposal's own was passed over. */
const earlierFindings = (facts: BasisFacts, step: number): string[] =>
  [bandFinding(facts, 1), channel200Finding(facts)].slice(0, step - 1);

function compliantFindings(facts: BasisFacts, result: ChannelResult): string[] {
  const { station, study, judgment } = facts;
  const step = stepOf(result.channel);
  const passesOver = judgment.unfitReasons.includes("preferred-channel-free");
  const which = `${result.channel === judgment.licensed?.channel ? "its present " : ""}${channelText(result.channel)}`;
  const free = passingIn(facts, 1).length;
  const own = [
    () => [
      `It is ${free === 1 ? "the only one" : `one of ${free}`} of the 80 commercial channels free of the contour overlap that 73.509(b) prohibits.`,
    ],
    () => [
      `Channel 200 is open: the site is ${figure(study.canadaKm)} km from Canada and ${figure(study.mexicoKm)} km from Mexico, outside the ${CANADA_LIMIT_KM} km and ${MEXICO_LIMIT_KM} km limits.`,
    ],
    () => pickFindings(facts, result),
  ][step - 1]();
  return [
    `At ${powerText(study.erpKw)} ERP, ${nameOf(station)} meets 47 CFR ${passesOver ? "73.509(b)" : ruleOf(result.channel)} on ${which}.`,
    ...earlierFindings(facts, step),
    ...own,
    ...clearanceFindings(result),
    ...(takersIn(facts, step)
      ? [`Channels that conflict with the one proposed for ${takersIn(facts, step)} are left aside.`]
      : []),
    ...(passesOver ? ["A channel that 73.512(a) prefers is free of prohibited overlap."] : []),
  ];
}

/** A station that stays as licensed applies for nothing. It shows what else is free, and why it stays. */
function stayingFindings(facts: BasisFacts, result: ChannelResult): string[] {
  const { station, study } = facts;
  const step = stepOf(result.channel);
  const hasOpen = [1, 2, 3].some((one) => openIn(facts, one).length > 0);
  const own = [
    () => ["That is a commercial channel, as 73.512(a)(1) asks.", bandFinding(facts, 1)],
    () => [channel200Finding(facts)],
    () => [bandFinding(facts, 3), ...pickFindings(facts, result)],
  ][step - 1]();

  return [
    `At ${powerText(study.erpKw)} ERP, ${nameOf(station)} stays on its ${heldAs(facts)} ${channelText(result.channel)}, and applies for no change.`,
    ...(hasOpen ? [] : ["It has no channel that meets 47 CFR 73.512(a)."]),
    ...earlierFindings(facts, step),
    ...own,
    ...(step !== 2 && passingIn(facts, step).length === 0
      ? [
          `It stays because a move to any other ${step === 1 ? "commercial" : "reserved"} channel would create prohibited overlap.`,
        ]
      : []),
    ...(step === 1 && mayKeepOverlap(true, result) && passingIn(facts, 1).length > 0
      ? [
          "It stays because it holds such a channel already, and is not known to overlap a full-service station on the same or the next channel.",
        ]
      : []),
  ];
}

function failingFindings(facts: BasisFacts, result: ChannelResult): string[] {
  const { station, study, judgment } = facts;
  const step = stepOf(result.channel);
  const where = `on ${channelText(result.channel)}`;
  const keepsOverlap = judgment.failedRules.length === 0 && figuresOf(judgment.findings, "73.509(d)").length > 0;
  const finding = judgment.needsWaiver
    ? `needs a waiver of 47 CFR 73.509(b) ${where}`
    : keepsOverlap
      ? `keeps only overlap that it has today ${where}, which 47 CFR 73.509(d) allows`
      : result.verdict === "unverified"
        ? `is not shown to meet 47 CFR 73.512(a) ${where}`
        : `does not meet 47 CFR 73.512(a) ${where}`;
  return [
    `At ${powerText(study.erpKw)} ERP, ${nameOf(station)} ${finding}.`,
    bandFinding(facts, 1),
    ...(step > 1 ? [channel200Finding(facts)] : []),
    ...(step > 2 ? [bandFinding(facts, 3), ...pickFindings(facts, result)] : []),
    ...overlapFindings(result.conflicts, `On channel ${result.channel} the proposed facility`),
  ];
}

const heldAs = ({ judgment }: BasisFacts): string => authorizationWord(judgment.licensed!);

export function basisOf(facts: BasisFacts): string {
  const { station, study, judgment, gaps } = facts;
  const { kind, licensed, licensedConflicts, findings } = judgment;
  const result = resultOn(study, judgment.station.channel);
  const own = result.verdict === "pass" ? compliantFindings : kind === "unchanged" ? stayingFindings : failingFindings;
  const harms = figuresOf(findings, "73.525").filter(({ harm }) => tv6Compliance(harm) !== "none");
  return [
    ...(gaps.length > 0
      ? [`${gapsText(gaps.slice(0, 1))}.`, "These findings hold only against the stations given."]
      : []),
    ...(isDeleted(station) ? [`The FCC has marked the call sign ${nameOf(station)} as deleted.`] : []),
    ...own(facts, result),
    ...harms.map(({ harm }) => tv6Text(harm)),
    ...(licensed
      ? overlapFindings(licensedConflicts, `The ${heldAs(facts)} facility, on channel ${licensed.channel},`)
      : []),
    ...(own === stayingFindings && licensedConflicts.length > 0
      ? ["Section 73.509(b) bars an application that overlaps, and does not void an authorization."]
      : []),
  ].join(" ");
}
