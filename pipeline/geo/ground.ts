// Ground heights, whatever file format they came from.
import { remember } from "../support/collections.js";
import { type Box, mercatorDeg, wrapLonDeg } from "./distance.js";
import { holdsLand } from "./land.js";
import type { Grid } from "./spans.js";

/** The codes that a post may hold in place of a height: no data, an impossible height, and ground in a missing tile. */
export const [VOID, SUSPECT, UNCOVERED] = [-32768, -32767, -32766];

/** Height posts at the cell centers of a grid in degrees, rows from south to north. */
export interface Raster extends Grid {
  heightsM: Int16Array | Float32Array;
  /** How far the data reaches past the outer posts, in cells: 0 for posts, 0.5 for pixels. */
  overhang: number;
  /** Whether its rows are evenly spaced in `mercatorDeg`, and not in latitude. */
  isMercator: boolean;
}

/** A latitude on a raster's own scale. */
export const upDegOf = ({ isMercator }: Pick<Raster, "isMercator">, latDeg: number): number =>
  isMercator ? mercatorDeg(latDeg) : latDeg;

/** A whole degree of latitude and longitude, named for its south-west corner. */
export interface Square {
  south: number;
  west: number;
}

export interface Terrain {
  /**
   * The rasters for one square, finest first, or none where no file covers it. Only the oval within `near` need be
   * filled.
   */
  rastersOf(square: Square, near?: Box): Promise<Raster[]>;
}

export const boxOfSquare = ({ south, west }: Square): Box => ({ west, south, east: west + 1, north: south + 1 });

export const SQUARE_KEYS = 181 * 360 + 1;
export const squareKey = ({ south, west }: Square): number => (south + 90) * 360 + west + 180;

export const squareAt = (latDeg: number, lonDeg: number): Square => ({
  south: Math.floor(latDeg),
  west: wrapLonDeg(Math.floor(lonDeg) + 0.5) - 0.5,
});

/** The squares that a box touches, west to east and then south to north. */
export function squaresOf(box: Box): Square[] {
  const squares: Square[] = [];
  for (let south = Math.floor(box.south); south <= box.north; south++) {
    for (let west = Math.floor(box.west); west <= box.east; west++) squares.push(squareAt(south, west));
  }
  return squares;
}

const landSquares = new Map<number, boolean>();

export const squareHoldsLand = (square: Square): boolean =>
  remember(landSquares, squareKey(square), () => holdsLand(boxOfSquare(square)));

/**
 * The height at a point, interpolated between the posts that hold heights. A suspect or missing nearest post gives its
 * code.
 */
function sampleM(raster: Raster, latDeg: number, lonDeg: number): number {
  const { columns, rows, heightsM } = raster;
  const reach = raster.overhang + 1e-6;
  const x = (lonDeg - raster.west) / raster.cellWidth - 0.5;
  const y = (upDegOf(raster, latDeg) - raster.south) / raster.cellHeight - 0.5;
  if (x < -reach || y < -reach || x > columns - 1 + reach || y > rows - 1 + reach) return UNCOVERED;
  const column = Math.min(columns - 2, x | 0);
  const row = Math.min(rows - 2, y | 0);
  const across = Math.max(0, Math.min(1, x - column));
  const up = Math.max(0, Math.min(1, y - row));
  const at = row * columns + column;
  const nearest = heightsM[at + Math.round(across) + columns * Math.round(up)];
  if (nearest === SUSPECT || nearest === UNCOVERED) return nearest;
  const a = heightsM[at];
  const b = heightsM[at + 1];
  const c = heightsM[at + columns];
  const d = heightsM[at + columns + 1];
  const wa = a <= UNCOVERED ? 0 : (1 - across) * (1 - up);
  const wb = b <= UNCOVERED ? 0 : across * (1 - up);
  const wc = c <= UNCOVERED ? 0 : (1 - across) * up;
  const wd = d <= UNCOVERED ? 0 : across * up;
  return wa + wb + wc + wd > 0 ? (a * wa + b * wb + c * wc + d * wd) / (wa + wb + wc + wd) : VOID;
}

/** One square of ground with its rasters, finest first. Longitudes are the square's own. */
export interface Patch extends Square {
  rasters: Raster[];
}

/** The height from the finest raster that has one, or else the code for why there is none. Open sea needs no file. */
export function elevationM(patch: Patch, latDeg: number, lonDeg: number): number {
  let lack = UNCOVERED;
  for (const raster of patch.rasters) {
    const heightM = sampleM(raster, latDeg, lonDeg);
    if (heightM > UNCOVERED) return heightM;
    if (lack !== SUSPECT && heightM !== UNCOVERED) lack = heightM;
  }
  return lack === UNCOVERED && !squareHoldsLand(patch) ? 0 : lack;
}

/**
 * Sums the heights of evenly spaced points, in the usual case that all lie well inside a raster and between good posts.
 * It gives NaN in any other case. A national run samples 150 million points here.
 */
export function plainSumM(
  raster: Raster,
  latDeg: number,
  lonDeg: number,
  stepLatDeg: number,
  stepLonDeg: number,
  points: number,
): number {
  const { west, south, cellWidth, cellHeight, columns, rows, heightsM } = raster;
  const last = Math.max(1, points - 1);
  let x = (lonDeg - west) / cellWidth - 0.5;
  let y = (upDegOf(raster, latDeg) - south) / cellHeight - 0.5;
  const endX = x + (last * stepLonDeg) / cellWidth;
  // Mercator's scale bends a radial by a few meters, which is ignored.
  const endY = (upDegOf(raster, latDeg + last * stepLatDeg) - south) / cellHeight - 0.5;
  const edge = 1e-6;
  if (
    Math.min(x, y, endX, endY) < edge ||
    Math.max(x, endX) > columns - 1 - edge ||
    Math.max(y, endY) > rows - 1 - edge
  )
    return NaN;
  const stepX = (endX - x) / last;
  const stepY = (endY - y) / last;
  let totalM = 0;
  for (let i = 0; i < points; i++, x += stepX, y += stepY) {
    const column = x | 0;
    const row = y | 0;
    const at = row * columns + column;
    const a = heightsM[at];
    const b = heightsM[at + 1];
    const c = heightsM[at + columns];
    const d = heightsM[at + columns + 1];
    if (a <= UNCOVERED || b <= UNCOVERED || c <= UNCOVERED || d <= UNCOVERED) return NaN;
    const lowM = a + (b - a) * (x - column);
    totalM += lowM + (c + (d - c) * (x - column) - lowM) * (y - row);
  }
  return totalM;
}
