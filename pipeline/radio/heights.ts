// Antenna height above the average terrain of each radial, §73.313(d).
import { type Box, boxAround, kmPerDegLat, kmPerDegLon, type Site } from "../geo/distance.js";
import type { Ground } from "../geo/ground.js";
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
const groundsM = new Float64Array(RADIALS);

/** Fills in the HAAT on each radial. False where a radial crosses land that no file covers, or only voids. */
export function fillRadialHeights(mount: Mount, ground: Ground, heightsM: Float32Array): boolean {
  const { latDeg, lonDeg } = mount;
  // A station stands on land, even on an island too small for the map.
  if (!ground.hasFileAt(latDeg, lonDeg)) return false;
  const latPerKm = 1 / kmPerDegLat(latDeg);
  for (let radial = 0; radial < RADIALS; radial++) {
    const north = COSINES[radial] * latPerKm;
    const east = SINES[radial] / kmPerDegLon(latDeg + (north * LAST_KM) / 4);
    groundsM[radial] = ground.meanAlongM(
      latDeg + FIRST_KM * north,
      lonDeg + FIRST_KM * east,
      STEP_KM * north,
      STEP_KM * east,
      POINTS,
    );
    if (Number.isNaN(groundsM[radial])) return false;
  }
  const antennaM =
    mount.rcamslM ??
    (mount.haatM === null
      ? (ground.elevationM(latDeg, lonDeg) ?? NaN) + ASSUMED_HEIGHT_M
      : mount.haatM + meanOfEight(groundsM));
  for (let radial = 0; radial < RADIALS; radial++) heightsM[radial] = antennaM - groundsM[radial];
  return !Number.isNaN(antennaM);
}
