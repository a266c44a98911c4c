// The FM channels of §73.201.
import { range, sortedBy, unique } from "../support/collections.js";
import { listed } from "../support/wording.js";

export const CHANNEL_200 = 200;
export const LAST_RESERVED = 220;
export const LAST_CHANNEL = 300;
export const TV_CHANNEL = 6;

export const ALL_CHANNELS = range(CHANNEL_200, LAST_CHANNEL);
export const RESERVED_BAND = range(CHANNEL_200, LAST_RESERVED);
/** The reserved channels open to every noncommercial station, which leaves out 200. */
export const RESERVED_CHANNELS = range(CHANNEL_200 + 1, LAST_RESERVED);

export const COMMERCIAL_CHANNELS = range(LAST_RESERVED + 1, LAST_CHANNEL);

export const isFmBand = (channel: number): boolean => channel >= CHANNEL_200 && channel <= LAST_CHANNEL;
export const isCommercial = (channel: number): boolean => channel > LAST_RESERVED;
export const isReservedBand = (channel: number): boolean => channel >= CHANNEL_200 && channel <= LAST_RESERVED;

/** @example frequencyMhz(201) // 88.1 */
export const frequencyMhz = (channel: number): number => (879 + 2 * (channel - CHANNEL_200)) / 10;

/** The channel centered on a frequency, or null where none is. */
export function channelAt(mhz: number): number | null {
  const channel = Math.round((mhz - 87.9) / 0.2) + CHANNEL_200;
  const isCentered = Math.abs(frequencyMhz(channel) - mhz) < 0.001;
  return isCentered && isFmBand(channel) ? channel : null;
}

export const channelText = (channel: number): string => `channel ${channel} (${frequencyMhz(channel).toFixed(1)} MHz)`;

/** @example channelsText([207, 208, 209, 215]) // "channels 207-209 and 215" */
export function channelsText(channels: number[]): string {
  const runs: number[][] = [];
  for (const channel of sortedBy(unique(channels), (one) => [one])) {
    if (runs.at(-1)?.at(-1) === channel - 1) runs.at(-1)!.push(channel);
    else runs.push([channel]);
  }
  const parts = runs.flatMap((run) => (run.length > 2 ? [`${run[0]}-${run.at(-1)}`] : run.map(String)));
  return `${runs.flat().length === 1 ? "channel" : "channels"} ${listed(parts)}`;
}
