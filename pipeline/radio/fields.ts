// Field strength at a distance, from tables, for sums over many points.
import { type Offset, RAD_PER_DEG } from "../geo/distance.js";
import { lazy } from "../support/collections.js";
import { areaKm2, type Contour, RADIALS, reachKm } from "./contour.js";
import {
  type Curve,
  curveAt,
  F50_10_START_KM,
  FREE_SPACE_DBU_AT_1_KM,
  FREE_SPACE_LIMIT_KM,
  heightOfRowM,
  rowOfHeight,
} from "./curves.js";
import type { Transmitter } from "./transmitter.js";

const STEP_KM = 0.5;
/** The tables reach 350 km, past which no station is strong enough to matter. */
const COLUMNS = 700;
// These tables have one row for every seven height rows of the distance tables.
const ROW_STRIDE = 7;
const ROWS = 59;
/** Distances are held to at least a meter, which keeps the field finite on a shared tower. */
const NEAREST_KM = 0.001;

function tableOf(curve: Curve): Float32Array {
  const table = new Float32Array(ROWS * COLUMNS);
  for (let row = 0; row < ROWS; row++) {
    const haatM = heightOfRowM(row * ROW_STRIDE);
    const [near, far] = [curveAt("50_50", haatM), curveAt(curve, haatM)];
    for (let column = 1; column < COLUMNS; column++) {
      const km = column * STEP_KM;
      table[row * COLUMNS + column] = km < F50_10_START_KM ? near(km) : far(km);
    }
  }
  return table;
}

export const FIELD_TABLES: Record<Curve, () => Float32Array> = {
  "50_50": lazy(() => tableOf("50_50")),
  "50_10": lazy(() => tableOf("50_10")),
};

/** Points in a site's plane. */
export interface Points {
  eastKm: Float64Array;
  northKm: Float64Array;
  /** The area, or the number of people, that each point stands for. */
  weights: Float64Array;
}

export function pointsWhere(points: Points, isKept: (eastKm: number, northKm: number) => boolean): Points {
  const kept = points.weights.map((_, i) => Number(isKept(points.eastKm[i], points.northKm[i])));
  const only = (values: Float64Array): Float64Array => values.filter((_, i) => kept[i]);
  return { eastKm: only(points.eastKm), northKm: only(points.northKm), weights: only(points.weights) };
}

export const weightOf = ({ weights }: Points): number => weights.reduce((total, weight) => total + weight, 0);

const GOLDEN_RAD = Math.PI * (3 - Math.sqrt(5));

/** Sample points on a spiral within a contour, so that no two share a radius. `isCrowded` puts more of them near the site. */
export function pointsWithin(contour: Contour, count: number, isCrowded = false): Points {
  const points = {
    eastKm: new Float64Array(count),
    northKm: new Float64Array(count),
    weights: new Float64Array(count),
  };
  let total = 0;
  for (let i = 0; i < count; i++) {
    const azimuthRad = (i * GOLDEN_RAD) % (2 * Math.PI);
    const share = (i + 0.5) / count;
    const km = reachKm(contour, azimuthRad) * (isCrowded ? share : Math.sqrt(share));
    points.eastKm[i] = km * Math.sin(azimuthRad);
    points.northKm[i] = km * Math.cos(azimuthRad);
    total += points.weights[i] = (km * km) / share;
  }
  const scale = total > 0 ? areaKm2(contour) / total : 0;
  for (let i = 0; i < count; i++) points.weights[i] *= scale;
  return points;
}

/**
 * A station's field at each point, by that point's own radial: free space inside 1.5 km, and for F(50,10) the F(50,50)
 * curve inside 15 km. The offset is the station's in the points' plane.
 */
export function fieldsDbu(
  station: Transmitter,
  curve: Curve,
  offset: Offset,
  { eastKm, northKm }: Points,
  fields: Float64Array = new Float64Array(eastKm.length),
): Float64Array {
  const table = FIELD_TABLES[curve]();
  const { gainsDb, peakDbk } = station;
  const rows = station.isRound ? null : station.heightRows;
  const { eastKm: atEast, northKm: atNorth, distanceKm } = offset;
  // Each azimuth is found as a small angle from that of the points' center, which needs no arctangent.
  const middleDeg = (Math.atan2(-atEast, -atNorth) + offset.turnRad) / RAD_PER_DEG + 2 * RADIALS + 0.5;
  let y = rowOfHeight(station.haatM) / ROW_STRIDE;
  let powerDbk = peakDbk;
  for (let i = 0; i < eastKm.length; i++) {
    const east = eastKm[i] - atEast;
    const north = northKm[i] - atNorth;
    if (rows !== null) {
      const along = -(east * atEast + north * atNorth);
      const t = (north * atEast - east * atNorth) / along;
      const azimuthDeg =
        distanceKm > 0 && along > 0 && t * t < 0.25
          ? middleDeg + t / (1 + 0.31 * t * t) / RAD_PER_DEG
          : (Math.atan2(east, north) + offset.turnRad) / RAD_PER_DEG + 2 * RADIALS + 0.5;
      const radial = (azimuthDeg | 0) % RADIALS;
      y = rows[radial] / ROW_STRIDE;
      if (gainsDb !== null) powerDbk = peakDbk + Math.min(0, gainsDb[radial]);
    }
    const km = Math.sqrt(east * east + north * north);
    if (km < FREE_SPACE_LIMIT_KM) {
      fields[i] = powerDbk + FREE_SPACE_DBU_AT_1_KM - 20 * Math.log10(Math.max(NEAREST_KM, km));
      continue;
    }
    const x = Math.min(COLUMNS - 1.000001, km / STEP_KM);
    const at = (y | 0) * COLUMNS + (x | 0);
    const low = table[at] + (table[at + 1] - table[at]) * (x - (x | 0));
    const high = table[at + COLUMNS] + (table[at + COLUMNS + 1] - table[at + COLUMNS]) * (x - (x | 0));
    fields[i] = powerDbk + low + (high - low) * (y - (y | 0));
  }
  return fields;
}
