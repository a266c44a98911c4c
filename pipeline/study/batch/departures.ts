// The subjects of the previous run that have gone missing. One that the user stopped asking for is not among them.

import { facilityKey, isCallOf, nameOf, type Station } from "../../radio/station.js";
import { isAuthorized, isUsClassD } from "../../rules/records.js";
import { groupBy, lazy } from "../../support/collections.js";
import { decodeStation } from "../table/shared-table.js";
import type { Snapshot } from "./snapshot.js";
import { isRenaming, onlyIn } from "./station-changes.js";

export interface Departure {
  /** The station as the previous run had it. */
  station: Station;
  /** What happened, as a clause that names the station. */
  cause: string;
  /** Whether it left the station list. Otherwise its renewals row stopped finding it. */
  hasLeftList: boolean;
}

/** The stations that tonight's input names and lists. */
export interface Roster {
  /** The subjects that the input names, whether or not they are due. */
  named: Station[];
  listed: Station[];
  /** The rows of the renewals file that were rejected, or found no record. */
  unmatchedRows: Partial<Station>[];
}

const holdsClassD = (records: Station[]): boolean =>
  records.some((record) => isUsClassD(record) && isAuthorized(record));

/** Whether a rejected renewals row could be this station's. A row that could not be read at all could be any station's. */
const mayName = ({ facilityId, call }: Partial<Station>, station: Station): boolean =>
  (!facilityId && !call) || facilityId === station.facilityId || (!!call && isCallOf(station, call));

export function departuresOf(before: Snapshot, after: Snapshot, { named, listed, unmatchedRows }: Roster): Departure[] {
  const lost = groupBy(onlyIn(before.stations, after.stations), facilityKey);
  const tonight = lazy(() => groupBy(listed, facilityKey));
  const isNamed = new Set(named.map(facilityKey));

  return before.subjects.flatMap(({ record }): Departure[] => {
    const station = decodeStation(record);
    const [name, facility] = [nameOf(station), facilityKey(station)];
    const had = lost.get(facility) ?? [];
    if (had.length === 0 && isNamed.has(facility)) return [];
    const has = tonight().get(facility) ?? [];
    const renamed = listed.find((other) => isRenaming(station, other));
    const news = renamed ? `, and its call sign is now ${renamed.call}` : "";

    if (had.length > 0 && has.length === 0)
      return [{ station, hasLeftList: true, cause: `${name} has left the station list${news}` }];
    if (holdsClassD(had) && !holdsClassD(has))
      return [
        { station, hasLeftList: true, cause: `${name} is no longer listed as an authorized Class D station${news}` },
      ];
    if (!isNamed.has(facility) && unmatchedRows.some((row) => mayName(row, station)))
      return [{ station, hasLeftList: false, cause: `${name} is no longer found by its renewals row${news}` }];
    return [];
  });
}
