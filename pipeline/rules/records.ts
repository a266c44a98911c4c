// Which records are studied, and which are protected as "any other station" under §73.509(b).
import { facilityKey, type Station } from "../radio/station.js";
import { groupBy, sortedBy } from "../support/collections.js";

export type StatusKind = "license" | "permit" | "temporary" | "unknown" | "pending" | "void";

// In order of preference as the record that speaks for a facility.
const STATUSES: [StatusKind, string[]][] = [
  ["license", ["LIC", "OPER", "SOPER"]],
  ["permit", ["CP MOD", "MOD", "CP", "NCECP"]],
  ["temporary", ["STA"]],
  ["unknown", []],
  ["pending", ["AMD", "APP", "NCECPA"]],
  ["void", ["VAC", "RSV", "ADD", "DEL", "PROPN", "PROPM", "CNL", "EXP"]],
];
const KINDS = new Map(STATUSES.flatMap(([kind, codes]) => codes.map((code) => [code, kind] as const)));
const PREFERENCE: string[] = STATUSES.flatMap(([kind, codes]) => (codes.length > 0 ? codes : [kind]));

export const statusKindOf = (status: string): StatusKind => KINDS.get(status) ?? "unknown";

export const isAuthorized = ({ status }: Station): boolean => statusKindOf(status) !== "pending";

/** What to call the facility that a record describes: "the licensed facility". */
export const authorizationWord = ({ status }: Station): string =>
  statusKindOf(status) === "permit" ? "permitted" : "licensed";

export function isProtected(station: Station, protectPending: boolean): boolean {
  const kind = statusKindOf(station.status);
  return kind !== "void" && (kind !== "pending" || protectPending);
}

/** Translators and boosters carry class D too, so the service matters. */
export const isClassD = (station: Station): boolean => station.service === "FM" && station.stationClass === "D";
export const isUsClassD = (station: Station): boolean => isClassD(station) && station.country === "US";
export const isFullService = (station: Station): boolean => station.service === "FM" && station.stationClass !== "D";

/**
 * The record that speaks for each facility: its license, else its permit, else what it has. Among equals the most
 * powerful, then the first.
 */
export function principalRecords<T>(items: T[], stationOf: (item: T) => Station): T[] {
  const preferenceOf = (item: T): number[] => {
    const { status, erpKw } = stationOf(item);
    return [PREFERENCE.indexOf(KINDS.has(status) ? status : "unknown"), -(erpKw ?? 0)];
  };
  const facilities = groupBy(items, (item) => facilityKey(stationOf(item)));
  return [...facilities.values()].map((records) => sortedBy(records, preferenceOf)[0]);
}

/** The opening of a sentence on what a list lacks. */
export const gapsText = (gaps: string[]): string => `The station list has ${gaps.join(", and ")}`;
