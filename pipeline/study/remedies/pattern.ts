// The remedy of a directional antenna: the fullest pattern of 36 points that keeps every contour clear and can be built.
import { RADIALS } from "../../radio/contour.js";
import { toDbk } from "../../radio/curves.js";
import { DEEPEST_NULL_DB, depthDb, type Pattern } from "../../radio/pattern.js";
import { cutRadials } from "../../radio/room.js";
import { distanceToKm, type Transmitter } from "../../radio/transmitter.js";
import { authorizedErpW, LEAST_AUTHORIZED_W } from "../../rules/authorized-figures.js";
import type { Encounter } from "../../rules/prohibited-overlap.js";
import { groupBy, range, sortedBy } from "../../support/collections.js";
import { asPrintedKw, atMostPower } from "./power.js";
import { NON_DIRECTIONAL, type Trial } from "./trial.js";

const STEP_DEG = 10;
const POINTS = RADIALS / STEP_DEG;
const DECIMALS = 3;
/**
 * The limit of 2 dB from point to point is our choice, so that the antenna can be built. Both limits leave room for
 * rounding.
 */
const MOST_STEP = 10 ** (1.95 / 20);
const MOST_DEPTH = 10 ** ((DEEPEST_NULL_DB - 0.01) / 20);
/** An outline of straight edges lies at most this far inside the circle that it stands for. */
const CLEARANCE_KM = 0.005;

/** On each radial, the most field that overlaps nothing, as a share of today's peak. */
function allowedFields(round: Transmitter, encounters: Encounter[]): Float64Array {
  const allowed = new Float64Array(RADIALS).fill(1);
  for (const [level, own] of groupBy(encounters, ({ ownLevel }) => ownLevel)) {
    const roomKm = new Float64Array(RADIALS).fill(Infinity);
    for (const { ours, theirs, other } of own)
      cutRadials(roomKm, theirs, other.offset, ours.maxKm + CLEARANCE_KM, true);
    for (let radial = 0; radial < RADIALS; radial++) {
      const fits = (field: number): boolean =>
        distanceToKm(level, toDbk(round.erpKw * field * field), round.radialHaatM(radial)) <=
        roomKm[radial] - CLEARANCE_KM;
      if (fits(allowed[radial])) continue;
      let low = 0;
      for (let step = allowed[radial] / 2; step > 2e-4; step /= 2) if (fits(low + step)) low += step;
      allowed[radial] = low;
    }
  }
  return allowed;
}

const next = (point: number, by = 1): number => (point + by + POINTS) % POINTS;

/** The fullest points whose straight joins stay under the allowed fields, within the limits on step and depth. */
export function fullestPoints(allowed: Float64Array): number[] {
  const under = (point: number, degrees: number): number => allowed[(STEP_DEG * point + degrees + RADIALS) % RADIALS];
  const fields = range(0, POINTS - 1).map((point) => under(point, 0));
  const limit = (): void => {
    const ceiling = MOST_DEPTH * Math.min(...fields);
    for (const by of [1, -1]) {
      for (let i = 0, point = 0; i < 2 * POINTS; i++, point = next(point, by)) {
        fields[point] = Math.min(fields[point], ceiling, MOST_STEP * fields[next(point, -by)]);
      }
    }
  };
  limit();
  // The field is interpolated between two points of the pattern. Where that exceeds the limit, both points are lowered
  // in proportion.
  for (let point = 0; point < POINTS; point++) {
    const [from, to] = [fields[point], fields[next(point)]];
    let share = 1;
    for (let i = 1; i < STEP_DEG; i++)
      share = Math.min(share, under(point, i) / (from + ((to - from) * i) / STEP_DEG) || 0);
    [fields[point], fields[next(point)]] = [share * from, share * to];
  }
  limit();
  // Each point is then raised as far as there is room, the weakest first, since the depth limit ties the rest to it.
  for (let pass = 0; pass < 4; pass++) {
    for (const point of sortedBy(fields.keys(), (one) => [fields[one], one])) {
      let most = Math.min(under(point, 0), MOST_DEPTH * Math.min(...fields));
      for (const by of [1, -1]) {
        const other = fields[next(point, by)];
        most = Math.min(most, MOST_STEP * other);
        for (let i = 1; i < STEP_DEG; i++)
          most = Math.min(most, (STEP_DEG * under(point, by * i) - i * other) / (STEP_DEG - i));
      }
      fields[point] = Math.max(fields[point], most);
    }
  }
  return fields;
}

export async function directionalAntenna(trial: Trial, facility: Transmitter): Promise<Transmitter | null> {
  const round = facility.altered(NON_DIRECTIONAL);
  const prohibited = (await trial.encounters(round)).filter(({ isProhibited }) => isProhibited);
  const allowed = allowedFields(round, prohibited);
  const erpW = authorizedErpW(1000 * round.erpKw * Math.max(...fullestPoints(allowed)) ** 2);
  if (!(erpW >= LEAST_AUTHORIZED_W)) return null;
  // The pattern is drawn again under the peak ERP that can be authorized, so that rounding that ERP costs the nulls
  // nothing.
  const most = Math.sqrt(erpW / 1000 / round.erpKw);
  const fields = fullestPoints(allowed.map((field) => Math.min(field, most)));
  const peak = Math.max(...fields);
  const unit = 10 ** DECIMALS;
  const deepest = Math.ceil(unit * 10 ** (-DEEPEST_NULL_DB / 20));
  const pattern: Pattern = fields.map((field, point) => [
    STEP_DEG * point,
    Math.max(deepest, Math.floor((unit * field) / peak + 1e-9)) / unit,
  ]);
  // A pattern with no null is only a cut in power, which is a remedy of its own.
  if (depthDb(pattern) === 0) return null;
  return atMostPower(trial, round.altered({ pattern, directional: true, erpKw: asPrintedKw(erpW) }));
}
