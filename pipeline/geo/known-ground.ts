// What is known of the real ground in each square, from inputs/reference/.
import { lazy } from "../support/collections.js";
import { referenceLines } from "../support/package-info.js";
import { type Square, squareKey } from "./ground.js";

export const GROUND_FILE = "ground.txt";
/** A square is cut into this many cells each way. */
export const CELLS_PER_DEG = 30;
/** Ground within this many meters of the water's surface counts as being at its level. */
export const NEAR_WATER_M = 12;

export interface KnownGround {
  lowestM: number;
  highestM: number;
  /** Where each run of cells with ground at the water's level starts and ends, counted in rows from the south-west. */
  lowCells: number[];
  /** The runs of cells whose ground goes well below the water's level, as Death Valley does. */
  sunkenCells: number[];
}

const ANYWHERE: KnownGround = {
  lowestM: 0,
  highestM: 6200,
  lowCells: [0, CELLS_PER_DEG ** 2],
  sunkenCells: [0, CELLS_PER_DEG ** 2],
};

const known = lazy(
  () =>
    new Map(
      referenceLines(GROUND_FILE).map((words) => {
        const split = words.includes("/") ? words.indexOf("/") : words.length;
        const [south, west, lowestM, highestM, ...lowCells] = words.slice(0, split).map(Number);
        return [
          squareKey({ south, west }),
          { lowestM, highestM, lowCells, sunkenCells: words.slice(split + 1).map(Number) },
        ];
      }),
    ),
);

export const knownGroundOf = (square: Square): KnownGround => known().get(squareKey(square)) ?? ANYWHERE;

/** One square's line in the reference file. */
export const knownGroundText = (
  { south, west }: Square,
  { lowestM, highestM, lowCells, sunkenCells }: KnownGround,
): string =>
  [south, west, lowestM, highestM, ...lowCells, ...(sunkenCells.length > 0 ? ["/", ...sunkenCells] : [])].join(" ");

/** The level of the sea, or among the Great Lakes that of the nearest, at its chart datum. */
function surfaceM(latDeg: number, lonDeg: number): number {
  if (latDeg < 41.3 || latDeg > 49.1 || lonDeg < -92.3 || lonDeg > -75.7) return 0;
  // Ontario; then Superior, above the falls at Sault Ste. Marie; then Erie; then Michigan and Huron, which are one.
  if (lonDeg > -79.9 && latDeg > 43.1) return 74;
  if (latDeg > 46.35 && lonDeg < -84.35) return 183;
  return lonDeg > -83.6 && latDeg < 43 ? 174 : 176;
}

/** The water's level for one cell of a square. */
export const cellSurfaceM = ({ south, west }: Square, row: number, column: number): number =>
  surfaceM(south + (row + 0.5) / CELLS_PER_DEG, west + (column + 0.5) / CELLS_PER_DEG);
