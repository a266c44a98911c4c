// Where the subject would be heard clearly, by the ratios of §73.215(a)(2). It ranks channels and never fails one.
import { SAME_SITE } from "../../geo/distance.js";
import { ALL_CHANNELS, CHANNEL_200, LAST_CHANNEL } from "../../radio/channels.js";
import { encloses } from "../../radio/contour.js";
import { fieldsDbu, type Points, pointsWhere, pointsWithin, weightOf } from "../../radio/fields.js";
import { PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { FULL_SERVICE_LEVELS, MOST_APART, type Neighbor } from "../../rules/prohibited-overlap.js";
import type { Population } from "../table/population.js";
import type { Candidate, DrawnNeighbor, StationTable } from "../table/station-table.js";

/** By channels apart, how far the wanted field must stand above another station's. */
const RATIOS_DB = [20, 6, -40, -40];
const POINTS = 512;

/** Whether a station so many channels away could interfere with any listener within a radius. */
const maySpoil = ({ transmitter, offset }: Neighbor, apart: number, radiusKm: number): boolean =>
  transmitter.mayReach(FULL_SERVICE_LEVELS[apart], offset, radiusKm + 1);
/** Slack for a published contour's edge, where the calculated field may be under 60 dBu. */
const EDGE_SLACK_KM = 0.2;

/** The FM stations whose interfering fields could matter within some distance of the subject's site. */
export async function interferers(table: StationTable, fm: Candidate[], withinKm: number): Promise<DrawnNeighbor[]> {
  const [level] = FULL_SERVICE_LEVELS;
  const near = await table.load(fm.filter(({ entry, offset }) => offset.distanceKm - withinKm <= entry.boundKm(level)));
  return near.filter(({ transmitter, offset }) => transmitter.mayReach(level, offset, withinKm + EDGE_SLACK_KM));
}

/** The interfering fields of other stations at some points. Every figure of clear service, and its map, comes from this. */
export class Interference {
  /** By channel, the strongest interfering field at each point. */
  private readonly strongestDbu = new Map<number, Float64Array>();
  private readonly theirsDbu: Float64Array;

  /** The points lie within `radiusKm` of the middle of their plane. */
  constructor(
    readonly points: Points,
    private readonly radiusKm: number,
  ) {
    this.theirsDbu = new Float64Array(points.weights.length);
  }

  /** Adds the stations that could spoil one channel. */
  addFor(channel: number, neighbors: Neighbor[]): this {
    for (const neighbor of neighbors) {
      const apart = Math.abs(neighbor.transmitter.station.channel - channel);
      if (apart <= MOST_APART && maySpoil(neighbor, apart, this.radiusKm)) this.add(neighbor);
    }
    return this;
  }

  /**
   * Adds the stations that could interfere with a wanted field on any channel. A weak one is skipped where a stronger
   * one already decides every point.
   */
  addForAll(oursDbu: Float64Array, neighbors: Neighbor[]): this {
    const lost = new Set([CHANNEL_200 - 1, LAST_CHANNEL + 1]);
    for (const neighbor of neighbors.toSorted((a, b) => a.offset.distanceKm - b.offset.distanceKm)) {
      const { channel } = neighbor.transmitter.station;
      const mayReach = (apart: number): boolean => maySpoil(neighbor, apart, this.radiusKm);
      if (lost.has(channel) && (!mayReach(1) || (lost.has(channel - 1) && lost.has(channel + 1) && !mayReach(2))))
        continue;
      const leadDb = greatestLeadDb(oursDbu, this.add(neighbor));
      for (let apart = 0; apart <= MOST_APART && leadDb < RATIOS_DB[apart]; apart++)
        lost.add(channel - apart).add(channel + apart);
    }
    return this;
  }

  /** The field that each point needs on a channel, to be clear of every station taken alone. */
  neededDbu(channel: number, neededDbu: Float64Array = new Float64Array(this.theirsDbu.length)): Float64Array {
    neededDbu.fill(-Infinity);
    for (let by = -MOST_APART; by <= MOST_APART; by++) {
      const strongestDbu = this.strongestDbu.get(channel + by);
      if (strongestDbu) raise(neededDbu, strongestDbu, RATIOS_DB[Math.abs(by)]);
    }
    return neededDbu;
  }

  private add({ transmitter, offset }: Neighbor): Float64Array {
    const { channel } = transmitter.station;
    const strongestDbu = this.strongestDbu.get(channel);
    const theirsDbu = fieldsDbu(transmitter, "50_10", offset, this.points, strongestDbu && this.theirsDbu);
    if (strongestDbu) raise(strongestDbu, theirsDbu, 0);
    else this.strongestDbu.set(channel, theirsDbu);
    return strongestDbu ?? theirsDbu;
  }
}

function raise(fields: Float64Array, others: Float64Array, byDb: number): void {
  for (let i = 0; i < fields.length; i++) if (others[i] + byDb > fields[i]) fields[i] = others[i] + byDb;
}

function greatestLeadDb(oursDbu: Float64Array, theirsDbu: Float64Array): number {
  let leadDb = -Infinity;
  for (let i = 0; i < oursDbu.length; i++) if (oursDbu[i] - theirsDbu[i] > leadDb) leadDb = oursDbu[i] - theirsDbu[i];
  return leadDb;
}

/** The total weight of the points where the wanted field is as strong as is needed. */
export function clearWeight({ weights }: Points, oursDbu: Float64Array, neededDbu: Float64Array): number {
  let clear = 0;
  for (let i = 0; i < weights.length; i++) if (oursDbu[i] >= neededDbu[i]) clear += weights[i];
  return clear;
}

function clearWeights(
  own: Transmitter,
  neighbors: Neighbor[],
  points: Points,
  channels: number[],
): { total: number; clear: number[] } {
  const oursDbu = fieldsDbu(own, "50_50", SAME_SITE, points);
  const interference = new Interference(points, own.contour(PROTECTED).maxKm).addForAll(oursDbu, neighbors);
  const neededDbu = new Float64Array(oursDbu.length);
  return {
    total: weightOf(points),
    clear: channels.map((channel) => clearWeight(points, oursDbu, interference.neededDbu(channel, neededDbu))),
  };
}

/** The clear share of the 60 dBu area on each of some channels. */
export function clearPcts(own: Transmitter, neighbors: Neighbor[], channels = ALL_CHANNELS): number[] {
  const { total, clear } = clearWeights(own, neighbors, pointsWithin(own.contour(PROTECTED), POINTS), channels);
  return clear.map((km2) => (total > 0 ? (100 * km2) / total : 0));
}

/**
 * The people in the 60 dBu contour, and on each of some channels those who would hear the station clearly. Null where
 * the population file does not cover the area. The total is 0 where the contour holds no center of population.
 */
export function clearPeople(
  own: Transmitter,
  neighbors: Neighbor[],
  population: Population,
  channels = ALL_CHANNELS,
): { total: number; clear: number[] } | null {
  const served = own.contour(PROTECTED);
  const centers = population.pointsAround(own.station, served.maxKm);
  const inside = centers && pointsWhere(centers, (eastKm, northKm) => encloses(served, eastKm, northKm));
  return inside && clearWeights(own, neighbors, inside, channels);
}
