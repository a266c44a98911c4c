// Whether a population file covers an area finely enough to count its people, against the Census's block groups.
import { boxAround, type Site } from "../../geo/distance.js";
import { range } from "../../support/collections.js";
import { referenceLines } from "../../support/package-info.js";

export const POPULATION_COUNTS_FILE = "population.txt";

const CELLS_PER_DEG = 4;
const COLUMNS = 360 * CELLS_PER_DEG;
/** A cell that is mostly there may hide a sliver of a missing state, which shows in the next cell. */
const MARGIN_KM = 10;
/** In open country, a lack shows only over enough ground to hold this many block groups. */
const TELLING_CENTERS = 20;
const WIDEST_KM = 400;
/** Tracts, with about 4,000, are fine enough. Counties and ZIP codes are not. */
const MOST_PEOPLE_PER_CENTER = 8000;
const LEAST_SHARE = { people: 0.75, centers: 0.2, peopleInCell: 0.85 };
/** A few centers may fall on the other side of a cell's edge. */
const STRAYING = { centers: 3, leastPeople: 4000 };

/** For each cell, its people and then its centers. */
type Census = Float32Array;

export interface Coverage {
  found: Census;
  expected: Census;
  peoplePerCenter: number;
}

const cellAtRow = (row: number, column: number): number =>
  (row + 90 * CELLS_PER_DEG) * COLUMNS + ((column + 1.5 * COLUMNS) % COLUMNS);
const newCensus = (): Census => new Float32Array(new SharedArrayBuffer(8 * COLUMNS * (1 + 180 * CELLS_PER_DEG)));

function censusOf(centers: (Site & { people: number })[]): Census {
  const census = newCensus();
  for (const { latDeg, lonDeg, people } of centers) {
    const cell = cellAtRow(Math.floor(latDeg * CELLS_PER_DEG), Math.floor(lonDeg * CELLS_PER_DEG));
    census[2 * cell] += people;
    census[2 * cell + 1]++;
  }
  return census;
}

/** The lines of the built-in file: cell, people, centers. */
export function censusLines(centers: (Site & { people: number })[]): string[] {
  const census = censusOf(centers);
  return range(0, census.length / 2 - 1)
    .filter((cell) => census[2 * cell] > 0)
    .map((cell) => `${cell} ${census[2 * cell]} ${census[2 * cell + 1]}`);
}

export function coverageOf(centers: (Site & { people: number })[]): Coverage {
  const expected = newCensus();
  for (const [cell, people, count] of referenceLines(POPULATION_COUNTS_FILE))
    expected.set([Number(people), Number(count)], 2 * Number(cell));
  return {
    found: censusOf(centers),
    expected,
    peoplePerCenter: centers.reduce((total, { people }) => total + people, 0) / centers.length,
  };
}

export function covers(coverage: Coverage, site: Site, radiusKm: number): boolean {
  const { found, expected, peoplePerCenter } = coverage;
  if (peoplePerCenter > MOST_PEOPLE_PER_CENTER) return false;
  const strayPeople = Math.max(STRAYING.leastPeople, STRAYING.centers * peoplePerCenter);
  const box = boxAround(site, radiusKm + MARGIN_KM);
  const totals = { people: 0, centers: 0, expectedPeople: 0, expectedCenters: 0 };
  for (let row = Math.floor(box.south * CELLS_PER_DEG); row <= box.north * CELLS_PER_DEG; row++) {
    for (let column = Math.floor(box.west * CELLS_PER_DEG); column <= box.east * CELLS_PER_DEG; column++) {
      const at = 2 * cellAtRow(row, column);
      if (found[at] < Math.min(LEAST_SHARE.peopleInCell * expected[at], expected[at] - strayPeople)) return false;
      totals.people += found[at];
      totals.centers += found[at + 1];
      totals.expectedPeople += expected[at];
      totals.expectedCenters += expected[at + 1];
    }
  }
  const isWhole =
    totals.people >= LEAST_SHARE.people * totals.expectedPeople &&
    totals.centers >= LEAST_SHARE.centers * totals.expectedCenters;
  if (isWhole && totals.centers > 0) return true;
  if (totals.expectedCenters >= TELLING_CENTERS || radiusKm > WIDEST_KM) return false;
  return covers(coverage, site, 1.5 * radiusKm + MARGIN_KM);
}
