// Centres of population, shared between workers.
import type { Site } from "../../geo/distance.js";
import { type SharedSites, shareSites, SiteIndex } from "../../geo/site-index.js";

export interface Centre extends Site {
  people: number;
}

export interface SharedPopulation {
  sites: SharedSites;
  people: Float64Array;
}

export function sharePopulation(centres: Centre[]): SharedPopulation {
  const people = new Float64Array(new SharedArrayBuffer(8 * centres.length));
  centres.forEach((centre, row) => (people[row] = centre.people));
  return { sites: shareSites(centres), people };
}

export class Population {
  private readonly index: SiteIndex;

  constructor(private readonly shared: SharedPopulation) {
    this.index = new SiteIndex(shared.sites);
  }

  /** The centres within a radius, in the site's plane. */
  around(site: Site, radiusKm: number): { eastKm: number; northKm: number; people: number }[] {
    return this.index
      .within(site, radiusKm)
      .map(({ row, offset }) => ({ eastKm: offset.eastKm, northKm: offset.northKm, people: this.shared.people[row] }));
  }
}
