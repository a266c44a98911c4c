// The propagation curves of §73.333, and their inverse: the distance to a field strength.
import { akimaSurface } from "./akima.js";
import { type CurveTable, F50_10, F50_50, HEIGHTS_M } from "./curve-tables.js";

export type Curve = "50_50" | "50_10";

export const MIN_HAAT_M = 30;
export const MAX_HAAT_M = 1600;
export const FREE_SPACE_DBU_AT_1_KM = 106.92;
export const FREE_SPACE_LIMIT_KM = 1.5;
export const F50_10_START_KM = 15;
const SAMPLE_STEP_KM = 0.5;

// Lookup rows are evenly spaced in the root of height, which puts most where the curves bend most.
const HEIGHT_ROWS = 400;
const ROOT_MIN = Math.sqrt(MIN_HAAT_M);
const ROWS_PER_ROOT = (HEIGHT_ROWS - 1) / (Math.sqrt(MAX_HAAT_M) - ROOT_MIN);
const WEAKEST_DBU = -40;
const COLUMNS_PER_DB = 10;
const FIELD_COLUMNS = 150 * COLUMNS_PER_DB;

export const clampHaatM = (haatM: number): number => Math.min(MAX_HAAT_M, Math.max(MIN_HAAT_M, haatM));

export const rowOfHeight = (haatM: number): number => (Math.sqrt(clampHaatM(haatM)) - ROOT_MIN) * ROWS_PER_ROOT;

export const heightOfRowM = (row: number): number => (ROOT_MIN + row / ROWS_PER_ROOT) ** 2;

const columnOf = (fieldFor1KwDbu: number): number =>
  Math.min(FIELD_COLUMNS - 1.001, Math.max(0, (fieldFor1KwDbu - WEAKEST_DBU) * COLUMNS_PER_DB));

/** A station's radials: each one's height, as `rowOfHeight` gives it, and its power relative to the peak. */
export interface Radials {
  rows: Float32Array;
  gainsDb: Float32Array | null;
}

/** One curve, inverted into a table of distance by height and field. Rows are filled on first use. */
class InvertedCurve {
  readonly surface: (haatM: number) => (distanceKm: number) => number;
  private readonly distancesKm = new Float32Array(HEIGHT_ROWS * FIELD_COLUMNS);
  private readonly ready = new Uint8Array(HEIGHT_ROWS);

  constructor(
    table: CurveTable,
    private readonly firstKm: number,
    private readonly lastKm: number,
  ) {
    this.surface = akimaSurface(table.distancesKm, HEIGHTS_M, table.fieldsDbu);
  }

  /** Past either end of the curve the end step is continued, so the caller can tell that it left the range. */
  distanceKm(fieldFor1KwDbu: number, haatM: number): number {
    const y = rowOfHeight(haatM);
    const x = columnOf(fieldFor1KwDbu);
    const row = Math.min(HEIGHT_ROWS - 2, y | 0);
    const column = x | 0;
    if (this.ready[row] === 0) this.fillRow(row);
    if (this.ready[row + 1] === 0) this.fillRow(row + 1);
    const km = this.distancesKm;
    // Heights lie side by side, since a contour asks for one field at 360 heights.
    const weak = column * HEIGHT_ROWS + row;
    const strong = weak + HEIGHT_ROWS;
    const lowKm = km[weak] + (km[strong] - km[weak]) * (x - column);
    const highKm = km[weak + 1] + (km[strong + 1] - km[weak + 1]) * (x - column);
    return Math.min(this.lastKm, lowKm + (highKm - lowKm) * (y - row));
  }

  /**
   * Like `distanceKm`, for each radial that is still shorter than a limit, and up to that limit. Returns the least
   * distance found.
   */
  fill(
    fieldFor1KwDbu: number,
    { rows, gainsDb }: Radials,
    capDb: number,
    distancesKm: Float32Array,
    underKm: number,
  ): number {
    const { distancesKm: km, ready } = this;
    const mostKm = Math.min(this.lastKm, underKm);
    let x = columnOf(fieldFor1KwDbu);
    let leastKm = Infinity;
    for (let i = 0; i < distancesKm.length; i++) {
      if (distancesKm[i] >= underKm) continue;
      if (gainsDb !== null) x = columnOf(fieldFor1KwDbu - Math.min(capDb, gainsDb[i]));
      const y = rows[i];
      const row = y < HEIGHT_ROWS - 2 ? y | 0 : HEIGHT_ROWS - 2;
      if (ready[row] === 0) this.fillRow(row);
      if (ready[row + 1] === 0) this.fillRow(row + 1);
      const column = x | 0;
      const weak = column * HEIGHT_ROWS + row;
      const lowKm = km[weak] + (km[weak + HEIGHT_ROWS] - km[weak]) * (x - column);
      const highKm = km[weak + 1] + (km[weak + HEIGHT_ROWS + 1] - km[weak + 1]) * (x - column);
      const foundKm = lowKm + (highKm - lowKm) * (y - row);
      distancesKm[i] = foundKm < mostKm ? foundKm : mostKm;
      if (foundKm < leastKm) leastKm = foundKm;
    }
    return leastKm;
  }

