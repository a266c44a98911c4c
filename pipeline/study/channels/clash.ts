// Whether two subjects' facilities would break §73.509(b) between them.

import { distanceKm, offsetOf, type Site } from "../../geo/distance.js";
import { overlaps } from "../../radio/overlap.js";
import { MOST_APART } from "../../rules/prohibited-overlap.js";
import type { Contours } from "../results.js";

/** A subject's facility on one channel. */
export interface Occupant extends Site {
  channel: number;
  contours: Contours;
}

/** No degree of latitude is shorter than this, so it serves for a first test that needs no trigonometry. */
const KM_PER_DEG_AT_LEAST = 110;

export const occupantOf = ({ latDeg, lonDeg }: Site, contours: Contours, channel: number): Occupant => ({
  latDeg,
  lonDeg,
  channel,
  contours,
});

const widestKm = ({ contours }: Occupant): number => Math.max(contours.interfering[0].maxKm, contours.service.maxKm);

/** Whether the two are near enough to clash on some pair of channels. */
export function areNear(one: Occupant, other: Occupant): boolean {
  const reachKm = widestKm(one) + widestKm(other);
  return Math.abs(one.latDeg - other.latDeg) * KM_PER_DEG_AT_LEAST <= reachKm && distanceKm(one, other) <= reachKm;
}

export function interferes(from: Occupant, to: Occupant): boolean {
  const apart = Math.abs(from.channel - to.channel);
  return apart <= MOST_APART && overlaps(from.contours.interfering[apart], to.contours.service, offsetOf(from, to));
}

export const clash = (one: Occupant, other: Occupant): boolean => interferes(one, other) || interferes(other, one);
