import type { Site } from "../geo/distance.js";
import type { Pattern } from "./pattern.js";

/** Full service and Class D, translator, LPFM, booster, and TV channel 6. */
export type Service = "FM" | "FX" | "FL" | "FB" | "TV";

/** One record of a facility: a license, a permit or an application. Null and "" mean unknown, never 0. */
export interface Station extends Site {
  facilityId: string;
  call: string;
  service: Service;
  stationClass: string;
  status: string;
  channel: number;
  erpKw: number | null;
  haatM: number | null;
  rcamslM: number | null;
  directional: boolean | null;
  pattern: Pattern | null;
  patternRotationDeg: number;
  city: string;
  state: string;
  country: string;
  fileNumber: string;
  lmsApplicationId: string;
  tpoW: number | null;
  /** The date of the first license, as YYYY-MM-DD. */
  licensedOn: string;
  /** The antenna's height above ground. */
  antennaAglM?: number | null;
  /** Whether the file that gave its position says that it is NAD27. */
  isNad27?: boolean;
  /** A number that sets this station apart, where it bears another station's facility id or call sign. */
  namesake?: number | null;
  licensee?: string;
  /** The city in its renewals row, where that is not the record's. It may be a better spelling, or a mailing address. */
  cityInRenewal?: string;
  /** The tower's registration number. */
  asrNumber?: string;
  /** The ERP of each polarization, where the data give them. `erpKw` is the larger, and 0 means one that is not used. */
  polarizedErpKw?: { horizontal: number | null; vertical: number | null };
  /** The heights that are assumed for a new site that gives none: above the ground over terrain, and the HAAT without it. */
  assumedHeights?: { aglM: number; haatM: number | null };
  /** The caveats on a proposal's heights that hold whatever the terrain shows. */
  heightCaveats?: ("assumed-height" | "height-mismatch")[];
  /** For a renewal or a proposal: the headings of the cells in its row that may matter, and could not be read. */
  unreadColumns?: string[];
}

/** A copy of a station with its fields in one fixed order, since V8 runs several times faster on objects of one shape. */
export function uniform(s: Station): Station {
  // prettier-ignore
  return {
    channel: s.channel, latDeg: s.latDeg, lonDeg: s.lonDeg, facilityId: s.facilityId, call: s.call, service: s.service,
    stationClass: s.stationClass, status: s.status, erpKw: s.erpKw, haatM: s.haatM, rcamslM: s.rcamslM,
    directional: s.directional, pattern: s.pattern, patternRotationDeg: s.patternRotationDeg, city: s.city,
    state: s.state, country: s.country, fileNumber: s.fileNumber, lmsApplicationId: s.lmsApplicationId, tpoW: s.tpoW,
    licensedOn: s.licensedOn, antennaAglM: s.antennaAglM, namesake: s.namesake, isNad27: s.isNad27,
    licensee: s.licensee, asrNumber: s.asrNumber, polarizedErpKw: s.polarizedErpKw, assumedHeights: s.assumedHeights,
    heightCaveats: s.heightCaveats, cityInRenewal: s.cityInRenewal, unreadColumns: s.unreadColumns,
  } satisfies Record<keyof Station, unknown>;
}

/** Coordinates typed to the nearest second, or in the older datum, are within this of the record's. */
export const SAME_SITE_KM = 0.15;

/** Whether the station's heights are only those of a site remedy, which nobody has confirmed. */
export const hasAssumedHeights = ({ heightCaveats }: Station): boolean => !!heightCaveats?.includes("assumed-height");

export const knownAglM = (station: Station): number | null =>
  hasAssumedHeights(station) ? null : (station.antennaAglM ?? null);

/** Whether an id or a call sign is only a placeholder, such as NEW, and so names no one station. */
export const isPlaceholder = (text: string): boolean =>
  /^(#?n\.?\/?a\.?|tb[ad]|new|none|null|nan|unk|unknown|pending|x+|[-?*.\u2013\u2014]+)$/i.test(text);

export const hasCall = ({ call }: Pick<Station, "call">): boolean => call !== "" && !isPlaceholder(call);

/** A call sign however it is written: WRBB, WRBB-FM, WRBB(FM) and "wrbb fm" all have the stem WRBB. */
export function callParts(call: string): { stem: string; suffix: string } {
  const plain = call
    .slice(0, 40)
    .toUpperCase()
    .replace(/[^\p{L}\d]/gu, "");
  const [, stem = plain, suffix = ""] = /^(.{3,})(FM|LP)$/.exec(plain) ?? [];
  return { stem, suffix };
}

export function isSameCall(one: string, other: string): boolean {
  const [a, b] = [callParts(one), callParts(other)];
  return a.stem === b.stem && (a.suffix === b.suffix || a.suffix === "" || b.suffix === "");
}

/** The FCC puts a D before the call sign of a station whose license it has deleted. */
export const isDeleted = ({ call, country }: Station): boolean => country === "US" && /^D+[KW][A-Z\d]{2}/.test(call);

/** Whether a call sign is a record's, or was until the FCC marked the record as deleted. */
export const isCallOf = (record: Station, call: string): boolean =>
  isSameCall(record.call, call) || (isDeleted(record) && isSameCall(record.call.replace(/^D+/, ""), call));

/** What to call a station in a sentence or a table. */
export function nameOf(station: Pick<Station, "call" | "facilityId">): string {
  if (hasCall(station) || station.facilityId === "") return station.call || "unnamed";
  return `${station.call || "facility"}#${station.facilityId}`;
}

/** A key that is the same for every record of one facility. */
export function facilityKey(station: Station): string {
  if (station.namesake) return `${facilityKey({ ...station, namesake: null })} (${station.namesake})`;
  if (station.facilityId !== "") return station.facilityId;
  const band = station.service === "TV" ? "TV " : "";
  if (hasCall(station)) return `${band}${station.country} ${station.call}`;
  return `${station.channel} at ${station.latDeg} ${station.lonDeg}`;
}

/** A place's name without its case, accents or punctuation, and with St for Saint. */
export const plainName = (name: string): string =>
  name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toUpperCase()
    .replace(/\bSAINT(E?)\b/g, "ST$1")
    .replace(/[^\p{Lu}\d]/gu, "");

export const communityOf = ({ city, state }: Pick<Station, "city" | "state">): string =>
  [city, state].filter(Boolean).join(", ");

/** Facility ids in numeric order, then stations that have none. */
export const facilityOrder = (station: Station): (number | string)[] => [
  /^\d+$/.test(station.facilityId) ? Number(station.facilityId) : Infinity,
  facilityKey(station),
];
