// How the station records of two runs differ, in words.
import { distanceKm } from "../../geo/distance.js";
import { facilityKey, isDeleted, type Station } from "../../radio/station.js";
import { principalRecords } from "../../rules/records.js";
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

/** One facility whose records differ between two runs. */
export interface StationChange {
  facility: string;
  records: Station[];
  what: string;
}

export function stationChanges(before: string[], after: string[]): StationChange[] {
  const onlyIn = (these: string[], those: string[]): Map<string, Station[]> => {
    const other = new Set(those);
    return groupBy(these.filter((text) => !other.has(text)).map(decodeStation), facilityKey);
  };
  const [lost, gained] = [onlyIn(before, after), onlyIn(after, before)];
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
