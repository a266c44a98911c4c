// One thread's view of the shared table: finds stations, bounds their reach cheaply, and gives them contours.
import type { Offset } from "../../geo/distance.js";
import { SiteIndex } from "../../geo/site-index.js";
import { lobed, RADIALS } from "../../radio/contour.js";
import { toDbk } from "../../radio/curves.js";
import { isProfile, type Profiles, siteGroundM } from "../../radio/profile.js";
import { facilityKey, type Station, uniform } from "../../radio/station.js";
import {
  distanceToKm,
  erpOrAssumedKw,
  heightBoundM,
  type Level,
  PROTECTED,
  type Reach,
  Transmitter,
  withSlackKm,
} from "../../radio/transmitter.js";
import { FULL_SERVICE_LEVELS, type Neighbor } from "../../rules/prohibited-overlap.js";
import { isProtected } from "../../rules/records.js";
import { lazy, range, remember, sortedBy } from "../../support/collections.js";
import { heightsOf, sharedHeights } from "./height-store.js";
import { decodeStation, encodedRow, layerOf, type SharedTable } from "./shared-table.js";

const [CO_CHANNEL] = FULL_SERVICE_LEVELS;

/** A record, with what can be known of it without reading terrain. */
export class BoundedRecord {
  readonly facility: string;
  transmitter: Transmitter | null = null;
  private protectedBoundKm = NaN;
  private coChannelBoundKm = NaN;
  private readonly powerDbk: number;
  private readonly heightBoundM: number;
  private readonly publishedBoundKm: number;

  constructor(
    readonly row: number,
    readonly station: Station,
    readonly publishedKm: Float32Array | null,
    withTerrain: boolean,
  ) {
    this.facility = facilityKey(station);
    this.powerDbk = toDbk(erpOrAssumedKw(station));
    this.heightBoundM = heightBoundM(station, withTerrain);
    this.publishedBoundKm = publishedKm ? lobed(publishedKm).maxKm : 0;
  }

  /** No radial of the contour reaches farther than this, at the record's power or at another. */
  boundKm(level: Level, erpKw?: number): number {
    // These two bounds are kept, since they are asked of every candidate several times for each subject.
    if (erpKw === undefined && level === PROTECTED) return (this.protectedBoundKm ||= this.findBoundKm(level));
    if (erpKw === undefined && level === CO_CHANNEL) return (this.coChannelBoundKm ||= this.findBoundKm(level));
    return this.findBoundKm(level, erpKw);
  }

  private findBoundKm(level: Level, erpKw?: number): number {
    const km = distanceToKm(level, erpKw === undefined ? this.powerDbk : toDbk(erpKw), this.heightBoundM);
    return withSlackKm(level.curve === "50_50" ? Math.max(km, this.publishedBoundKm) : km);
  }
}

/** A record in the plane of the station under study. */
export interface Candidate {
  entry: BoundedRecord;
  offset: Offset;
}

export interface DrawnNeighbor extends Candidate, Neighbor {}

export class StationTable {
  private readonly index: SiteIndex;
  private readonly reaches: Reach[] = [];
  /**
   * The index keeps each channel's records in four layers, by service and by whether they are pending. For each kind
   * of search, these are the layers that it looks in, counted from a channel's first.
   */
  private readonly layers: Record<"protected" | "FM" | "pending", number[]>;
  private readonly entries: (BoundedRecord | undefined)[];

  constructor(
    readonly shared: SharedTable,
    readonly terrain: Profiles | null,
  ) {
    this.index = new SiteIndex(shared.sites);
    const statuses = shared.protectsPending ? [false, true] : [false];
    this.layers = {
      protected: statuses.flatMap((isPending) => [layerOf(0, false, isPending), layerOf(0, true, isPending)]),
      FM: statuses.map((isPending) => layerOf(0, true, isPending)),
      pending: [layerOf(0, false, true), layerOf(0, true, true)],
    };
    this.entries = new Array(shared.publishedSlots.length).fill(undefined);
  }

  /** Every record that is protected. This decodes the whole table, so it is slow. */
  readonly protectedRecords = lazy((): Station[] =>
    range(0, this.shared.sites.degrees.length / 2 - 1)
      .map((row) => this.entry(row).station)
      .filter((station) => isProtected(station, this.shared.protectsPending)),
  );

