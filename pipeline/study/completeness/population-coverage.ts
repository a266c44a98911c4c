// Whether a population file covers an area finely enough to count its people, against the Census's block groups.
import { type Box, boxAround, type Site } from "../../geo/distance.js";
import { range } from "../../support/collections.js";
import { referenceLines } from "../../support/package-info.js";

export const POPULATION_COUNTS_FILE = "population.txt";

const CELLS_PER_DEG = 4;
const COLUMNS = 360 * CELLS_PER_DEG;
/** The area is widened by this much, since a cell that is mostly covered may hide a sliver of a missing state. */
const MARGIN_KM = 10;
/** In open country, missing people show only over enough ground to hold this many block groups. */
const TELLING_CENTERS = 20;
const WIDEST_KM = 400;
/** Census tracts, with about 4,000 people each, are fine enough. Counties and ZIP codes are not. */
const MOST_PEOPLE_PER_CENTER = 8000;
const LEAST_SHARE = { people: 0.75, centers: 0.2, peopleInCell: 0.85 };
/** A few centers may fall on the other side of a cell's edge. */
const STRAYING = { centers: 3, leastPeople: 4000 };

/** For each cell, its people and then its centers. */
type Census = Float32Array;

export interface CensusCoverage {
  found: Census;
  expected: Census;
  peoplePerCenter: number;
}

/** The latitude, longitude and people of each center in turn. */
export type Centers = Float64Array;

export const CENSUS_CELLS = COLUMNS * (1 + 180 * CELLS_PER_DEG);

export const censusCellAt = (latDeg: number, lonDeg: number): number =>
  Math.floor((latDeg + 90) * CELLS_PER_DEG) * COLUMNS + (Math.floor((lonDeg + 540) * CELLS_PER_DEG) % COLUMNS);

export function censusCellsOf({ west, south, east, north }: Box): number[] {
  const middles = (low: number, high: number): number[] =>
    range(Math.floor(low * CELLS_PER_DEG), Math.floor(high * CELLS_PER_DEG)).map((i) => (i + 0.5) / CELLS_PER_DEG);
  const lons = middles(west, east);
  return middles(Math.max(-90, south), Math.min(90, north)).flatMap((latDeg) =>
    lons.map((lonDeg) => censusCellAt(latDeg, lonDeg)),
  );
}

const newCensus = (): Census => new Float32Array(new SharedArrayBuffer(8 * CENSUS_CELLS));

function censusOf(centers: Centers): Census {
  const census = newCensus();
  for (let at = 0; at < centers.length; at += 3) {
    const cell = censusCellAt(centers[at], centers[at + 1]);
    census[2 * cell] += centers[at + 2];
    census[2 * cell + 1]++;
  }
  return census;
}

/** The lines of the built-in file: cell, people, centers. */
export function censusLines(centers: Centers): string[] {
  const census = censusOf(centers);
  return range(0, CENSUS_CELLS - 1)
    .filter((cell) => census[2 * cell] > 0)
    .map((cell) => `${cell} ${census[2 * cell]} ${census[2 * cell + 1]}`);
}

export function coverageOf(centers: Centers): CensusCoverage {
  const expected = newCensus();
  for (const words of referenceLines(POPULATION_COUNTS_FILE)) {
    expected[2 * Number(words[0])] = Number(words[1]);
    expected[2 * Number(words[0]) + 1] = Number(words[2]);
  }
  let people = 0;
  for (let at = 2; at < centers.length; at += 3) people += centers[at];
  return { found: censusOf(centers), expected, peoplePerCenter: (3 * people) / centers.length };
}

export function covers(coverage: CensusCoverage, site: Site, radiusKm: number): boolean {
  const { found, expected, peoplePerCenter } = coverage;
  if (peoplePerCenter > MOST_PEOPLE_PER_CENTER) return false;
  const strayPeople = Math.max(STRAYING.leastPeople, STRAYING.centers * peoplePerCenter);

  const totals = { people: 0, centers: 0, expectedPeople: 0, expectedCenters: 0 };
  for (const cell of censusCellsOf(boxAround(site, radiusKm + MARGIN_KM))) {
    const at = 2 * cell;
    if (found[at] < Math.min(LEAST_SHARE.peopleInCell * expected[at], expected[at] - strayPeople)) return false;
    totals.people += found[at];
    totals.centers += found[at + 1];
    totals.expectedPeople += expected[at];
    totals.expectedCenters += expected[at + 1];
  }
  const isWhole =
    totals.people >= LEAST_SHARE.people * totals.expectedPeople &&
    totals.centers >= LEAST_SHARE.centers * totals.expectedCenters;
  if (isWhole && totals.centers > 0) return true;
  if (totals.expectedCenters >= TELLING_CENTERS || radiusKm > WIDEST_KM) return false;
  return covers(coverage, site, 1.5 * radiusKm + MARGIN_KM);
}
