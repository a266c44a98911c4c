// Whether, how deeply and over what area two contours overlap. The offset is b's site in a's plane.
import { type Offset, RAD_PER_DEG, SAME_SITE } from "../geo/distance.js";
import { areaOf, type Grid, intersection, type Spans, stripGrid } from "../geo/spans.js";
import { areaKm2, type Contour, COSINES, newOutline, outlineOf, RADIALS, reachKm, SINES, spansOf } from "./contour.js";

const EDGES_PER_RUN = 8;
/** Given as the limit of a search for the gap, this asks only whether the outlines meet. */
const TOUCHING_KM = 1e-9;
const RUNS = RADIALS / EDGES_PER_RUN;

/** An outline with a box around each run of edges. Two are reused, so that the inner loops allocate nothing. */
class BoxedOutline {
  readonly points = newOutline();
  /** For each run of edges that may matter: its west, south, east and north bounds, and its first point. */
  readonly boxes = new Float64Array(5 * RUNS);
  used = 0;

  /** Places a contour, and keeps the runs that come within a distance of a point. */
  place(contour: Contour, offset: Offset, near: Offset, withinKm: number): void {
    const { points, boxes } = this;
    const { radialsKm, maxKm } = contour;
    const cos = Math.cos(offset.turnRad);
    const sin = Math.sin(offset.turnRad);
    // Where the site is outside that distance, only the runs that face the point can come within it.
    const toEast = near.eastKm - offset.eastKm;
    const toNorth = near.northKm - offset.northKm;
    const share = withinKm / Math.sqrt(toEast * toEast + toNorth * toNorth);
    const facingDeg = (Math.atan2(toEast, toNorth) + offset.turnRad) / RAD_PER_DEG;
    const spreadDeg = share < 1 ? Math.asin(share) / RAD_PER_DEG + EDGES_PER_RUN / 2 + 0.01 : RADIALS;
    this.used = 0;
    for (let first = 0; first < 2 * RADIALS; first += 2 * EDGES_PER_RUN) {
      const offDeg = first / 2 + EDGES_PER_RUN / 2 - facingDeg;
      if (Math.abs(offDeg - RADIALS * Math.round(offDeg / RADIALS)) > spreadDeg) continue;
      for (let i = first >> 1, last = i + EDGES_PER_RUN; i <= last; i++) {
        const km = radialsKm === null ? maxKm : radialsKm[i % RADIALS];
        points[2 * i] = offset.eastKm + km * (SINES[i] * cos - COSINES[i] * sin);
        points[2 * i + 1] = offset.northKm + km * (COSINES[i] * cos + SINES[i] * sin);
      }
      let west = points[first];
      let south = points[first + 1];
      let east = west;
      let north = south;
      for (let i = first + 2; i <= first + 2 * EDGES_PER_RUN; i += 2) {
        if (points[i] < west) west = points[i];
        else if (points[i] > east) east = points[i];
        if (points[i + 1] < south) south = points[i + 1];
        else if (points[i + 1] > north) north = points[i + 1];
      }
      const x = near.eastKm;
      const y = near.northKm;
      if (apart(west, east, x, x) ** 2 + apart(south, north, y, y) ** 2 > withinKm * withinKm) continue;
      boxes[this.used++] = west;
      boxes[this.used++] = south;
      boxes[this.used++] = east;
      boxes[this.used++] = north;
      boxes[this.used++] = first;
    }
  }
}

const apart = (low: number, high: number, otherLow: number, otherHigh: number): number =>
  otherLow > high ? otherLow - high : low > otherHigh ? low - otherHigh : 0;

const A = new BoxedOutline();
const B = new BoxedOutline();

// The two loops below are the hottest in a run, and are written out so that they call nothing.

/** Whether an edge of one run meets an edge of the other. */
function runsMeet(firstA: number, firstB: number): boolean {
  const a = A.points;
  const b = B.points;
  for (let i = firstA; i < firstA + 2 * EDGES_PER_RUN; i += 2) {
    const x = a[i];
    const y = a[i + 1];
    const dx = a[i + 2] - x;
    const dy = a[i + 3] - y;
    let side = dx * (b[firstB + 1] - y) - dy * (b[firstB] - x);
    for (let j = firstB; j < firstB + 2 * EDGES_PER_RUN; j += 2) {
      const lastSide = side;
      side = dx * (b[j + 3] - y) - dy * (b[j + 2] - x);
      // An edge that lies along the other's line is met by way of its neighbors.
      if (lastSide * side > 0 || lastSide === side) continue;
      const ex = b[j + 2] - b[j];
      const ey = b[j + 3] - b[j + 1];
      if ((ex * (y - b[j + 1]) - ey * (x - b[j])) * (ex * (y + dy - b[j + 1]) - ey * (x + dx - b[j])) <= 0) return true;
    }
  }
  return false;
}

/** The least squared distance from the corners of one run to the edges of another. */
function squaredToRun(corners: Float64Array, firstCorner: number, edges: Float64Array, firstEdge: number): number {
  let least = Infinity;
  for (let j = firstEdge; j < firstEdge + 2 * EDGES_PER_RUN; j += 2) {
    const dx = edges[j + 2] - edges[j];
    const dy = edges[j + 3] - edges[j + 1];
    const perSquared = 1 / (dx * dx + dy * dy || 1);
    for (let i = firstCorner; i <= firstCorner + 2 * EDGES_PER_RUN; i += 2) {
      const x = corners[i] - edges[j];
      const y = corners[i + 1] - edges[j + 1];
      const along = (x * dx + y * dy) * perSquared;
      const t = along <= 0 ? 0 : along >= 1 ? 1 : along;
      const squared = (x - t * dx) * (x - t * dx) + (y - t * dy) * (y - t * dy);
      if (squared < least) least = squared;
    }
  }
  return least;
}

