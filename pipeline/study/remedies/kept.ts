// What a changed facility keeps of today's service area, and of the part of it that is heard clearly.
import { offsetOf } from "../../geo/distance.js";
import { areaKm2, encloses } from "../../radio/contour.js";
import { fieldsDbu, type Points, pointsWithin } from "../../radio/fields.js";
import { overlapKm2 } from "../../radio/overlap.js";
import { PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { lazy } from "../../support/collections.js";
import { interferers, maySpoil, RATIOS_DB } from "../channels/clear-service.js";
import { LEAST_KEPT_PCT, type Search } from "./trial.js";

/** More than a channel's own figure needs, since today's clear part may be a few percent of the area. */
const POINTS = 2048;
/** Today's clear part is taken as at least this share of the area. */
const LEAST_CLEAR_SHARE = 0.01;

export interface Kept {
  keptPct: number;
  clearKeptPct: number;
}

export const keepsEnough = ({ keptPct, clearKeptPct }: Kept): boolean =>
  Math.min(keptPct, clearKeptPct) >= LEAST_KEPT_PCT;

/** Today's service area, as points. */
export class Audience {
  private readonly points: () => Points;
  private readonly needed = new Map<number, Float64Array>();
  private todayKm2?: number;

  constructor(private readonly search: Search) {
    this.points = lazy(() => pointsWithin(search.subject.contour(PROTECTED), POINTS));
  }

  async keptBy(own: Transmitter, channel: number): Promise<Kept> {
    const { subject } = this.search;
    const [before, after] = [subject, own].map((one) => one.contour(PROTECTED));
    const keptPct = Math.min(
      100,
      (100 * overlapKm2(before, after, offsetOf(subject.station, own.station))) / areaKm2(before),
    );
    if (keptPct < LEAST_KEPT_PCT) return { keptPct, clearKeptPct: 0 };
    this.todayKm2 ??= Math.max(
      LEAST_CLEAR_SHARE * areaKm2(before),
      await this.clearKm2(subject, subject.station.channel),
    );
    return { keptPct, clearKeptPct: (100 * (await this.clearKm2(own, channel))) / this.todayKm2 };
  }

  private async clearKm2(own: Transmitter, channel: number): Promise<number> {
    const { eastKm, northKm, weights } = this.points();
    const offset = offsetOf(this.search.subject.station, own.station);
    const [oursDbu, neededDbu] = [fieldsDbu(own, "50_50", offset, this.points()), await this.neededDbu(channel)];
    const served = own.contour(PROTECTED);
    let km2 = 0;
    for (let i = 0; i < weights.length; i++) {
      if (oursDbu[i] >= neededDbu[i] && encloses(served, eastKm[i] - offset.eastKm, northKm[i] - offset.northKm))
        km2 += weights[i];
    }
    return km2;
  }

  /** The field that each point needs on a channel, to be clear of every other station. */
  private async neededDbu(channel: number): Promise<Float64Array> {
    if (this.needed.has(channel)) return this.needed.get(channel)!;
    const { table, subject, fmNear } = this.search;
    const neededDbu = new Float64Array(POINTS).fill(-Infinity);
    const theirsDbu = new Float64Array(POINTS);
    const { maxKm } = subject.contour(PROTECTED);
    for (const { transmitter, offset } of await interferers(table, fmNear(channel), maxKm)) {
      const apart = Math.abs(transmitter.station.channel - channel);
      if (!maySpoil({ transmitter, offset }, apart, maxKm)) continue;
      fieldsDbu(transmitter, "50_10", offset, this.points(), theirsDbu);
      for (let i = 0; i < POINTS; i++) neededDbu[i] = Math.max(neededDbu[i], theirsDbu[i] + RATIOS_DB[apart]);
    }
    this.needed.set(channel, neededDbu);
    return neededDbu;
  }
}
