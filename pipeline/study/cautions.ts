// Finds the caveats of a subject and of each of its channels.
import { groupBy, range, unique } from "../collections.js";
import { stateAt, statesWithin } from "../geo/states.js";
import { ALL_CHANNELS, CHANNEL_200, RESERVED_CHANNELS, TV_CHANNEL } from "../radio/channels.js";
import { circle } from "../radio/contour.js";
import { contourDistanceKm } from "../radio/curves.js";
import { overlaps } from "../radio/overlap.js";
import { nameOf, type Station } from "../radio/station.js";
import { erpOrAssumedKw, interfering, type Level, PROTECTED, service, type Transmitter } from "../radio/transmitter.js";
import { type Borders, MEXICO_LIMIT_KM, TOWARDS_TV, TV_PROTECTED } from "../rules/channel-200.js";
import { Encounter, MOST_APART } from "../rules/prohibited-overlap.js";
import {
  classBLevels,
  isInQuietZone,
  overlapsUnitedNations,
  reachesCanada,
  TV6_GRADE_B,
  tv6ScreenLevel,
} from "../rules/screens.js";
import { type Caveat, caveatsOf } from "./caveats.js";
import type { Cautions, ChannelScan } from "./results.js";
import type { Candidate, StationTable } from "./station-table.js";

const THIN_MARGIN_KM = 1;
const NEARBY_STATE_KM = 100;
/** A common height for a translator, against the 30 m assumed when none is on record. */
const PLAUSIBLE_HAAT_M = 150;
const WIDEST_CLASS_B = { ours: interfering(34), theirs: service(54) };

export function looksLikeExtract(station: Station, candidates: Candidate[], { shared }: StationTable): boolean {
  if (shared.channelsWithStations < ALL_CHANNELS.length / 2) return true;
  const unlabelled = [station, ...candidates.map(({ entry }) => entry.station)].filter(
    ({ state, service }) => state === "" && service !== "TV",
  );
  return statesWithin(station, NEARBY_STATE_KM).some(
    (state) => !shared.statesWithStations.includes(state) && !unlabelled.some((other) => stateAt(other) === state),
  );
}

export const subjectCaveats = (
  subject: Transmitter,
  borders: Borders,
  candidates: Candidate[],
  table: StationTable,
): Caveat[] =>
  caveatsOf(
    ...subject.assumptions,
    borders.mexicoKm <= MEXICO_LIMIT_KM && "mexico-zone",
    reachesCanada(subject) && "canada-zone",
    isInQuietZone(subject.station) && "quiet-zone",
    looksLikeExtract(subject.station, candidates, table) && "thin-data",
  );

/** The caveats of each scanned channel, less those that hold for the subject on every one. */
export async function channelCautions(
  subject: Transmitter,
  scans: ChannelScan[],
  candidates: Candidate[],
  table: StationTable,
  levels: Level[],
): Promise<Cautions[]> {
  const byChannel = groupBy(candidates, ({ entry }) => entry.station.channel);
  const tv = byChannel.get(TV_CHANNEL) ?? [];
  const fmNear = (channel: number): Candidate[] =>
    range(channel - MOST_APART, channel + MOST_APART).flatMap((other) => byChannel.get(other) ?? []);
  const apartFrom = ({ entry }: Candidate, channel: number): number => Math.abs(entry.station.channel - channel);
  const mayMeet = ({ entry, offset }: Candidate, ours: Level, theirs: Level): boolean =>
    offset.distanceKm <= subject.contour(ours).maxKm + entry.boundKm(theirs);

  const gradeB = await table.load(tv.filter((other) => mayMeet(other, tv6ScreenLevel(201), TV6_GRADE_B)));
  const needsTv6Showing = (channel: number): boolean =>
    gradeB.some((other) => new Encounter(subject, tv6ScreenLevel(channel), other, TV6_GRADE_B).overlaps);

  async function failsClassB(channel: number): Promise<boolean> {
    const classB = fmNear(channel).filter(
      (other) => classBLevels(other.entry.station, 0) && mayMeet(other, WIDEST_CLASS_B.ours, WIDEST_CLASS_B.theirs),
    );
    return (await table.load(classB)).some((other) => {
      const { ours, theirs } = classBLevels(other.entry.station, apartFrom(other, channel))!;
      return new Encounter(subject, ours, other, theirs).overlaps;
    });
  }

  const blockersIfHigher = (channel: number): Candidate[] =>
    [...fmNear(channel), ...(channel === CHANNEL_200 ? tv : [])].filter((other) => {
      const { station } = other.entry;
      if (station.haatM !== null || other.entry.publishedKm) return false;
      // With terrain a station that gives its height above sea level has a known height.
      if (station.rcamslM !== null && table.shared.heights) return false;
      const [ours, { curve, fieldDbu }] =
        station.service === "TV" ? [TOWARDS_TV, TV_PROTECTED] : [levels[apartFrom(other, channel)], PROTECTED];
      const raised = circle(contourDistanceKm(curve, fieldDbu, erpOrAssumedKw(station), PLAUSIBLE_HAAT_M));
      return overlaps(subject.contour(ours), raised, other.offset);
    });

  const cautions: Cautions[] = [];
  for (const { channel, verdict, marginKm, limiting, conflicts, overWater } of scans) {
    const passes = verdict === "pass";
    const isReserved = RESERVED_CHANNELS.includes(channel);
    const unknownHeights = passes ? unique(blockersIfHigher(channel).map(({ entry }) => nameOf(entry.station))) : [];
    cautions.push({
      unknownHeights,
      caveats: caveatsOf(
        ...(limiting?.assumptions ?? []),
        overWater.length > 0 && "over-water",
        passes && marginKm < THIN_MARGIN_KM && "thin-margin",
        unknownHeights.length > 0 && "unknown-height-nearby",
        passes && (await failsClassB(channel)) && "class-b",
        verdict === "fail" && conflicts.every(({ other }) => other.patternSource === "unknown") && "pattern-unknown",
        isReserved && needsTv6Showing(channel) && "tv6-showing",
        (isReserved || channel === CHANNEL_200) && !table.shared.hasTv && "no-tv-data",
        overlapsUnitedNations(subject, channel, levels) && "un-206",
      ),
    });
  }
  return cautions;
}
