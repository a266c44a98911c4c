// Antenna height above the average terrain of each radial, §73.313(d).
import { type Box, boxAround, kmPerDegLat, kmPerDegLon, type Site } from "../geo/distance.js";
import { Ground, type Terrain } from "../geo/ground.js";
import { COSINES, RADIALS, SINES } from "./contour.js";

export const ASSUMED_HEIGHT_M = 30;
const FIRST_KM = 3;
const LAST_KM = 16;
const POINTS = 50;

/** What is known of an antenna's height. */
export interface Mount extends Site {
  haatM: number | null;
  rcamslM: number | null;
}

/** The ground that a station's radials cross. */
export const groundBoxOf = (site: Site): Box => boxAround(site, LAST_KM + 0.01);

/** The mean of the 8 radials at 45°, which is how the rules define a station's HAAT. */
export function meanOfEight(values: ArrayLike<number>): number {
  let total = 0;
  for (let radial = 0; radial < RADIALS; radial += 45) total += values[radial];
  return total / 8;
}

const STEP_KM = (LAST_KM - FIRST_KM) / (POINTS - 1);

/** The mean ground on each radial, then the ground at the site, which is NaN in a void. */
export type Profile = Float32Array;
export const PROFILE_LENGTH = RADIALS + 1;
export const siteGroundM = (profile: Profile): number => profile[RADIALS];

/** Null where a radial crosses land that no file covers, or only voids. */
export type Profiles = (site: Site) => Promise<Profile | null>;

export async function profileOver(terrain: Terrain, site: Site): Promise<Profile | null> {
  const { latDeg, lonDeg } = site;
  const ground = await Ground.load(terrain, groundBoxOf(site));
  // A station stands on land, even on an island too small for the map.
  if (!ground.hasFileAt(latDeg, lonDeg)) return null;
  const profile = new Float32Array(PROFILE_LENGTH);
  const latPerKm = 1 / kmPerDegLat(latDeg);
  for (let radial = 0; radial < RADIALS; radial++) {
    const north = COSINES[radial] * latPerKm;
    const east = SINES[radial] / kmPerDegLon(latDeg + (north * LAST_KM) / 4);
    profile[radial] = ground.meanAlongM(
      latDeg + FIRST_KM * north,
      lonDeg + FIRST_KM * east,
      STEP_KM * north,
      STEP_KM * east,
      POINTS,
    );
    if (Number.isNaN(profile[radial])) return null;
  }
  profile[RADIALS] = ground.elevationM(latDeg, lonDeg) ?? NaN;
  return profile;
}

/** What gave an antenna's height above the sea, and whether the record and the terrain could be compared and agreed. */
export const FITS = ["unchecked", "agreed", "rcamsl-higher", "haat-higher", "buried"] as const;
export type Fit = (typeof FITS)[number];

export const isMismatch = (fit: Fit): boolean => fit !== "unchecked" && fit !== "agreed";

const MISMATCH_M = 50;
/** Even coarse terrain is seldom this far above the true ground. */
const BURIED_M = 100;
/** A common height for a tower. */
export const PLAUSIBLE_HEIGHT_M = 150;

/** The antenna's height above the sea. Where the figures cannot all be true, the higher, which protects the station. */
export function antennaOver(profile: Profile, { haatM, rcamslM }: Mount): { antennaM: number; fit: Fit } {
  const groundM = siteGroundM(profile);
  const fromHaatM = haatM === null ? null : haatM + meanOfEight(profile);
  if (rcamslM === null) return { antennaM: fromHaatM ?? groundM + ASSUMED_HEIGHT_M, fit: "unchecked" };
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

/** Fills in the HAAT on each radial. Null where the terrain falls short. */
export function fillRadialHeights(mount: Mount, profile: Profile | null, heightsM: Float32Array): Fit | null {
  if (!profile) return null;
  const { antennaM, fit } = antennaOver(profile, mount);
  for (let radial = 0; radial < RADIALS; radial++) heightsM[radial] = antennaM - profile[radial];
  return Number.isNaN(antennaM) ? null : fit;
}
