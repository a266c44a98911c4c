// What every station format shares: which rows to set aside, the defaults, and the mistakes that would mislead.
import { stateCodeOf } from "../../geo/state-bounds.js";
import { channelAt, frequencyMhz, isFmBand, TV_CHANNEL } from "../../radio/channels.js";
import { isPlaceholder, nameOf, type Service, type Station } from "../../radio/station.js";
import { statusKindOf } from "../../rules/records.js";
import type { RowFields } from "../../study/proposal/facility.js";
import { FieldError, type Note, type Origin, quoted } from "../problems.js";
import { placed } from "../table/coordinates.js";
import { checkPower, type StatedUnit } from "./power.js";

/** A station with the place that it was read from. */
export interface StationRecord extends Station, Origin {}

/** The fields that a row gives. Those it leaves blank are undefined. */
export type Given = RowFields;

const FM_SERVICES: Record<string, Service> = { FM: "FM", FX: "FX", FL: "FL", LPFM: "FL", FB: "FB" };
/** Auxiliaries, allotments and rulemakings. */
const UNPROTECTED_SERVICES = ["FS", "FA", "FR"];
const TV_SERVICES = /^(TV|DTV|DT|TX|LD|CA|DC|DD|DS|DX|DN|DR|DM|TS|TB|TA|LP[ADTX]|DCA|DTS|DRT|ACA|LPTV)$/;
/** The `field` of an error that leaves the station's true place unknown. */
export const MISPLACED = "position";
const LAST_TV_CHANNEL = 83;

export const isFmServiceCode = (code: string): boolean =>
  Object.hasOwn(FM_SERVICES, code) || UNPROTECTED_SERVICES.includes(code);

/** The service that a code means; null for one that is never protected. */
export function serviceOf(code: string): Service | null {
  if (UNPROTECTED_SERVICES.includes(code)) return null;
  if (Object.hasOwn(FM_SERVICES, code)) return FM_SERVICES[code];
  if (TV_SERVICES.test(code)) return "TV";
  throw new FieldError("service", `${quoted(code)} is not a known service; use FM, FX, FL, FB, FS, FA, FR or TV`);
}

export const isOtherTvChannel = (channel: number | null | undefined): boolean =>
  Number.isInteger(channel) && channel! >= 0 && channel! <= LAST_TV_CHANNEL && channel !== TV_CHANNEL;

export function channelFrom(channel: number | null, mhz: number | null): number | null {
  if (mhz === null) return channel;
  const implied = channelAt(mhz);
  if (implied === null) {
    throw new FieldError(
      "frequency_mhz",
      `${mhz} is not an FM frequency; they run from 87.9 to 107.9 MHz in odd tenths`,
    );
  }
  if (channel !== null && channel !== implied) {
    const own = isFmBand(channel) ? ` (${frequencyMhz(channel)} MHz)` : "";
    throw new FieldError(
      "channel",
      `channel ${channel}${own} and frequency ${mhz} MHz (channel ${implied}) disagree; correct one`,
    );
  }
  return implied;
}

/** 0 and −1 are the FCC's ways of writing none. Spreadsheets add zeros, decimals and thousands marks. */
export function facilityIdFrom(text: string): string {
  if (/^[1-9]\d*$/.test(text)) return text;
  const id = /^'?\d{1,3}([,. ]\d{3})+$/.test(text)
    ? text.replace(/\D/g, "")
    : text.replace(/^'?0*(\d{1,12})([.,]0{1,2})?$/, "$1");
  return id === "0" || id === "-1" || isPlaceholder(id) ? "" : id;
}

const FOOTNOTE_MARKS = /\[[^\]]{1,12}\]|\(\d{1,2}\)|[*†‡§¹²³⁰-⁹]+/g;
const FREQUENCY = /\(?(FM ?)?\b(8[7-9]|9\d|10[0-7])[.,]\d\b( ?(FM|MHZ))*\)?/;

/** A call sign without the frequency or the footnote mark that lists of stations put beside it. */
export function callFrom(text: string): string {
  if (/^[A-Z\d-]*$/.test(text) || text.length > 60) return text;
  const bare = text
    .replace(FOOTNOTE_MARKS, "")
    .replace(FREQUENCY, "")
    .replace(/^[\s,:/–—-]+|[\s,:/–—-]+$/g, "");
  return /^[A-Z][A-Z\d-]{2,11}( ?\(?(FM|LP)\)?)?$/.test(bare) ? bare : text;
}

export const isAntennaHeight = (aglM: number): boolean => aglM > 0 && aglM <= 700;

/** The service of a row that gives none. Translators, LPFM stations and boosters have call signs of their own kinds. */
function impliedService({ call = "", stationClass }: Given): Service {
  if (/^D*[KW]\d{3}[A-Z]{2}$/.test(call)) return "FX";
  if (/[- (]LP\)?$/.test(call) || stationClass === "L1" || stationClass === "LP1") return "FL";
  return /^D*[KW][A-Z]{2,3}-?(FM|LP)-?\d+$/.test(call) ? "FB" : "FM";
}

const COUNTRIES = new Map([
  ...["USA", "U.S.", "U.S.A.", "UNITED STATES", "UNITED STATES OF AMERICA"].map((name) => [name, "US"] as const),
  ...["CAN", "CANADA"].map((name) => [name, "CA"] as const),
  ...["MEX", "MEXICO", "MÉXICO"].map((name) => [name, "MX"] as const),
]);

