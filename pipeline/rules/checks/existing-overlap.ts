// §73.509(d): a change that keeps its channel may keep an overlap that gets no worse.
import { stripsOf } from "../../geo/spans.js";
import { overlapCells, overlapKm2 } from "../../radio/overlap.js";
import { PROTECTED } from "../../radio/transmitter.js";
import { sum } from "../../support/collections.js";
import { figure, kmText } from "../../support/wording.js";
import type { Encounter } from "../prohibited-overlap.js";

/** This project's reading of "significantly closer". */
const CLOSER_KM = 0.5;
const STRIPS = 2000;
/** Sums over strips differ by this much for areas that are the same. */
const AREA_NOISE = 1e-5;

export const exactKm2 = ({ ours, theirs, other }: Encounter): number => overlapKm2(ours, theirs, other.offset, STRIPS);
export const areaText = (km2: number): string => `${figure(km2, km2 < 10 ? 3 : 1)} sq km`;

/** Whether the station under study is the one that receives this overlap. */
export const isReceived = ({ ownLevel }: Encounter): boolean => ownLevel === PROTECTED;

/** How near the overlap comes to the station that receives it. */
function approachKm(encounter: Encounter): number {
  const { ours, theirs, other } = encounter;
  const [x, y] = isReceived(encounter) ? [0, 0] : [other.offset.eastKm, other.offset.northKm];
  const { grid, spans } = overlapCells(ours, theirs, other.offset, STRIPS);
  const distances = stripsOf(grid, spans).map((strip) =>
    Math.hypot(Math.max(0, strip.west - x, x - strip.east), strip.y - y),
  );
  // An overlap too thin to sample lies on the receiver's own contour.
  return distances.length > 0 ? Math.min(...distances) : (isReceived(encounter) ? ours : theirs).maxKm;
}

/** Compares the prohibited overlaps with one station, before and after. */
export function compareOverlap(before: Encounter[], after: Encounter[]): { mayKeep: boolean; text: string } {
  const [beforeKm2, afterKm2] = [before, after].map((encounters) => sum(encounters.map(exactKm2)));
  const areas = `${areaText(beforeKm2)} before and ${areaText(afterKm2)} after`;
  if (before.length === 0) return { mayKeep: false, text: `is new: ${areas}` };
  if (afterKm2 > beforeKm2 * (1 + AREA_NOISE)) return { mayKeep: false, text: `grows: ${areas}` };
  for (const now of after) {
    const was = before.find((encounter) => isReceived(encounter) === isReceived(now));
    const receiver = isReceived(now) ? "the proposed station" : "that station";
    if (!was) return { mayKeep: false, text: `is ${areas}, but ${receiver} received none of it before` };
    const [wasKm, nowKm] = [was, now].map(approachKm);
    if (wasKm - nowKm > CLOSER_KM) {
      const closer = `from ${kmText(wasKm)} to ${kmText(nowKm)} away, and the limit is ${CLOSER_KM} km closer`;
      return { mayKeep: false, text: `is ${areas}, but comes closer to ${receiver}: ${closer}` };
    }
  }
  return { mayKeep: true, text: `is not new, does not grow and comes no more than ${CLOSER_KM} km closer: ${areas}` };
}
