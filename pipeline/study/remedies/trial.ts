// Tries an altered facility by the same test as the scan, and as `check` will put it to the printed figures.
import { distanceKm, offsetOf } from "../../geo/distance.js";
import { CHANNEL_200 } from "../../radio/channels.js";
import { areaKm2 } from "../../radio/contour.js";
import { overlapKm2 } from "../../radio/overlap.js";
import { type Level, PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { bordersOf, isBarred, TOWARD_TV } from "../../rules/channel-200.js";
import { overWaterAround } from "../../rules/over-water.js";
import { Encounter, type Excuse, MOST_APART } from "../../rules/prohibited-overlap.js";
import { lazy } from "../../support/collections.js";
import { isTv, protectedLevelOf, scanReachKm } from "../channels/scan.js";
import type { Candidate, Loaded, StationTable } from "../table/station-table.js";

/** What every search for a remedy works with. */
export interface Search {
  subject: Transmitter;
  table: StationTable;
  /** The FM and TV records around the subject's site. */
  candidates: Candidate[];
  levels: Level[];
}

/** Less than this is no longer the same station to its listeners. */
export const LEAST_KEPT_PCT = 10;

/** One channel's duties, for a facility at or near the subject's site. */
export class Trial {
  private readonly concerned: Candidate[];

  constructor(
    readonly search: Search,
    readonly channel: number,
  ) {
    this.concerned = search.candidates.filter((other) =>
      isTv(other) ? channel === CHANNEL_200 : Math.abs(other.entry.station.channel - channel) <= MOST_APART,
    );
  }

  /** The facility's contour that may not reach a station. */
  levelToward(other: Candidate): Level {
    return isTv(other) ? TOWARD_TV : this.search.levels[Math.abs(other.entry.station.channel - this.channel)];
  }

  /** The stations whose protected contours may come within some distance of the subject's site. */
  async within(reachKm: (level: Level) => number): Promise<Loaded[]> {
    const spareKm = (other: Candidate): number => other.offset.distanceKm - reachKm(this.levelToward(other));
    const near = await this.search.table.load(
      this.concerned.filter((other) => spareKm(other) <= other.entry.boundKm(protectedLevelOf(other))),
    );
    return near.filter((other) => spareKm(other) <= other.transmitter.contour(protectedLevelOf(other)).maxKm);
  }

  /** The encounters of a facility whose gaps may be under some distance. */
  async encounters(own: Transmitter, gapKm = 0): Promise<Encounter[]> {
    const { station } = own;
    const movedKm = distanceKm(this.search.subject.station, station);
    const overWater = lazy(() =>
      overWaterAround(station, Math.max(own.contour(this.search.levels[0]).maxKm, own.contour(PROTECTED).maxKm)),
    );
    const near = await this.within((level) => 1.01 * movedKm + own.contour(level).maxKm + gapKm);
    return near.map((other) => {
      const placed: Loaded = {
        entry: other.entry,
        transmitter: other.transmitter,
        offset: offsetOf(station, other.entry.station),
      };
      const excuse: Excuse | undefined = isTv(other) ? undefined : (...pair) => overWater()(...pair);
      return new Encounter(own, this.levelToward(other), placed, protectedLevelOf(other), excuse);
    });
  }

  async passes(own: Transmitter): Promise<boolean> {
    if ((await this.encounters(own)).some(({ isProhibited }) => isProhibited)) return false;
    const { subject, levels, table } = this.search;
    const movedKm = distanceKm(subject.station, own.station);
    // Past the scan's reach, stations were never looked for.
    const widest = this.channel === CHANNEL_200 ? TOWARD_TV : levels[0];
    if (movedKm + own.contour(widest).maxKm > scanReachKm(subject, widest)) return false;
    return this.channel !== CHANNEL_200 || (table.shared.hasTv && !isBarred(bordersOf(own.station)));
  }
}

/** The share of today's 60 dBu area inside another facility's. */
export function keptPct(subject: Transmitter, own: Transmitter): number {
  const [before, after] = [subject, own].map((one) => one.contour(PROTECTED));
  return Math.min(100, (100 * overlapKm2(before, after, offsetOf(subject.station, own.station))) / areaKm2(before));
}
