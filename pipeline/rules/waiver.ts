// The showing that translators make under §74.1204(d), for overlap two or three channels away.
import { RAD_PER_DEG } from "../geo/distance.js";
import { RADIALS } from "../radio/contour.js";
import { freeSpaceKm, serviceFieldFor1KwDbu, toDbk } from "../radio/curves.js";
import { DEEPEST_NULL_DB } from "../radio/pattern.js";
import { knownAglM, type Station } from "../radio/station.js";
import { figure } from "../support/wording.js";
import type { Neighbor } from "./prohibited-overlap.js";

/** Listeners are harmed only where the interfering signal is this much the stronger. */
export const HARMFUL_DB = 40;

/** All that any output may say of a waiver's chances. */
export const WAIVER_RECORD = "Such overlap has often been licensed, and a waiver is never certain.";

export const isWaivable = (channelsApart: number): boolean => channelsApart === 2 || channelsApart === 3;

/** The antenna's height above the ground, where a record gives none. */
const ASSUMED_AGL_M = 20;

/** A neighbor's F(50,50) field at the subject's site. A weaker one widens the harm, so an unknown pattern is taken at its deepest. */
export function fieldAtSiteDbu({ transmitter, offset }: Neighbor): number {
  const backDeg = (Math.atan2(offset.eastKm, offset.northKm) + offset.turnRad) / RAD_PER_DEG + 180;
  const radial = (Math.round(backDeg) + RADIALS) % RADIALS;
  // The distance is held to at least a meter, which keeps the field finite on a shared tower.
  return (
    serviceFieldFor1KwDbu(Math.max(0.001, offset.distanceKm), transmitter.radialHaatM(radial)) +
    toDbk(Math.max(1e-9, transmitter.radialErpKw(radial))) -
    (transmitter.patternSource === "unknown" ? DEEPEST_NULL_DB : 0)
  );
}

/** How far from its antenna a station of this power would harm the listeners of that field, in free space. */
export const waiverRadiusM = (erpKw: number, theirDbu: number): number =>
  1000 * freeSpaceKm(theirDbu + HARMFUL_DB - toDbk(erpKw));

/** A radius for printing, rounded up so that the figure shown covers the harm. */
export const coveringRadiusM = (radiusM: number): number => Math.ceil(radiusM * 10) / 10;

export const radiusText = (radiusM: number): string => `${figure(coveringRadiusM(radiusM), 1)} m`;

/** A waiver as the price of a course, such as "a waiver of 4.8 m radius". */
export const waiverText = (radiusM: number): string => `a waiver of ${radiusText(radiusM)} radius`;

/** A waiver is modest where it would harm listeners no farther than this from the antenna. */
export const MODEST_WAIVER_RADIUS_M = 100;

/** No mast in the United States is taller. */
const TALLEST_MAST_M = 630;

/** Whether the harm reaches the ground. Null where that depends on the antenna's height above ground, and that is unknown. */
export function reachesGround(radiusM: number, station: Station): boolean | null {
  const aglM = knownAglM(station);
  return aglM ? radiusM >= aglM : radiusM >= TALLEST_MAST_M || null;
}

/** Whether the harm stays above the ground, taking an unknown height as a usual one. It serves only for ranking. */
export const staysAloft = (radiusM: number, station: Station): boolean =>
  !(reachesGround(radiusM, station) ?? radiusM >= ASSUMED_AGL_M);
