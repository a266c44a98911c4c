// The order of a subject's 101 channels. The steps are the rule's; the order within each is this project's choice.
import { CHANNEL_200, COMMERCIAL_CHANNELS, isCommercial } from "../../radio/channels.js";
import type { Station } from "../../radio/station.js";
import { LEAST_USEFUL_W } from "../../rules/prohibited-overlap.js";
import { staysAloft } from "../../rules/waiver.js";
import { sortedBy, sum } from "../../support/collections.js";
import type { Caveat } from "../caveats.js";
import { isTaken } from "../lookup.js";
import type { ChannelResult, Method, Outcome, Preclusion, TakenChannel } from "../results.js";

/** The step of §73.512(a) that offers a channel. */
export const stepOf = (channel: number): 1 | 2 | 3 => (isCommercial(channel) ? 1 : channel === CHANNEL_200 ? 2 : 3);
export const outcomeOf = (channel: number): Outcome =>
  (["commercial", "channel-200", "reserved"] as const)[stepOf(channel) - 1];

/** Which harm a reserved channel is ranked on. */
export type Measure = (preclusion: Preclusion) => number;

/** Where people could not be counted, which is so on all of a subject's channels or none, area serves. */
export const measuredBy = (rankBy: Method["rankBy"], { people }: Preclusion): Method["rankBy"] =>
  people ? rankBy : "area";

export function measuresOf(rankBy: Method["rankBy"]): Record<"both" | "newStations" | "powerIncreases", Measure> {
  const newStations: Measure = (p) => (measuredBy(rankBy, p) === "area" ? p.newStationKm2 : p.people!.newStation);
  const powerIncreases: Measure = (p) =>
    measuredBy(rankBy, p) === "area" ? p.powerIncreaseKm2 : p.people!.powerIncrease;
  return { newStations, powerIncreases, both: (p) => newStations(p) + powerIncreases(p) };
}

/** Figures are rounded first, so that noise below the method's accuracy never decides. */
const marginKey = ({ marginKm }: ChannelResult): number => -Math.round(marginKm * 10);

const preclusionKeys = (result: ChannelResult, presentChannel: number, measure: Measure): number[] => [
  Math.round(measure(result.preclusion!)),
  Number(result.channel !== presentChannel),
  Math.round(result.preclusion!.lowPowerKm2),
  Math.round(result.preclusion!.sharedKm2),
  marginKey(result),
  result.channel,
];

/** The name of each sort key above, for saying which one decided. */
const GROUNDS = ["preclusion", "present", "low-power", "shared", "margin", "number"] as const;

/** A commercial channel with any of these caveats could yet be lost. */
const RISKS: Caveat[] = ["thin-margin", "unknown-height-nearby", "pending-conflict"];

export const isAtRisk = ({ caveats }: ChannelResult): boolean => RISKS.some((caveat) => caveats.includes(caveat));

function keysOf(result: ChannelResult, station: Station, rankBy: Method["rankBy"], measure: Measure): number[] {
  const { channel, verdict, waiverRadiusM } = result;
  const moves = Number(channel !== station.channel);
  const clear = -Math.round(rankBy === "area" ? result.clearPct : (result.clearPeople ?? result.clearPct));
  if (verdict === "pass") {
    if (stepOf(channel) === 1) {
      return [
        1,
        moves,
        Number(isAtRisk(result)),
        clear,
        marginKey(result),
        Math.abs(channel - station.channel),
        channel,
      ];
    }
    return result.preclusion ? [3, ...preclusionKeys(result, station.channel, measure)] : [2];
  }
  if (verdict !== "fail") return [verdict === "unverified" ? 6 : 7];
  if (waiverRadiusM !== null)
    return [4, moves, Number(!staysAloft(waiverRadiusM, station)), clear, waiverRadiusM, channel];
  return [5, Math.round(sum(result.conflicts.map(({ overlapKm2 }) => overlapKm2))), marginKey(result), channel];
}

