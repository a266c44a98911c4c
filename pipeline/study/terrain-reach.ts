// The sites whose ground a subject's study can need, found from positions alone so that fetch need not run the study.
// It uses the study's own search distances, with every height that the study would take from terrain replaced by a
// bound. A test runs the two side by side, so that they cannot drift apart.

import { RAD_PER_DEG, type Site, siteAt } from "../geo/distance.js";
import { squaresOf } from "../geo/ground.js";
import { knownGroundOf } from "../geo/known-ground.js";
import { ALL_CHANNELS, RESERVED_CHANNELS, TV_CHANNEL } from "../radio/channels.js";
import { MAX_HAAT_M, toDbk } from "../radio/curves.js";
import { ASSUMED_HEIGHT_M, MISMATCH_M } from "../radio/heights.js";
import { groundBoxOf } from "../radio/profile.js";
import type { Station } from "../radio/station.js";
import {
  distanceToKm,
  erpOrAssumedKw,
  type Level,
  mountOf,
  PROTECTED,
  type Reach,
  withSlackKm,
} from "../radio/transmitter.js";
import { clashKm, FULL_SERVICE_LEVELS } from "../rules/prohibited-overlap.js";
import { tv6AffectedKm } from "../rules/tv6-interference.js";
import { range, remember, sortedBy } from "../support/collections.js";
import { fmSearchKm, tvSearchKm } from "./channels/pairing.js";
import { ceilingErpKw } from "./improvements/most-erp.js";
import { ceilingKwOf, growersNear, rivalsOfGrower } from "./preclusion/growers.js";
import { FARTHEST_LISTED_KM } from "./scenes/allocation.js";
import type { BoundedRecord, Candidate, StationTable } from "./table/station-table.js";

/** Of the country's 23,571 records, none has a radial more than 0.47 of the relief around it above its HAAT. */
const MOST_RELIEF_SHARE = 0.5;

/** The highest that any radial of an antenna stands, from the lowest and highest ground known around it. */
function mostRadialHaatM(station: Station): number {
  const ground = squaresOf(groundBoxOf(station)).map(knownGroundOf);
  const lowestM = Math.min(...ground.map(({ lowestM }) => lowestM));
  const reliefM = Math.max(...ground.map(({ highestM }) => highestM)) - lowestM;
  const { haatM, rcamslM, antennaAglM } = mountOf(station);
  // With no HAAT, the mast may stand on the highest ground there is.
  const aboveM = haatM === null ? reliefM + (antennaAglM ?? ASSUMED_HEIGHT_M) : haatM + MOST_RELIEF_SHARE * reliefM;
  return Math.max(aboveM, (rcamslM ?? -Infinity) - lowestM);
}

function reachBound(station: Station, erpKw: number): Reach {
  const heightM = Math.min(MAX_HAAT_M, mostRadialHaatM(station));
  const known = new Map<Level, number>();
  const boundKm = (level: Level, kw: number): number => withSlackKm(distanceToKm(level, toDbk(kw), heightM));
  return (level, otherKw) => (otherKw ? boundKm(level, otherKw) : remember(known, level, () => boundKm(level, erpKw)));
}

const [CO_CHANNEL] = FULL_SERVICE_LEVELS;

/** A record's HAAT and the one from terrain may differ by this much before the higher is taken. */
const leastHaatM = ({ haatM }: Station): number => (haatM ?? 0) - MISMATCH_M;

export class TerrainReach {
  /** The sites found so far. */
  readonly sites = new Set<Site>();
  private readonly growers = new Map<BoundedRecord, Reach | null>();
  private readonly limited = new Set<BoundedRecord>();

  constructor(private readonly table: StationTable) {}

  /** Adds what the study of one facility needs: the subject's own, or one of its permits and applications. */
  addStudy(station: Station): void {
    const own = reachBound(station, erpOrAssumedKw(station));
    this.sites.add(station);
    // A site remedy may lie as far off as its 60 dBu contour would still touch today's.
    const movedKm = 2 * own(PROTECTED);
    for (const azimuthDeg of range(0, 7).map((i) => 45 * i * RAD_PER_DEG))
      this.sites.add(siteAt(station, movedKm * Math.sin(azimuthDeg), movedKm * Math.cos(azimuthDeg)));

    // An improvement serves a wider area, where more stations can interfere.
    const servedKm = Math.max(movedKm + own(PROTECTED), own(PROTECTED, ceilingErpKw(leastHaatM(station))));
    for (const which of ["protected", "pending"] as const) {
      this.addWithin(station, fmSearchKm(own, servedKm, CO_CHANNEL), ALL_CHANNELS, which);
      this.addWithin(station, tvSearchKm(own), [TV_CHANNEL], which);
    }

    for (const { entry, offset } of growersNear(this.table, station, own)) {
      this.sites.add(entry.station);
      const reach = this.grownReachOf(entry);
      if (!reach || this.limited.has(entry) || offset.distanceKm > clashKm(0, own, reach)) continue;
      this.limited.add(entry);
      for (const rival of rivalsOfGrower(this.table, entry.station, reach)) this.sites.add(rival.entry.station);
    }
  }

  /** Adds the farther stations that an exhibit lists: the nearest on each channel, and the affected TV stations. */
  addExhibit(station: Station): void {
    for (const channel of [TV_CHANNEL, ...ALL_CHANNELS]) {
      const nearest = [FARTHEST_LISTED_KM / 4, FARTHEST_LISTED_KM].reduce(
        (found: Candidate[], km) => (found.length > 0 ? found : this.table.near(station, () => km, [channel])),
        [],
      );
      for (const { entry } of sortedBy(nearest, ({ offset }) => [offset.distanceKm]).slice(0, 1))
        this.sites.add(entry.station);
    }
    for (const { entry } of this.table.near(station, () => tv6AffectedKm(RESERVED_CHANNELS[0]), [TV_CHANNEL]))
      this.sites.add(entry.station);
  }

  private addWithin(
    own: Station,
    km: (theirs: Reach) => number,
    channels: readonly number[],
    which: "protected" | "pending",
  ): void {
    for (const { entry, offset } of this.table.near(own, km, channels, which))
      if (!this.sites.has(entry.station) && offset.distanceKm <= km((level) => entry.boundKm(level)))
        this.sites.add(entry.station);
  }

  /** How far a station could reach at the most power open to it; null where it has that power already. */
  private grownReachOf(entry: BoundedRecord): Reach | null {
    return remember(this.growers, entry, () => {
      const ceilingKw = ceilingKwOf(this.table, entry.station, leastHaatM(entry.station));
      return ceilingKw > erpOrAssumedKw(entry.station) ? reachBound(entry.station, ceilingKw) : null;
    });
  }
}
