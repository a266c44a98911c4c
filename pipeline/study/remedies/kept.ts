// What a changed facility keeps of today's service area, and of the part of it that is heard clearly.
import { offsetOf } from "../../geo/distance.js";
import { areaKm2, encloses } from "../../radio/contour.js";
import { fieldsDbu, type Points, pointsWithin } from "../../radio/fields.js";
import { overlapKm2 } from "../../radio/overlap.js";
import { PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { lazy, remember } from "../../support/collections.js";
import { clearWeight, Interference, interferers } from "../channels/clear-service.js";
import { LEAST_KEPT_PCT, type Search } from "./trial.js";

/** This is more points than a channel's own figure needs, since today's clear part may be a few percent of the area. */
const POINTS = 2048;
/** Today's clear part is taken as at least this share of the area, so that no ratio to it is infinite. */
export const LEAST_CLEAR_SHARE = 0.01;

export interface KeptService {
  keptPct: number;
  clearKeptPct: number;
}

export const keepsEnough = ({ keptPct, clearKeptPct }: KeptService): boolean =>
  Math.min(keptPct, clearKeptPct) >= LEAST_KEPT_PCT;

/** Today's service area, as points. */
export class Audience {
  private readonly points: () => Points;
  private readonly needed = new Map<number, Promise<Float64Array>>();
  private todayKm2?: number;

  constructor(private readonly search: Search) {
    this.points = lazy(() => pointsWithin(search.subject.contour(PROTECTED), POINTS));
  }

  async keptBy(own: Transmitter, channel: number): Promise<KeptService> {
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
    const points = this.points();
    const offset = offsetOf(this.search.subject.station, own.station);
    const served = own.contour(PROTECTED);
    const oursDbu = fieldsDbu(own, "50_50", offset, points);
    // A point outside the new contour is not served, however clear it is.
    for (let i = 0; i < POINTS; i++)
      if (!encloses(served, points.eastKm[i] - offset.eastKm, points.northKm[i] - offset.northKm)) oursDbu[i] = NaN;
    return clearWeight(points, oursDbu, await this.neededDbu(channel));
  }

  private neededDbu(channel: number): Promise<Float64Array> {
    const { table, subject, fmNear } = this.search;
    const { maxKm } = subject.contour(PROTECTED);
    return remember(this.needed, channel, async () =>
      new Interference(this.points(), maxKm)
        .addFor(channel, await interferers(table, fmNear(channel), maxKm))
        .neededDbu(channel),
    );
  }
}
