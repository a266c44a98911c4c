// §73.313(d)(2): a radial whose 3-16 km part lies wholly over large water or foreign land may be left out of the HAAT.
import type { Site } from "../geo/distance.js";
import { usLandSpans } from "../geo/land.js";
import { cellAt, hasCell, squareGrid } from "../geo/spans.js";
import { COSINES, SINES } from "../radio/contour.js";
import { range } from "../support/collections.js";

/** The azimuths, among the eight, of the radials that may be left out. */
export function radialsOffUsLand(site: Site): number[] {
  const grid = squareGrid(16.5, 0.1);
  const land = usLandSpans(site, grid);
  const isOnLand = (azimuthDeg: number, km: number): boolean =>
    hasCell(land, cellAt(grid, km * SINES[azimuthDeg], km * COSINES[azimuthDeg]));
  return range(0, 7)
    .map((i) => 45 * i)
    .filter((azimuthDeg) => !range(12, 64).some((quarters) => isOnLand(azimuthDeg, quarters / 4)));
}
