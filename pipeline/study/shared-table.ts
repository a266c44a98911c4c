// The station table in memory that every worker shares: sent to a task by reference, never copied.
import { type SharedSites, shareSites } from "../geo/site-index.js";
import { RADIALS } from "../radio/contour.js";
import type { Station } from "../radio/station.js";
import { erpOrAssumedKw } from "../radio/transmitter.js";

// Run folders store records in this order, so new fields go at the end.
// prettier-ignore
const FIELDS = [
  "channel", "latDeg", "lonDeg", "facilityId", "call", "service", "stationClass", "status", "erpKw", "haatM",
  "rcamslM", "directional", "pattern", "patternRotationDeg", "city", "state", "country", "fileNumber",
  "lmsApplicationId", "tpoW", "licensedOn",
] as const satisfies (keyof Station)[];

/** One record as text. Equal records give equal text, so it also serves to order and compare them. */
export const encodeStation = (station: Station): string => JSON.stringify(FIELDS.map((field) => station[field]));

export function decodeStation(text: string): Station {
  const values = JSON.parse(text) as unknown[];
  const station: Record<string, unknown> = {};
  FIELDS.forEach((field, i) => (station[field] = values[i]));
  return station as unknown as Station;
}

export interface SharedTable {
  /** The protected records come first, and only they are indexed. */
  protectedCount: number;
  sites: SharedSites;
  channels: Int16Array;
  /** Row i is the UTF-8 between starts[i] and starts[i + 1]. */
  text: Uint8Array;
  starts: Uint32Array;
  /** The FCC's contours: the slot of each row's, or −1, and 360 distances a slot. */
  publishedSlots: Int32Array;
  publishedKm: Float32Array;
  /** Filled by whichever worker first needs a row's heights. Null without terrain. */
  heights: { states: Int32Array; heightsM: Float32Array } | null;
  mostErpKw: number;
  hasTv: boolean;
  /** What the input covers, to tell an extract from the whole table. */
  statesWithStations: string[];
  channelsWithStations: number;
}

const utf8 = new TextDecoder();
export const encodedRow = ({ text, starts }: SharedTable, row: number): string =>
  utf8.decode(text.subarray(starts[row], starts[row + 1]));

export interface TableContents {
  /** Protected records. */
  stations: Station[];
  /** Records to study; those that are not among the protected ones get rows of their own. */
  studied: Station[];
  published: Map<Station, Float32Array>;
  withTerrain: boolean;
}

const bytes = (count: number): SharedArrayBuffer => new SharedArrayBuffer(count);

/** The shared table, and the row of each studied record. */
export function shareTable(contents: TableContents): { table: SharedTable; studiedRows: number[] } {
  const { stations, studied, published, withTerrain } = contents;
  const rowOf = new Map(studied.map((station) => [station, -1]));
  const rows = [...stations];
  stations.forEach((station, row) => rowOf.has(station) && rowOf.set(station, row));
  for (const [station, row] of rowOf) if (row < 0) rowOf.set(station, rows.push(station) - 1);

  const texts = rows.map(encodeStation);
  const starts = new Uint32Array(bytes(4 * (rows.length + 1)));
  texts.forEach((text, row) => (starts[row + 1] = starts[row] + Buffer.byteLength(text)));
  const text = Buffer.from(bytes(starts[rows.length]));
  text.write(texts.join(""));

  const channels = new Int16Array(bytes(2 * rows.length));
  const publishedSlots = new Int32Array(bytes(4 * rows.length)).fill(-1);
  const publishedKm = new Float32Array(bytes(4 * RADIALS * published.size));
  let slots = 0;
  rows.forEach((station, row) => {
    channels[row] = station.channel;
    if (!published.has(station)) return;
    publishedKm.set(published.get(station)!, RADIALS * slots);
    publishedSlots[row] = slots++;
  });

  const fm = stations.filter((station) => station.service !== "TV");
  const table: SharedTable = {
    protectedCount: stations.length,
    sites: shareSites(stations),
    channels,
    text,
    starts,
    publishedSlots,
    publishedKm,
    heights: withTerrain
      ? { states: new Int32Array(bytes(4 * rows.length)), heightsM: new Float32Array(bytes(4 * RADIALS * rows.length)) }
      : null,
    mostErpKw: stations.reduce((most, station) => Math.max(most, erpOrAssumedKw(station)), 100),
    hasTv: fm.length < stations.length,
    statesWithStations: [...new Set(fm.filter(({ country }) => country === "US").map(({ state }) => state))],
    channelsWithStations: new Set(fm.map(({ channel }) => channel)).size,
  };
  return { table, studiedRows: studied.map((station) => rowOf.get(station)!) };
}
