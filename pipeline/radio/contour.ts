// A contour: the distance from a site on each of 360 radials, joined by straight edges.
import { type Offset, RAD_PER_DEG } from "../geo/distance.js";
import { discSpans, type Grid, gridEast, gridNorth, ringSpans, type Spans, wholeGrid } from "../geo/spans.js";

export const RADIALS = 360;

export interface Contour {
  /** The distances clockwise from true north, one for each degree. Null for a circle, which is computed exactly. */
  radialsKm: Float32Array | null;
  /** No point of the outline is nearer the site than minKm, nor farther than maxKm. */
  minKm: number;
  maxKm: number;
}

/** East and north parts of each radial's direction, with radial 0 repeated at the end. */
export const SINES = Float64Array.from({ length: RADIALS + 1 }, (_, i) => Math.sin((i % RADIALS) * RAD_PER_DEG));
export const COSINES = Float64Array.from({ length: RADIALS + 1 }, (_, i) => Math.cos((i % RADIALS) * RAD_PER_DEG));
const EDGE_SAG = Math.cos(RAD_PER_DEG / 2);

const SLAB_BYTES = 64 * 4 * RADIALS;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** An array for 360 distances. A buffer for each array would cost more than filling it, so many arrays share one. */
export function newRadials(): Float32Array {
  if (slabUsed === slab.byteLength) [slab, slabUsed] = [new ArrayBuffer(SLAB_BYTES), 0];
  slabUsed += 4 * RADIALS;
  return new Float32Array(slab, slabUsed - 4 * RADIALS, RADIALS);
}

/** A copy that shares no buffer, to be sent to another thread. */
export const detached = ({ radialsKm, minKm, maxKm }: Contour): Contour => ({
  radialsKm: radialsKm && radialsKm.slice(),
  minKm,
  maxKm,
});

export const circle = (radiusKm: number): Contour => ({ radialsKm: null, minKm: radiusKm, maxKm: radiusKm });

export function lobed(radialsKm: Float32Array): Contour {
  let minKm = Infinity;
  let maxKm = 0;
  for (let i = 0; i < RADIALS; i++) {
    if (radialsKm[i] < minKm) minKm = radialsKm[i];
    if (radialsKm[i] > maxKm) maxKm = radialsKm[i];
  }
  return { radialsKm, minKm: minKm * EDGE_SAG, maxKm };
}

/** The contour with these radials, which is a circle where they are all equal. */
export function drawnFrom(radialsKm: Float32Array): Contour {
  const contour = lobed(radialsKm);
  return contour.minKm === contour.maxKm * EDGE_SAG ? circle(contour.maxKm) : contour;
}

export const radialKm = (contour: Contour, radial: number): number =>
  contour.radialsKm ? contour.radialsKm[radial % RADIALS] : contour.maxKm;

/** The sine of an angle under one degree. It is good to ten places, and far faster than Math.sin. */
const smallSine = (rad: number): number => rad - (rad * rad * rad) / 6;

/** The distance from the site to the outline on any azimuth. */
export function reachKm(contour: Contour, azimuthRad: number): number {
  if (!contour.radialsKm) return contour.maxKm;
  const azimuthDeg = azimuthRad / RAD_PER_DEG + 2 * RADIALS;
  const radial = Math.floor(azimuthDeg);
  const fromKm = radialKm(contour, radial);
  const toKm = radialKm(contour, radial + 1);
  const pastRad = (azimuthDeg - radial) * RAD_PER_DEG;
  const weight = fromKm * smallSine(pastRad) + toKm * smallSine(RAD_PER_DEG - pastRad);
  return weight > 0 ? (fromKm * toKm * SINES[1]) / weight : 0;
}

/** Whether a point of the contour's own plane lies inside it or on it. */
export function encloses(contour: Contour, eastKm: number, northKm: number): boolean {
  const km = Math.sqrt(eastKm * eastKm + northKm * northKm);
  return km <= contour.minKm || (km <= contour.maxKm && km <= reachKm(contour, Math.atan2(eastKm, northKm)));
}

