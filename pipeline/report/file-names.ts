// File names made from users' text, which are safe on any system.
import { facilityKey, type Station } from "../radio/station.js";

const safe = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^A-Za-z0-9]+/g, "-")
    .slice(0, 24)
    .replace(/^-|-$/g, "");

/** There are always two parts, so that no name is one of Windows' devices, such as CON. */
export const fileStemOf = ({ facilityId, call }: Station): string =>
  `${safe(facilityId) || "station"}-${safe(call) || "unnamed"}`;

/** By `facilityKey`, a stem that is unique without regard to case. The first of the stations keeps the plain one. */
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
