// Where the subject would be heard clearly, by the ratios of §73.215(a)(2). It ranks channels and never fails one.
import { SAME_SITE } from "../../geo/distance.js";
import { ALL_CHANNELS, CHANNEL_200 } from "../../radio/channels.js";
import { encloses } from "../../radio/contour.js";
import { fieldsDbu, type Points, pointsWhere, pointsWithin, weightOf } from "../../radio/fields.js";
import { PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { FULL_SERVICE_LEVELS, MOST_APART, type Neighbor } from "../../rules/prohibited-overlap.js";
import type { Population } from "../table/population.js";
import type { Candidate, Loaded, StationTable } from "../table/station-table.js";

/** By channels apart, how far the wanted field must stand above another station's. */
export const RATIOS_DB = [20, 6, -40, -40];
const POINTS = 512;

/** Whether a station so many channels away could cost any listener within a radius. */
export const maySpoil = ({ transmitter, offset }: Neighbor, apart: number, radiusKm: number): boolean =>
  transmitter.mayReach(FULL_SERVICE_LEVELS[apart], offset, radiusKm + 1);
/** Slack for a published contour's edge, where the calculated field may be under 60 dBu. */
const EDGE_SLACK_KM = 0.2;

/** The FM stations whose interfering fields could matter within some distance of the subject's site. */
export async function interferers(table: StationTable, fm: Candidate[], withinKm: number): Promise<Loaded[]> {
  const [level] = FULL_SERVICE_LEVELS;
  const near = await table.load(fm.filter(({ entry, offset }) => offset.distanceKm - withinKm <= entry.boundKm(level)));
  return near.filter(({ transmitter, offset }) => transmitter.mayReach(level, offset, withinKm + EDGE_SLACK_KM));
}

/** Some points of a station's service area, and on each channel those where another station spoils it. */
export class Reception {
  private readonly oursDbu: Float64Array;
  private readonly theirsDbu: Float64Array;
  private readonly words: number;
  private readonly radiusKm: number;

  constructor(
    own: Transmitter,
    readonly points: Points,
  ) {
    this.oursDbu = fieldsDbu(own, "50_50", SAME_SITE, points);
    this.theirsDbu = new Float64Array(this.oursDbu.length);
    this.words = Math.ceil(this.oursDbu.length / 32);
    this.radiusKm = own.contour(PROTECTED).maxKm;
  }

  /** A bit for each point, in one run of words for each of the 101 channels. */
  spoiled(neighbors: Neighbor[]): Int32Array {
    const { oursDbu, words } = this;
    const spoiled = new Int32Array(words * ALL_CHANNELS.length);
    const lastWord = oursDbu.length % 32 === 0 ? -1 : ~(-1 << (oursDbu.length % 32));
    const isLost = (at: number): boolean => {
      for (let word = 0; word < words && at >= 0 && at < ALL_CHANNELS.length; word++) {
        if (spoiled[at * words + word] !== (word === words - 1 ? lastWord : -1)) return false;
      }
      return true;
    };
    // Nearest first, since one strong neighbor often leaves nothing for the weak ones to spoil.
    for (const { transmitter, offset } of neighbors.toSorted((a, b) => a.offset.distanceKm - b.offset.distanceKm)) {
      const own = transmitter.station.channel - CHANNEL_200;
      const mayReach = (apart: number): boolean => maySpoil({ transmitter, offset }, apart, this.radiusKm);
      if (isLost(own) && (!mayReach(1) || (isLost(own - 1) && isLost(own + 1) && !mayReach(2)))) continue;
      const theirsDbu = fieldsDbu(transmitter, "50_10", offset, this.points, this.theirsDbu);
      for (let word = 0; word < words; word++) {
        let same = 0;
        let next = 0;
        let farther = 0;
        for (let i = 32 * word, end = Math.min(oursDbu.length, i + 32); i < end; i++) {
          const leadDb = oursDbu[i] - theirsDbu[i];
          if (leadDb >= RATIOS_DB[0]) continue;
          same |= 1 << i;
          if (leadDb < RATIOS_DB[1]) next |= 1 << i;
          if (leadDb < RATIOS_DB[2]) farther |= 1 << i;
        }
        for (let at = Math.max(0, own - MOST_APART); at <= own + MOST_APART && at < ALL_CHANNELS.length; at++) {
          spoiled[at * words + word] |= at === own ? same : Math.abs(at - own) === 1 ? next : farther;
        }
      }
    }
    return spoiled;
  }

  /** Marks the points that one station spoils on one channel, and gives their weight. */
  markSpoiled({ transmitter, offset }: Neighbor, channel: number, marks: Uint8Array): number {
    const theirsDbu = fieldsDbu(transmitter, "50_10", offset, this.points, this.theirsDbu);
    const ratioDb = RATIOS_DB[Math.abs(transmitter.station.channel - channel)];
    let weight = 0;
    for (let i = 0; i < marks.length; i++) {
      if (this.oursDbu[i] - theirsDbu[i] >= ratioDb) continue;
      marks[i] = 1;
      weight += this.points.weights[i];
    }
    return weight;
  }

  clearWeight(spoiled: Int32Array, channel: number): number {
    const { words } = this;
    const { weights } = this.points;
    let clear = 0;
    for (let word = 0; word < words; word++) {
      const bits = spoiled[(channel - CHANNEL_200) * words + word];
      if (bits === -1) continue;
      for (let i = 32 * word, end = Math.min(weights.length, i + 32); i < end; i++)
        if ((bits & (1 << i)) === 0) clear += weights[i];
    }
    return clear;
  }
}

function clearWeights(
  own: Transmitter,
  neighbors: Neighbor[],
  points: Points,
  channels: number[],
): { total: number; clear: number[] } {
  const reception = new Reception(own, points);
  const spoiled = reception.spoiled(neighbors);
  return { total: weightOf(points), clear: channels.map((channel) => reception.clearWeight(spoiled, channel)) };
}

/** The clear share of the 60 dBu area on each of some channels. */
export function clearPcts(own: Transmitter, neighbors: Neighbor[], channels = ALL_CHANNELS): number[] {
  const { total, clear } = clearWeights(own, neighbors, pointsWithin(own.contour(PROTECTED), POINTS), channels);
  return clear.map((km2) => (total > 0 ? (100 * km2) / total : 0));
}

/** The people in the 60 dBu contour, and on each of the 101 channels those who would hear it clearly. */
export function clearPeople(
  own: Transmitter,
  neighbors: Neighbor[],
  population: Population,
): { total: number; clear: number[] } | null {
  const served = own.contour(PROTECTED);
  const centers = population.pointsAround(own.station, served.maxKm);
  return (
    centers &&
    clearWeights(
      own,
      neighbors,
      pointsWhere(centers, (eastKm, northKm) => encloses(served, eastKm, northKm)),
      ALL_CHANNELS,
    )
  );
}
