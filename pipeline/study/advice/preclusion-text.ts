// The channel that §73.512(a)(3) picks, in words: which channels it was compared with, and why it came first.

import { counted, figure } from "../../support/wording.js";
import { measuredBy, measuresOf, type ReservedPick } from "../channels/ranking.js";
import type { ChannelResult, Method } from "../results.js";

const WAIVABLE = "only stations two or three channels away";

function amongText({ among, candidates, isNarrowed }: ReservedPick, presentChannel: number): string {
  const left = isNarrowed ? "remaining " : "";
  if (among === "all")
    return isNarrowed ? `the ${candidates.length} remaining reserved channels` : "all 20 reserved channels";
  if (among === "free") return `the ${candidates.length} ${left}reserved channels that are free of prohibited overlap`;
  const waivable = candidates.filter(({ waiverRadiusM }) => waiverRadiusM !== null).length;
  const channels = waivable === 1 ? "the one reserved channel" : `the ${waivable} reserved channels`;
  const present = waivable < candidates.length ? `the present channel ${presentChannel} and ` : "";
  return `${present}${channels} overlapping ${WAIVABLE}`;
}

function onlyText({ among, result: { channel, waiverRadiusM }, isNarrowed }: ReservedPick): string {
  const reserved = `${isNarrowed ? "remaining " : ""}reserved channel`;
  if (among === "free") return `Channel ${channel} is the only ${reserved} that is free of prohibited overlap.`;
  if (among === "all") return `Channel ${channel} is the only ${reserved}.`;
  return waiverRadiusM === null
    ? `Every ${reserved} overlaps a station on the same or the next channel, so the present channel, ${channel}, is the only one that the station could use.`
    : `Channel ${channel} is the only ${reserved} that overlaps ${WAIVABLE}; each of the others overlaps a station on the same or the next channel.`;
}

/** Why the pick comes before the channels that preclude as little. */
function tieBreakText({ result: { channel, preclusion }, wonOn }: ReservedPick): string[] {
  if (!wonOn || wonOn === "preclusion") return [];
  const ground = {
    present: "it is the present channel",
    "low-power": `it closes the least ground to translators and LPFM stations, ${figure(preclusion!.lowPowerKm2, 1)} sq km`,
    shared: "it adds least to the preclusion that other stations already cause",
    margin: "it has the best margin",
    number: "it is the lowest",
  }[wonOn];
  return [`Channel ${channel} comes first among the channels that tie on preclusion, because ${ground}.`];
}

const unitText = ({ preclusion }: ChannelResult, { rankBy }: Method): string =>
  measuredBy(rankBy, preclusion!) === "area" ? "whole sq km" : "people";

export function pickTexts(pick: ReservedPick, presentChannel: number, method: Method): string[] {
  const { result, wonOn } = pick;
  if (!wonOn) return [onlyText(pick)];
  const finding = wonOn === "preclusion" ? "precludes least" : "ties for the least preclusion";
  return [
    `Channel ${result.channel} ${finding}, in ${unitText(result, method)}, ${pick.among === "usable" ? "in a comparison of" : "among"} ${amongText(pick, presentChannel)}.`,
    ...tieBreakText(pick),
  ];
}

/** The rule knows nothing of the tie-breaks, so a free channel that precludes no more than the pick meets it too. */
export function pickTextsFor(
  proposed: ChannelResult,
  pick: ReservedPick,
  presentChannel: number,
  method: Method,
): string[] {
  const harmOn = ({ preclusion }: ChannelResult): number => Math.round(measuresOf(method.rankBy).both(preclusion!));
  const ties =
    proposed !== pick.result &&
    pick.among === "free" &&
    pick.candidates.includes(proposed) &&
    harmOn(proposed) === harmOn(pick.result);
  if (!ties) return pickTexts(pick, presentChannel, method);
  return [
    `Among ${amongText(pick, presentChannel)}, channel ${proposed.channel} ties with channel ${pick.result.channel} for the least preclusion, in ${unitText(proposed, method)}.`,
  ];
}

export function harmText({ channel, preclusion }: ChannelResult, { rankBy }: Method): string {
  const { newStations, powerIncreases } = measuresOf(rankBy);
  const amount = (value: number): string =>
    measuredBy(rankBy, preclusion!) === "area"
      ? `${figure(value, 1)} sq km`
      : counted(Math.round(value), "person", "people");
  return `Channel ${channel} precludes ${amount(newStations(preclusion!))} for new stations and ${amount(powerIncreases(preclusion!))} for power increases by existing ones.`;
}