/** The least distance between the two outlines, or the limit where that is less. */
function outlineGapKm(a: Contour, b: Contour, offset: Offset, limitKm: number): number {
  A.place(a, SAME_SITE, offset, b.maxKm + limitKm);
  B.place(b, offset, SAME_SITE, a.maxKm + limitKm);
  const p = A.boxes;
  const q = B.boxes;
  let least = limitKm * limitKm;
  for (let i = 0; i < A.used; i += 5) {
    for (let j = 0; j < B.used; j += 5) {
      const across = apart(p[i], p[i + 2], q[j], q[j + 2]);
      const up = apart(p[i + 1], p[i + 3], q[j + 1], q[j + 3]);
      const boxGap = across * across + up * up;
      if (boxGap > least) continue;
      const firstA = p[i + 4] | 0;
      const firstB = q[j + 4] | 0;
      if (boxGap === 0 && runsMeet(firstA, firstB)) return 0;
      if (limitKm === TOUCHING_KM) continue;
      least = Math.min(
        least,
        squaredToRun(A.points, firstA, B.points, firstB),
        squaredToRun(B.points, firstB, A.points, firstA),
      );
    }
  }
  return Math.sqrt(least);
}

/** The distance to each of two contours, toward the other's site. */
export function reachesKm(a: Contour, b: Contour, offset: Offset): [number, number] {
  const azimuthRad = Math.atan2(offset.eastKm, offset.northKm);
  return [reachKm(a, azimuthRad), reachKm(b, azimuthRad + offset.turnRad + Math.PI)];
}

/** The gap on the line between the sites. When it is positive, neither contour can hold the other. */
function lineGapKm(a: Contour, b: Contour, offset: Offset): number {
  const [aKm, bKm] = reachesKm(a, b, offset);
  return offset.distanceKm - aKm - bKm;
}

/** How far the deepest point of an outline lies inside a contour, along that contour's radial. */
function depthKm(outline: Float64Array, contour: Contour, offset: Offset, knownKm: number): number {
  let deepestKm = knownKm;
  for (let i = 0; i < 2 * RADIALS; i += 2) {
    const east = outline[i] - offset.eastKm;
    const north = outline[i + 1] - offset.northKm;
    const km = Math.sqrt(east * east + north * north);
    if (contour.maxKm - km <= deepestKm) continue;
    deepestKm = Math.max(deepestKm, reachKm(contour, Math.atan2(east, north) + offset.turnRad) - km);
  }
  return deepestKm;
}

const bothCircles = (a: Contour, b: Contour): boolean => !a.radialsKm && !b.radialsKm;

/** Whether two contours overlap. Touching counts, and so does one contour lying wholly inside the other. */
export function overlaps(a: Contour, b: Contour, offset: Offset): boolean {
  if (offset.distanceKm - a.maxKm - b.maxKm > 0) return false;
  if (offset.distanceKm - a.minKm - b.minKm <= 0 || lineGapKm(a, b, offset) <= 0) return true;
  return outlineGapKm(a, b, offset, TOUCHING_KM) === 0;
}

/** The least gap between two contours; zero or less is the depth of overlap. For circles, distance less both radii. */
export function gapKm(a: Contour, b: Contour, offset: Offset): number {
  if (bothCircles(a, b)) return offset.distanceKm - a.maxKm - b.maxKm;
  const onLineKm = lineGapKm(a, b, offset);
  const clearKm = onLineKm > 0 ? outlineGapKm(a, b, offset, onLineKm) : 0;
  if (clearKm > 0) return clearKm;
  const intoB = depthKm(outlineOf(a, SAME_SITE, A.points), b, offset, Math.max(0, -onLineKm));
  return -depthKm(outlineOf(b, offset, B.points), a, SAME_SITE, intoB);
}

/** The overlap as thin strips in a's plane. */
export function overlapCells(a: Contour, b: Contour, offset: Offset, rows: number): { grid: Grid; spans: Spans } {
  const west = Math.max(-a.maxKm, offset.eastKm - b.maxKm);
  const south = Math.max(-a.maxKm, offset.northKm - b.maxKm);
  const east = Math.min(a.maxKm, offset.eastKm + b.maxKm);
  const north = Math.min(a.maxKm, offset.northKm + b.maxKm);
  const grid = stripGrid(west, south, east, north, rows);
  const isEmpty = east <= west || north <= south;
  return { grid, spans: isEmpty ? [] : intersection(spansOf(grid, a, SAME_SITE), spansOf(grid, b, offset)) };
}

/** The part of a circle cut off by its common chord with another. */
function segmentKm2(radiusKm: number, otherKm: number, apartKm: number): number {
  const cos = (apartKm ** 2 + radiusKm ** 2 - otherKm ** 2) / (2 * apartKm * radiusKm);
  const angleRad = 2 * Math.acos(Math.max(-1, Math.min(1, cos)));
  return (radiusKm ** 2 * (angleRad - Math.sin(angleRad))) / 2;
}

/** The area of overlap. It is exact for circles, and otherwise summed over strips, to about 0.1% by default. */
export function overlapKm2(a: Contour, b: Contour, offset: Offset, rows = 128): number {
  const apartKm = offset.distanceKm;
  if (apartKm >= a.maxKm + b.maxKm) return 0;
  if (apartKm + a.maxKm <= b.minKm) return areaKm2(a);
  if (apartKm + b.maxKm <= a.minKm) return areaKm2(b);
  if (bothCircles(a, b)) return segmentKm2(a.maxKm, b.maxKm, apartKm) + segmentKm2(b.maxKm, a.maxKm, apartKm);
  const { grid, spans } = overlapCells(a, b, offset, rows);
  return areaOf(grid, spans);
}
