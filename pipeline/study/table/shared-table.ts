// The station table in memory that every worker shares: sent to a task by reference, never copied.
import { type SharedSites, shareSites } from "../../geo/site-index.js";
import { LAST_CHANNEL } from "../../radio/channels.js";
import { erpToServeKw } from "../../radio/classes.js";
import { lobed, RADIALS } from "../../radio/contour.js";
import { MAX_HAAT_M } from "../../radio/curves.js";
import { type Station, uniform } from "../../radio/station.js";
import { erpOrAssumedKw, heightBoundM } from "../../radio/transmitter.js";
import { isAuthorized, isProtected } from "../../rules/records.js";

/** The fields that play no part in another station's study, and so are neither shared nor stored. */
type UnsharedField =
  | "isNad27"
  | "licensee"
  | "cityInRenewal"
  | "asrNumber"
  | "polarizedErpKw"
  | "assumedHeights"
  | "heightCaveats"
  | "unreadColumns";

/** The values of the other fields, in their stored order. Run folders keep this order, so a new field goes last. */
type StoredFields = [
  "channel",
  "latDeg",
  "lonDeg",
  "facilityId",
  "call",
  "service",
  "stationClass",
  "status",
  "erpKw",
  "haatM",
  "rcamslM",
  "directional",
  "pattern",
  "patternRotationDeg",
  "city",
  "state",
  "country",
  "fileNumber",
  "lmsApplicationId",
  "tpoW",
  "licensedOn",
  "antennaAglM",
  "namesake",
];

/** A field of `Station` that is in neither list makes this type `never`, so that `encodeStation` does not compile. */
type ValuesOf<Fields extends (keyof Station)[]> = keyof Station extends Fields[number] | UnsharedField
  ? { [At in keyof Fields]: Station[Fields[At]] }
  : never;

/** One record as text. Equal records give equal text, so the text also serves to order and compare them. */
export function encodeStation(s: Station): string {
  // prettier-ignore
  const fields: ValuesOf<StoredFields> = [
    s.channel, s.latDeg, s.lonDeg, s.facilityId, s.call, s.service, s.stationClass, s.status, s.erpKw, s.haatM,
    s.rcamslM, s.directional, s.pattern, s.patternRotationDeg, s.city, s.state, s.country, s.fileNumber,
    s.lmsApplicationId, s.tpoW, s.licensedOn, s.antennaAglM ?? null, s.namesake ?? null,
  ];
  // The last two fields are left off where blank, so that a record reads the same as in a run from before they existed.
  return JSON.stringify(s.antennaAglM || s.namesake ? fields : fields.slice(0, -2));
}

export function decodeStation(text: string): Station {
  // prettier-ignore
  const [
    channel, latDeg, lonDeg, facilityId, call, service, stationClass, status, erpKw, haatM, rcamslM, directional,
    pattern, patternRotationDeg, city, state, country, fileNumber, lmsApplicationId, tpoW, licensedOn,
    antennaAglM = null, namesake = null,
  ] = JSON.parse(text);
  // prettier-ignore
  return uniform({
    channel, latDeg, lonDeg, facilityId, call, service, stationClass, status, erpKw, haatM, rcamslM, directional,
    pattern, patternRotationDeg, city, state, country, fileNumber, lmsApplicationId, tpoW, licensedOn,
    antennaAglM, namesake,
  } satisfies Record<StoredFields[number], unknown>);
}

/** The index has four layers on each channel: service FM and the other services, pending and not. */
export const layerOf = (channel: number, isServiceFm: boolean, isPending: boolean): number =>
  4 * channel + 2 * Number(isPending) + Number(isServiceFm);
const layerOfStation = (station: Station): number =>
  layerOf(station.channel, station.service === "FM", !isAuthorized(station));

/** The power that would reach a published contour from the greatest height. */
const impliedErpKw = (publishedKm: Float32Array): number => erpToServeKw(lobed(publishedKm).maxKm, MAX_HAAT_M);

