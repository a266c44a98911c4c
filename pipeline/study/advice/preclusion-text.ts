// The pick of §73.512(a)(3) in words: what it is the least preclusive among, and on what it won.
import { counted, figure } from "../../support/wording.js";
import { measuredBy, measuresOf, type ReservedPick } from "../channels/ranking.js";
import type { ChannelResult, Method } from "../results.js";

function amongText({ among, candidates }: ReservedPick, presentChannel: number): string {
  if (among === "all") return "all 20 reserved channels";
  if (among === "free") return `the ${candidates.length} reserved channels free of prohibited overlap`;
  const others = candidates.filter(({ channel }) => channel !== presentChannel).length;
  const waivable = `the ${others === 1 ? "one reserved channel that overlaps" : `${others} reserved channels that overlap`} only stations two or three channels away`;
  return others < candidates.length
    ? `the present channel and ${waivable.replace("reserved", "other reserved")}`
    : waivable;
}

function groundText({ result, wonOn }: ReservedPick, { rankBy }: Method): string {
  const preclusion = result.preclusion!;
  const tie = "It ties on new stations and power increases, and wins the tie";
  return {
    preclusion: `It wins on new stations and power increases together, measured by ${measuredBy(rankBy, preclusion)}.`,
    present: `${tie} as the present channel.`,
    "low-power": `${tie} by closing the least ground to translators and LPFM stations, ${figure(preclusion.lowPowerKm2)} sq km.`,
    shared: `${tie} by adding least to the preclusion that other stations already cause.`,
    margin: `${tie} by its margin, since the other measures tie too.`,
    number: `${tie} as the lowest channel, since the other measures tie too.`,
  }[wonOn!];
}

export function pickTexts(pick: ReservedPick, presentChannel: number, method: Method): string[] {
  const {
    result: { channel },
    among,
    wonOn,
  } = pick;
  if (wonOn)
    return [
      `Among ${amongText(pick, presentChannel)}, the least preclusive is channel ${channel}.`,
      groundText(pick, method),
    ];
  if (among === "free") return [`Channel ${channel} is the only reserved channel free of prohibited overlap.`];
  return [
    channel === presentChannel
      ? `The present channel is the only reserved one that the station could use: every other overlaps a station on the same or the next channel.`
      : `Channel ${channel} is the only reserved channel that overlaps no station on the same or the next channel.`,
  ];
}

export const tieText = (pick: ReservedPick, channel: number, presentChannel: number): string =>
  `Among ${amongText(pick, presentChannel)}, channel ${channel} ties with channel ${pick.result.channel} as the least preclusive of new stations and power increases.`;

export function harmText({ channel, preclusion }: ChannelResult, { rankBy }: Method): string {
  const { newStations, powerIncreases } = measuresOf(rankBy);
  const amount = (value: number): string =>
    measuredBy(rankBy, preclusion!) === "area"
      ? `${figure(value)} sq km`
      : counted(Math.round(value), "person", "people");
  return `Channel ${channel} precludes ${amount(newStations(preclusion!))} for new stations and ${amount(powerIncreases(preclusion!))} for power increases by existing ones.`;
}
