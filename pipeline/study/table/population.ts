// Centers of population, shared between workers.
import type { Site } from "../../geo/distance.js";
import { type SharedSites, shareSites, SiteIndex } from "../../geo/site-index.js";
import { type Points, pointsOf } from "../../radio/fields.js";

export interface Center extends Site {
  people: number;
}

export interface SharedPopulation {
  sites: SharedSites;
  people: Float64Array;
}

export function sharePopulation(centers: Center[]): SharedPopulation {
  const people = new Float64Array(new SharedArrayBuffer(8 * centers.length));
  centers.forEach((center, row) => (people[row] = center.people));
  return { sites: shareSites(centers), people };
}

export class Population {
  private readonly index: SiteIndex;

  constructor(private readonly shared: SharedPopulation) {
    this.index = new SiteIndex(shared.sites);
  }

  pointsAround(site: Site, radiusKm: number): Points {
    const centers = this.around(site, radiusKm);
    return pointsOf(
      centers,
      centers.map(({ people }) => people),
    );
  }

  /** The centers within a radius, in the site's plane. */
  around(site: Site, radiusKm: number): { eastKm: number; northKm: number; people: number }[] {
    return this.index
      .within(site, radiusKm)
      .map(({ row, offset }) => ({ eastKm: offset.eastKm, northKm: offset.northKm, people: this.shared.people[row] }));
  }
}
