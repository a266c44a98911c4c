// What is wrong with the station list around a facility. Every judgment asks this, in whichever thread it is made.
import { distanceKm, type Site, siteName } from "../../geo/distance.js";
import { CHANNEL_200 } from "../../radio/channels.js";
import type { Station } from "../../radio/station.js";
import { lazy, remember } from "../../support/collections.js";
import { fromSharedJson } from "../../support/shared-json.js";
import type { ListFaults } from "../results.js";
import { Completeness, type ListCounts } from "./completeness.js";

/** What the thread that read the station list tells the workers of it. */
export interface ListSurvey {
  /** The list's `ListCounts`, as shared JSON. Null where the list is vouched for, and so is not checked for gaps. */
  counts: Uint8Array | null;
  /** The position of each station row that could not be read, or null where that is unknown too. */
  rejectedSites: (Site | null)[];
}

/** A rejected row within this distance could be a station that blocks a channel. */
const REJECTED_NEARBY_KM = 300;

/** Gives the faults around a facility on its channel. On channel 200, the TV records must be whole too. */
export type ListFaultFinder = (station: Station) => ListFaults;

export function listFaultFinder({ counts, rejectedSites }: ListSurvey, stations: () => Station[]): ListFaultFinder {
  const completeness = lazy(() => counts && new Completeness(stations, fromSharedJson<ListCounts>(counts)));
  // The gaps are the same on every channel, so they are found once for each facility.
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
    hasRejectedNearby: rejectedSites.some((site) => !site || distanceKm(site, station) <= REJECTED_NEARBY_KM),
  });
}
