// Where a translator or an LPFM station could no longer be built, by the test of §74.1204(a). In cities, where no
// full-service station fits, this is what tells the reserved channels apart.
import { SAME_SITE } from "../../geo/distance.js";
import { areaOf, difference, type Grid, intersection, type Spans } from "../../geo/spans.js";
import { CHANNEL_200, LAST_RESERVED, RESERVED_CHANNELS } from "../../radio/channels.js";
import { spansWithin } from "../../radio/grown.js";
import { PROTECTED, type Reach, type Transmitter } from "../../radio/transmitter.js";
import { FULL_SERVICE_LEVELS, type Neighbor } from "../../rules/prohibited-overlap.js";
import { range, sortedBy, sum } from "../../support/collections.js";
import type { StationTable } from "../table/station-table.js";

/** The same channel and the next. §74.1204(d) commonly allows overlap two or three channels away. */
const LEVELS = FULL_SERVICE_LEVELS.slice(0, 2);

/**
 * For each of 201-220, the land that the subject alone closes to the reference station, summed over that station's
 * channels.
 */
export async function lowPowerKm2(
  table: StationTable,
  subject: Transmitter,
  reference: Reach,
  grid: Grid,
  land: Spans,
): Promise<Map<number, number>> {
  const closedBy = ({ transmitter, offset }: Neighbor, apart: number): Spans =>
    spansWithin(grid, transmitter.contour(PROTECTED), reference(LEVELS[apart]), offset);
  const closed = LEVELS.map((_, apart) =>
    intersection(closedBy({ transmitter: subject, offset: SAME_SITE }, apart), land),
  );
  const closedKm = subject.contour(PROTECTED).maxKm + reference(LEVELS[0]);

  const reachKm = closedKm + reference(LEVELS[0]);
  const candidates = table
    .near(subject.station, (theirs) => reachKm + theirs(PROTECTED), range(CHANNEL_200, LAST_RESERVED + 1))
    .filter(({ entry, offset }) => offset.distanceKm <= reachKm + entry.boundKm(PROTECTED));

  // By the reference station's channel, the cells that only the subject closes.
  const open = new Map(RESERVED_CHANNELS.map((channel) => [channel, closed[0]]));
  for (const other of await table.load(sortedBy(candidates, ({ offset }) => [offset.distanceKm]))) {
    const theirs = other.entry.station.channel;
    for (const [apart, channels] of [[theirs], [theirs - 1, theirs + 1]].entries()) {
      const affected = channels.filter((channel) => open.get(channel)?.length);
      if (
        affected.length === 0 ||
        !other.transmitter.mayReach(PROTECTED, other.offset, closedKm + reference(LEVELS[apart]))
      )
        continue;
      const cells = closedBy(other, apart);
      for (const channel of affected) open.set(channel, difference(open.get(channel)!, cells));
    }
  }

  const km2On = (own: number): number =>
    sum([-1, 0, 1].map((by) => areaOf(grid, intersection(open.get(own + by) ?? [], closed[Math.abs(by)]))));
  return new Map(RESERVED_CHANNELS.map((channel) => [channel, km2On(channel)]));
}
