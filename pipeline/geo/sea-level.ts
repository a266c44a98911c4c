// Terrain files hold depths or no data where there is water. A radio signal meets its surface.
import { lazy } from "../support/collections.js";
import { type Raster, VOID } from "./ground.js";
import { landSpansInDegrees } from "./land.js";
import { hasCell } from "./spans.js";

/** Lower than any land in North America, so anything below it is sea floor wherever the coastline puts it. */
const LOWEST_GROUND_M = -100;

/** The map leaves the Great Lakes out of the land too. Ontario lies 100 m below the other four. */
function surfaceM({ west, south, cellWidth, cellHeight, columns }: Raster, cell: number): number {
  const [lonDeg, latDeg] = [west + (cell % columns) * cellWidth, south + (cell / columns) * cellHeight];
  if (latDeg < 41.3 || latDeg > 49.1 || lonDeg < -92.3 || lonDeg > -75.7) return 0;
  return lonDeg > -79.9 && latDeg > 43.1 ? 74 : 174;
}

/** Gives a function that levels a run of a raster's cells in place. Death Valley and voids on land stay as they are. */
export function seaLeveler(raster: Raster): (start: number, end: number) => void {
  const { heightsM } = raster;
  const land = lazy(() => landSpansInDegrees(raster));
  return (start, end) => {
    for (let i = start; i < end; i++) {
      if (heightsM[i] >= 0) continue;
      const isSeaFloor = heightsM[i] < LOWEST_GROUND_M && heightsM[i] !== VOID;
      if (isSeaFloor || !hasCell(land(), i)) heightsM[i] = surfaceM(raster, i);
    }
  };
}
