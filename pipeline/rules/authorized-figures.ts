// §73.212: the figures that the FCC authorizes. A facility that passes only between two of them cannot be granted.
import type { Site } from "../geo/distance.js";
import type { Station } from "../radio/station.js";
import { rounded } from "../support/wording.js";

/** The least ERP for which the rule gives a step. */
export const LEAST_AUTHORIZED_W = 1;
/** Pairs of an ERP and the step that applies under it, both in watts. */
const STEPS_W = [
  [3, 0.05],
  [10, 0.1],
  [30, 0.5],
  [100, 1],
  [300, 5],
  [1000, 10],
  [3000, 50],
  [Infinity, 100],
];

/** Rounds an ERP down to the nearest that can be authorized. */
export function authorizedErpW(erpW: number): number {
  const [, stepW] = STEPS_W.find(([underW]) => erpW < underW)!;
  return rounded(Math.floor(erpW / stepW + 1e-9) * stepW, 2);
}

export const stepBelowW = (erpW: number): number => authorizedErpW(0.9999 * erpW);

const TENTHS_PER_DEG = 36_000;

/** Rounds a coordinate to 0.1 arc-second. One that is rounded already, as the FCC's six decimals are, keeps its digits. */
function authorizedDeg(degrees: number): number {
  const exact = Math.round(degrees * TENTHS_PER_DEG) / TENTHS_PER_DEG;
  return Math.abs(exact - degrees) < 6e-7 ? degrees : rounded(exact, 7);
}

export const authorizedSite = ({ latDeg, lonDeg }: Site): Site => ({
  latDeg: authorizedDeg(latDeg),
  lonDeg: authorizedDeg(lonDeg),
});

/** The same facility, with its site and heights as an authorization would have them. */
export function asAuthorized(station: Station): Station {
  const { haatM, rcamslM, antennaAglM } = station;
  return {
    ...station,
    ...authorizedSite(station),
    haatM: haatM && rounded(haatM, 0),
    rcamslM: rcamslM && rounded(rcamslM, 0),
    antennaAglM: antennaAglM && Math.max(1, rounded(antennaAglM, 0)),
  };
}
