// Which state a site lies in or near, by the Census outlines.
import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import { sortedBy } from "../support/collections.js";
import { type State, states } from "./atlas.js";
import { boxAround, shiftsToMeet, type Site } from "./distance.js";
import { clipped, distanceToLinesKm } from "./lines.js";

const OFFSHORE_KM = 150;

/** A site inside a hole is inside two rings, and so outside the state. No state's outline crosses 180°. */
function holds({ rings }: State, { latDeg, lonDeg }: Site): boolean {
  const around = rings.filter(
    ({ west, south, east, north, points }) =>
      latDeg >= south &&
      latDeg <= north &&
      lonDeg >= west &&
      lonDeg <= east &&
      booleanPointInPolygon([lonDeg, latDeg], { type: "Polygon", coordinates: [points] }),
  );
  return around.length % 2 === 1;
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
