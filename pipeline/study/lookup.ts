// Finds a channel among the results of a study.

import type { ChannelResult, ChannelStudy, Recommendation, TakenChannel } from "./results.js";

/** The recommended channel, else the fallback. */
export const shownOf = ({ chosen, fallback }: Pick<Recommendation, "chosen" | "fallback">): ChannelResult | null =>
  chosen ?? fallback;
export const presentOf = ({ study, station }: Pick<Recommendation, "study" | "station">): ChannelResult | null =>
  study && resultOn(study, station.channel);

export const resultOn = (study: Pick<ChannelStudy, "channels">, channel: number): ChannelResult =>
  study.channels.find((result) => result.channel === channel)!;

/** The passing channels, the best first, less any that the batch has ruled out. */
export const openChannels = (channels: ChannelResult[], taken: TakenChannel[] = []): ChannelResult[] =>
  channels.filter(({ channel, verdict }) => verdict === "pass" && !isTaken(channel, taken));

export const isTaken = (channel: number, taken: TakenChannel[]): boolean =>
  taken.some((one) => one.channel === channel);
