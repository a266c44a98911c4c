// File names made from users' text, which are safe on any system.
import { facilityKey, type Station } from "../radio/station.js";

const safe = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^A-Za-z0-9]+/g, "-")
    .slice(0, 24)
    .replace(/^-|-$/g, "");

/** A file name always has two parts, so that none is a Windows device's name, such as CON. */
export const fileStemOf = ({ facilityId, call }: Station): string =>
  `${safe(facilityId) || "station"}-${safe(call) || "unnamed"}`;

/**
 * A file name for each `facilityKey`, unique without regard to case. Of stations that would share one, the first keeps
 * it.
 */
export function uniqueStems(stations: Station[]): Map<string, string> {
  const stems = new Map<string, string>();
  const used = new Set<string>();
  for (const station of stations) {
    let stem = fileStemOf(station);
    for (let n = 2; used.has(stem.toLowerCase()); n++) stem = `${fileStemOf(station)}-${n}`;
    used.add(stem.toLowerCase());
    stems.set(facilityKey(station), stem);
  }
  return stems;
}
