// Whether the station list is whole within a subject's reach. A pass claims that no station is there, so it must be.
import { boxAround, compassPoint, distanceKm, type Site } from "../../geo/distance.js";
import { stateName } from "../../geo/state-bounds.js";
import { ALL_CHANNELS, CHANNEL_200, channelsText } from "../../radio/channels.js";
import { contourDistanceKm } from "../../radio/curves.js";
import { PLAUSIBLE_HEIGHT_M } from "../../radio/heights.js";
import type { Station } from "../../radio/station.js";
import { erpOrAssumedKw } from "../../radio/transmitter.js";
import { isClassD } from "../../rules/records.js";
import { groupBy, lazy, range, sortedBy, sum } from "../../support/collections.js";
import { referenceLines } from "../../support/package-info.js";
import { counted, figure, listed } from "../../support/wording.js";
import { isNational, type MissingRun, missingRuns } from "./missing-channels.js";
import { missingEnds } from "./missing-ends.js";
import { missingGround } from "./missing-ground.js";
import { isFarTooFew } from "./shortfall.js";
import {
  add,
  ANY_CLASS,
  ANY_STATE,
  CELL_DEG,
  cellKey,
  COUNTED_SERVICES,
  type Counts,
  isClassGroup,
  isStateGroup,
  rangeStart,
  STATION_COUNTS_FILE,
  type Tally,
  tallyFrom,
  tallyOf,
  tallyText,
} from "./tally.js";

/** The built-in counts of the whole country. */
export const nationalTally = lazy(() => tallyFrom(referenceLines(STATION_COUNTS_FILE)));

/**
 * The radius of the largest protected contour. With a usual Class D station's 40 dBu contour added, it is within the
 * least reach.
 */
const LARGEST_PROTECTED_KM = 95;
const LEAST_REACH_KM = 125;
/** How far a full-service station's interfering contour or spacing reaches past another's service. */
const LARGEST_INTERFERING_KM = 200;
/** A list with fewer stations than this is never whole, since even Samoa has more. */
const LEAST_STATIONS = 10;
/** With fewer stations than this expected nearby, a loss shows only over a wider circle. */
const SPARSE = 30;
const WIDER_KM = [200, 300, 450, 700];
/** States with stations this close are named first. */
const CLOSE_KM = 15;
const MOST_GAPS = 4;

const SERVICE_NAMES: Record<string, string> = {
  FM: "full-service stations",
  FX: "translators",
  FL: "LPFM stations",
  FB: "boosters",
};
const COUNTRY_NAMES: Record<string, string> = { CA: "Canada", MX: "Mexico" };

/** How far away a station could still decide one of this one's channels. */
function needKmOf(station: Station): number {
  const km = (fieldDbu: number): number =>
    contourDistanceKm("50_10", fieldDbu, erpOrAssumedKw(station), station.haatM ?? PLAUSIBLE_HEIGHT_M);
  return Math.max(km(40) + LARGEST_PROTECTED_KM, isClassD(station) ? 0 : km(60) + LARGEST_INTERFERING_KM);
}

export const reachKmOf = (station: Station): number => Math.max(LEAST_REACH_KM, needKmOf(station));

function cellsWithin(site: Site, radiusKm: number): number[] {
  const box = boxAround(site, radiusKm);
  const nearest = (degrees: number, index: number): number =>
    Math.max(index * CELL_DEG, Math.min((index + 1) * CELL_DEG, degrees));
  const keys: number[] = [];
  for (let row = Math.floor(box.south / CELL_DEG); row <= box.north / CELL_DEG; row++) {
    for (let column = Math.floor(box.west / CELL_DEG); column <= box.east / CELL_DEG; column++) {
      const edge = { latDeg: nearest(site.latDeg, row), lonDeg: nearest(site.lonDeg, column) };
      if (distanceKm(site, edge) <= radiusKm) keys.push(cellKey(row, column));
    }
  }
  return keys;
}

/** The country's counts and the list's, over the same cells. */
class Comparison {
  readonly expected: Counts = new Map();
  private readonly listed: Counts = new Map();

  constructor(keys: Iterable<number>, list: Tally) {
    for (const key of keys) {
      const [whole, own] = [nationalTally().cells.get(key), list.cells.get(key)];
      whole?.forEach((count, group) => add(this.expected, group, count));
      own?.forEach((count, group) => add(this.listed, group, count));
      if (!whole || !own) continue;
      for (const [blank, isOfKind] of [
        [ANY_STATE, isStateGroup],
        [ANY_CLASS, isClassGroup],
      ] as const) {
        const unnamed = own.get(blank);
        if (unnamed)
          whole.forEach((count, group) => isOfKind(group) && add(this.listed, group, Math.min(count, unnamed)));
      }
    }
  }

  /** For some groups together: how many stations the list has, and how many the built-in counts expect. */
  of(...groups: string[]): [number, number] {
    return [this.listed, this.expected].map((counts) => sum(groups.map((group) => counts.get(group) ?? 0))) as [
      number,
      number,
    ];
  }
}

