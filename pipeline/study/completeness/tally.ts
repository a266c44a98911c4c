// Counts of stations by half-degree cell: the form in which a list is compared with the whole country.
import { stateName } from "../../geo/state-bounds.js";
import { ALL_CHANNELS, CHANNEL_200 } from "../../radio/channels.js";
import { facilityKey, type Station } from "../../radio/station.js";
import { isLicense } from "../../rules/records.js";
import { remember, sortedBy, sum } from "../../support/collections.js";

export const STATION_COUNTS_FILE = "station-counts.txt";
export const CELL_DEG = 0.5;
/** A cell's four quarters are groups of their own, named for their south-west corners. */
export const QUARTERS = ["sw", "se", "nw", "ne"];
export const COUNTED_SERVICES = ["FM", "FX", "FL", "FB"] as const;
const CHANNELS_PER_RANGE = 10;

/** How many facilities a cell has in each group: quarter, service, class, channel range and state. */
export type Counts = Map<string, number>;

export interface Tally {
  cells: Map<number, Counts>;
  /** By service, the facilities on each channel from 200. */
  channels: Record<string, number[]>;
  /** The FM facilities in all. */
  size: number;
}

export const cellKey = (row: number, column: number): number => (row + 180) * 720 + ((column + 1080) % 720);

/** The first channel of a channel's range. 200 goes with 201-210. */
export const rangeStart = (channel: number): number =>
  201 + CHANNELS_PER_RANGE * Math.floor(Math.max(0, channel - 201) / CHANNELS_PER_RANGE);

/** A record that names no class or state might be of any. */
export const ANY_CLASS = "/";
export const ANY_STATE = "US-";
export const isClassGroup = (group: string): boolean => group.startsWith("/");
export const isStateGroup = (group: string): boolean => group[2] === "-";

export function add(counts: Counts, group: string, count = 1): void {
  counts.set(group, (counts.get(group) ?? 0) + count);
}

export function tallyOf(stations: Station[]): Tally {
  const cells = new Map<number, Counts>();
  const channels = Object.fromEntries(COUNTED_SERVICES.map((service) => [service, ALL_CHANNELS.map(() => 0)]));
  const seen = new Set<string>();
  // The groups' names are made once, since a Map is much faster with a string that it has seen before.
  const ranges = ALL_CHANNELS.map((channel) => String(rangeStart(channel)));
  const [classes, states] = [new Map<string, string>(), new Map<string, string>()];
  const count = (station: Station): void => {
    const { service, channel, stationClass, country, state } = station;
    const y = Math.floor((2 * station.latDeg) / CELL_DEG);
    const x = Math.floor((2 * station.lonDeg) / CELL_DEG);
    const counts = remember(cells, cellKey(y >> 1, x >> 1), (): Counts => new Map());
    add(counts, service);
    if (service === "TV") return;
    channels[service][channel - CHANNEL_200]++;
    add(counts, QUARTERS[2 * (y & 1) + (x & 1)]);
    add(counts, ranges[channel - CHANNEL_200]);
    if (country !== "US") add(counts, state === "" ? ANY_STATE : `${country}-${state}`);
    // A list with no country column calls every station American, so any other state code counts as unknown.
    else
      add(
        counts,
        remember(states, state, () => (stateName(state) ? `US-${state}` : ANY_STATE)),
      );
    if (service === "FM")
      add(
        counts,
        remember(classes, stationClass, () => ANY_CLASS + stationClass),
      );
  };
  // Each facility counts once, where it is licensed if it is.
  for (const wantsLicense of [true, false]) {
    for (const station of stations) {
      if (isLicense(station) !== wantsLicense) continue;
      const facility = facilityKey(station);
      if (!seen.has(facility)) count(station);
      seen.add(facility);
    }
  }
  return { cells, channels, size: sum(Object.values(channels).flat()) };
}

/** The text that `tallyFrom` reads: a line for each service's channels, then one for each cell. */
export function tallyText({ cells, channels }: Tally): string {
  const groupsOf = (counts: Counts): string[] =>
    [...counts.keys()].sort().map((group) => (counts.get(group) === 1 ? group : `${group}=${counts.get(group)}`));
  return [
    ...COUNTED_SERVICES.map((service) => channels[service].join(" ")),
    ...sortedBy(cells, ([key]) => [key]).map(([key, counts]) => [key, ...groupsOf(counts)].join(" ")),
  ].join("\n");
}

export function tallyFrom(lines: string[][]): Tally {
  const channels = Object.fromEntries(COUNTED_SERVICES.map((service, i) => [service, lines[i].map(Number)]));
  const cells = new Map<number, Counts>();
  for (const words of lines.slice(COUNTED_SERVICES.length)) {
    const counts: Counts = new Map();
    for (let i = 1; i < words.length; i++) {
      const at = words[i].indexOf("=");
      counts.set(at < 0 ? words[i] : words[i].slice(0, at), at < 0 ? 1 : Number(words[i].slice(at + 1)));
    }
    cells.set(Number(words[0]), counts);
  }
  return { cells, channels, size: sum(Object.values(channels).flat()) };
}
