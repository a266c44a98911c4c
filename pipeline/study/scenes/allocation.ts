// The stations that an exhibit lists beside a facility on one channel.
import { RAD_PER_DEG } from "../../geo/distance.js";
import { CHANNEL_200, isFmBand, TV_CHANNEL } from "../../radio/channels.js";
import { reachesKm } from "../../radio/overlap.js";
import type { Station } from "../../radio/station.js";
import type { Level, Transmitter } from "../../radio/transmitter.js";
import type { Application } from "../../rules/checks/finding.js";
import { CLASS_D_LEVELS, Encounter, MOST_APART, tvAmong } from "../../rules/prohibited-overlap.js";
import { TV6_WEAKEST_HARM } from "../../rules/tv6-interference.js";
import { TV6_GRADE_B } from "../../rules/tv6-screen.js";
import { range, sortedBy } from "../../support/collections.js";
import { ownLevelToward, protectedLevelOf } from "../channels/scan.js";
import { type ChannelResult, type Other, otherOf } from "../results.js";
import type { SubjectStudies } from "../subject.js";
import type { Candidate, Loaded } from "../table/station-table.js";

/** Every station that the facility clears by less than this is listed. */
export const LISTED_MARGIN_KM = 50;
/** §73.208(c) gives no distance past this. */
export const FARTHEST_LISTED_KM = 475;

export interface Allocated {
  station: Station;
  other: Other;
  bearingDeg: number;
  /** Each contour's level, and how far it reaches toward the other's site. */
  ours: { fieldDbu: number; km: number };
  theirs: { fieldDbu: number; km: number };
  marginKm: number;
}

function allocated(own: Transmitter, loaded: Loaded, ownLevel: Level, theirLevel: Level): Allocated {
  const { ours, theirs, gapKm } = new Encounter(own, ownLevel, loaded, theirLevel);
  const { offset } = loaded;
  const [ourKm, theirKm] = reachesKm(ours, theirs, offset);
  return {
    station: loaded.entry.station,
    other: otherOf(loaded),
    bearingDeg: (Math.atan2(offset.eastKm, offset.northKm) / RAD_PER_DEG + 360) % 360,
    ours: { fieldDbu: ownLevel.fieldDbu, km: ourKm },
    theirs: { fieldDbu: theirLevel.fieldDbu, km: theirKm },
    marginKm: gapKm,
  };
}

/** By channel and then by margin: those that are close, and the nearest on each channel. On channel 200, TV 6 too. */
export async function allocationOf(
  { table, method }: SubjectStudies,
  own: Transmitter,
  result: ChannelResult,
): Promise<Allocated[]> {
  const { channel } = result;
  const related = [
    ...(channel === CHANNEL_200 ? [TV_CHANNEL] : []),
    ...range(channel - MOST_APART, channel + MOST_APART).filter(isFmBand),
  ];
  const rows: Allocated[] = [];
  for (const theirChannel of related) {
    const level = ownLevelToward(theirChannel, channel, CLASS_D_LEVELS[method.rules]);
    const near = sortedBy(
      table.near(own.station, () => FARTHEST_LISTED_KM, [theirChannel]),
      ({ offset }) => [offset.distanceKm],
    );
    const isAlwaysListed = (row: number): boolean => row === near[0].entry.row || row === result.limiting?.row;
    const mayBeClose = (one: Candidate): boolean =>
      one.offset.distanceKm - one.entry.boundKm(protectedLevelOf(one)) - own.contour(level).maxKm < LISTED_MARGIN_KM;
    const loaded = await table.load(near.filter((one) => isAlwaysListed(one.entry.row) || mayBeClose(one)));
    const found = loaded.map((one) => allocated(own, one, level, protectedLevelOf(one)));
    rows.push(
      ...sortedBy(
        found.filter(({ other, marginKm }) => isAlwaysListed(other.row) || marginKm < LISTED_MARGIN_KM),
        ({ marginKm }) => [marginKm],
      ),
    );
  }
  return rows;
}

/** The TV channel 6 stations whose 47 dBu contours the facility could reach with a harmful field. */
export const tv6StationsOf = ({ proposed, neighbors }: Application): Allocated[] =>
  tvAmong(neighbors)
    .map((one) => allocated(proposed, one as Loaded, TV6_WEAKEST_HARM, TV6_GRADE_B))
    .filter(({ marginKm }) => marginKm <= 0);
