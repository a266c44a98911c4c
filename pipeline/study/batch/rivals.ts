// The subjects whose choices could bear on one subject's, so that it can be settled without the rest of the batch.
import { distanceKm } from "../../geo/distance.js";
import type { Level, Reach } from "../../radio/transmitter.js";
import { clashKm, FULL_SERVICE_LEVELS } from "../../rules/prohibited-overlap.js";
import { remember } from "../../support/collections.js";
import type { FacilityRows } from "../results.js";
import type { StationTable } from "../table/station-table.js";

const [WIDEST] = FULL_SERVICE_LEVELS;

/** The subject, those near enough to clash with it on some channel, those near enough to them, and so on. */
export async function rivalsOf<S extends FacilityRows>(subject: S, batch: S[], table: StationTable): Promise<S[]> {
  const drawn = new Map<S, Promise<Reach>>();
  const reachOf = (one: S): Promise<Reach> =>
    remember(drawn, one, async () => {
      const facility = await table.facility(one.station, one.row);
      return (level: Level) => facility.contour(level).maxKm;
    });

  const rivals = [subject];
  for (const member of rivals) {
    const ours = await reachOf(member);
    for (const other of batch.filter((one) => !rivals.includes(one))) {
      const apartKm = distanceKm(member.station, other.station);
      // The bound needs no terrain.
      if (apartKm > ours(WIDEST) + table.entry(other.row).boundKm(WIDEST)) continue;
      if (apartKm <= clashKm(0, ours, await reachOf(other))) rivals.push(other);
    }
  }
  return rivals;
}
