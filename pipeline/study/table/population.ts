// Centers of population, shared between workers.
import { boxAround, offsetOf, type Site } from "../../geo/distance.js";
import type { Points } from "../../radio/fields.js";
import {
  CENSUS_CELLS,
  censusCellAt,
  censusCellsOf,
  type CensusCoverage,
  type Centers,
  coverageOf,
  covers,
} from "../completeness/population-coverage.js";

export interface SharedPopulation {
  /** The centers in order of cell. Those of cell i start at center starts[i]. */
  centers: Centers;
  starts: Int32Array;
  /** The file's coverage of the country; null where the user vouches for the file. */
  coverage: CensusCoverage | null;
}

export function sharePopulation(given: Centers, isVouched = false): SharedPopulation {
  const centers = new Float64Array(new SharedArrayBuffer(given.byteLength));
  const starts = new Int32Array(new SharedArrayBuffer(4 * (CENSUS_CELLS + 2)));
  const cellOf = (at: number): number => censusCellAt(given[at], given[at + 1]);
  for (let at = 0; at < given.length; at += 3) starts[cellOf(at) + 2]++;
  for (let cell = 2; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  for (let at = 0; at < given.length; at += 3) {
    const to = 3 * starts[cellOf(at) + 1]++;
    for (let i = 0; i < 3; i++) centers[to + i] = given[at + i];
  }
  return { centers, starts, coverage: isVouched ? null : coverageOf(given) };
}

export class Population {
  constructor(private readonly shared: SharedPopulation) {}

  /** The centers within a radius, in the site's plane. Null where the file does not cover that area finely enough. */
  pointsAround(site: Site, radiusKm: number): Points | null {
    const { coverage, centers, starts } = this.shared;
    if (coverage && !covers(coverage, site, radiusKm)) return null;
    const box = boxAround(site, radiusKm);
    const [eastKm, northKm, people]: number[][] = [[], [], []];
    for (const cell of censusCellsOf(box)) {
      for (let at = 3 * starts[cell]; at < 3 * starts[cell + 1]; at += 3) {
        if (centers[at] < box.south || centers[at] > box.north) continue;
        const offset = offsetOf(site, { latDeg: centers[at], lonDeg: centers[at + 1] });
        if (offset.distanceKm > radiusKm) continue;
        eastKm.push(offset.eastKm);
        northKm.push(offset.northKm);
        people.push(centers[at + 2]);
      }
    }
    return { eastKm: new Float64Array(eastKm), northKm: new Float64Array(northKm), weights: new Float64Array(people) };
  }
}
