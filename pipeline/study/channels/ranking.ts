// The order of a subject's 101 channels. The steps are the rule's; the order within each is this project's choice.
import { CHANNEL_200, isCommercial } from "../../radio/channels.js";
import { LEAST_USEFUL_W } from "../../rules/prohibited-overlap.js";
import { sortedBy, sum } from "../../support/collections.js";
import type { ChannelResult, Method, Outcome, Preclusion } from "../results.js";

/** The step of §73.512(a) that offers a channel. */
export const stepOf = (channel: number): 1 | 2 | 3 => (isCommercial(channel) ? 1 : channel === CHANNEL_200 ? 2 : 3);
export const outcomeOf = (channel: number): Outcome =>
  (["commercial", "channel-200", "reserved"] as const)[stepOf(channel) - 1];

/** Which harm a reserved channel is ranked on. */
export type Measure = (preclusion: Preclusion) => number;

export function measuresOf(rankBy: Method["rankBy"]): Record<"both" | "newStations" | "powerIncreases", Measure> {
  const newStations: Measure = (p) => (rankBy === "area" ? p.newStationKm2 : p.people!.newStation);
  const powerIncreases: Measure = (p) => (rankBy === "area" ? p.powerIncreaseKm2 : p.people!.powerIncrease);
  return { newStations, powerIncreases, both: (p) => newStations(p) + powerIncreases(p) };
}

/** Figures are rounded first, so that noise below the method's accuracy never decides. */
function keysOf(result: ChannelResult, presentChannel: number, measure: Measure): number[] {
  const { channel, verdict, preclusion, waiverRadiusM } = result;
  const moves = Number(channel !== presentChannel);
  const margin = -Math.round(result.marginKm * 10);
  if (verdict === "pass") {
    if (stepOf(channel) === 1) {
      return [1, moves, Math.round(result.receivedPct), margin, Math.abs(channel - presentChannel), channel];
    }
    if (!preclusion) return [2];
    return [3, Math.round(measure(preclusion)), moves, Math.round(preclusion.sharedKm2), margin, channel];
  }
  if (verdict !== "fail") return [verdict === "unverified" ? 6 : 7];
  if (waiverRadiusM !== null) return [4, moves, waiverRadiusM, channel];
  return [5, Math.round(sum(result.conflicts.map(({ overlapKm2 }) => overlapKm2))), margin, channel];
}

/** Best first. */
export const ranked = (results: ChannelResult[], presentChannel: number, measure: Measure): ChannelResult[] =>
  sortedBy(results, (result) => keysOf(result, presentChannel, measure));

/** Failing channels that would pass at lower power, the highest power first. */
export const lowerPowerChannels = (results: ChannelResult[]): ChannelResult[] =>
  sortedBy(
    results.filter(({ verdict, maxErpW }) => verdict === "fail" && maxErpW >= LEAST_USEFUL_W),
    ({ maxErpW, channel }) => [-maxErpW, channel],
  );

export const waiverCandidates = (results: ChannelResult[]): ChannelResult[] =>
  results.filter(({ waiverRadiusM }) => waiverRadiusM !== null);

/** Channels of a better step than the chosen one that fail only against stations whose patterns are unknown. */
export const hopefulChannels = (results: ChannelResult[], chosen: ChannelResult | null): ChannelResult[] =>
  results.filter(
    ({ channel, caveats }) =>
      (!chosen || stepOf(channel) < stepOf(chosen.channel)) && caveats.includes("pattern-unknown"),
  );
