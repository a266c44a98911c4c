// What an overlap means for a station that is already licensed. §73.509(b) bars an application; it voids no license.
import { isDeleted } from "../radio/station.js";
import type { Transmitter } from "../radio/transmitter.js";
import { isFullService } from "./records.js";
import { isWaivable } from "./waiver.js";

/** Gravest first. */
export const CONFLICT_KINDS = ["primary", "pattern-unknown", "secondary", "adjacent", "deleted"] as const;
export type ConflictKind = (typeof CONFLICT_KINDS)[number];

/** The mildest kind that fits. */
export function conflictKind({ station, patternSource }: Transmitter, channel: number): ConflictKind {
  if (isDeleted(station)) return "deleted";
  if (station.service !== "TV") {
    if (isWaivable(Math.abs(station.channel - channel))) return "adjacent";
    if (!isFullService(station)) return "secondary";
  }
  return patternSource === "unknown" ? "pattern-unknown" : "primary";
}

export const gravestOf = (conflicts: { kind: ConflictKind }[]): ConflictKind | null =>
  CONFLICT_KINDS.find((kind) => conflicts.some((conflict) => conflict.kind === kind)) ?? null;
