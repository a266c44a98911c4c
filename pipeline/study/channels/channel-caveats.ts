// Finds the caveats of a subject and of each of its channels.
import { CHANNEL_200, RESERVED_CHANNELS } from "../../radio/channels.js";
import { circle, type Contour } from "../../radio/contour.js";
import { contourDistanceKm } from "../../radio/curves.js";
import { PLAUSIBLE_HEIGHT_M } from "../../radio/heights.js";
import { overlaps } from "../../radio/overlap.js";
import { nameOf } from "../../radio/station.js";
import {
  erpOrAssumedKw,
  interfering,
  type Level,
  PROTECTED,
  service,
  type Transmitter,
} from "../../radio/transmitter.js";
import { BORDER_ZONE_KM, crossesBorder } from "../../rules/border-zones.js";
import { type Borders, TOWARD_TV, TV_PROTECTED } from "../../rules/channel-200.js";
import { classBLevels } from "../../rules/class-b-protection.js";
import { Encounter, MOST_APART, type Neighbor } from "../../rules/prohibited-overlap.js";
import { quietZoneAt } from "../../rules/quiet-zone.js";
import { TV6_GRADE_B, tv6ScreenLevel } from "../../rules/tv6-screen.js";
import { overlapsUnitedNations } from "../../rules/united-nations.js";
import { unique } from "../../support/collections.js";
import { type Caveat, caveatsOf } from "../caveats.js";
import type { ChannelCaveats } from "../results.js";
import type { Candidate, StationTable } from "../table/station-table.js";
import { isTv } from "./pairing.js";
import { isTerrainCaveat, type ScannedChannel } from "./scan.js";

const WIDEST_CLASS_B = { ours: interfering(34), theirs: service(54) };

export const subjectCaveats = (subject: Transmitter, borders: Borders): Caveat[] =>
  caveatsOf(
    ...subject.assumptions,
    !subject.heightSource.startsWith("terrain") && !subject.assumptions.includes("suspect-terrain") && "no-terrain",
    borders.mexicoKm <= BORDER_ZONE_KM && "mexico-zone",
    crossesBorder(subject, "CA") && "canada-zone",
    quietZoneAt(subject.station) && "quiet-zone",
  );

/** A height above sea level is a known height only where there is terrain to set it against. */
export const lacksHeight = (
  { entry: { station, publishedKm, transmitter } }: Candidate,
  table: StationTable,
): boolean =>
  station.haatM === null &&
  !publishedKm &&
  (station.rcamslM === null || !table.terrain || transmitter?.heightSource === "assumed");

/** Whether a contour would reach that of a station with no height on record, if that stood as high as many do. */
export const overlapsIfHigher = (ours: Contour, { entry, offset }: Candidate, { curve, fieldDbu }: Level): boolean =>
  overlaps(ours, circle(contourDistanceKm(curve, fieldDbu, erpOrAssumedKw(entry.station), PLAUSIBLE_HEIGHT_M)), offset);

/** Gives the caveats of a scanned channel, less those that hold for the subject on every one. */
export async function channelCaveats(
  subject: Transmitter,
  candidates: Candidate[],
  table: StationTable,
  levels: Level[],
  gradeB: Neighbor[],
): Promise<(scan: ScannedChannel) => ChannelCaveats> {
  const tv = candidates.filter(isTv);
  const fmNear = <T extends Candidate>(among: T[], channel: number): T[] =>
    among.filter((other) => apartFrom(other, channel) <= MOST_APART);
  const apartFrom = ({ entry }: Candidate, channel: number): number => Math.abs(entry.station.channel - channel);
  const mayMeet = ({ entry, offset }: Candidate, ours: Level, theirs: Level): boolean =>
    offset.distanceKm <= subject.contour(ours).maxKm + entry.boundKm(theirs);

  const needsTv6Showing = (channel: number): boolean =>
    gradeB.some((other) => new Encounter(subject, tv6ScreenLevel(channel), other, TV6_GRADE_B).overlaps);

  const classB = await table.load(
    candidates.filter(
      (other) => classBLevels(other.entry.station, 0) && mayMeet(other, WIDEST_CLASS_B.ours, WIDEST_CLASS_B.theirs),
    ),
  );
  const failsClassB = (channel: number): boolean =>
    fmNear(classB, channel).some((other) => {
      const { ours, theirs } = classBLevels(other.entry.station, apartFrom(other, channel))!;
      return new Encounter(subject, ours, other, theirs).overlaps;
    });

  // These are the stations with no height that would be overlapped if they stood higher. The scan has their contours
  // already.
  const heightless = candidates.filter(
    (other) =>
      lacksHeight(other, table) && !isTv(other) && overlapsIfHigher(subject.contour(levels[0]), other, PROTECTED),
  );
  const blockersIfHigher = (channel: number): Candidate[] => [
    ...fmNear(heightless, channel).filter((other) =>
      overlapsIfHigher(subject.contour(levels[apartFrom(other, channel)]), other, PROTECTED),
    ),
    ...(channel === CHANNEL_200
      ? tv.filter(
          (other) => lacksHeight(other, table) && overlapsIfHigher(subject.contour(TOWARD_TV), other, TV_PROTECTED),
        )
      : []),
  ];

  return ({ channel, verdict, limiting, overWater, caveats }) => {
    const passes = verdict === "pass";
    const isReserved = RESERVED_CHANNELS.includes(channel);
    const unknownHeights = passes ? unique(blockersIfHigher(channel).map(({ entry }) => nameOf(entry.station))) : [];
    return {
      unknownHeights,
      caveats: caveatsOf(
        ...(limiting?.assumptions ?? []).filter((caveat) => !isTerrainCaveat(caveat)),
        ...caveats.filter((caveat) => passes || isTerrainCaveat(caveat)),
        overWater.length > 0 && "over-water",

        unknownHeights.length > 0 && "unknown-height-nearby",
        passes && failsClassB(channel) && "class-b",

        isReserved && channel !== subject.station.channel && needsTv6Showing(channel) && "tv6-showing",
        (isReserved || channel === CHANNEL_200) && !table.shared.hasTv && "no-tv-data",
        overlapsUnitedNations(subject, channel, levels) && "un-206",
      ),
    };
  };
}
