// How the station records of two runs differ, in words.
import { distanceKm } from "../../geo/distance.js";
import { facilityKey, type Station } from "../../radio/station.js";
import { principalRecords } from "../../rules/records.js";
import { groupBy, unique } from "../../support/collections.js";
import { kmText, listed, powerText } from "../../support/wording.js";
import { decodeStation } from "../table/shared-table.js";

const orBlank = <T>(value: T | null, text: (value: T) => string): string => (value === null ? "blank" : text(value));

const COMPARED: Record<string, (station: Station) => string> = {
  "call sign": ({ call }) => call || "blank",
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
  return unique([...lost.keys(), ...gained.keys()]).flatMap((facility) => {
    const records = [lost.get(facility) ?? [], gained.get(facility) ?? []];
    const [old, now] = records.map((list): Station | undefined => principalRecords(list, (record) => record)[0]);
    const what = !old
      ? `has a new ${now!.status} record`
      : !now
        ? `had its ${old.status} record deleted from the input`
        : listed(differences(old, now));
    return what ? [{ facility, records: records.flat(), what }] : [];
  });
}