const lacking = (found: number, what: string): string => `${found === 0 ? "no" : "too few"} ${what}`;

/** What is counted of a whole station list. It is plain data, so that one thread can count for all. */
export interface ListCounts {
  tally: string;
  missingEnds: { country: string; gap: string }[];
  hasTv: boolean;
}

export const countsOfList = (stations: Station[]): ListCounts => ({
  tally: tallyText(tallyOf(stations)),
  missingEnds: missingEnds(stations),
  hasTv: stations.some(({ service }) => service === "TV"),
});

export class Completeness {
  private readonly list: Tally;
  /**
   * The comparison over the cells where the list has any station, which shows what it lacks in the area that it means
   * to cover.
   */
  private readonly onItsGround = lazy(() => new Comparison(this.list.cells.keys(), this.list));
  private readonly overall = lazy(() => new Comparison(nationalTally().cells.keys(), this.list));
  private readonly runs = lazy(() => missingRuns(nationalTally(), this.list, this.onItsGround().expected));

  /**
   * A national list is tested for rows cut from either end. One that has lost half of its rows still covers most of the
   * country, so that counts as national too.
   */
  private readonly ends = lazy(() =>
    isNational(nationalTally(), this.list) || this.onItsGround().of(...COUNTED_SERVICES)[1] > 0.6 * nationalTally().size
      ? this.counts.missingEnds
      : [],
  );

  /** `stations` gives the protected records, which are needed only for a list that covers part of the country. */
  constructor(
    private readonly stations: () => Station[],
    private readonly counts = countsOfList(stations()),
  ) {
    this.list = tallyFrom(counts.tally.split("\n").map((line) => line.split(" ")));
  }

  /** What the list lacks within a station's reach, as phrases such as "no translators". None where it looks whole. */
  gapsAround(station: Station): string[] {
    const needKm = needKmOf(station);
    const reachKm = reachKmOf(station);
    const near = new Comparison(cellsWithin(station, reachKm), this.list);
    const [found, expected] = near.of(...COUNTED_SERVICES);
    const total = this.list.size;
    const count = `only ${figure(found)} of about ${figure(expected)} stations within ${Math.round(reachKm)} km`;
    if (total < LEAST_STATIONS) return [expected > 2 * found ? count : `only ${counted(total, "station")} in all`];

    const [absent, thin] = this.missingStates(station, near);
    const kinds = [...this.missingServices(near), ...this.missingRuns(station, near, reachKm)];
    // One cut in a list lowers every count, so a gap is named only where no earlier gap explains the loss.
    const lacks = [
      () => [...absent, ...(kinds.length > 0 ? kinds : this.missingClasses(near, true))],
      () => (isFarTooFew(found, expected) ? [count] : thin),
      () => this.missingGround(station, needKm),
      () => [...this.missingClasses(near, false), ...this.thinNearby(near)],
      () => (found < expected && expected < SPARSE ? this.thinRegion(station) : []),
      () => (found < expected ? this.missingEnds(near) : []),
    ];
    return lacks.reduce((gaps: string[], lack) => (gaps.length > 0 ? gaps : lack()), []).slice(0, MOST_GAPS);
  }

  private missingEnds(near: Comparison): string[] {
    const countries = [...near.expected.keys()].filter(isStateGroup).map((group) => group.slice(0, 2));
    return this.ends()
      .filter(({ country }) => countries.includes(country))
      .slice(0, 1)
      .map(({ gap }) => gap);
  }

  private missingGround(site: Site, needKm: number): string[] {
    const gap = missingGround(site, needKm, nationalTally(), this.list);
    if (!gap) return [];
    const where = `about ${10 * Math.round(gap.distanceKm / 10)} km to the ${compassPoint(gap)}`;
    return [`too few stations ${gap.distanceKm < 25 ? "near the site" : where}`];
  }

  /**
   * Whether the region around a site has too few stations. Class D is left out, since a list may hold every subject and
   * little else.
   */
  private thinRegion(site: Site): string[] {
    for (const radiusKm of WIDER_KM) {
      const region = new Comparison(cellsWithin(site, radiusKm), this.list);
      const [found, expected] = region.of(...COUNTED_SERVICES).map((count, i) => count - region.of(`${ANY_CLASS}D`)[i]);
      if (isFarTooFew(Math.max(0, found), expected, 2 / 3)) return [`too few stations within ${radiusKm} km`];
      if (expected >= SPARSE) break;
    }
    return [];
  }

  /** Whether the list has TV channel 6 records, yet lacks one that could decide channel 200 here. */
  lacksTvAround(site: Site): boolean {
    if (!this.counts.hasTv) return false;
    const [found, expected] = new Comparison(cellsWithin(site, LEAST_REACH_KM), this.list).of("TV");
    return found < expected && isFarTooFew(...this.overall().of("TV"));
  }

