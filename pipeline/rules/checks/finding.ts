// What each check of an application is given, and what it gives back.
import { nameOf, type Station } from "../../radio/station.js";
import type { Transmitter } from "../../radio/transmitter.js";
import { kmText } from "../../support/wording.js";
import type { Edition, Neighbor } from "../prohibited-overlap.js";
import type { PeopleWithin } from "../tv6-interference.js";

export interface Application {
  proposed: Transmitter;
  /** The facility as authorized; null for a new station. */
  existing: Transmitter | null;
  edition: Edition;
  /** Every protected record of another facility that a rule could concern. */
  neighbors: Neighbor[];
  hasTv: boolean;
  /** Null without population data. */
  peopleWithin: PeopleWithin | null;
  /** What the station list lacks nearby. */
  gaps: string[];
  /** Why the stations may be incomplete, as sentences. */
  doubts: string[];
}

export interface Finding {
  rule: string;
  result: "pass" | "fail" | "note";
  detail: string;
}

export type Check = (application: Application) => Finding[];

type Verdicts = Record<Finding["result"], (detail: string) => Finding> & {
  /** A rule that cannot be judged is never a pass. */
  lacking(column: string, why: string): Finding;
};

export function findingsOf(rule: string): Verdicts {
  const giving = (result: Finding["result"]) => (detail: string) => ({ rule, result, detail });
  const note = giving("note");
  return {
    pass: giving("pass"),
    fail: giving("fail"),
    note,
    lacking: (column, why) => note(`Cannot be judged without ${column}: ${why}.`),
  };
}

/** Null where the record gives no height and the terrain cannot supply one. */
export const knownHaatM = (transmitter: Transmitter): number | null =>
  transmitter.assumptions.includes("assumed-height") ? null : transmitter.haatM;

/** No Class D comes near this, so a proposal of this power with no class is some other class. */
const SURELY_FULL_SERVICE_KW = 1;
export const mayBeClassD = ({ stationClass, erpKw }: Station): boolean =>
  stationClass === "" && (erpKw ?? 0) < SURELY_FULL_SERVICE_KW;

export function neighborText({ transmitter: { station }, offset }: Neighbor): string {
  const kind = station.service === "FM" ? `Class ${station.stationClass || "unknown"}` : station.service;
  const where = station.country === "US" ? "" : `, ${station.country}`;
  return `${nameOf(station)} (channel ${station.channel}, ${kind}, ${station.status}${where}, ${kmText(offset.distanceKm)} away)`;
}
