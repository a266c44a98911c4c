// §73.509(d): a change that keeps its channel may keep an overlap that gets no worse.
import { stripsOf } from "../../geo/spans.js";
import { overlapCells, overlapKm2 } from "../../radio/overlap.js";
import { nameOf } from "../../radio/station.js";
import { PROTECTED } from "../../radio/transmitter.js";
import { groupBy, remember, sortedBy, sum } from "../../support/collections.js";
import { figure, kmText } from "../../support/wording.js";
import type { Encounter } from "../prohibited-overlap.js";
import type { KeptOverlapFigures } from "./figures.js";
import type { BeforeAndAfter } from "./finding.js";

/** This project's reading of "significantly closer". */
const CLOSER_KM = 0.5;
const STRIPS = 2000;
/** Sums over strips differ by this much for areas that are the same. */
const AREA_NOISE = 1e-5;

const areasKm2 = new WeakMap<Encounter, number>();

export const exactKm2 = (encounter: Encounter): number =>
  remember(areasKm2, encounter, () => overlapKm2(encounter.ours, encounter.theirs, encounter.other.offset, STRIPS));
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

export interface Comparison {
  figures: KeptOverlapFigures;
  /** The verdict in words, as a phrase that follows "The overlap with …". */
  text: string;
}

/** Why an overlap that has not grown may still not be kept, as a clause; null where it may. */
function shiftText(before: Encounter[], after: Encounter[]): string | null {
  for (const now of after) {
    const was = before.find((encounter) => isReceived(encounter) === isReceived(now));
    const receiver = isReceived(now) ? "the proposed station" : "that station";
    if (!was) return `${receiver} received none of it before`;
    if (was === now) continue;
    const [wasKm, nowKm] = [was, now].map(approachKm);
    if (wasKm - nowKm > CLOSER_KM)
      return `comes closer to ${receiver}: from ${kmText(wasKm)} to ${kmText(nowKm)} away, and the limit is ${CLOSER_KM} km closer`;
  }
  return null;
}

/** Compares the prohibited overlaps with one station. */
function compareOverlap(before: Encounter[], after: Encounter[]): Comparison {
  const [beforeKm2, afterKm2] = [before, after].map((encounters) => sum(encounters.map(exactKm2)));
  const { station } = after[0].other.transmitter;
  const areas = `${areaText(beforeKm2)} before and ${areaText(afterKm2)} after`;
  const comparison = (mayKeep: boolean, text: string): Comparison => ({
    figures: { name: nameOf(station), channel: station.channel, beforeKm2, afterKm2, mayKeep },
    text,
  });
  if (before.length === 0) return comparison(false, `is new: ${areas}`);
  if (afterKm2 > beforeKm2 * (1 + AREA_NOISE)) return comparison(false, `grows: ${areas}`);
  const shift = shiftText(before, after);
  return shift
    ? comparison(false, `is ${areas}, but ${shift}`)
    : comparison(true, `is not new, does not grow and comes no more than ${CLOSER_KM} km closer: ${areas}`);
}

/**
 * The prohibited overlaps with each station, the deepest first. After a change of channel they are not compared with
 * today's.
 */
export function overlapsByStation({
  before,
  calculatedBefore,
  after,
}: BeforeAndAfter): { after: Encounter[]; comparison: Comparison | null }[] {
  const prohibited = sortedBy(
    after.filter(({ isProhibited }) => isProhibited),
    ({ gapKm }) => [gapKm],
  );
  return [...groupBy(prohibited, ({ other }) => other.transmitter)].map(([transmitter, own]) => {
    const against = (all: Encounter[]): Comparison =>
      compareOverlap(
        all.filter((one) => one.other.transmitter === transmitter && one.isProhibited),
        own,
      );
    const published = before && against(before);
    // A published contour larger than the calculated one must not hide a growth.
    const alike = published?.figures.mayKeep && calculatedBefore ? against(calculatedBefore) : null;
    return {
      after: own,
      comparison:
        alike && !alike.figures.mayKeep
          ? { ...alike, text: `${alike.text}, with both facilities' contours calculated` }
          : published,
    };
  });
}