/** A subject's channels in order, the best first. */
export function ranked(results: ChannelResult[], station: Station, rankBy: Method["rankBy"]): ChannelResult[] {
  const { both } = measuresOf(rankBy);
  return sortedBy(results, (result) => keysOf(result, station, rankBy, both));
}

/** Of some reserved channels, the one that precludes least. */
export const leastPreclusiveOf = (results: ChannelResult[], presentChannel: number, measure: Measure): ChannelResult =>
  sortedBy(results, (result) => preclusionKeys(result, presentChannel, measure))[0];

/** The pick of §73.512(a)(3), with what it is the least preclusive among, and why. */
export interface ReservedPick {
  result: ChannelResult;
  /** Which channels were compared: those that pass; or else the waiver candidates and the present channel; or else all 20. */
  among: "free" | "usable" | "all";
  /** The channels that were compared, including the pick. */
  candidates: ChannelResult[];
  /** The sort key that put the pick ahead of the next best; null where it was the only candidate. */
  wonOn: (typeof GROUNDS)[number] | null;
  /** Whether another subject's filing rules out the channel that would have been the pick. */
  isNarrowed: boolean;
}

/** The pick is among the channels that the batch has left, which matters only where the batch has taken the best. */
export function reservedPick(
  results: ChannelResult[],
  presentChannel: number,
  rankBy: Method["rankBy"],
  taken: TakenChannel[] = [],
): ReservedPick {
  const reserved = results.filter(({ preclusion }) => preclusion);
  const alone = pickAmong(reserved, presentChannel, rankBy);
  const left = reserved.filter(({ channel }) => !isTaken(channel, taken));
  if (left.includes(alone.result) || left.length === 0) return alone;
  return { ...pickAmong(left, presentChannel, rankBy), isNarrowed: true };
}

function pickAmong(reserved: ChannelResult[], presentChannel: number, rankBy: Method["rankBy"]): ReservedPick {
  const kinds: [ReservedPick["among"], ChannelResult[]][] = [
    ["free", reserved.filter(({ verdict }) => verdict === "pass")],
    ["usable", reserved.filter(({ channel, waiverRadiusM }) => waiverRadiusM !== null || channel === presentChannel)],
    ["all", reserved],
  ];
  const [among, own] = kinds.find(([, { length }]) => length > 0)!;
  const keys = (result: ChannelResult): number[] => preclusionKeys(result, presentChannel, measuresOf(rankBy).both);
  const candidates = sortedBy(own, keys);
  const [result, next] = candidates;
  const wonOn = next ? GROUNDS[keys(result).findIndex((key, i) => key !== keys(next)[i])] : null;
  return { result, among, candidates, wonOn, isNarrowed: false };
}

/** Failing channels that would pass at lower power, the highest power first. */
export const lowerPowerChannels = (results: ChannelResult[]): ChannelResult[] =>
  sortedBy(
    results.filter(({ verdict, maxErpW }) => verdict === "fail" && maxErpW >= LEAST_USEFUL_W),
    ({ maxErpW, channel }) => [-maxErpW, channel],
  );

export const waiverCandidates = (results: ChannelResult[]): ChannelResult[] =>
  results.filter(({ waiverRadiusM }) => waiverRadiusM !== null);

/** The channels that §73.512(a) prefers to one, step by step. */
export const earlierSteps = (channel: number): number[][] =>
  [COMMERCIAL_CHANNELS, [CHANNEL_200]].slice(0, stepOf(channel) - 1);

/** Channels of a better step than the chosen one that fail only against stations that a pattern could clear. */
export const channelsPatternsCouldFree = (results: ChannelResult[], chosen: ChannelResult | null): ChannelResult[] =>
  results.filter(
    ({ channel, caveats }) =>
      (!chosen || stepOf(channel) < stepOf(chosen.channel)) && caveats.includes("pattern-unknown"),
  );
