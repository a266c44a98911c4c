// §73.207 and §73.507: minimum distances between stations. They do not bind Class D.
import { isCommercial, isFmBand } from "../radio/channels.js";
import { range } from "../support/collections.js";
import { MOST_APART } from "./prohibited-overlap.js";
import { CANADIAN_KM, DOMESTIC_KM, MEXICAN_KM, type SpacingTable } from "./spacing-tables.js";

/** A class on a channel. */
export interface Assignment {
  stationClass: string;
  channel: number;
}

/** No table asks for more than this. */
export const WIDEST_SPACING_KM = 306;

/** 53 or 54 channels is 10.6 or 10.8 MHz, either side of a receiver's intermediate frequency. */
const INTERMEDIATE = [53, 54];
const SPACED_APART = [...range(0, MOST_APART), ...INTERMEDIATE];
const SPACED_OFFSETS = [
  ...SPACED_APART.slice(1)
    .reverse()
    .map((apart) => -apart),
  ...SPACED_APART,
];

/** The channels whose stations a table may keep away from one on this channel. */
export const spacedChannels = (channel: number): number[] =>
  SPACED_OFFSETS.map((apart) => channel + apart).filter(isFmBand);

/** The distance that a table requires, or null where the channels are unrelated. A class that the table lacks counts as A. */
function lookUpKm(table: SpacingTable, a: Assignment, b: Assignment): number | null {
  const apart = Math.abs(a.channel - b.channel);
  if (!SPACED_APART.includes(apart)) return null;
  const one = Object.hasOwn(table, a.stationClass) ? a.stationClass : "A";
  const other = Object.hasOwn(table, b.stationClass) ? b.stationClass : "A";
  const kms = table[one][other] ?? table[other][one];
  return INTERMEDIATE.includes(apart) ? kms[kms.length - 1] : kms[Math.min(apart, kms.length - 2)];
}

/** Within the reserved band contours govern instead, so one of the two must be on a commercial channel. */
export const domesticSpacingKm = (a: Assignment, b: Assignment): number | null =>
  isCommercial(a.channel) || isCommercial(b.channel) ? lookUpKm(DOMESTIC_KM, a, b) : null;

/** The most that a class can owe any domestic station on another channel, which is what it owes Class C. */
export const widestSpacingKm = (stationClass: string, channel: number, otherChannel: number): number =>
  domesticSpacingKm({ stationClass, channel }, { stationClass: "C", channel: otherChannel }) ?? 0;

const TREATY_CLASSES = new Map([
  ["C3", "B1"],
  ["C2", "B"],
  ["C0", "C"],
]);

/** The distance required toward a Canadian or Mexican station, on any channel. */
export function treatySpacingKm(country: "CA" | "MX", a: Assignment, b: Assignment): number | null {
  const [one, other] = [a, b].map(({ stationClass, channel }) => ({
    stationClass: TREATY_CLASSES.get(stationClass) ?? stationClass,
    channel,
  }));
  return lookUpKm(country === "CA" ? CANADIAN_KM : MEXICAN_KM, one, other);
}

/** Distances are rounded to a whole km first, so the true limit is half a km short of the table's. */
export const shortOfKm = (requiredKm: number): number => requiredKm - 0.5;
export const isShortSpaced = (distanceKm: number, requiredKm: number | null): boolean =>
  requiredKm !== null && distanceKm < shortOfKm(requiredKm);
