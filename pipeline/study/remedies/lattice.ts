// Places to try, picked from an area of cells in the subject's plane.
import { type Grid, ringSpans, type Spans, stripsOf } from "../../geo/spans.js";
import { sortedBy } from "../../support/collections.js";

export const FINEST_STEP_KM = 0.1;

export interface Spot {
  eastKm: number;
  northKm: number;
}

export const awayKm = ({ eastKm, northKm }: Spot): number => Math.hypot(eastKm, northKm);
export const nearestFirst = <T extends Spot>(spots: T[]): T[] =>
  sortedBy(spots, (spot) => [awayKm(spot), spot.northKm, spot.eastKm]);

/** The points of a lattice about the present site that lie on some cells. */
export function latticeOn(grid: Grid, spans: Spans, stepKm: number): Spot[] {
  const spots: Spot[] = [];
  for (const { west, east, y } of stripsOf(grid, spans)) {
    const row = Math.round(y / stepKm);
    if (row * stepKm < y - grid.cellHeight / 2 || row * stepKm >= y + grid.cellHeight / 2) continue;
    for (let column = Math.ceil(west / stepKm); column * stepKm < east; column++)
      spots.push({ eastKm: column * stepKm, northKm: row * stepKm });
  }
  return spots;
}

/** The nearest cell of each strip, since a narrow opening would fall between the lattice's points. */
export const edgeSpots = (grid: Grid, spans: Spans): Spot[] =>
  stripsOf(grid, spans).map(({ west, east, y }) => ({
    eastKm: Math.max(west + grid.cellWidth / 2, Math.min(east - grid.cellWidth / 2, 0)),
    northKm: y,
  }));

/**
 * The lattice's step. It goes by doublings, so that a small change in the neighbors keeps the same sites, and their
 * cached terrain.
 */
export const stepFor = (km2: number, sites: number): number =>
  FINEST_STEP_KM * 2 ** Math.max(0, Math.ceil(Math.log2(Math.sqrt(km2 / sites) / FINEST_STEP_KM)));

/** The cells of the lattice's squares that are centered on some of its points. */
export function squaresAround(grid: Grid, spots: Spot[], stepKm: number): Spans {
  const half = stepKm / 2;
  const corners = ({ eastKm: x, northKm: y }: Spot): number[] => [
    x - half,
    y - half,
    x + half,
    y - half,
    x + half,
    y + half,
    x - half,
    y + half,
  ];
  return ringSpans(grid, spots.map(corners));
}