export interface SharedTable {
  /** The listed records come first, and only they are indexed. */
  sites: SharedSites;
  /** Row i is the UTF-8 between starts[i] and starts[i + 1]. */
  text: Uint8Array;
  starts: Uint32Array;
  /** The FCC's contours: the slot of each row's, or −1, and 360 distances a slot. */
  publishedSlots: Int32Array;
  publishedKm: Float32Array;
  /** Each row's radial heights, filled by whichever worker first needs them. Null without terrain. */
  heights: { states: Int32Array; heightsM: Float32Array } | null;
  /** By layer, the most ERP and the greatest height of any record, which bound how far a search must go. */
  mostErpsKw: Float32Array;
  mostHeightsM: Float32Array;
  hasTv: boolean;
  /** Whether pending applications set verdicts. */
  protectsPending: boolean;
}

const utf8 = new TextDecoder();
export const encodedRow = ({ text, starts }: SharedTable, row: number): string =>
  utf8.decode(text.subarray(starts[row], starts[row + 1]));

export interface TableContents {
  /** Every record that is not void, pending applications included. */
  stations: Station[];
  protectsPending: boolean;
  /** The records to study. Any that is not among `stations` gets a row of its own. */
  studied: Station[];
  published: Map<Station, Float32Array>;
  withTerrain: boolean;
  /** Records that have been encoded already. */
  encoded?: Map<Station, string>;
}

const bytes = (count: number): SharedArrayBuffer => new SharedArrayBuffer(count);

/** The shared table, and the row of each studied record. */
export function shareTable(contents: TableContents): { table: SharedTable; studiedRows: number[] } {
  const { stations, studied, published, withTerrain, protectsPending } = contents;
  const rowOf = new Map(studied.map((station) => [station, -1]));
  const rows = [...stations];
  stations.forEach((station, row) => rowOf.has(station) && rowOf.set(station, row));
  for (const [station, row] of rowOf) if (row < 0) rowOf.set(station, rows.push(station) - 1);

  const texts = rows.map((station) => contents.encoded?.get(station) ?? encodeStation(station));
  const starts = new Uint32Array(bytes(4 * (rows.length + 1)));
  texts.forEach((text, row) => (starts[row + 1] = starts[row] + Buffer.byteLength(text)));
  const text = Buffer.from(bytes(starts[rows.length]));
  text.write(texts.join(""));

  const publishedSlots = new Int32Array(bytes(4 * rows.length)).fill(-1);
  const publishedKm = new Float32Array(bytes(4 * RADIALS * published.size));
  let slots = 0;
  rows.forEach((station, row) => {
    if (!published.has(station)) return;
    publishedKm.set(published.get(station)!, RADIALS * slots);
    publishedSlots[row] = slots++;
  });

  const [mostErpsKw, mostHeightsM] = [0, 1].map(
    () => new Float32Array(bytes(4 * (layerOf(LAST_CHANNEL, true, true) + 1))),
  );
  for (const station of stations) {
    const layer = layerOfStation(station);
    // A published contour may be as large as any height could make it.
    const heightM = published.has(station) ? MAX_HAAT_M : heightBoundM(station, withTerrain);
    mostErpsKw[layer] = Math.max(
      mostErpsKw[layer],
      erpOrAssumedKw(station),
      published.has(station) ? impliedErpKw(published.get(station)!) : 0,
    );
    mostHeightsM[layer] = Math.max(mostHeightsM[layer], heightM);
  }

  const table: SharedTable = {
    sites: shareSites(stations, layerOfStation),
    text,
    starts,
    publishedSlots,
    publishedKm,
    heights: withTerrain
      ? { states: new Int32Array(bytes(4 * rows.length)), heightsM: new Float32Array(bytes(4 * RADIALS * rows.length)) }
      : null,
    mostErpsKw,
    mostHeightsM,
    hasTv: stations.some((station) => station.service === "TV" && isProtected(station, protectsPending)),
    protectsPending,
  };
  return { table, studiedRows: studied.map((station) => rowOf.get(station)!) };
}
