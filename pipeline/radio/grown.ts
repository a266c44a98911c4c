// Grows a contour by a radius, to give every place where a circle of that radius would touch it.
import { type Offset, RAD_PER_DEG } from "../geo/distance.js";
import { discSpans, type Grid, type Spans } from "../geo/spans.js";
import { remember } from "../support/collections.js";
import { type Contour, COSINES, coverOf, facing, newRadials, RADIALS, SINES, spansOf } from "./contour.js";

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

const RUN = 10;

function growRun(radialsKm: Float32Array, grownKm: Float32Array, from: number, spread: number, radiusKm: number): void {
  // The farthest outline point near these radials bounds the search far better than the farthest point of all.
  let nearbyKm = 0;
  for (let i = from - spread; i < from + RUN + spread; i++) {
    const km = radialsKm[i < 0 ? i + RADIALS : i >= RADIALS ? i - RADIALS : i];
    if (km > nearbyKm) nearbyKm = km;
  }
  for (let i = from; i < from + RUN; i++) grownKm[i] = grownRadialKm(radialsKm, nearbyKm, i, radiusKm);
}

/**
 * The radials that have been grown so far, by contour and radius, with 0 for the rest. Neighboring subjects ask for
 * many of the same.
 */
const known = new WeakMap<Contour, Map<number, Float32Array>>();

/** The cells of a grid within a distance of a contour whose site lies at an offset. */
export function spansWithin(grid: Grid, contour: Contour, radiusKm: number, offset: Offset): Spans {
  const { radialsKm } = contour;
  const minKm = contour.minKm + radiusKm;
  const maxKm = contour.maxKm + radiusKm;
  const cover = coverOf(grid, offset, minKm, maxKm);
  if (cover !== "part") return cover;
  if (!radialsKm) return discSpans(grid, offset.eastKm, offset.northKm, maxKm);
  if (!known.has(contour)) known.set(contour, new Map());
  const grownKm = remember(known.get(contour)!, radiusKm, newRadials);
  const spread = Math.ceil(Math.asin(radiusKm / minKm) / RAD_PER_DEG);
  const [first, last] = facing(grid, offset);
  for (let from = RUN * Math.floor(first / RUN); from <= last; from += RUN) {
    const at = (from + 2 * RADIALS) % RADIALS;
    if (grownKm[at] === 0) growRun(radialsKm, grownKm, at, spread, radiusKm);
  }
  return spansOf(grid, { radialsKm: grownKm, minKm, maxKm }, offset);
}
