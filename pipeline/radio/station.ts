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
  /** YYYY-MM-DD. */
  licensedOn: string;
}

/** Coordinates typed to the nearest second, or in the older datum, are within this of the record's. */
export const SAME_SITE_KM = 0.15;

/** "NEW" stands where the FCC has given no call sign yet, so it names no one station. */
export const hasCall = ({ call }: Pick<Station, "call">): boolean => call !== "" && call !== "NEW";

/** What to call a station in a sentence or a table. */
export function nameOf(station: Pick<Station, "call" | "facilityId">): string {
  if (hasCall(station) || station.facilityId === "") return station.call || "unnamed";
  return `${station.call || "facility"}#${station.facilityId}`;
}

/** The same for every record of one facility. */
export function facilityKey(station: Station): string {
  if (station.facilityId !== "") return station.facilityId;
  const band = station.service === "TV" ? "TV " : "";
  if (hasCall(station)) return `${band}${station.country} ${station.call}`;
  return `${station.channel} at ${station.latDeg} ${station.lonDeg}`;
}
