// Pairs a Class D facility with its neighbors: which stations it must protect on a channel, with which two contours,
// and how far off they must be looked for. The scan, the remedies, the maps and `fetch` all ask here.
import { CHANNEL_200, isFmBand, TV_CHANNEL } from "../../radio/channels.js";
import { type Level, PROTECTED, type Reach, type Transmitter, withAllowance } from "../../radio/transmitter.js";
import { TOWARD_TV, TV_PROTECTED } from "../../rules/channel-200.js";
import {
  Encounter,
  MARGIN_CAP_KM,
  MOST_APART,
  type Neighbor,
  type OverWaterTest,
} from "../../rules/prohibited-overlap.js";
import { range, remember } from "../../support/collections.js";
import type { Candidate } from "../table/station-table.js";

/** The highest ERP that the search for `max_erp_w` tries. */
export const ERP_CAP_KW = 1;

const pairedByChannel = new Map<number, readonly number[]>();

/** The channels that are tested against one channel, in either direction. TV channel 6 is paired only with channel 200. */
export const pairedChannels = (channel: number): readonly number[] =>
  remember(pairedByChannel, channel, () =>
    channel === TV_CHANNEL
      ? [CHANNEL_200]
      : [
          ...(channel === CHANNEL_200 ? [TV_CHANNEL] : []),
          ...range(channel - MOST_APART, channel + MOST_APART).filter(isFmBand),
        ],
  );

/** Which of the facility's contours must stay clear of another station, given the channels of the two. */
export const ownLevelToward = (theirChannel: number, channel: number, levels: Level[]): Level =>
  theirChannel === TV_CHANNEL ? TOWARD_TV : levels[Math.abs(theirChannel - channel)];

/** The contour that is protected for a station on some channel. */
export const protectedLevelOn = (theirChannel: number): Level =>
  theirChannel === TV_CHANNEL ? TV_PROTECTED : PROTECTED;

export const isTv = ({ entry }: Candidate): boolean => entry.station.channel === TV_CHANNEL;
export const protectedLevelOf = ({ entry }: Candidate): Level => protectedLevelOn(entry.station.channel);

/** The nearest that a station's protected contour could come to the facility's site. */
export const edgeKm = (candidate: Candidate): number =>
  candidate.offset.distanceKm - candidate.entry.boundKm(protectedLevelOf(candidate));

/** The facility on a channel against one neighbor. `levels` are the edition's interfering contours, by channels apart. */
export function encounterOn(
  own: Transmitter,
  channel: number,
  neighbor: Neighbor,
  levels: Level[],
  { overWater, hasAllowance = false }: { overWater?: OverWaterTest; hasAllowance?: boolean } = {},
): Encounter {
  const theirChannel = neighbor.transmitter.station.channel;
  const [ours, theirs] = [ownLevelToward(theirChannel, channel, levels), protectedLevelOn(theirChannel)];
  return new Encounter(
    own,
    hasAllowance ? withAllowance(ours) : ours,
    neighbor,
    hasAllowance ? withAllowance(theirs) : theirs,
    // §73.509(e) excuses overlap under that section only, and the TV test is §73.525's.
    theirChannel === TV_CHANNEL ? undefined : overWater,
  );
}

/** The true reach of a facility's contours, at its own ERP or at a higher one. */
export const reachOf =
  (facility: Transmitter): Reach =>
  (level, erpKw) =>
    (erpKw === undefined || erpKw <= facility.erpKw ? facility.contour(level) : facility.sketch(level, erpKw)).maxKm;

/** How near a protected contour must come to touch the facility at the highest power tried, or to set a margin. */
export const scanReachKm = (own: Reach, level: Level): number =>
  Math.max(own(level, ERP_CAP_KW), own(level) + MARGIN_CAP_KM);

/** How far off an FM station of some reach could set a margin, or interfere within `servedKm` of the facility. */
export function fmSearchKm(own: Reach, servedKm: number, coChannel: Level): (theirs: Reach) => number {
  const scannedKm = scanReachKm(own, coChannel);
  return (theirs) => Math.max(scannedKm + theirs(PROTECTED), servedKm + theirs(coChannel));
}

/** How far off a TV channel 6 station of some reach could set the margin of channel 200. */
export function tvSearchKm(own: Reach): (theirs: Reach) => number {
  const scannedKm = scanReachKm(own, TOWARD_TV);
  return (theirs) => scannedKm + theirs(TV_PROTECTED);
}
