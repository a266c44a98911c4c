// The stations that an exhibit lists beside a facility on one channel.
import { RAD_PER_DEG } from "../../geo/distance.js";
import { reachesKm } from "../../radio/overlap.js";
import type { Station } from "../../radio/station.js";
import type { Level, Transmitter } from "../../radio/transmitter.js";
import { CLASS_D_LEVELS, MARGIN_CAP_KM } from "../../rules/prohibited-overlap.js";
import { groupBy, sortedBy, uniqueBy } from "../../support/collections.js";
import { edgeKm, encounterOn, ownLevelToward, pairedChannels } from "../channels/pairing.js";
import { otherOf } from "../plain-data.js";
import type { StudyContext } from "../proposal/studied-facility.js";
import type { ChannelResult } from "../results.js";
import type { Candidate, DrawnNeighbor } from "../table/station-table.js";
import { type Protectee, protecteeOf, type Scene } from "./scene.js";

/** Every station that the facility clears by less than this is listed. */
export const LISTED_MARGIN_KM = 50;
/** §73.208(c) gives no distance past this. */
export const FARTHEST_LISTED_KM = 475;

export interface Allocated extends Protectee {
  station: Station;
  azimuthDeg: number;
  /** How far each contour reaches toward the other's site. */
  oursKm: number;
  theirsKm: number;
}

function allocated(own: Transmitter, loaded: DrawnNeighbor, levels: Level[], result: ChannelResult): Allocated {
  const encounter = encounterOn(own, result.channel, loaded, levels);
  const { offset, entry } = loaded;
  const [oursKm, theirsKm] = reachesKm(encounter.ours, encounter.theirs, offset);
  return {
    ...protecteeOf(otherOf(loaded), encounter, result),
    station: entry.station,
    azimuthDeg: (Math.atan2(offset.eastKm, offset.northKm) / RAD_PER_DEG + 360) % 360,
    oursKm,
    theirsKm,
  };
}

/**
 * The stations that an exhibit lists, by channel and then by margin: those that are close, pending or not, and the
 * nearest on each channel. On channel 200 the TV channel 6 stations are listed too.
 */
export async function allocationOf(
  { table, method }: StudyContext,
  own: Transmitter,
  result: ChannelResult,
): Promise<Allocated[]> {
  const { channel } = result;
  const levels = CLASS_D_LEVELS[method.rules];
  const rows: Allocated[] = [];
  for (const theirChannel of pairedChannels(channel)) {
    const level = ownLevelToward(theirChannel, channel, levels);
    const near = sortedBy(
      table.near(own.station, () => FARTHEST_LISTED_KM, [theirChannel]),
      ({ offset }) => [offset.distanceKm],
    );
    const isAlwaysListed = (row: number): boolean => row === near[0]?.entry.row || row === result.limiting?.row;
    const mayBeClose = (one: Candidate): boolean => edgeKm(one) - own.contour(level).maxKm < LISTED_MARGIN_KM;
    const pending = table.near(own.station, () => FARTHEST_LISTED_KM, [theirChannel], "pending");
    const all = uniqueBy([...near, ...pending], ({ entry }) => entry.row);
    const loaded = await table.load(all.filter((one) => isAlwaysListed(one.entry.row) || mayBeClose(one)));
    const found = loaded.map((one) => allocated(own, one, levels, result));
    rows.push(
      ...sortedBy(
        found.filter(({ other, marginKm }) => isAlwaysListed(other.row) || marginKm < LISTED_MARGIN_KM),
        ({ marginKm }) => [marginKm],
      ),
    );
  }
  return rows;
}

/** A gap narrower than this looks like touching on the main map, so it gets a close-up. */
export const CLOSE_UP_KM = 2;
/** Besides every overlap and narrow gap, a map shows the tightest of the rest, up to this many stations in all. */
const STATIONS_MAPPED = 3;
/** A station that is cleared by more than this is left off the map, unless it is the one that is cleared by least. */
const MAPPED_MARGIN_KM = 30;

/** One scene for each of the facility's contours, with only the stations that it is tested against. */
export function scenesByContour(station: Station, rows: Allocated[], channel: number): Scene[] {
  const close = sortedBy(
    rows.filter(({ marginKm }) => marginKm < MARGIN_CAP_KM),
    ({ marginKm }) => [marginKm],
  );
  const groups = sortedBy(groupBy(close, ({ ours }) => ours.level).values(), ([{ ours }]) => [ours.level.fieldDbu]);
  return groups.map((own) => ({
    station,
    channel,
    role: "recommended",
    own: [own[0].ours],
    protectees: own.filter(
      ({ marginKm }, i) => marginKm < CLOSE_UP_KM || i === 0 || (i < STATIONS_MAPPED && marginKm < MAPPED_MARGIN_KM),
    ),
  }));
}
