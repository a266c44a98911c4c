// Which state a site lies in or near, by the Census outlines.
import { sortedBy } from "../collections.js";
import { type State, states } from "./atlas.js";
import { boxAround, type Site } from "./distance.js";
import { clipped, distanceToLinesKm } from "./lines.js";
import { ringSpans } from "./spans.js";

const OFFSHORE_KM = 150;

function holds(state: State, site: Site): boolean {
  const { west, south, east, north } = boxAround(site, 0.01);
  const cell = { west, south, cellWidth: east - west, cellHeight: north - south, columns: 1, rows: 1 };
  const rings = clipped(state.rings, { west, south, east, north }, "Polygon").map((ring) => ring.flat());
  return ringSpans(cell, rings).length > 0;
}

/** Postal codes of the states within a radius of the site, nearest first. */
export function statesWithin(site: Site, radiusKm: number): string[] {
  const box = boxAround(site, radiusKm);
  const distances = states().map((state) => ({
    code: state.code,
    km: holds(state, site) ? 0 : distanceToLinesKm(site, clipped(state.rings, box, "MultiLineString")),
  }));
  const near = distances.filter(({ km }) => km <= radiusKm);
  return sortedBy(near, ({ km }) => [km]).map(({ code }) => code);
}

/** The state that holds the site or, since the coastline is coarse, the nearest. Null far from any. */
export const stateAt = (site: Site): string | null =>
  states().find((state) => holds(state, site))?.code ?? statesWithin(site, OFFSHORE_KM)[0] ?? null;
