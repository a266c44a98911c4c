// Ground heights around a site, whatever file format they came from.
import { remember } from "../support/collections.js";
import { type Box, wrapLonDeg } from "./distance.js";
import { holdsLand } from "./land.js";
import type { Grid } from "./spans.js";

export const VOID = -32768;

/** Height posts at the cell centers of a grid in degrees, rows from south to north. */
export interface Raster extends Grid {
  heightsM: Int16Array | Float32Array;
  /** How far the data reaches past the outer posts, in cells: 0 for posts, 0.5 for pixels. */
  overhang: number;
}

/** A whole degree of latitude and longitude, named for its south-west corner. */
export interface Square {
  south: number;
  west: number;
}

export interface Terrain {
  /** The data for one square, finest first; none where there is no file. Only the oval within `near` need be filled. */
  rastersOf(square: Square, near?: Box): Promise<Raster[]>;
}

/** Bilinear between the posts that are not void. NaN where all are, and undefined off the raster. */
function sampleM(raster: Raster, latDeg: number, lonDeg: number): number | undefined {
  const { columns, rows, heightsM } = raster;
  const reach = raster.overhang + 1e-6;
  const x = (lonDeg - raster.west) / raster.cellWidth - 0.5;
  const y = (latDeg - raster.south) / raster.cellHeight - 0.5;
  if (x < -reach || y < -reach || x > columns - 1 + reach || y > rows - 1 + reach) return undefined;
  const column = Math.min(columns - 2, x | 0);
  const row = Math.min(rows - 2, y | 0);
  const across = Math.max(0, Math.min(1, x - column));
  const up = Math.max(0, Math.min(1, y - row));
  const at = row * columns + column;
  const a = heightsM[at];
  const b = heightsM[at + 1];
  const c = heightsM[at + columns];
  const d = heightsM[at + columns + 1];
  const wa = a === VOID ? 0 : (1 - across) * (1 - up);
  const wb = b === VOID ? 0 : across * (1 - up);
  const wc = c === VOID ? 0 : (1 - across) * up;
  const wd = d === VOID ? 0 : across * up;
  return (a * wa + b * wb + c * wc + d * wd) / (wa + wb + wc + wd);
}

interface LoadedSquare extends Square {
  rasters: Raster[];
}

const runTotalM = new Float64Array(1);

/**
 * The same sampling for the usual case, which a national run does 150 million times: points that stay well inside a
 * square's finest raster and meet no void. Returns how many it took, and leaves their sum in runTotalM.
 */
function sumPlainRun(
  square: LoadedSquare,
  latDeg: number,
  lonDeg: number,
  stepLatDeg: number,
  stepLonDeg: number,
  most: number,
): number {
  const { west, south, cellWidth, cellHeight, columns, rows, heightsM } = square.rasters[0];
  const leastX = Math.max(0, (square.west - west) / cellWidth - 0.5);
  const leastY = Math.max(0, (square.south - south) / cellHeight - 0.5);
  const mostX = Math.min(columns - 1, (square.west + 1 - west) / cellWidth - 0.5);
  const mostY = Math.min(rows - 1, (square.south + 1 - south) / cellHeight - 0.5);
  const stepX = stepLonDeg / cellWidth;
  const stepY = stepLatDeg / cellHeight;
  let x = (lonDeg - west) / cellWidth - 0.5;
  let y = (latDeg - south) / cellHeight - 0.5;
  let totalM = 0;
  let count = 0;
  for (; count < most && x >= leastX && y >= leastY && x < mostX && y < mostY; count++, x += stepX, y += stepY) {
    const column = x | 0;
    const row = y | 0;
    const at = row * columns + column;
    const a = heightsM[at];
    const b = heightsM[at + 1];
    const c = heightsM[at + columns];
    const d = heightsM[at + columns + 1];
    if (a === VOID || b === VOID || c === VOID || d === VOID) break;
    const lowM = a + (b - a) * (x - column);
    totalM += lowM + (c + (d - c) * (x - column) - lowM) * (y - row);
  }
  runTotalM[0] = totalM;
  return count;
}

export const boxOfSquare = ({ south, west }: Square): Box => ({ west, south, east: west + 1, north: south + 1 });
export const squareKey = ({ south, west }: Square): number => (south + 90) * 360 + west + 180;

/** The squares that a box touches, west to east and then south to north. */
export function squaresOf(box: Box): Square[] {
  const squares: Square[] = [];
  for (let south = Math.floor(box.south); south <= box.north; south++) {
    for (let west = Math.floor(box.west); west <= box.east; west++) squares.push({ south, west: wrapLonDeg(west) });
  }
  return squares;
}

const landSquares = new Map<number, boolean>();
export const squareHoldsLand = (square: Square): boolean =>
  remember(landSquares, squareKey(square), () => holdsLand(boxOfSquare(square)));

/** The terrain within the oval that fills a box, in memory. */
export class Ground {
  private readonly west: number;
  private readonly south: number;
  private readonly across: number;

  private constructor(
    box: Box,
    private readonly squares: LoadedSquare[],
  ) {
    this.west = Math.floor(box.west);
    this.south = Math.floor(box.south);
    this.across = Math.floor(box.east) - this.west + 1;
  }

  static async load(terrain: Terrain, box: Box): Promise<Ground> {
    const squares = [];
    for (const square of squaresOf(box))
      squares.push({ south: square.south, west: square.west, rasters: await terrain.rastersOf(square, box) });
    return new Ground(box, squares);
  }

  /** NaN for a void. Where no file covers the point: 0 in a square of open sea, else undefined. */
  elevationM(latDeg: number, lonDeg: number): number | undefined {
    const square = this.squareAt(latDeg, lonDeg);
    let covered = false;
    for (const raster of square.rasters) {
      const heightM = sampleM(raster, latDeg, lonDeg - Math.floor(lonDeg) + square.west);
      if (heightM === undefined) continue;
      if (!Number.isNaN(heightM)) return heightM;
      covered = true;
    }
    return covered ? NaN : squareHoldsLand(square) ? undefined : 0;
  }

  /** The mean of evenly spaced points, voids skipped. NaN where all are void, or one is on land that no file covers. */
  meanAlongM(latDeg: number, lonDeg: number, stepLatDeg: number, stepLonDeg: number, points: number): number {
    let totalM = 0;
    let count = 0;
    for (let point = 0; point < points;) {
      const lat = latDeg + point * stepLatDeg;
      const lon = lonDeg + point * stepLonDeg;
      const square = this.squareAt(lat, lon);
      const run =
        square.rasters.length > 0
          ? sumPlainRun(square, lat, lon - Math.floor(lon) + square.west, stepLatDeg, stepLonDeg, points - point)
          : 0;
      if (run > 0) {
        totalM += runTotalM[0];
        count += run;
        point += run;
        continue;
      }
      const heightM = this.elevationM(lat, lon);
      if (heightM === undefined) return NaN;
      if (!Number.isNaN(heightM)) [totalM, count] = [totalM + heightM, count + 1];
      point++;
    }
    return totalM / count;
  }

  /** Whether any file has data for the square that holds this point. */
  hasFileAt(latDeg: number, lonDeg: number): boolean {
    return this.squareAt(latDeg, lonDeg).rasters.length > 0;
  }

  private squareAt(latDeg: number, lonDeg: number): LoadedSquare {
    return this.squares[(Math.floor(latDeg) - this.south) * this.across + Math.floor(lonDeg) - this.west];
  }
}
