// Tries an altered facility by the scan's test with the allowance, on the very figures that will be printed.
import { distanceKm, offsetOf } from "../../geo/distance.js";
import { MOST_ALLOWANCE_KM } from "../../radio/allowance.js";
import { CHANNEL_200 } from "../../radio/channels.js";
import { type Level, type Transmitter, withAllowance } from "../../radio/transmitter.js";
import { bordersOf, isBarred, TOWARD_TV } from "../../rules/channel-200.js";
import { losesCoverage } from "../../rules/community-coverage.js";
import { overWaterAround } from "../../rules/over-water.js";
import { CLASS_D_LEVELS, Encounter, MOST_APART, type OverWaterTest } from "../../rules/prohibited-overlap.js";
import { groupBy, lazy, range, remember } from "../../support/collections.js";
import {
  edgeKm,
  encounterOn,
  ownLevelToward,
  pairedChannels,
  protectedLevelOf,
  reachOf,
  scanReachKm,
} from "../channels/pairing.js";
import type { StudiedFacility } from "../proposal/studied-facility.js";
import type { Candidate, DrawnNeighbor, StationTable } from "../table/station-table.js";

export const NON_DIRECTIONAL = { pattern: null, patternRotationDeg: 0, directional: false };

/** What every search for a remedy works with. */
export interface Search {
  subject: Transmitter;
  table: StationTable;
  /** Whether a changed facility would lose coverage of its community (§73.515). */
  losesCoverage: (own: Transmitter) => boolean;
  /** The records around the subject's site that are on one channel, and those on the channels that bear on one. */
  on: (channel: number) => Candidate[];
  fmNear: (channel: number) => Candidate[];
  levels: Level[];
  overWater: () => OverWaterTest;
  /** How far an interfering contour may reach before it could meet a station that is not among the candidates. */
  searchedKm: (level: Level) => number;
}

/** `mostErpKw` is the highest power that will be tried. */
export async function searchAround(facility: StudiedFacility, mostErpKw = facility.transmitter.erpKw): Promise<Search> {
  const {
    transmitter: subject,
    context: { table, method },
  } = facility;
  const [{ candidates }, levels] = [await facility.tests(), CLASS_D_LEVELS[method.rules]];
  const community = facility.community();
  const reachesKm = new Map<Level, number>();
  const byChannel = lazy(() => groupBy(candidates, ({ entry }) => entry.station.channel));
  const on = (channel: number): Candidate[] => byChannel().get(channel) ?? [];
  return {
    subject,
    table,
    losesCoverage: (own) => !!community && losesCoverage(community.coverageBy(own), facility.licensedCoverage()),
    on,
    // `concat` is used since `flatMap` copies item by item, and this is asked for every channel.
    fmNear: (channel) => ([] as Candidate[]).concat(...range(channel - MOST_APART, channel + MOST_APART).map(on)),
    levels,
    overWater: lazy(() =>
      overWaterAround(
        subject.station,
        subject.altered({ ...NON_DIRECTIONAL, erpKw: mostErpKw }).contour(withAllowance(levels[0])).maxKm,
      ),
    ),
    searchedKm: (level) => remember(reachesKm, level, () => scanReachKm(reachOf(subject), level)),
  };
}

/** A remedy that keeps less of its area than this is no longer the same station to its listeners. */
export const LEAST_KEPT_PCT = 10;

/** Rounding the coordinates moves a site by less than this. */
const SAME_MAST_KM = 0.01;

/** The contour of a station that a remedy may not reach. */
export const guardedLevelOf = (other: Candidate): Level => withAllowance(protectedLevelOf(other));

/** The stations to protect on one channel, for a facility at or near the subject's site. */
export class Trial {
  private readonly concerned: Candidate[];
  private readonly loaded = new Map<Candidate, DrawnNeighbor>();
  /**
   * For each of those stations, the nearest that its contour could come, and the level of the facility's contour toward
   * it.
   */
  private readonly edgesKm: number[];
  private readonly levels: Level[];

  constructor(
    readonly search: Search,
    readonly channel: number,
  ) {
    // `concat` is used since `flatMap` copies item by item, and a trial is made for every channel.
    this.concerned = ([] as Candidate[]).concat(...pairedChannels(channel).map(search.on));
    this.edgesKm = this.concerned.map((other) => edgeKm(other) - MOST_ALLOWANCE_KM);
    this.levels = this.concerned.map((other) => this.levelToward(other));
  }

  /** The facility's contour that may not reach a station. */
  levelToward(other: Candidate): Level {
    return withAllowance(ownLevelToward(other.entry.station.channel, this.channel, this.search.levels));
  }

  /** The stations whose protected contours may come within some distance of the subject's site. */
  async within(reachKm: (level: Level) => number): Promise<DrawnNeighbor[]> {
    const near: DrawnNeighbor[] = [];
    // The stations come in order of channel, so the level seldom changes.
    for (let i = 0, km = 0; i < this.concerned.length; i++) {
      if (i === 0 || this.levels[i] !== this.levels[i - 1]) km = reachKm(this.levels[i]);
      if (this.edgesKm[i] > km) continue;
      const other = this.concerned[i];
      if (!this.loaded.has(other)) {
        const [loaded] = await this.search.table.load([other]);
        this.loaded.set(other, loaded);
        this.edgesKm[i] =
          other.offset.distanceKm - loaded.transmitter.reachKm(protectedLevelOf(other)) - MOST_ALLOWANCE_KM;
      }
      if (this.edgesKm[i] <= km) near.push(this.loaded.get(other)!);
    }
    return near;
  }

  /** The encounters of a facility whose gaps may be under some distance. */
  async encounters(own: Transmitter, gapKm = 0): Promise<Encounter[]> {
    const { station } = own;
    const movedKm = distanceKm(this.search.subject.station, station);
    // At another site no overlap is ignored for being over water, so that a remedy there never rests on the coarse coastline.
    const overWater = movedKm < SAME_MAST_KM ? this.search.overWater() : undefined;
    const near = await this.within((level) => 1.01 * movedKm + own.reachKm(level) + gapKm);
    return near.map((other) => {
      const placed: DrawnNeighbor = {
        entry: other.entry,
        transmitter: other.transmitter,
        offset: offsetOf(station, other.entry.station),
      };
      return encounterOn(own, this.channel, placed, this.search.levels, { overWater, hasAllowance: true });
    });
  }

  async passes(own: Transmitter): Promise<boolean> {
    if ((await this.encounters(own)).some(({ isProhibited }) => isProhibited)) return false;
    const { subject, levels, table } = this.search;
    const movedKm = distanceKm(subject.station, own.station);
    // A facility that reaches past the distance that was searched could overlap a station that was never found, so it
    // cannot pass.
    const widest = this.channel === CHANNEL_200 ? TOWARD_TV : levels[0];
    if (movedKm + own.reachKm(withAllowance(widest)) + MOST_ALLOWANCE_KM > this.search.searchedKm(widest)) return false;
    return this.channel !== CHANNEL_200 || (table.shared.hasTv && !isBarred(bordersOf(own.station)));
  }
}
