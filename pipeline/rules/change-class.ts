// §73.3573(a)(1): whether a proposal changes a Class D station, and whether the change is minor or major.
import { distanceKm, offsetOf } from "../geo/distance.js";
import { gapKm } from "../radio/overlap.js";
import { plainName, SAME_SITE_KM, type Station } from "../radio/station.js";
import { erpOrAssumedKw, PROTECTED, type Transmitter } from "../radio/transmitter.js";

export type ChangeClass = "none" | "minor" | "major";

export const MOST_MINOR_CHANNELS = 3;
/** Coordinates typed to the nearest second are within this of the record's. */
const RETYPED_KM = 0.03;

/** Heights are authorized in whole meters. */
export const isSameHeight = (oneM: number, otherM: number): boolean => Math.abs(oneM - otherM) <= 0.5;

/** Which parts of the antenna differ from the record's. A figure that the record lacks is supplied, and not changed. */
function antennaAlterations(now: Station, was: Station): string[] {
  const patternOf = ({ pattern, patternRotationDeg }: Station): string =>
    JSON.stringify(pattern && [pattern, patternRotationDeg]);
  const isKept = (nowM: number | null = null, wasM: number | null = null): boolean =>
    wasM === null || (nowM !== null && isSameHeight(nowM, wasM));
  return [
    !(was.erpKw === null ? erpOrAssumedKw(now) <= erpOrAssumedKw(was) : now.erpKw === was.erpKw) && "power",
    !(["haatM", "rcamslM", "antennaAglM"] as const).every((kind) => isKept(now[kind], was[kind])) && "height",
    (patternOf(now) !== patternOf(was) || !!now.directional !== !!was.directional) && "antenna",
  ].filter((part) => part !== false);
}

export const hasSameAntenna = (now: Station, was: Station): boolean => antennaAlterations(now, was).length === 0;

/** Which of the site, power, height, antenna and class differ from the record's. */
export const alterationsOf = (now: Station, was: Station): string[] => [
  ...(distanceKm(now, was) > RETYPED_KM ? ["site"] : []),
  ...antennaAlterations(now, was),
  ...(now.stationClass !== was.stationClass ? ["class"] : []),
];

/** Whether the engineering is the same, on whatever channel. */
export const isSameFacility = (now: Station, was: Station): boolean => alterationsOf(now, was).length === 0;

export const changesCommunity = (now: Station, was: Station): boolean =>
  (["city", "state"] as const).some((key) => was[key] !== "" && plainName(now[key]) !== plainName(was[key]));

/** The gap between the new 60 dBu area and the old, which is zero or less where they touch. */
export const serviceGapKm = (proposed: Transmitter, licensed: Transmitter): number =>
  gapKm(proposed.contour(PROTECTED), licensed.contour(PROTECTED), offsetOf(proposed.station, licensed.station));

export interface ChangeFigures {
  changeClass: ChangeClass;
  /** What makes the change major, as phrases such as "changes the community". */
  majorBy: string[];
  /** Whether anything but the channel and the community differs. */
  altersFacility: boolean;
  movedKm: number;
}

/** Gives the change that a facility would be on any channel. */
export function changesFrom(licensed: Transmitter, facility: Transmitter): (channel: number) => ChangeFigures {
  const [now, was] = [facility.station, licensed.station];
  const altersFacility = !isSameFacility(now, was);
  const movedKm = distanceKm(now, was);
  const onAnyChannel = [
    changesCommunity(now, was) && "changes the community",
    altersFacility && serviceGapKm(facility, licensed) > 0 && "leaves the old 60 dBu area altogether",
  ].filter((reason) => reason !== false);
  return (channel) => {
    const apart = Math.abs(channel - was.channel);
    const majorBy =
      apart > MOST_MINOR_CHANNELS
        ? [`moves ${apart} channels, which is more than ${MOST_MINOR_CHANNELS}`, ...onAnyChannel]
        : onAnyChannel;
    const changeClass = majorBy.length > 0 ? "major" : apart > 0 || altersFacility ? "minor" : "none";
    return { changeClass, majorBy, altersFacility, movedKm };
  };
}

export type Engineering = Pick<Station, "channel" | "latDeg" | "lonDeg" | "erpKw">;

/** Whether two records have one channel, site and power, as a permit and its license do. */
export const isSameEngineering = (one: Engineering, other: Engineering): boolean =>
  one.channel === other.channel && one.erpKw === other.erpKw && distanceKm(one, other) <= SAME_SITE_KM;
