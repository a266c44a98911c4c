// The mean ground 3-16 km out on each radial, §73.313(d). It is added up square by square, in any order.
import { type Box, boxAround, kmPerDegLat, kmPerDegLon, type Site, wrapLonDeg } from "../geo/distance.js";
import {
  elevationM,
  type Patch,
  plainSumM,
  type Square,
  squareAt,
  squaresOf,
  SUSPECT,
  type Terrain,
  UNCOVERED,
} from "../geo/ground.js";
import { COSINES, RADIALS, SINES } from "./contour.js";

const FIRST_KM = 3;
const LAST_KM = 16;
const POINTS = 50;
const STEP_KM = (LAST_KM - FIRST_KM) / (POINTS - 1);
/** A quarter of a radial's points. With more of them suspect, the rest may not stand for the whole radial. */
const MOST_SUSPECT_POINTS = 12;

/** The mean ground on each radial, then the ground at the site, which is NaN in a void. */
export type Profile = Float32Array;
export const PROFILE_LENGTH = RADIALS + 1;
export const siteGroundM = (profile: Profile): number => profile[RADIALS];

/**
 * A site's profile. It is null where a radial crosses land that no file covers, or only voids. Where too much ground is
 * suspect, it is one such place.
 */
export type ProfileResult = Profile | null | Site;
export const isProfile = (result: ProfileResult): result is Profile => result instanceof Float32Array;

export interface Profiles {
  at(site: Site): Promise<ProfileResult>;
}

/** The ground that a station's radials cross. */
export const groundBoxOf = (site: Site): Box => boxAround(site, LAST_KM + 0.01);

/**
 * The total height and the counts of points for each entry of a profile. They are whole numbers, so the order of adding
 * cannot matter.
 */
export type Sums = Int32Array;
export const SUMS_LENGTH = 2 * PROFILE_LENGTH;
const UNITS_PER_M = 1024;
/** A radial's counts of good, suspect and uncovered points are packed into one integer, with a byte for each. */
const [ONE_SUSPECT, ONE_UNCOVERED] = [1 << 8, 1 << 16];

/** Degrees north and east for each km along a radial. */
function headingOf({ latDeg }: Site, latPerKm: number, radial: number, heading: Float64Array): void {
  heading[0] = COSINES[radial] * latPerKm;
  heading[1] = SINES[radial] / kmPerDegLon(latDeg + (heading[0] * LAST_KM) / 4);
}

const holds = ({ south, west }: Patch, latDeg: number, lonDeg: number): boolean =>
  latDeg >= south && latDeg < south + 1 && lonDeg >= west && lonDeg < west + 1;

const lonIn = ({ west }: Patch, { lonDeg }: Site): number => lonDeg + 360 * Math.round((west - lonDeg) / 360);

/** Adds the points of a site's radials that lie in one square. */
export function addPatch(patch: Patch, site: Site, sums: Sums): void {
  const { latDeg } = site;
  const lonDeg = lonIn(patch, site);
  const [finest] = patch.rasters;
  const latPerKm = 1 / kmPerDegLat(latDeg);
  const heading = new Float64Array(2);
  for (let radial = 0; radial < RADIALS; radial++) {
    headingOf(site, latPerKm, radial, heading);
    const lat = latDeg + FIRST_KM * heading[0];
    const lon = lonDeg + FIRST_KM * heading[1];
    const up = STEP_KM * heading[0];
    const across = STEP_KM * heading[1];
    let from = 0;
    let to = POINTS;
    while (from < to && !holds(patch, lat + from * up, lon + from * across)) from++;
    while (from < to && !holds(patch, lat + (to - 1) * up, lon + (to - 1) * across)) to--;
    if (from === to) continue;
    let counts = to - from;
    let totalM = finest ? plainSumM(finest, lat + from * up, lon + from * across, up, across, counts) : NaN;
    if (Number.isNaN(totalM)) {
      totalM = counts = 0;
      for (let i = from; i < to; i++) {
        const heightM = elevationM(patch, lat + i * up, lon + i * across);
        if (heightM > UNCOVERED) totalM += heightM;
        counts +=
          heightM > UNCOVERED ? 1 : heightM === SUSPECT ? ONE_SUSPECT : heightM === UNCOVERED ? ONE_UNCOVERED : 0;
      }
    }
    sums[2 * radial] += Math.round(totalM * UNITS_PER_M);
    sums[2 * radial + 1] += counts;
  }
  if (!holds(patch, latDeg, lonDeg)) return;
  const heightM = elevationM(patch, latDeg, lonDeg);
  // A station stands on land, even on an island too small for the map.
  if (!finest) sums[2 * RADIALS + 1] += ONE_UNCOVERED;
  else if (heightM > UNCOVERED) sums.set([Math.round(heightM * UNITS_PER_M), 1], 2 * RADIALS);
}

const isTooSuspect = (sums: Sums, radial: number): boolean => {
  const counts = sums[2 * radial + 1];
  return ((counts >> 8) & 255) > Math.min(MOST_SUSPECT_POINTS, counts & 255);
};

/** The first suspect point of a radial. */
async function suspectOn(terrain: Terrain, site: Site, radial: number): Promise<Site> {
  const heading = new Float64Array(2);
  headingOf(site, 1 / kmPerDegLat(site.latDeg), radial, heading);
  for (let km = FIRST_KM; km <= LAST_KM; km += STEP_KM) {
    const point = { latDeg: site.latDeg + km * heading[0], lonDeg: wrapLonDeg(site.lonDeg + km * heading[1]) };
    const patch = await patchOf(terrain, squareAt(point.latDeg, point.lonDeg), site);
    if (elevationM(patch, point.latDeg, lonIn(patch, point)) === SUSPECT) return point;
  }
  return { latDeg: site.latDeg, lonDeg: site.lonDeg };
}

export const patchOf = async (terrain: Terrain, square: Square, site: Site): Promise<Patch> => ({
  south: square.south,
  west: square.west,
  rasters: await terrain.rastersOf(square, groundBoxOf(site)),
});

/** Makes a site's profile from its sums over every square that its radials cross. */
export async function profileFrom(sums: Sums, terrain: Terrain, site: Site): Promise<ProfileResult> {
  const profile = new Float32Array(PROFILE_LENGTH);
  let isCovered = true;
  for (let i = 0; i < PROFILE_LENGTH; i++) {
    if (isTooSuspect(sums, i)) return suspectOn(terrain, site, i);
    const counts = sums[2 * i + 1];
    profile[i] = sums[2 * i] / UNITS_PER_M / (counts & 255);
    if (counts >= ONE_UNCOVERED || (i < RADIALS && (counts & 255) === 0)) isCovered = false;
  }
  return isCovered ? profile : null;
}

export async function profileOver(terrain: Terrain, site: Site): Promise<ProfileResult> {
  const sums = new Int32Array(SUMS_LENGTH);
  for (const square of squaresOf(groundBoxOf(site))) addPatch(await patchOf(terrain, square, site), site, sums);
  return profileFrom(sums, terrain, site);
}
