// §73.512(a)(2) and §73.525(f): where channel 200 may be used.
import { borderDistanceKm } from "../geo/borders.js";
import type { Site } from "../geo/distance.js";
import { interfering, service } from "../radio/transmitter.js";
import { figure } from "../support/wording.js";

export const CANADA_LIMIT_KM = 402;
export const MEXICO_LIMIT_KM = 320;

/** On channel 200 a station's 15 dBu contour may not overlap a TV channel 6 station's 40 dBu contour. */
export const TOWARD_TV = interfering(15);
export const TV_PROTECTED = service(40);

export interface Borders {
  canadaKm: number;
  mexicoKm: number;
}

export const bordersOf = (site: Site): Borders => ({
  canadaKm: borderDistanceKm(site, "CA"),
  mexicoKm: borderDistanceKm(site, "MX"),
});

/** How far outside the nearer border limit a site lies. Zero or less bars channel 200, since the limits are included. */
export const borderMarginKm = ({ canadaKm, mexicoKm }: Borders): number =>
  Math.min(canadaKm - CANADA_LIMIT_KM, mexicoKm - MEXICO_LIMIT_KM);

export const isBarred = (borders: Borders): boolean => borderMarginKm(borders) <= 0;

/** Why channel 200 is barred at a site. */
export const barText = ({ canadaKm, mexicoKm }: Borders): string =>
  canadaKm <= CANADA_LIMIT_KM
    ? `the site is ${figure(canadaKm, 1)} km from Canada, inside the ${CANADA_LIMIT_KM} km limit`
    : `the site is ${figure(mexicoKm, 1)} km from Mexico, inside the ${MEXICO_LIMIT_KM} km limit`;
