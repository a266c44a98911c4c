// How the station records of two runs differ, in words.
import { distanceKm } from "../../geo/distance.js";
import { facilityKey, hasCall, isDeleted, isSameCall, SAME_SITE_KM, type Station } from "../../radio/station.js";
import { isClassD, principalRecords } from "../../rules/records.js";
import { groupBy, unique } from "../../support/collections.js";
import { kmText, listed, powerText } from "../../support/wording.js";
import { decodeStation, encodeStation } from "../table/shared-table.js";

const orBlank = <T>(value: T | null, text: (value: T) => string): string => (value === null ? "blank" : text(value));

const COMPARED: Record<string, (station: Station) => string> = {
  // Another call sign changes no answer, unless it marks the station as deleted.
  license: (station) => (isDeleted(station) ? "deleted" : "in force"),
  channel: ({ channel }) => String(channel),
  ERP: ({ erpKw }) => orBlank(erpKw, powerText),
  HAAT: ({ haatM }) => orBlank(haatM, (m) => `${m} m`),
  RCAMSL: ({ rcamslM }) => orBlank(rcamslM, (m) => `${m} m`),
  class: ({ stationClass }) => stationClass || "blank",
  service: ({ service }) => service,
  status: ({ status }) => status,
};

export function differences(before: Station, after: Station): string[] {
  const movedKm = distanceKm(before, after);
  const antennaOf = (s: Station): string =>
    JSON.stringify([!!s.directional, s.pattern, s.patternRotationDeg, s.lmsApplicationId]);
  return [
    ...(movedKm > 0 ? [`moved ${kmText(movedKm)}`] : []),
    ...Object.entries(COMPARED)
      .filter(([, textOf]) => textOf(before) !== textOf(after))
      .map(([name, textOf]) => `changed ${name} from ${textOf(before)} to ${textOf(after)}`),
    ...(antennaOf(before) === antennaOf(after) ? [] : ["changed its antenna or application"]),
  ];
}

const engineeringOf = (station: Station): string =>
  encodeStation({
    ...station,
    facilityId: "",
    call: isDeleted(station) ? "deleted" : "",
    city: "",
    fileNumber: "",
    namesake: null,
  });

/** Whether two records are one station under two call signs. With no facility id, the site and the channel tell. */
export const isRenaming = (before: Station, after: Station): boolean =>
  hasCall(before) &&
  hasCall(after) &&
  !isSameCall(before.call, after.call) &&
  (before.facilityId === ""
    ? before.channel === after.channel && distanceKm(before, after) <= SAME_SITE_KM && isClassD(after)
    : facilityKey(before) === facilityKey(after));

/** One facility whose records differ between two runs. */
export interface StationChange {
  facility: string;
  records: Station[];
  what: string;
}

/** The records of one run that another run does not have. */
export function onlyIn(these: string[], those: string[]): Station[] {
  const other = new Set(those);
  return these.filter((text) => !other.has(text)).map(decodeStation);
}

export function stationChanges(lostRecords: Station[], gainedRecords: Station[]): StationChange[] {
  const [lost, gained] = [groupBy(lostRecords, facilityKey), groupBy(gainedRecords, facilityKey)];
  const [were, are] = [lost, gained].map((side) => new Set([...side.values()].flat().map(engineeringOf)));
  const isRenamed = (facility: string): boolean =>
    (lost.get(facility) ?? []).every((old) => are.has(engineeringOf(old))) &&
    (gained.get(facility) ?? []).every((now) => were.has(engineeringOf(now)));
  return unique([...lost.keys(), ...gained.keys()]).flatMap((facility) => {
    const records = [lost.get(facility) ?? [], gained.get(facility) ?? []];
    const [old, now] = records.map((list): Station | undefined => principalRecords(list, (record) => record)[0]);
    const what = !old
      ? `has a new ${now!.status} record`
      : !now
        ? `had its ${old.status} record deleted from the input`
        : listed(differences(old, now));
    return what && !isRenamed(facility) ? [{ facility, records: records.flat(), what }] : [];
  });
}
