// The subjects whose choices could bear on one subject's, so that it can be settled without the rest of the batch.

import { distanceKm } from "../../geo/distance.js";
import type { Level, Reach } from "../../radio/transmitter.js";
import { clashKm, FULL_SERVICE_LEVELS } from "../../rules/prohibited-overlap.js";
import { remember } from "../../support/collections.js";
import type { Subject, TableRecord } from "../results.js";
import type { StationTable } from "../table/station-table.js";

const [WIDEST] = FULL_SERVICE_LEVELS;

type Rival = TableRecord & Pick<Subject, "filed">;

/** The subject, those near enough to clash with it on some channel, those near enough to them, and so on. */
export async function rivalsOf<S extends Rival>(subject: S, batch: S[], table: StationTable): Promise<S[]> {
  const drawn = new Map<TableRecord, Promise<Reach>>();
  const reachOf = (one: TableRecord): Promise<Reach> =>
    remember(drawn, one, async () => {
      const facility = await table.facility(one.station, one.row);
      return (level: Level) => facility.contour(level).maxKm;
    });

  async function mayClash(one: TableRecord, other: TableRecord): Promise<boolean> {
    const [ours, apartKm] = [await reachOf(one), distanceKm(one.station, other.station)];
    // A bound on the contours needs no terrain, and rules out most pairs.
    if (apartKm > ours(WIDEST) + table.entry(other.row).boundKm(WIDEST)) return false;
    return apartKm <= clashKm(0, ours, await reachOf(other));
  }

  const rivals = [subject];
  for (const member of rivals) {
    // A subject that has filed takes its channel at the site that it filed for.
    for (const other of batch.filter((one) => !rivals.includes(one)))
      if (await mayClash(member.filed ?? member, other.filed ?? other)) rivals.push(other);
  }
  return rivals;
}
