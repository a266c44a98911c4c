// The showing that translators make under §74.1204(d), for overlap two or three channels away.
import { RAD_PER_DEG } from "../geo/distance.js";
import { RADIALS } from "../radio/contour.js";
import { freeSpaceKm, serviceFieldFor1KwDbu, toDbk } from "../radio/curves.js";
import type { Neighbor } from "./prohibited-overlap.js";

/** Listeners are harmed only where the interfering signal is this much the stronger. */
const HARMFUL_DB = 40;

export const isWaivable = (channelsApart: number): boolean => channelsApart === 2 || channelsApart === 3;

/** How far from its antenna a station of this power would harm the neighbor's listeners, in free space. */
export function waiverRadiusM(erpKw: number, { transmitter, offset }: Neighbor): number {
  const backDeg = (Math.atan2(offset.eastKm, offset.northKm) + offset.turnRad) / RAD_PER_DEG + 180;
  const radial = (Math.round(backDeg) + RADIALS) % RADIALS;
  // A meter keeps the field finite for a shared tower.
  const theirDbu =
    serviceFieldFor1KwDbu(Math.max(0.001, offset.distanceKm), transmitter.radialHaatM(radial)) +
    toDbk(Math.max(1e-9, transmitter.radialErpKw(radial)));
  return 1000 * freeSpaceKm(theirDbu + HARMFUL_DB - toDbk(erpKw));
}
