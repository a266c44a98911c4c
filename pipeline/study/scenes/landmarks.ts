// Finds other communities that have a station, as landmarks for a map of empty country.
import type { Offset } from "../../geo/distance.js";
import { ALL_CHANNELS } from "../../radio/channels.js";
import { plainName, type Station } from "../../radio/station.js";
import { sortedBy, uniqueBy } from "../../support/collections.js";
import type { StationTable } from "../table/station-table.js";

export interface Landmark {
  name: string;
  offset: Offset;
}

const LANDMARKS = 8;
const FARTHEST_KM = 250;
/** Where enough communities lie within this distance, the map's county names are landmarks enough. */
const CROWDED_KM = 50;

/** The landmarks, the nearest first; none where the country is not empty. */
export function landmarksAround(table: StationTable, station: Station): Landmark[] {
  const others = (radiusKm: number): Landmark[] => {
    const near = sortedBy(
      table.near(station, () => radiusKm, ALL_CHANNELS),
      ({ offset }) => [offset.distanceKm],
    );
    const named = near.map(({ entry, offset }) => ({ name: entry.station.city, offset }));
    return uniqueBy(named, ({ name }) => plainName(name)).filter(
      ({ name }) => name && plainName(name) !== plainName(station.city),
    );
  };
  return others(CROWDED_KM).length >= LANDMARKS ? [] : others(FARTHEST_KM).slice(0, LANDMARKS);
}
