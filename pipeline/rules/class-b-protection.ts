// §73.215: the wider protection that other applicants owe a commercial Class B or B1.
import type { Station } from "../radio/station.js";
import { interfering, type Level, publishedDbu, service } from "../radio/transmitter.js";

/** The contours that §73.215 would test toward a commercial Class B or B1 station; null for any other station. */
export function classBLevels(other: Station, channelsApart: number): { ours: Level; theirs: Level } | null {
  const protectedDbu = publishedDbu(other);
  if (protectedDbu === 60) return null;
  return { ours: interfering(protectedDbu + [-20, -6, 40, 40][channelsApart]), theirs: service(protectedDbu) };
}
