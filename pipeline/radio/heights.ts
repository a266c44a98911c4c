// Antenna height above the average terrain of each radial, §73.313(d).
import { RADIALS } from "./contour.js";
import { type Profile, siteGroundM } from "./profile.js";
import type { Station } from "./station.js";

export const ASSUMED_HEIGHT_M = 30;

/** What is known of an antenna's height. */
export type Mount = Pick<Station, "haatM" | "rcamslM" | "antennaAglM" | "assumedHeights">;

/** How high above the ground an antenna with neither HAAT nor RCAMSL is taken to be. */
export const assumedAglM = ({ antennaAglM, assumedHeights }: Mount): number =>
  antennaAglM ?? assumedHeights?.aglM ?? ASSUMED_HEIGHT_M;

/** The mean of the 8 radials at 45°, which is how the rules define a station's HAAT. */
export function meanOfEight(values: ArrayLike<number>): number {
  let total = 0;
  for (let radial = 0; radial < RADIALS; radial += 45) total += values[radial];
  return total / 8;
}

/** Which figure gave an antenna's height above sea level, and whether the record agreed with the terrain. */
export const FITS = ["unchecked", "agreed", "rcamsl-higher", "haat-higher", "buried"] as const;
export type Fit = (typeof FITS)[number];

export const isMismatch = (fit: Fit): boolean => fit !== "unchecked" && fit !== "agreed";

export const MISMATCH_M = 50;
/** An antenna this far under the ground has a wrong height, since even coarse terrain is seldom this much too high. */
const BURIED_M = 100;
/** Terrain of 30 arc-seconds is more than this too high at one real site in a hundred. */
export const GROUND_ERROR_M = 20;
/** A common height for a tower, which tests whether an unknown height could matter. */
export const PLAUSIBLE_HEIGHT_M = 150;

/** The antenna's height above the sea. Where the figures cannot all be true, the higher, which protects the station. */
export function antennaOver(profile: Profile, mount: Mount): { antennaM: number; fit: Fit } {
  const { haatM, rcamslM } = mount;

  const groundM = siteGroundM(profile);
  const fromHaatM = haatM === null ? null : haatM + meanOfEight(profile);
  if (rcamslM === null) return { antennaM: fromHaatM ?? groundM + assumedAglM(mount), fit: "unchecked" };
  if (fromHaatM === null) {
    // Some records give the height above ground in place of that above the sea.
    if (!(rcamslM < Math.min(groundM - BURIED_M, groundM / 2))) return { antennaM: rcamslM, fit: "unchecked" };
    return { antennaM: groundM + Math.max(ASSUMED_HEIGHT_M, Math.min(PLAUSIBLE_HEIGHT_M, rcamslM)), fit: "buried" };
  }
  if (Math.abs(rcamslM - fromHaatM) <= MISMATCH_M) return { antennaM: rcamslM, fit: "agreed" };
  return rcamslM > fromHaatM
    ? { antennaM: rcamslM, fit: "rcamsl-higher" }
    : { antennaM: fromHaatM, fit: "haat-higher" };
}

/** Fills in the HAAT on each radial. Null where the antenna's height rests on a void at the site. */
export function fillRadialHeights(mount: Mount, profile: Profile, heightsM: Float32Array): Fit | null {
  const { antennaM, fit } = antennaOver(profile, mount);
  for (let radial = 0; radial < RADIALS; radial++) heightsM[radial] = antennaM - profile[radial];
  return Number.isNaN(antennaM) ? null : fit;
}
