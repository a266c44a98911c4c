// Which state a site lies in or near, by the Census outlines.
import { sortedBy } from "../support/collections.js";
import { type State, states } from "./atlas.js";
import { boxAround, shiftsToMeet, type Site } from "./distance.js";
import { clipped, distanceToLinesKm } from "./lines.js";

const OFFSHORE_KM = 150;

/** Counts the edges that lie east of the site. No state's outline crosses 180°. */
function holds({ rings }: State, { latDeg, lonDeg }: Site): boolean {
  let isInside = false;
  for (const ring of rings) {
    if (latDeg < ring.south || latDeg > ring.north || lonDeg < ring.west || lonDeg > ring.east) continue;
    for (let i = 1; i < ring.points.length; i++) {
      const [from, to] = [ring.points[i - 1], ring.points[i]];
      if (from[1] > latDeg === to[1] > latDeg) continue;
      if (lonDeg < from[0] + ((to[0] - from[0]) * (latDeg - from[1])) / (to[1] - from[1])) isInside = !isInside;
    }
  }
  return isInside;
}

/** Postal codes of the states within a radius of the site, nearest first. */
export function statesWithin(site: Site, radiusKm: number): string[] {
  const box = boxAround(site, radiusKm);
  const distances = states()
    .filter(({ rings }) => rings.some((ring) => shiftsToMeet(ring, box).length > 0))
    .map((state) => ({
      code: state.code,
      km: holds(state, site) ? 0 : distanceToLinesKm(site, clipped(state.rings, box, "MultiLineString")),
    }));
  const near = distances.filter(({ km }) => km <= radiusKm);
  return sortedBy(near, ({ km }) => [km]).map(({ code }) => code);
}

/** The state that holds the site or, since the coastline is coarse, the nearest. Null far from any. */
export const stateAt = (site: Site): string | null =>
  states().find((state) => holds(state, site))?.code ?? statesWithin(site, OFFSHORE_KM)[0] ?? null;
