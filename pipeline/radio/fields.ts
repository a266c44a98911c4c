// Field strength at a distance, from tables, for sums over many points.
import { type Offset, RAD_PER_DEG } from "../geo/distance.js";
import { lazy } from "../support/collections.js";
import { areaKm2, type Contour, RADIALS, reachKm } from "./contour.js";
import {
  clampHaatM,
  type Curve,
  curveAt,
  F50_10_START_KM,
  FREE_SPACE_DBU_AT_1_KM,
  FREE_SPACE_LIMIT_KM,
  MAX_HAAT_M,
  MIN_HAAT_M,
} from "./curves.js";
import type { Transmitter } from "./transmitter.js";

const STEP_KM = 0.5;
const COLUMNS = 1000;
// Rows are evenly spaced in the root of height, as in the tables of distance.
const ROWS = 60;
const ROOT_MIN = Math.sqrt(MIN_HAAT_M);
const ROWS_PER_ROOT = (ROWS - 1) / (Math.sqrt(MAX_HAAT_M) - ROOT_MIN);
/** A meter keeps the field finite on a shared tower. */
const NEAREST_KM = 0.001;

/** A height as its place among the rows, which a caller can find once for many distances. */
export const heightRow = (haatM: number): number =>
  Math.min(ROWS - 1.000001, (Math.sqrt(clampHaatM(haatM)) - ROOT_MIN) * ROWS_PER_ROOT);

function tableOf(interferenceFromKm: number): Float32Array {
  const table = new Float32Array(ROWS * COLUMNS);
  for (let row = 0; row < ROWS; row++) {
    const haatM = (ROOT_MIN + row / ROWS_PER_ROOT) ** 2;
    const [near, far] = [curveAt("50_50", haatM), curveAt("50_10", haatM)];
    for (let column = 1; column < COLUMNS; column++) {
      const km = column * STEP_KM;
      table[row * COLUMNS + column] = km < interferenceFromKm ? near(km) : far(km);
    }
  }
  return table;
}

export const FIELD_TABLES: Record<Curve, () => Float32Array> = {
  "50_50": lazy(() => tableOf(Infinity)),
  "50_10": lazy(() => tableOf(F50_10_START_KM)),
};

/** The field that 1 kW gives: free space inside 1.5 km, and for F(50,10) the F(50,50) curve inside 15 km. */
export function fieldFor1KwDbu(table: Float32Array, km: number, row: number): number {
  if (km < FREE_SPACE_LIMIT_KM) return FREE_SPACE_DBU_AT_1_KM - (20 / Math.LN10) * Math.log(Math.max(NEAREST_KM, km));
  const x = Math.min(COLUMNS - 1.000001, km / STEP_KM);
  const at = (row | 0) * COLUMNS + (x | 0);
  const along = x - (x | 0);
  const low = table[at] + (table[at + 1] - table[at]) * along;
  const high = table[at + COLUMNS] + (table[at + COLUMNS + 1] - table[at + COLUMNS]) * along;
  return low + (high - low) * (row - (row | 0));
}

/** Points in a site's plane. */
export interface Points {
  eastKm: Float64Array;
  northKm: Float64Array;
  /** The area, or the people, that each stands for. */
  weights: Float64Array;
}

export function pointsOf(list: { eastKm: number; northKm: number }[], weights: number[]): Points {
  return {
    eastKm: Float64Array.from(list, ({ eastKm }) => eastKm),
    northKm: Float64Array.from(list, ({ northKm }) => northKm),
    weights: Float64Array.from(weights),
  };
}

const GOLDEN_RAD = Math.PI * (3 - Math.sqrt(5));

/** A sunflower's spiral within a contour, so that no two points share a radius. A `crowding` of 1 packs the middle; 0.5 is even. */
export function pointsWithin(contour: Contour, count: number, crowding = 0.5): Points {
  const points = {
    eastKm: new Float64Array(count),
    northKm: new Float64Array(count),
    weights: new Float64Array(count),
  };
  let total = 0;
  for (let i = 0; i < count; i++) {
    const azimuthRad = (i * GOLDEN_RAD) % (2 * Math.PI);
    const share = (i + 0.5) / count;
    const km = reachKm(contour, azimuthRad) * share ** crowding;
    points.eastKm[i] = km * Math.sin(azimuthRad);
    points.northKm[i] = km * Math.cos(azimuthRad);
    total += points.weights[i] = (km * km) / share;
  }
  const scale = total > 0 ? areaKm2(contour) / total : 0;
  for (let i = 0; i < count; i++) points.weights[i] *= scale;
  return points;
}

/** A station's field at each point, by that point's own radial. The offset is the station's in the points' plane. */
export function fieldsDbu(
  station: Transmitter,
  curve: Curve,
  offset: Offset,
  { eastKm, northKm }: Points,
  fields: Float64Array = new Float64Array(eastKm.length),
): Float64Array {
  const table = FIELD_TABLES[curve]();
  const { isRound } = station;
  let radial = 0;
  let row = heightRow(station.radialHaatM(0));
  let powerDbk = station.radialDbk(0);
  for (let i = 0; i < eastKm.length; i++) {
    const east = eastKm[i] - offset.eastKm;
    const north = northKm[i] - offset.northKm;
    const own = isRound
      ? 0
      : (((Math.atan2(east, north) + offset.turnRad) / RAD_PER_DEG + 2 * RADIALS + 0.5) | 0) % RADIALS;
    if (own !== radial) {
      radial = own;
      row = heightRow(station.radialHaatM(radial));
      powerDbk = station.radialDbk(radial);
    }
    fields[i] = powerDbk + fieldFor1KwDbu(table, Math.sqrt(east * east + north * north), row);
  }
  return fields;
}
