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

/** Null where a radial crosses land that no file covers, or only voids. */
function meanGroundsM(site: Site, ground: Ground): Float64Array | null {
  const meansM = new Float64Array(RADIALS);
  const latPerKm = 1 / kmPerDegLat(site.latDeg);
  for (let radial = 0; radial < RADIALS; radial++) {
    const north = COSINES[radial] * latPerKm;
    const east = SINES[radial] / kmPerDegLon(site.latDeg + (north * LAST_KM) / 4);
    let totalM = 0;
    let count = 0;
    for (let point = 0; point < POINTS; point++) {
      const km = FIRST_KM + ((LAST_KM - FIRST_KM) * point) / (POINTS - 1);
      const heightM = ground.elevationM(site.latDeg + km * north, site.lonDeg + km * east);
      if (heightM === undefined) return null;
      if (Number.isNaN(heightM)) continue;
      totalM += heightM;
      count++;
    }
    if (count === 0) return null;
    meansM[radial] = totalM / count;
  }
  return meansM;
}

/** HAAT on each radial, or null where the terrain does not cover the station. */
export function radialHeightsM(mount: Mount, ground: Ground): Float32Array | null {
  // A station stands on land, even on an island too small for the map.
  const groundsM = ground.hasFileAt(mount.latDeg, mount.lonDeg) ? meanGroundsM(mount, ground) : null;
  if (!groundsM) return null;
  const antennaM =
    mount.rcamslM ??
    (mount.haatM === null
      ? (ground.elevationM(mount.latDeg, mount.lonDeg) ?? NaN) + ASSUMED_HEIGHT_M
      : mount.haatM + meanOfEight(groundsM));
  return Number.isNaN(antennaM) ? null : new Float32Array(groundsM.map((groundM) => antennaM - groundM));
}