export function countryFrom(text: string): string {
  const country = COUNTRIES.get(text) ?? text;
  if (/^[A-Z]{2}$/.test(country)) return country;
  throw new FieldError("country", `${quoted(text)} is not a country code; use two letters, such as US, CA or MX`);
}

export const stateFrom = (text: string): string => (text.length <= 2 ? text : (stateCodeOf(text) ?? text));

/** A city's cell may hold its state too: "Acton, MA", "Acton, Mass.", "Acton (MA)" or "Acton MA". */
export function communityFrom(cell: string | undefined, state: string | undefined): Pick<Given, "city" | "state"> {
  const [, city, afterComma, code] =
    (cell &&
      cell.length <= 100 &&
      /[,(]| [A-Z]{2}$/.test(cell) &&
      /^(.+?)(?:\s*[,(]\s*([A-Za-z. ]+)\)?|\s+([A-Z]{2}))$/.exec(cell)) ||
    [];
  const named = city ? stateCodeOf(afterComma ?? code) : null;
  return named && named === (state ?? named) ? { city, state: named } : { city: cell, state };
}

/** Statuses in words, and as the FCC's LMS tables code them. A silent station keeps its license, and its protection. */
const STATUS_WORDS = new Map([
  ...["LICENSED", "LICENCED", "LICENSE", "LICEN", "LICSL", "SILENT", "LICENSED AND SILENT"].map(
    (word) => [word, "LIC"] as const,
  ),
  ...["LICAN", "CANCELED", "CANCELLED", "LICENSE CANCELED", "LICENSE CANCELLED"].map((word) => [word, "CNL"] as const),
]);
export const statusFrom = (text: string): string => STATUS_WORDS.get(text) ?? text;

function checkChannel({ service, channel }: Station): void {
  if (service === "TV" ? channel === TV_CHANNEL : Number.isInteger(channel) && isFmBand(channel)) return;
  const cure =
    service === "TV"
      ? "use 6, or correct the service"
      : channel === TV_CHANNEL
        ? "for TV channel 6, set service to TV"
        : channelAt(channel) !== null
          ? `it looks like a frequency, which is channel ${channelAt(channel)}`
          : "use 200 to 300";
  throw new FieldError("channel", `${channel} is not ${service === "TV" ? "a TV" : "an FM"} channel; ${cure}`);
}

function checkRange(field: string, value: number | null, least: number, most: number): void {
  if (value !== null && (value < least || value > most)) {
    throw new FieldError(field, `${value} is outside ${least} to ${most}; check the value and its unit`);
  }
}

/** Makes a record from a row's fields, by filling in the defaults and checking the fields against each other. */
export function completed(given: Given, origin: Origin, note: Note, unitOf: () => StatedUnit): StationRecord {
  const { channel, latDeg, lonDeg } = given;
  if (channel === undefined) throw new FieldError("channel", "is blank; give the channel or the frequency");
  if (latDeg === undefined) throw new FieldError("latitude", "is blank; give the transmitter's position");
  if (lonDeg === undefined) throw new FieldError("longitude", "is blank; give the transmitter's position");
  const country = given.country ?? "US";
  const site = placed(latDeg, lonDeg, country, given.state);
  const station: StationRecord = {
    facilityId: given.facilityId ?? "",
    call: given.call ?? "",
    service: given.service ?? impliedService(given),
    stationClass: given.stationClass ?? "",
    status: given.status ?? "LIC",
    channel,
    latDeg: site.latDeg,
    lonDeg: site.lonDeg,
    erpKw: given.erpKw ?? null,
    haatM: given.haatM ?? null,
    rcamslM: given.rcamslM ?? null,
    directional: given.directional ?? null,
    pattern: given.pattern ?? null,
    patternRotationDeg: given.patternRotationDeg ?? 0,
    city: given.city ?? "",
    state: given.state ?? "",
    country,
    fileNumber: given.fileNumber ?? "",
    lmsApplicationId: given.lmsApplicationId ?? "",
    tpoW: given.tpoW ?? null,
    licensedOn: given.licensedOn ?? "",
    antennaAglM: given.antennaAglM ?? null,
    namesake: given.namesake ?? null,
    isNad27: given.isNad27 ?? false,
    cityInRenewal: given.cityInRenewal,
    licensee: given.licensee,
    asrNumber: given.asrNumber,
    polarizedErpKw: given.polarizedErpKw,
    // These three are set later, once the row is compared with its record and the terrain.
    assumedHeights: undefined,
    heightCaveats: undefined,
    unreadColumns: undefined,
    file: origin.file,
    line: origin.line,
  } satisfies Record<keyof StationRecord, unknown>;
  checkChannel(station);
  checkPower(station, unitOf, note);
  checkRange("haat_m", station.haatM, -3000, 4000);
  checkRange("rcamsl_m", station.rcamslM, -100, 6500);
  if (site.warning) note("warning", "longitude", site.warning);
  if (site.error) note("error", MISPLACED, `${site.error}. The station is kept where the row puts it`);
  if (statusKindOf(station) === "unknown") {
    note(
      "warning",
      "status",
      `${nameOf(station)} has the unknown status ${quoted(station.status)}, so it is protected; correct it if it should not be`,
    );
  }
  return station;
}
