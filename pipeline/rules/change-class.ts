// §73.3573(a)(1): whether a Class D station's change is minor or major.
import { distanceKm, offsetOf } from "../geo/distance.js";
import { gapKm } from "../radio/overlap.js";
import type { Station } from "../radio/station.js";
import { PROTECTED, type Transmitter } from "../radio/transmitter.js";

export type ChangeClass = "none" | "minor" | "major";

const MOST_MINOR_CHANNELS = 3;
/** Coordinates typed to the nearest second are within this of the record's. */
const RETYPED_KM = 0.03;

export const MAJOR_CHANGE_MEANING =
  "73.512(c) allows a major change of frequency, but major changes are otherwise taken only in filing windows, so ask the FCC's Audio Division how to file it.";

/** For a facility that changes in nothing else, or only as a remedy does (`isAltered`). */
export function channelChangeClass(from: number, to: number, isAltered = false): ChangeClass {
  if (Math.abs(to - from) > MOST_MINOR_CHANNELS) return "major";
  return to !== from || isAltered ? "minor" : "none";
}

const plainName = (name: string): string =>
  name
    .toUpperCase()
    .replace(/\bSAINT\b/, "ST")
    .replace(/[^\p{L}\d]/gu, "");

export const changesCommunity = (now: Station, was: Station): boolean =>
  (["city", "state"] as const).some((key) => was[key] !== "" && plainName(now[key]) !== plainName(was[key]));

/** How far the new 60 dBu area misses the old; zero or less where they touch. */
export const serviceGapKm = (proposed: Transmitter, existing: Transmitter): number =>
  gapKm(proposed.contour(PROTECTED), existing.contour(PROTECTED), offsetOf(proposed.station, existing.station));

/** Whether it is the same facility on the same channel. A figure that the record lacks is supplied, not changed. */
export function isUnchanged(now: Station, was: Station): boolean {
  const antennaOf = ({ pattern, patternRotationDeg }: Station): string =>
    JSON.stringify(pattern && [pattern, patternRotationDeg]);
  return (
    now.channel === was.channel &&
    now.stationClass === was.stationClass &&
    distanceKm(now, was) <= RETYPED_KM &&
    now.erpKw === was.erpKw &&
    now.haatM === was.haatM &&
    (was.rcamslM === null ? was.haatM !== null || now.rcamslM === null : now.rcamslM === was.rcamslM) &&
    antennaOf(now) === antennaOf(was) &&
    !!now.directional === !!was.directional
  );
}

/** The class of any change, and what makes it major. */
export function changeOf(
  proposed: Transmitter,
  existing: Transmitter,
): { changeClass: ChangeClass; majorBy: string[] } {
  const [now, was] = [proposed.station, existing.station];
  const changeClass = channelChangeClass(was.channel, now.channel, !isUnchanged(now, was));
  const majorBy = [
    changeClass === "major" &&
      `moves ${Math.abs(now.channel - was.channel)} channels, which is more than ${MOST_MINOR_CHANNELS}`,
    changesCommunity(now, was) && "changes the community",
    serviceGapKm(proposed, existing) > 0 && "leaves the old 60 dBu area altogether",
  ].filter((reason) => reason !== false);
  return { changeClass: majorBy.length > 0 ? "major" : changeClass, majorBy };
}
