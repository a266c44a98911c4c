// A contour: the distance from a site on each of 360 radials, joined by straight edges.
import { type Offset, RAD_PER_DEG } from "../geo/distance.js";
import { discSpans, type Grid, gridEast, gridNorth, ringSpans, type Spans, wholeGrid } from "../geo/spans.js";

export const RADIALS = 360;

export interface Contour {
  /** Clockwise from true north, one a degree. Null for a circle, which is worked exactly. */
  radialsKm: Float32Array | null;
  /** No point of the outline is nearer the site than minKm, nor farther than maxKm. */
  minKm: number;
  maxKm: number;
}

/** East and north parts of each radial's direction, with radial 0 repeated at the end. */
export const SINES = Float64Array.from({ length: RADIALS + 1 }, (_, i) => Math.sin((i % RADIALS) * RAD_PER_DEG));
export const COSINES = Float64Array.from({ length: RADIALS + 1 }, (_, i) => Math.cos((i % RADIALS) * RAD_PER_DEG));
const EDGE_SAG = Math.cos(RAD_PER_DEG / 2);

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

/** A contour of its own from distances that will be overwritten: a circle where they are all alike. */
export function drawnFrom(radialsKm: Float32Array): Contour {
  const contour = lobed(radialsKm.slice());
  return contour.minKm === contour.maxKm * EDGE_SAG ? circle(contour.maxKm) : contour;
}

export const radialKm = (contour: Contour, radial: number): number =>
  contour.radialsKm ? contour.radialsKm[radial % RADIALS] : contour.maxKm;

/** The distance from the site to the outline on any azimuth. */
export function reachKm(contour: Contour, azimuthRad: number): number {
  if (!contour.radialsKm) return contour.maxKm;
  const azimuthDeg = azimuthRad / RAD_PER_DEG + 2 * RADIALS;
  const radial = Math.floor(azimuthDeg);
  const fromKm = radialKm(contour, radial);
  const toKm = radialKm(contour, radial + 1);
  const pastRad = (azimuthDeg - radial) * RAD_PER_DEG;
  const weight = fromKm * Math.sin(pastRad) + toKm * Math.sin(RAD_PER_DEG - pastRad);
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

const scratch = newOutline();

/** The cells of a grid inside a contour whose site lies at an offset. */
export function spansOf(grid: Grid, contour: Contour, offset: Offset): Spans {
  const cover = coverOf(grid, offset, contour.minKm, contour.maxKm);
  if (cover !== "part") return cover;
  if (!contour.radialsKm) return discSpans(grid, offset.eastKm, offset.northKm, contour.maxKm);
  return ringSpans(grid, [outlineOf(contour, offset, scratch)]);
}

/** How far along one radial the circles around the nearby points of an outline reach. */
function grownRadialKm(radialsKm: Float32Array, maxKm: number, radial: number, radiusKm: number): number {
  let bestKm = radialsKm[radial] + radiusKm;
  for (let apart = 1; apart < 90 && maxKm * COSINES[apart] + radiusKm > bestKm; apart++) {
    const sin = SINES[apart];
    if (bestKm * sin > radiusKm) break;
    for (let side = -apart; side <= apart; side += 2 * apart) {
      const at = radial + side;
      const km = radialsKm[at < 0 ? at + RADIALS : at >= RADIALS ? at - RADIALS : at];
      const shortKm = bestKm - km * COSINES[apart];
      const squared = radiusKm * radiusKm - km * sin * km * sin;
      if (squared > 0 && (shortKm < 0 || squared > shortKm * shortKm))
        bestKm = km * COSINES[apart] + Math.sqrt(squared);
    }
  }
  return bestKm;
}

const SECTOR = 10;

/** Every place where a circle of this radius would touch the contour. */
export function grownBy({ radialsKm, minKm, maxKm }: Contour, radiusKm: number): Contour {
  if (!radialsKm) return circle(maxKm + radiusKm);
  const spread = Math.ceil(Math.asin(radiusKm / (minKm + radiusKm)) / RAD_PER_DEG);
  const grownKm = new Float32Array(RADIALS);
  for (let from = 0; from < RADIALS; from += SECTOR) {
    // The farthest of the points that could reach these radials bounds the search far better than the farthest of all.
    let nearbyKm = 0;
    for (let i = from - spread + RADIALS; i < from + SECTOR + spread + RADIALS; i++)
      if (radialsKm[i % RADIALS] > nearbyKm) nearbyKm = radialsKm[i % RADIALS];
    for (let i = from; i < from + SECTOR; i++) grownKm[i] = grownRadialKm(radialsKm, nearbyKm, i, radiusKm);
  }
  return lobed(grownKm);
}
