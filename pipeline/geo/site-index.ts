// A spatial index of sites, in memory that threads share.
import Flatbush from "flatbush";
import { boxAround, type Offset, offsetOf, shiftsToMeet, type Site } from "./distance.js";

export interface SharedSites {
  /** Latitude, longitude, latitude, … */
  degrees: Float64Array;
  /** Null when there are no sites. */
  tree: SharedArrayBuffer | null;
}

const WORLD = { west: -180, south: -90, east: 180, north: 90 };

export function shareSites(sites: Site[]): SharedSites {
  const degrees = new Float64Array(new SharedArrayBuffer(16 * sites.length));
  if (sites.length === 0) return { degrees, tree: null };
  const tree = new Flatbush(sites.length, 16, Float64Array, SharedArrayBuffer);
  sites.forEach(({ latDeg, lonDeg }, row) => {
    degrees[2 * row] = latDeg;
    degrees[2 * row + 1] = lonDeg;
    tree.add(lonDeg, latDeg);
  });
  tree.finish();
  return { degrees, tree: tree.data as unknown as SharedArrayBuffer };
}

export class SiteIndex {
  private readonly tree: Flatbush | null;

  constructor(private readonly shared: SharedSites) {
    this.tree = shared.tree && Flatbush.from(shared.tree);
  }

  /** The wanted sites within a radius, in row order. */
  within(centre: Site, radiusKm: number, wanted?: (row: number) => boolean): { row: number; offset: Offset }[] {
    const box = boxAround(centre, radiusKm);
    const rows = shiftsToMeet(box, WORLD).flatMap(
      (shift) => this.tree?.search(box.west + shift, box.south, box.east + shift, box.north, wanted) ?? [],
    );
    const { degrees } = this.shared;
    const found = [];
    for (const row of new Int32Array(rows).sort()) {
      const offset = offsetOf(centre, { latDeg: degrees[2 * row], lonDeg: degrees[2 * row + 1] });
      if (offset.distanceKm <= radiusKm) found.push({ row, offset });
    }
    return found;
  }
}