  /** The nearby states that have no station in the list, and then those that have too few. */
  private missingStates(site: Site, near: Comparison): string[][] {
    const missing = [...near.expected.keys()].filter((group) => {
      const [found, expected] = near.of(group);
      if (!isStateGroup(group) || found >= expected) return false;
      const [foundThere, expectedThere] = this.onItsGround().of(group);
      return (
        isFarTooFew(found, expected) || (foundThere <= expectedThere / 2 && isFarTooFew(...this.overall().of(group)))
      );
    });
    if (missing.length === 0) return [[], []];
    const close = new Comparison(cellsWithin(site, CLOSE_KM), this.list);
    const placeOf = (group: string): string =>
      group.startsWith("US") ? (stateName(group.slice(3)) ?? group) : (COUNTRY_NAMES[group.slice(0, 2)] ?? group);
    const places = [
      ...groupBy(
        sortedBy(missing, (group) => [-close.of(group)[1], -near.of(group)[1], group]),
        placeOf,
      ),
    ];
    const isAbsent = ([place]: [string, string[]]): boolean =>
      this.overall().of(
        ...[...this.overall().expected.keys()].filter((group) => isStateGroup(group) && placeOf(group) === place),
      )[0] === 0;
    const [absent, thin] = [places.filter(isAbsent), places.filter((place) => !isAbsent(place))].map((some) =>
      some.map(([place]) => place),
    );
    return [
      absent.slice(0, 1).map(() => `no station in ${listed(absent, 6, "or")}`),
      thin.slice(0, 1).map(() => `too few stations in ${listed(thin, 6)}`),
    ];
  }

  /**
   * A service that the whole list lacks is named even where none is expected nearby, since one may have been built
   * since the count.
   */
  private missingServices(near: Comparison): string[] {
    return COUNTED_SERVICES.filter((service) => {
      const [found, expected] = near.of(service);
      const isShortHere = service === "FB" ? found < expected : found < expected || expected === 0;
      return isShortHere && this.lacksEverywhere(service, ...COUNTED_SERVICES);
    }).map((service) => lacking(this.onItsGround().of(service)[0], SERVICE_NAMES[service]));
  }

  private missingClasses(near: Comparison, everywhere: boolean): string[] {
    const classes = [...near.expected.keys()].filter((group) => {
      const [found, expected] = near.of(group);
      if (!isClassGroup(group) || group === ANY_CLASS || found >= expected) return false;
      return everywhere ? this.lacksEverywhere(group, "FM") : isFarTooFew(found, expected);
    });
    const names = listed(classes.map((group) => group.slice(1)).sort(), Infinity, "or");
    return classes.length > 0 ? [lacking(this.onItsGround().of(...classes)[0], `Class ${names} stations`)] : [];
  }

  /**
   * Whether the list has far too few of a group over its whole area, and not just because the cells at its edge are
   * half covered.
   */
  private lacksEverywhere(group: string, ...among: string[]): boolean {
    const [found, expected] = this.onItsGround().of(group);
    const [allFound, allExpected] = this.onItsGround().of(...among);
    const covered = Math.min(1, (allFound - found) / Math.max(1, allExpected - expected));
    return isFarTooFew(found, expected) && found <= (covered * expected) / 2;
  }

  private missingRuns(subject: Station, near: Comparison, reachKm: number): string[] {
    // A user may join several searches, so channels that are missing in most of the list may all be there around this
    // site.
    const isWholeHere = ({ service, first, last, share }: MissingRun): boolean => {
      const found = this.stations().filter(
        (other) =>
          other.channel >= first &&
          other.channel <= last &&
          (service ?? other.service) === other.service &&
          distanceKm(subject, other) <= reachKm + 30,
      ).length;
      return found >= 5 && found > 0.6 * share * near.of(...(service ? [service] : COUNTED_SERVICES))[1];
    };
    const runs = this.runs().filter((run) => isNational(nationalTally(), this.list) || !isWholeHere(run));
    const [common] = runs.filter(({ service }) => service === null);
    return runs
      .filter((run) => run === common || !common || run.first < common.first - 1 || run.last > common.last + 1)
      .map(({ service, first, last }) => {
        const services = service ? [service] : COUNTED_SERVICES;
        const found = sum(
          services.flatMap((one) => this.list.channels[one].slice(first - CHANNEL_200, last - CHANNEL_200 + 1)),
        );
        return lacking(
          found,
          `${service ? SERVICE_NAMES[service] : "stations"} on ${channelsText(range(first, last))}`,
        );
      });
  }

  /** Services and channel ranges that are thin here, though not in the list as a whole. */
  private thinNearby(near: Comparison): string[] {
    const services = COUNTED_SERVICES.filter((service) => service !== "FB" && isFarTooFew(...near.of(service)));
    const channels = ALL_CHANNELS.filter((channel) => isFarTooFew(...near.of(String(rangeStart(channel)))));
    return [
      ...services.map((service) => `too few ${SERVICE_NAMES[service]} nearby`),
      ...(channels.length > 0 ? [`too few stations nearby on ${channelsText(channels)}`] : []),
    ];
  }
}
