// One thread's view of the shared table: finds stations, bounds their reach cheaply, and gives them contours.
import { remember, sortedBy } from "../collections.js";
import type { Offset } from "../geo/distance.js";
import type { Terrain } from "../geo/ground.js";
import { SiteIndex } from "../geo/site-index.js";
import { lobed, RADIALS } from "../radio/contour.js";
import { contourDistanceKm, MAX_HAAT_M } from "../radio/curves.js";
import { facilityKey, type Station } from "../radio/station.js";
import { erpOrAssumedKw, heightBoundM, type Level, Transmitter } from "../radio/transmitter.js";
import type { Neighbour } from "../rules/prohibited-overlap.js";
import { sharedHeightsM } from "./height-store.js";
import { decodeStation, encodedRow, type SharedTable } from "./shared-table.js";

/** The curves do not quite rise with height everywhere, so a bound on height needs a little room. */
const withSlackKm = (km: number): number => km * 1.02 + 0.2;

/** A record, with what can be known of it without reading terrain. */
export class Entry {
  readonly facility: string;
  transmitter?: Transmitter;
  private readonly bounds = new Map<Level, number>();

  constructor(
    readonly row: number,
    readonly station: Station,
    readonly publishedKm: Float32Array | null,
    private readonly withTerrain: boolean,
  ) {
    this.facility = facilityKey(station);
  }

  /** No radial of the contour reaches farther than this at the given power. */
  boundAtKm({ curve, fieldDbu }: Level, erpKw: number): number {
    const km = contourDistanceKm(curve, fieldDbu, erpKw, heightBoundM(this.station, this.withTerrain));
    return withSlackKm(curve === "50_50" && this.publishedKm ? Math.max(km, lobed(this.publishedKm).maxKm) : km);
  }

  boundKm(level: Level): number {
    return remember(this.bounds, level, () => this.boundAtKm(level, erpOrAssumedKw(this.station)));
  }
}

/** A record in the plane of the station under study. */
export interface Candidate {
  entry: Entry;
  offset: Offset;
}

export interface Loaded extends Candidate, Neighbour {}

export class StationTable {
  private readonly index: SiteIndex;
  private readonly entries: (Entry | undefined)[];

  constructor(
    readonly shared: SharedTable,
    private readonly terrain: Terrain | null,
  ) {
    this.index = new SiteIndex(shared.sites);
    this.entries = new Array(shared.channels.length);
  }

  entry(row: number): Entry {
    return (this.entries[row] ??= this.decode(row));
  }

  /** No station in the table has a contour of this level that reaches farther. */
  farthestKm({ curve, fieldDbu }: Level): number {
    return withSlackKm(contourDistanceKm(curve, fieldDbu, this.shared.mostErpKw, MAX_HAAT_M));
  }

  /** The protected records of other facilities within a radius, on the wanted channels. */
  near(own: Station, radiusKm: number, wanted: (channel: number) => boolean): Candidate[] {
    const facility = facilityKey(own);
    return this.index
      .within(own, radiusKm, (row) => wanted(this.shared.channels[row]))
      .map(({ row, offset }) => ({ entry: this.entry(row), offset }))
      .filter(({ entry }) => entry.facility !== facility);
  }

  async transmitter(entry: Entry): Promise<Transmitter> {
    const { heights } = this.shared;
    return (entry.transmitter ??= new Transmitter(entry.station, {
      heightsM: heights && this.terrain && (await sharedHeightsM(heights, entry.row, entry.station, this.terrain)),
      publishedKm: entry.publishedKm,
    }));
  }

  /** Gives candidates their contours, visiting terrain tile by tile so that a small cache serves. */
  async load(candidates: Candidate[]): Promise<Loaded[]> {
    const fresh = candidates.map(({ entry }) => entry).filter((entry) => !entry.transmitter);
    const byTile = ({ station }: Entry): number[] => [Math.round(station.latDeg), station.lonDeg];
    for (const entry of this.terrain ? sortedBy(fresh, byTile) : fresh) await this.transmitter(entry);
    return candidates.map(({ entry, offset }) => ({ entry, offset, transmitter: entry.transmitter! }));
  }

  private decode(row: number): Entry {
    const { publishedSlots, publishedKm } = this.shared;
    const station = decodeStation(encodedRow(this.shared, row));
    const slot = publishedSlots[row];
    const published = slot < 0 ? null : publishedKm.subarray(RADIALS * slot, RADIALS * (slot + 1));
    return new Entry(row, station, published, this.terrain !== null);
  }
}
