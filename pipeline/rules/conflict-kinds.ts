// What an overlap means for a station that is already licensed. §73.509(b) bars an application; it voids no license.
import { isCommercial } from "../radio/channels.js";
import type { Contour } from "../radio/contour.js";
import { DEEPEST_NULL_DB } from "../radio/pattern.js";
import { isDeleted } from "../radio/station.js";
import type { Level, Transmitter } from "../radio/transmitter.js";
import type { Encounter } from "./prohibited-overlap.js";
import { isFullService } from "./records.js";
import { isWaivable } from "./waiver.js";

/** The kinds of overlap, the gravest first. */
export const CONFLICT_KINDS = ["primary", "pattern-unknown", "secondary", "adjacent", "deleted"] as const;
export type ConflictKind = (typeof CONFLICT_KINDS)[number];

/** §73.316(b) holds a US full-service pattern to 15 dB. Nothing holds the others, and some are this deep. */
const DEEPEST_OTHER_NULL_DB = 40;

/** A contour of a directional station that has no pattern on record, at the weakest that a pattern could make it. */
function weakestContour(transmitter: Transmitter, level: Level, downDb: number): Contour {
  const isUnknown = transmitter.patternSource === "unknown";
  return transmitter.contourAt(level, isUnknown ? transmitter.erpKw * 10 ** (-downDb / 10) : transmitter.erpKw);
}

function weakestOfTheirs({ other: { transmitter }, otherLevel }: Encounter): Contour {
  const { station } = transmitter;
  return weakestContour(
    transmitter,
    otherLevel,
    isFullService(station) && station.country === "US" ? DEEPEST_NULL_DB : DEEPEST_OTHER_NULL_DB,
  );
}

/** Whether the other station has no pattern on record, and would be clear at the weakest that one could make it. */
export const patternCouldClear = (encounter: Encounter): boolean =>
  encounter.other.transmitter.patternSource === "unknown" &&
  encounter.allows(encounter.ours, weakestOfTheirs(encounter));

/** The same test, where the unknown pattern may be either station's, or both. */
export function eitherPatternCouldClear(encounter: Encounter): boolean {
  const { own, ownLevel } = encounter;
  if (own.patternSource !== "unknown") return patternCouldClear(encounter);
  return encounter.allows(weakestContour(own, ownLevel, DEEPEST_NULL_DB), weakestOfTheirs(encounter));
}

/** The kind of an overlap, which is the mildest that fits. */
export function conflictKind({ station }: Transmitter, channel: number, couldClear: boolean): ConflictKind {
  if (isDeleted(station)) return "deleted";
  if (station.service !== "TV") {
    if (isWaivable(Math.abs(station.channel - channel))) return "adjacent";
    if (!isFullService(station)) return "secondary";
  }
  return couldClear ? "pattern-unknown" : "primary";
}

export const gravestOf = (conflicts: { kind: ConflictKind }[]): ConflictKind | null =>
  CONFLICT_KINDS.find((kind) => conflicts.some((conflict) => conflict.kind === kind)) ?? null;

/**
 * This project's choice: a station that is licensed on a commercial channel has done what §73.512(a)(1) asks, so it
 * need not move for an overlap there that is not `primary`.
 */
export const mayKeepOverlap = (
  isLicensedOnIt: boolean,
  { channel, conflicts }: { channel: number; conflicts: { kind: ConflictKind }[] },
): boolean => isLicensedOnIt && isCommercial(channel) && conflicts.length > 0 && gravestOf(conflicts) !== "primary";
