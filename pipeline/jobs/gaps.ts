// Whether the station list is questioned at all, which a study and a check decide alike.
import { realpathSync } from "node:fs";
import type { Station } from "../radio/station.js";
import { Completeness } from "../study/completeness/completeness.js";
import { lazy } from "../support/collections.js";
import { orNull } from "../support/errors.js";
import { samplePath } from "../support/package-info.js";
import type { RuleOptions } from "./options.js";

/** The sample's invented stations are the whole of their world. */
export const isSample = (stations: string[]): boolean =>
  stations.every((path) => orNull(() => realpathSync(path)) === realpathSync(samplePath()));

/** Gives what the list lacks around a station. `needsTv` says that the answer rests on channel 200. */
export function gapFinder(
  protectedRecords: Station[],
  { stations = [], assumeComplete }: RuleOptions,
): (station: Station, needsTv: boolean) => string[] {
  if (assumeComplete || isSample(stations)) return () => [];
  const completeness = lazy(() => new Completeness(protectedRecords));
  return (station, needsTv) => [
    ...completeness().gapsAround(station),
    ...(needsTv && completeness().lacksTvAround(station) ? ["too few TV channel 6 stations"] : []),
  ];
}
