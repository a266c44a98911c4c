// How far each radial of a site can run before it meets another station's contour.
import { type Offset, RAD_PER_DEG, squaredToSegment, wrapLonDeg } from "../geo/distance.js";
import { type Contour, COSINES, newOutline, outlineOf, RADIALS, SINES } from "./contour.js";
import { toDbk } from "./curves.js";
import { distanceToKm, type Level, type Transmitter } from "./transmitter.js";

const outline = newOutline();

/**
 * Shortens each radial to where it first meets the contour, if that is within reach. With `byCorners`, a corner between
 * two radials holds back both, so that the edge between them is clear too.
 */
export function cutRadials(
  roomKm: Float64Array,
  theirs: Contour,
  offset: Offset,
  reachKm: number,
  byCorners: boolean,
): void {
  outlineOf(theirs, offset, outline);
  const cut = (radial: number, km: number): void => {
    const at = (radial + 2 * RADIALS) % RADIALS;
    if (km < roomKm[at]) roomKm[at] = km;
  };
  for (let i = 0; i < 2 * RADIALS; i += 2) {
    const x0 = outline[i];
    const y0 = outline[i + 1];
    const x1 = outline[i + 2];
    const y1 = outline[i + 3];
    if (squaredToSegment(0, 0, x0, y0, x1, y1) > reachKm * reachKm) continue;
    const fromDeg = Math.atan2(x0, y0) / RAD_PER_DEG;
    const toDeg = fromDeg + wrapLonDeg(Math.atan2(x1, y1) / RAD_PER_DEG - fromDeg);
    if (byCorners) for (const radial of [Math.floor(fromDeg), Math.ceil(fromDeg)]) cut(radial, Math.hypot(x0, y0));
    for (let radial = Math.ceil(Math.min(fromDeg, toDeg)); radial <= Math.max(fromDeg, toDeg); radial++) {
      const at = (radial + 2 * RADIALS) % RADIALS;
      const km = (x0 * y1 - x1 * y0) / (SINES[at] * (y1 - y0) - COSINES[at] * (x1 - x0));
      if (km >= 0) cut(radial, km);
    }
  }
}

const roomKm = new Float64Array(RADIALS);
const PRECISION_DB = 0.0005;

/**
 * Estimates the most ERP, between two bounds, at which a contour stays off another. Radials that cannot set it are
 * dropped on the way.
 */
export function likelyLimitKw(
  own: Transmitter,
  level: Level,
  theirs: Contour,
  offset: Offset,
  lowKw: number,
  highKw: number,
): number {
  cutRadials(roomKm.fill(Infinity), theirs, offset, own.reachKm(level, highKw), false);
  let [lowDbk, highDbk] = [toDbk(lowKw), toDbk(highKw)];
  let radials: number[] = [];
  for (let radial = 0; radial < RADIALS; radial++) if (roomKm[radial] < Infinity) radials.push(radial);
  while (highDbk - lowDbk > PRECISION_DB) {
    const dbk = (lowDbk + highDbk) / 2;
    const over = radials.filter(
      (radial) =>
        distanceToKm(level, dbk + Math.min(0, own.gainsDb?.[radial] ?? 0), own.radialHaatM(radial)) >= roomKm[radial],
    );
    if (over.length === 0) lowDbk = dbk;
    else [highDbk, radials] = [dbk, over];
  }
  return 10 ** (lowDbk / 10);
}