export function areaKm2(contour: Contour): number {
  if (!contour.radialsKm) return Math.PI * contour.maxKm ** 2;
  let products = 0;
  for (let i = 0; i < RADIALS; i++) products += radialKm(contour, i) * radialKm(contour, i + 1);
  return (products * SINES[1]) / 2;
}

export const newOutline = (): Float64Array => new Float64Array(2 * (RADIALS + 1));

/** The closed outline, x, y, x, y, …, of a contour whose site lies at an offset. */
export function outlineOf(contour: Contour, offset: Offset, outline = newOutline()): Float64Array {
  const cos = Math.cos(offset.turnRad);
  const sin = Math.sin(offset.turnRad);
  for (let i = 0; i <= RADIALS; i++) {
    const km = radialKm(contour, i);
    outline[2 * i] = offset.eastKm + km * (SINES[i] * cos - COSINES[i] * sin);
    outline[2 * i + 1] = offset.northKm + km * (COSINES[i] * cos + SINES[i] * sin);
  }
  return outline;
}

/** Whether a shape that reaches between minKm and maxKm from an offset covers all, none or part of a grid. */
export function coverOf(grid: Grid, { eastKm, northKm }: Offset, minKm: number, maxKm: number): Spans | "part" {
  const pastWest = grid.west - eastKm;
  const pastEast = eastKm - gridEast(grid);
  const pastSouth = grid.south - northKm;
  const pastNorth = northKm - gridNorth(grid);
  if (Math.max(0, pastWest, pastEast) ** 2 + Math.max(0, pastSouth, pastNorth) ** 2 > maxKm ** 2) return [];
  const farthestSquared = Math.min(pastWest, pastEast) ** 2 + Math.min(pastSouth, pastNorth) ** 2;
  return farthestSquared <= minKm ** 2 ? wholeGrid(grid) : "part";
}

/** A run of radials, which may start before 0 or end after 359. */
export type Sector = readonly [first: number, last: number];
const ALL_ROUND: Sector = [0, RADIALS - 1];

/** The radials of a site at an offset that could cross a grid. */
export function facing(grid: Grid, { eastKm, northKm, turnRad }: Offset): Sector {
  const halfWidth = (grid.columns * grid.cellWidth) / 2;
  const halfHeight = (grid.rows * grid.cellHeight) / 2;
  const east = grid.west + halfWidth - eastKm;
  const north = grid.south + halfHeight - northKm;
  const share = Math.sqrt((halfWidth * halfWidth + halfHeight * halfHeight) / (east * east + north * north));
  if (!(share < 1)) return ALL_ROUND;
  const middleDeg = (Math.atan2(east, north) + turnRad) / RAD_PER_DEG;
  const spreadDeg = Math.asin(share) / RAD_PER_DEG;
  return [Math.floor(middleDeg - spreadDeg), Math.ceil(middleDeg + spreadDeg)];
}

const scratch = newOutline();

/** The cells of a grid inside a contour whose site lies at an offset. Only the radials that face the grid are read. */
export function spansOf(grid: Grid, contour: Contour, offset: Offset): Spans {
  const cover = coverOf(grid, offset, contour.minKm, contour.maxKm);
  if (cover !== "part") return cover;
  const { radialsKm } = contour;
  if (!radialsKm) return discSpans(grid, offset.eastKm, offset.northKm, contour.maxKm);
  const sector = facing(grid, offset);
  if (sector === ALL_ROUND) return ringSpans(grid, [outlineOf(contour, offset, scratch)]);
  const cos = Math.cos(offset.turnRad);
  const sin = Math.sin(offset.turnRad);
  let used = 0;
  scratch[used++] = offset.eastKm;
  scratch[used++] = offset.northKm;
  for (let radial = sector[0]; radial <= sector[1]; radial++) {
    const i = (radial + 2 * RADIALS) % RADIALS;
    scratch[used++] = offset.eastKm + radialsKm[i] * (SINES[i] * cos - COSINES[i] * sin);
    scratch[used++] = offset.northKm + radialsKm[i] * (COSINES[i] * cos + SINES[i] * sin);
  }
  return ringSpans(grid, [scratch.subarray(0, used)]);
}