  entry(row: number): BoundedRecord {
    return (this.entries[row] ??= this.decode(row));
  }

  /**
   * The records of other facilities on some channels: all that are protected, only those of service FM, or the pending
   * ones. `radiusKm` is given the farthest that any station of a layer reaches, and answers how far to look in that layer.
   */
  near(
    own: Station,
    radiusKm: (theirs: Reach) => number,
    channels: readonly number[],
    which: "protected" | "FM" | "pending" = "protected",
  ): Candidate[] {
    const facility = facilityKey(own);
    const candidates: Candidate[] = [];

    for (const channel of channels) {
      for (const first of this.layers[which]) {
        const layer = layerOf(channel, false, false) + first;
        if (this.shared.mostErpsKw[layer] === 0) continue;
        for (const { row, offset } of this.index.within(
          own,
          radiusKm((this.reaches[layer] ??= this.reachOf(layer))),
          layer,
        )) {
          const entry = this.entry(row);
          if (entry.facility !== facility) candidates.push({ entry, offset });
        }
      }
    }
    return candidates;
  }

  async transmitter(entry: BoundedRecord): Promise<Transmitter> {
    const { heights } = this.shared;
    return (entry.transmitter ??= new Transmitter(entry.station, {
      ...(heights && this.terrain
        ? await sharedHeights(heights, entry.row, entry.station, this.terrain)
        : { heightsM: null }),
      publishedKm: entry.publishedKm,
    }));
  }

  /** A facility under study, whose antenna is also set against the ground at its site. A remedy has no row. */
  async facility(given: Station, row?: number): Promise<Transmitter> {
    const station = uniform(given);
    const { terrain, shared } = this;
    const publishedKm = row === undefined ? null : this.entry(row).publishedKm;
    if (!terrain || !shared.heights) return new Transmitter(station, { heightsM: null, publishedKm });
    const heights = await (row === undefined
      ? heightsOf(station, terrain)
      : sharedHeights(shared.heights, row, station, terrain));
    const profile = await terrain.at(station);
    const elevations =
      isProfile(profile) && heights.heightsM instanceof Float32Array
        ? { groundM: siteGroundM(profile), antennaM: heights.heightsM[0] + profile[0] }
        : undefined;
    return new Transmitter(station, { ...heights, publishedKm, elevations });
  }

  /** Contours for a place that a search tries. */
  async trial(station: Station): Promise<Transmitter> {
    const heights = this.terrain ? await heightsOf(station, this.terrain) : { heightsM: null };
    return new Transmitter(uniform(station), { ...heights, publishedKm: null });
  }

  /** Gives candidates their contours, visiting terrain tile by tile so that a small cache serves. */
  async load(candidates: Candidate[]): Promise<DrawnNeighbor[]> {
    const fresh = candidates.map(({ entry }) => entry).filter((entry) => !entry.transmitter);
    const byTile = ({ station }: BoundedRecord): number[] => [Math.round(station.latDeg), station.lonDeg];
    if (this.terrain) for (const entry of sortedBy(fresh, byTile)) await this.transmitter(entry);
    else
      for (const entry of fresh)
        entry.transmitter = new Transmitter(entry.station, { heightsM: null, publishedKm: entry.publishedKm });
    return candidates.map(({ entry, offset }) => ({ entry, offset, transmitter: entry.transmitter! }));
  }

  private reachOf(layer: number): Reach {
    const { mostErpsKw, mostHeightsM } = this.shared;
    const boundKm = (level: Level, erpKw: number): number =>
      withSlackKm(distanceToKm(level, toDbk(erpKw), mostHeightsM[layer]));
    const known = new Map<Level, number>();
    return (level, erpKw) =>
      erpKw === undefined ? remember(known, level, () => boundKm(level, mostErpsKw[layer])) : boundKm(level, erpKw);
  }

  private decode(row: number): BoundedRecord {
    const { publishedSlots, publishedKm } = this.shared;
    const station = decodeStation(encodedRow(this.shared, row));
    const slot = publishedSlots[row];
    const published = slot < 0 ? null : publishedKm.subarray(RADIALS * slot, RADIALS * (slot + 1));
    return new BoundedRecord(row, station, published, !!this.shared.heights);
  }
}
