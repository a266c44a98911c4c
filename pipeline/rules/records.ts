// Which records are studied, and which are protected as "any other station" under §73.509(b).
import { facilityKey, hasCall, type Station } from "../radio/station.js";
import { groupBy, sortedBy } from "../support/collections.js";

export type StatusKind = "license" | "permit" | "temporary" | "unknown" | "pending" | "void";

// The statuses of each kind, in the order in which a record is preferred to stand for its facility.
const STATUSES: [StatusKind, string[]][] = [
  ["license", ["LIC", "OPER", "SOPER"]],
  ["permit", ["CP MOD", "MOD", "CP", "NCECP", "EXT", "AMD", "NCECPA"]],
  ["temporary", ["STA"]],
  ["unknown", []],
  ["pending", ["APP"]],
  ["void", ["VAC", "RSV", "ADD", "DEL", "PROPN", "PROPM", "CNL", "EXP"]],
];
const KINDS = new Map(STATUSES.flatMap(([kind, codes]) => codes.map((code) => [code, kind] as const)));
const PREFERENCE: string[] = STATUSES.flatMap(([kind, codes]) => (codes.length > 0 ? codes : [kind]));

/** The FCC gives these statuses both to applications and to the permits that it has granted on them. */
const PERMIT_OR_PENDING = ["AMD", "NCECPA"];

export const isVoidStatus = (status: string): boolean => KINDS.get(status) === "void";
export const mayBePending = (status: string): boolean =>
  KINDS.get(status) === "pending" || PERMIT_OR_PENDING.includes(status);

/**
 * A new station gets its call sign only with its permit (§73.3550(b)), so a call sign tells which an AMD or NCECPA
 * record is. That is inferred from the FCC's tables, and errs toward protecting the station.
 */
export const statusKindOf = (record: Pick<Station, "status" | "call">): StatusKind =>
  PERMIT_OR_PENDING.includes(record.status) && !hasCall(record) ? "pending" : (KINDS.get(record.status) ?? "unknown");

export const isLicense = (record: Station): boolean => statusKindOf(record) === "license";
export const isAuthorized = (record: Station): boolean => statusKindOf(record) !== "pending";

/** How far a facility has come at the FCC. One that is neither applied for nor permitted is taken to be on the air. */
export type Stage = "application" | "permit" | "licensed";

export function stageOf(record: Station): Stage {
  const kind = statusKindOf(record);
  return kind === "pending" ? "application" : kind === "permit" ? "permit" : "licensed";
}

/** The stage of a subject's own record. A licensed station has its call sign anyway, so that proves no permit. */
export const ownStageOf = (record: Station, authorization: Station | null): Stage =>
  authorization && isLicense(authorization) && mayBePending(record.status) ? "application" : stageOf(record);

/** What to call the facility that a record describes: "the licensed facility". */
export const authorizationWord = (record: Station): string => (stageOf(record) === "permit" ? "permitted" : "licensed");

export function isProtected(station: Station, protectPending: boolean): boolean {
  const kind = statusKindOf(station);
  return kind !== "void" && (kind !== "pending" || protectPending);
}

/** Translators and boosters carry class D too, so the service matters. */
export const isClassD = (station: Station): boolean => station.service === "FM" && station.stationClass === "D";
export const isUsClassD = (station: Station): boolean => isClassD(station) && station.country === "US";
export const isFullService = (station: Station): boolean => station.service === "FM" && station.stationClass !== "D";

/**
 * The record that stands for each facility: its license, or its permit, or any other. Among equals, the most powerful
 * is taken.
 */
export function principalRecords<T>(items: T[], stationOf: (item: T) => Station): T[] {
  const preferenceOf = (item: T): number[] => {
    const record = stationOf(item);
    const { status, erpKw } = record;
    return [Number(!isAuthorized(record)), PREFERENCE.indexOf(KINDS.has(status) ? status : "unknown"), -(erpKw ?? 0)];
  };
  const facilities = groupBy(items, (item) => facilityKey(stationOf(item)));
  return [...facilities.values()].map((records) => sortedBy(records, preferenceOf)[0]);
}

/** The opening of a sentence on what a list lacks. */
export const gapsText = (gaps: string[]): string => `The station list has ${gaps.join(", and ")}`;
