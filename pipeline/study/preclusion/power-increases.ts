// Preclusion, second kind: the room to grow that existing stations would lose, §73.512(a)(3).
import { offsetOf } from "../../geo/distance.js";
import { RESERVED_CHANNELS } from "../../radio/channels.js";
import { areaKm2, encloses } from "../../radio/contour.js";
import { pointsWhere, weightOf } from "../../radio/fields.js";
import { facilityKey } from "../../radio/station.js";
import { type Level, PROTECTED, type Reach, type Transmitter } from "../../radio/transmitter.js";
import {
  bothWays,
  clashKm,
  type Encounter,
  FULL_SERVICE_LEVELS,
  MOST_APART,
  mostErpKw,
} from "../../rules/prohibited-overlap.js";
import { remember, sortedBy } from "../../support/collections.js";
import { otherOf } from "../plain-data.js";
import type { HeadroomLoss } from "../results.js";
import type { Population } from "../table/population.js";
import type { BoundedRecord, Candidate, DrawnNeighbor, StationTable } from "../table/station-table.js";
import { ceilingKwOf, growersNear, rivalsOfGrower } from "./growers.js";

const LIKELIEST_RIVALS = 6;

function reachAt(transmitter: Transmitter, erpKw: number): Reach {
  const known = new Map<Level, number>();
  return (level) => remember(known, level, () => transmitter.reachKm(level, erpKw));
}

/** Finds each station's room to grow once, and keeps it for the next subject. */
export class PowerIncreases {
  private readonly ceilingsKw = new Map<BoundedRecord, number>();
  /**
   * A station's room to grow depends on the subject only where the subject is one of the rivals that limit it, since a
   * subject is left out of its own study. For any other subject, the figure kept here holds.
   */
  private readonly headrooms = new Map<BoundedRecord, { headroomKw: number; rivals: Set<string> }>();

  constructor(
    private readonly table: StationTable,
    private readonly population: Population | null,
  ) {}

  /** On each of 201-220, the stations that would lose headroom, greatest loss first. */
  async losses(subject: Transmitter): Promise<Map<number, HeadroomLoss[]>> {
    const losses = new Map(RESERVED_CHANNELS.map((channel) => [channel, [] as HeadroomLoss[]]));
    const subjectReach = reachAt(subject, subject.erpKw);
    for (const grower of await this.table.load(growersNear(this.table, subject.station, subjectReach))) {
      const { transmitter, offset } = grower;
      const ceilingKw = remember(this.ceilingsKw, grower.entry, () =>
        ceilingKwOf(this.table, transmitter.station, transmitter.haatM),
      );
      if (ceilingKw <= transmitter.erpKw) continue;
      const reach = reachAt(transmitter, ceilingKw);
      if (offset.distanceKm > clashKm(0, subjectReach, reach)) continue;
      const headroomKw = await this.headroomKw(grower, ceilingKw, reach, subject);
      if (headroomKw <= transmitter.erpKw) continue;
      const byLevel = new Map<Level, HeadroomLoss | null>();
      for (const [channel, list] of losses) {
        const apart = Math.abs(channel - transmitter.station.channel);
        if (apart > MOST_APART) continue;
        const loss = remember(byLevel, FULL_SERVICE_LEVELS[apart], () =>
          this.lossOf(grower, headroomKw, subject, apart),
        );
        if (loss) list.push(loss);
      }
    }
    return new Map([...losses].map(([channel, list]) => [channel, sortedBy(list, ({ lostKm2 }) => [-lostKm2])]));
  }

  /** The most ERP that meets §73.509(a) with everyone but the subject, which has left its present channel. */
  private async headroomKw(
    { entry, transmitter }: DrawnNeighbor,
    ceilingKw: number,
    reach: Reach,
    subject: Transmitter,
  ): Promise<number> {
    const apartFrom = (channel: number): number => Math.abs(channel - entry.station.channel);
    const subjectFacility = facilityKey(subject.station);
    const known = this.headrooms.get(entry);
    if (known && !known.rivals.has(subjectFacility)) return known.headroomKw;

    const rivals = rivalsOfGrower(this.table, entry.station, reach);
    const others = rivals.filter((rival) => rival.entry.facility !== subjectFacility);
    const encountersWith = async (some: Candidate[]): Promise<Encounter[]> =>
      (await this.table.load(some)).flatMap((rival) =>
        bothWays(transmitter, rival, apartFrom(rival.entry.station.channel)),
      );
    // A station that overlaps another already has no room to grow, and its nearest few neighbors nearly always show
    // that.
    const nearestFirst = sortedBy(others, ({ entry, offset }) => [
      offset.distanceKm * (1 + apartFrom(entry.station.channel)),
    ]);
    const encounters = await encountersWith(nearestFirst.slice(0, LIKELIEST_RIVALS));
    const overlapsAny = (): boolean => encounters.some(({ overlaps }) => overlaps);
    if (!overlapsAny()) encounters.push(...(await encountersWith(nearestFirst.slice(LIKELIEST_RIVALS))));
    const headroomKw = overlapsAny() ? 0 : mostErpKw(encounters, ceilingKw);
    if (others.length === rivals.length)
      this.headrooms.set(entry, { headroomKw, rivals: new Set(rivals.map((rival) => rival.entry.facility)) });
    return headroomKw;
  }

  private lossOf(grower: DrawnNeighbor, withoutKw: number, subject: Transmitter, apart: number): HeadroomLoss | null {
    const { transmitter } = grower;
    const neighbor = { transmitter: subject, offset: offsetOf(transmitter.station, subject.station) };
    const encounters = bothWays(transmitter, neighbor, apart);
    const withKw = encounters.some(({ overlaps }) => overlaps) ? transmitter.erpKw : mostErpKw(encounters, withoutKw);
    if (withKw >= withoutKw) return null;
    const [outer, inner] = [withoutKw, withKw].map((erpKw) => transmitter.contourAt(PROTECTED, erpKw));
    const centers = this.population?.pointsAround(transmitter.station, outer.maxKm);
    const isBetween = (eastKm: number, northKm: number): boolean =>
      encloses(outer, eastKm, northKm) && !encloses(inner, eastKm, northKm);
    const lostKm2 = Math.max(0, areaKm2(outer) - areaKm2(inner));
    return {
      other: otherOf(grower),
      withoutKw,
      withKw,
      lostKm2,
      lostPeople: centers ? weightOf(pointsWhere(centers, isBetween)) : 0,
      isCounted: !!centers,
    };
  }
}
