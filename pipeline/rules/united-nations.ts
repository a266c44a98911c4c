// §73.501: channel 206 is kept for the United Nations in New York.
import { offsetOf } from "../geo/distance.js";
import { circle } from "../radio/contour.js";
import { contourDistanceKm } from "../radio/curves.js";
import { overlaps } from "../radio/overlap.js";
import type { Level, Transmitter } from "../radio/transmitter.js";
import { MOST_APART } from "./prohibited-overlap.js";

const UNITED_NATIONS = { channel: 206, latDeg: 40.749, lonDeg: -73.968, erpKw: 20, haatM: 150 };

export function overlapsUnitedNations(own: Transmitter, channel: number, levels: Level[]): boolean {
  const apart = Math.abs(channel - UNITED_NATIONS.channel);
  if (apart > MOST_APART) return false;
  const reserved = circle(contourDistanceKm("50_50", 60, UNITED_NATIONS.erpKw, UNITED_NATIONS.haatM));
  return overlaps(own.contour(levels[apart]), reserved, offsetOf(own.station, UNITED_NATIONS));
}
