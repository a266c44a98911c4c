// A subject's own permits and pending applications, and which of them it has filed for another channel.

import { distanceKm } from "../../geo/distance.js";
import { SAME_SITE_KM, type Station } from "../../radio/station.js";
import { isSameFacility } from "../../rules/change-class.js";
import { isLicense, ownStageOf, principalRecords, type Stage } from "../../rules/records.js";
import type { Filed, OwnFiling } from "../results.js";
import type { RequestedRow, RowFields } from "./facility.js";

export interface OwnRecords<S> {
  /** The subject's permits and pending applications, other than the record that is studied. */
  others: S[];
  /** The permits that it holds, other than the one that stands in for a license. */
  permits: S[];
  ownFilings: OwnFiling[];
  filed: { record: S; stage: Filed["stage"] } | null;
}

/** `records` are all of one facility's, `studied` is the one that its row names, and `licensed` its license or permit. */
export function ownRecordsOf<S extends Station>(records: S[], studied: S | null, licensed: S | null): OwnRecords<S> {
  const atStage = (stage: Stage): S[] => records.filter((record) => ownStageOf(record, licensed) === stage);
  const [permits, applications] = [atStage("permit"), atStage("application")];
  const forOtherChannel = (some: S[]): S[] =>
    licensed && isLicense(licensed) ? some.filter(({ channel }) => channel !== licensed.channel) : [];
  const principal = (some: S[]): S | undefined => principalRecords(forOtherChannel(some), (record) => record)[0];
  const record =
    forOtherChannel([...permits, ...applications]).find((one) => one === studied) ??
    principal(permits) ??
    principal(applications);
  return {
    others: [...permits, ...applications].filter((one) => one !== studied),
    permits: permits.filter((one) => one !== licensed),
    ownFilings: [
      ...permits.map((station): OwnFiling => ({ station, stage: "permit" })),
      ...applications.map((station): OwnFiling => ({ station, stage: "application" })),
    ],
    filed: record ? { record, stage: permits.includes(record) ? "permit" : "application" } : null,
  };
}

/**
 * The row that describes a filed record. The record stands as it is, and the subject's renewals row only supplies what
 * it lacks. The row's heights and powers count only where they can be that record's: at the same site, and the same ERP.
 */
export function filedRow<S extends Station>(record: S, studied: Station, given: RowFields): RequestedRow<S> {
  const isSameSite = distanceKm(record, studied) <= SAME_SITE_KM;
  const hasSameDirectionalAntenna =
    !!record.directional && isSameFacility({ ...studied, pattern: record.pattern }, record);
  const keys: (keyof Station)[] = [
    "licensee",
    "tpoW",
    "unreadColumns",
    ...(hasSameDirectionalAntenna ? (["pattern"] as const) : []),
    ...(isSameSite ? (["asrNumber", "antennaAglM", "rcamslM", "haatM"] as const) : []),
    ...(isSameSite && [null, given.erpKw].includes(record.erpKw) ? (["erpKw", "polarizedErpKw"] as const) : []),
  ];
  const lacked = keys.filter((key) => (record[key] ?? null) === null && given[key] !== undefined);
  const supplied: RowFields = Object.fromEntries(lacked.map((key) => [key, given[key]]));
  if (supplied.pattern) supplied.patternRotationDeg = given.patternRotationDeg ?? 0;
  return { station: lacked.length > 0 ? { ...record, ...supplied } : record, given: supplied, record };
}
