// Centers of population, shared between workers.
import type { Site } from "../../geo/distance.js";
import { type SharedSites, shareSites, SiteIndex } from "../../geo/site-index.js";
import { type Points, pointsOf } from "../../radio/fields.js";
import { type Coverage, coverageOf, covers } from "./coverage.js";

export interface Center extends Site {
  people: number;
}

export interface SharedPopulation {
  sites: SharedSites;
  people: Float64Array;
  /** Null where the user vouches for the file. */
  coverage: Coverage | null;
}

export function sharePopulation(centers: Center[], isVouched = false): SharedPopulation {
  const people = new Float64Array(new SharedArrayBuffer(8 * centers.length));
  centers.forEach((center, row) => (people[row] = center.people));
  return { sites: shareSites(centers), people, coverage: isVouched ? null : coverageOf(centers) };
}

export class Population {
  private readonly index: SiteIndex;

  constructor(private readonly shared: SharedPopulation) {
    this.index = new SiteIndex(shared.sites);
  }

  pointsAround(site: Site, radiusKm: number): Points | null {
    const centers = this.around(site, radiusKm);
    return (
      centers &&
      pointsOf(
        centers,
        centers.map(({ people }) => people),
      )
    );
  }

  /** The centers within a radius, in the site's plane. Null where the file does not cover that area finely enough. */
  around(site: Site, radiusKm: number): { eastKm: number; northKm: number; people: number }[] | null {
    const { coverage, people } = this.shared;
    if (coverage && !covers(coverage, site, radiusKm)) return null;
    return this.index
      .within(site, radiusKm)
      .map(({ row, offset }) => ({ eastKm: offset.eastKm, northKm: offset.northKm, people: people[row] }));
  }
}
