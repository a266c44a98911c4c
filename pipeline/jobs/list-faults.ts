// What is wrong with the station list around a facility, which every command finds alike.
import { realpathSync } from "node:fs";
import { siteName } from "../geo/distance.js";
import { CHANNEL_200 } from "../radio/channels.js";
import type { Station } from "../radio/station.js";
import { hasRejectedNear, type Sources } from "../read/sources.js";
import { isAuthorized } from "../rules/records.js";
import { Completeness } from "../study/completeness/completeness.js";
import type { ListFaults } from "../study/results.js";
import { lazy, remember } from "../support/collections.js";
import { orNull } from "../support/errors.js";
import { samplePath } from "../support/package-info.js";
import type { RuleOptions } from "./options.js";

/** The sample's invented stations are the whole of their world. */
const isSample = (stations: string[]): boolean =>
  stations.every((path) => orNull(() => realpathSync(path)) === realpathSync(samplePath()));

/** For a facility on its channel. On channel 200, the TV records must be whole too. */
export type ListFaultFinder = (station: Station) => ListFaults;

export function listFaultFinder(
  sources: Sources,
  protectedRecords: Station[],
  { stations = [], assumeComplete }: RuleOptions,
): ListFaultFinder {
  const completeness = lazy(() => (assumeComplete || isSample(stations) ? null : new Completeness(protectedRecords)));
  // One facility is asked about on several channels.
  const known = new Map<string, string[]>();
  const gapsAround = (station: Station): string[] =>
    remember(
      known,
      `${siteName(station)} ${station.erpKw} ${station.haatM} ${station.stationClass}`,
      () => completeness()?.gapsAround(station) ?? [],
    );
  return (station) => ({
    gaps: [
      ...gapsAround(station),
      ...(station.channel === CHANNEL_200 && completeness()?.lacksTvAround(station)
        ? ["too few TV channel 6 stations"]
        : []),
    ],
    hasRejectedNearby: hasRejectedNear(sources, station),
  });
}

/** The FCC's own list has about 1 pending record in 100. */
const LEAST_PENDING_SHARE = 1 / 1000;

/** Many lists leave out pending applications, and then nothing may say that there are none. */
export function hidesPending(listed: Station[], { stations = [], assumeComplete }: RuleOptions): boolean {
  const fm = listed.filter(({ service }) => service !== "TV");
  const pending = fm.filter((record) => !isAuthorized(record)).length;
  return !assumeComplete && !isSample(stations) && pending < LEAST_PENDING_SHARE * fm.length;
}
