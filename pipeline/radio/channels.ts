// The FM channels of §73.201.
import { range } from "../support/collections.js";

export const CHANNEL_200 = 200;
export const LAST_RESERVED = 220;
export const LAST_CHANNEL = 300;
export const TV_CHANNEL = 6;

export const ALL_CHANNELS = range(CHANNEL_200, LAST_CHANNEL);
export const RESERVED_BAND = range(CHANNEL_200, LAST_RESERVED);
/** The reserved channels open to every noncommercial station, which leaves out 200. */
export const RESERVED_CHANNELS = range(CHANNEL_200 + 1, LAST_RESERVED);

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