  private fillRow(row: number): void {
    const fieldAt = this.surface(heightOfRowM(row));
    let nearKm = this.firstKm;
    let nearDbu = fieldAt(nearKm);
    let farDbu = fieldAt(nearKm + SAMPLE_STEP_KM);
    for (let column = FIELD_COLUMNS - 1; column >= 0; column--) {
      const fieldDbu = WEAKEST_DBU + column / COLUMNS_PER_DB;
      while (farDbu > fieldDbu && nearKm + SAMPLE_STEP_KM < this.lastKm) {
        nearKm += SAMPLE_STEP_KM;
        nearDbu = farDbu;
        farDbu = fieldAt(nearKm + SAMPLE_STEP_KM);
      }
      this.distancesKm[column * HEIGHT_ROWS + row] =
        nearKm + (SAMPLE_STEP_KM * (nearDbu - fieldDbu)) / (nearDbu - farDbu);
    }
    this.ready[row] = 1;
  }
}

const SERVICE = new InvertedCurve(F50_50, FREE_SPACE_LIMIT_KM, 300);
const INTERFERENCE = new InvertedCurve(F50_10, F50_10_START_KM, 500);

/** The field that 1 kW gives from one height, by distance. */
export const curveAt = (curve: Curve, haatM: number): ((distanceKm: number) => number) =>
  (curve === "50_50" ? SERVICE : INTERFERENCE).surface(haatM);

/** Power in decibels above 1 kW. */
export const toDbk = (erpKw: number): number => Math.log(erpKw) * (10 / Math.LN10);

/** The free-space distance at which 1 kW gives this field. */
export const freeSpaceKm = (fieldFor1KwDbu: number): number =>
  Math.exp((FREE_SPACE_DBU_AT_1_KM - fieldFor1KwDbu) * (Math.LN10 / 20));

/**
 * The distance at which 1 kW gives this field. It is capped where one curve gives way to the next, so more power never
 * reaches less far.
 */
export function distanceFor1KwKm(curve: Curve, fieldDbu: number, haatM: number): number {
  if (curve === "50_10") {
    const km = INTERFERENCE.distanceKm(fieldDbu, haatM);
    return km >= F50_10_START_KM ? km : Math.min(F50_10_START_KM, distanceFor1KwKm("50_50", fieldDbu, haatM));
  }
  const km = SERVICE.distanceKm(fieldDbu, haatM);
  return km >= FREE_SPACE_LIMIT_KM ? km : Math.min(FREE_SPACE_LIMIT_KM, freeSpaceKm(fieldDbu));
}

/** Fills in the distance to a field on each of a station's radials, with each radial's gain held to a cap. */
export function fillDistancesKm(
  curve: Curve,
  fieldDbu: number,
  radials: Radials,
  capDb: number,
  distancesKm: Float32Array,
): void {
  distancesKm.fill(0);
  if (curve === "50_10" && INTERFERENCE.fill(fieldDbu, radials, capDb, distancesKm, Infinity) >= F50_10_START_KM)
    return;
  const underKm = curve === "50_10" ? F50_10_START_KM : Infinity;
  if (SERVICE.fill(fieldDbu, radials, capDb, distancesKm, underKm) >= FREE_SPACE_LIMIT_KM) return;
  const { gainsDb } = radials;
  const peakKm = freeSpaceKm(fieldDbu);
  for (let i = 0; i < distancesKm.length; i++) {
    if (distancesKm[i] >= FREE_SPACE_LIMIT_KM) continue;
    const km = gainsDb === null ? peakKm : peakKm * Math.exp(Math.min(capDb, gainsDb[i]) * (Math.LN10 / 20));
    distancesKm[i] = Math.min(FREE_SPACE_LIMIT_KM, km);
  }
}

/** The F(50,50) field that 1 kW gives at a distance. */
export function serviceFieldFor1KwDbu(distanceKm: number, haatM: number): number {
  if (distanceKm < FREE_SPACE_LIMIT_KM) return FREE_SPACE_DBU_AT_1_KM - 20 * Math.log10(distanceKm);
  const nearKm = Math.floor(distanceKm / SAMPLE_STEP_KM) * SAMPLE_STEP_KM;
  const fieldAt = SERVICE.surface(clampHaatM(haatM));
  const nearDbu = fieldAt(nearKm);
  const farDbu = fieldAt(nearKm + SAMPLE_STEP_KM);
  return nearDbu + ((farDbu - nearDbu) * (distanceKm - nearKm)) / SAMPLE_STEP_KM;
}

/**
 * The distance to a contour by the FCC's curves. HAAT is held to 30-1600 m.
 *
 * @example contourDistanceKm("50_50", 60, 6, 100) // 28.3, a full Class A station
 * @throws RangeError for an unknown curve, a negative ERP or a value that is not a finite number
 */
export function contourDistanceKm(curve: Curve, fieldDbu: number, erpKw: number, haatM: number): number {
  if (curve !== "50_50" && curve !== "50_10") throw new RangeError(`curve must be "50_50" or "50_10", not ${curve}`);
  if (!(Number.isFinite(fieldDbu) && Number.isFinite(erpKw) && Number.isFinite(haatM) && erpKw >= 0)) {
    throw new RangeError(`need finite numbers and an ERP of 0 or more, not ${fieldDbu} dBu, ${erpKw} kW, ${haatM} m`);
  }
  return distanceFor1KwKm(curve, fieldDbu - toDbk(erpKw), haatM);
}
