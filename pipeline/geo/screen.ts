// The one test of every terrain sample, in any format: could the real ground there be so? Water counts at its surface.
import { lazy } from "../support/collections.js";
import { latOfMercatorDeg } from "./distance.js";
import { type Raster, type Square, SUSPECT, VOID } from "./ground.js";
import { CELLS_PER_DEG, cellSurfaceM, knownGroundOf, NEAR_WATER_M } from "./known-ground.js";
import { landSpansInDegrees } from "./land.js";
import { hasCell } from "./spans.js";

/** The allowance for peaks and pits that 30 arc-second data miss: a number of meters, and a share of the square's relief. */
const ROOM = { aboveM: 300, aboveShare: 0.25, belowM: 150, belowShare: 0.2 };
/** No land in North America is lower than this. */
const LOWEST_LAND_M = -100;
/** No sea near a coast is deeper than this. */
const DEEPEST_INSHORE_M = -9000;

const cellOf = (degrees: number): number =>
  Math.max(0, Math.min(CELLS_PER_DEG - 1, Math.floor(degrees * CELLS_PER_DEG)));

/** Gives a function that screens part of one row of a square's raster, in place. */
export function groundScreen(raster: Raster, square: Square): (row: number, from: number, to: number) => void {
  const { heightsM, columns, cellWidth, cellHeight } = raster;
  const { lowestM, highestM, lowCells, sunkenCells } = knownGroundOf(square);
  const mostM = highestM + ROOM.aboveM + ROOM.aboveShare * (highestM - lowestM);
  const leastM = Math.max(LOWEST_LAND_M, lowestM - ROOM.belowM - ROOM.belowShare * (highestM - lowestM));
  const land = lazy(() => landSpansInDegrees(raster));

  /**
   * Screens a sample in a cell that has ground at the water's level. The map's shore is coarse, so it is used only
   * where the height cannot decide.
   */
  function byWater(heightM: number, at: number, waterM: number, isSunken: boolean): number {
    const isFiller = heightM < DEEPEST_INSHORE_M || (heightM === 0 && waterM > 0);
    const isFloor = !isFiller && heightM < (isSunken ? LOWEST_LAND_M : waterM - NEAR_WATER_M);
    if (isFloor || !hasCell(land(), at)) return waterM;
    return heightM !== VOID && (isFiller || heightM < leastM) ? SUSPECT : heightM;
  }

  function screenCell(start: number, end: number, waterM: number | null, isSunken: boolean): void {
    const plainM = waterM ?? Math.max(1e-9, leastM);
    for (let at = start; at < end; at++) {
      const heightM = heightsM[at];
      if (heightM >= plainM && heightM <= mostM) continue;
      if (heightM > mostM) heightsM[at] = SUSPECT;
      else if (waterM !== null) heightsM[at] = byWater(heightM, at, waterM, isSunken);
      // Nothing here is at the level of the sea, so 0 is a filler, however low the rest of the square may be.
      else if (heightM !== VOID) heightsM[at] = SUSPECT;
    }
  }

  return (row, from, to) => {
    const upDeg = raster.south + (row + 0.5) * cellHeight;
    const cellRow = cellOf((raster.isMercator ? latOfMercatorDeg(upDeg) : upDeg) - square.south);
    const firstDeg = raster.west + cellWidth / 2 - square.west;
    for (let column = from; column < to;) {
      const cell = cellOf(firstDeg + column * cellWidth);
      const next = cell === CELLS_PER_DEG - 1 ? to : Math.ceil(((cell + 1) / CELLS_PER_DEG - firstDeg) / cellWidth);
      const end = Math.min(to, Math.max(column + 1, next));
      const index = cellRow * CELLS_PER_DEG + cell;
      const waterM = hasCell(lowCells, index) ? cellSurfaceM(square, cellRow, cell) : null;
      screenCell(row * columns + column, row * columns + end, waterM, hasCell(sunkenCells, index));
      column = end;
    }
  };
}
