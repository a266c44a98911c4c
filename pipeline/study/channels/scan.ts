// The contour test of §73.509(b) on all 101 channels, with the TV 6 test on channel 200.
import { MOST_ALLOWANCE_KM } from "../../radio/allowance.js";
import { ALL_CHANNELS, CHANNEL_200, LAST_CHANNEL, TV_CHANNEL } from "../../radio/channels.js";
import { overlapKm2 } from "../../radio/overlap.js";
import { type Level, PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { TOWARD_TV, TV_PROTECTED } from "../../rules/channel-200.js";
import { conflictKind, patternCouldClear } from "../../rules/conflict-kinds.js";
import { overWaterAround } from "../../rules/over-water.js";
import { Encounter, MOST_APART, mostErpKw, type OverWaterTest } from "../../rules/prohibited-overlap.js";
import { fieldAtSiteDbu, isWaivable, waiverRadiusM } from "../../rules/waiver.js";
import { remember, sortedBy } from "../../support/collections.js";
import { type Caveat, caveatsOf } from "../caveats.js";
import { type ChannelScan, type Conflict, type Other, otherOf } from "../results.js";
import type { Candidate, Loaded, StationTable } from "../table/station-table.js";

export const MARGIN_CAP_KM = 100;
const ERP_CAP_KW = 1;
/** Terrain has overturned flat margins of 27 km. */
const TERRAIN_SWAY_KM = 30;

/** A scan, with the caveats that need every station near the channel and not just the limiting one. */
export interface Scanned extends ChannelScan {
  doubts: Caveat[];
}

export const isTv = ({ entry }: Candidate): boolean => entry.station.channel === TV_CHANNEL;
export const protectedLevelOf = (candidate: Candidate): Level => (isTv(candidate) ? TV_PROTECTED : PROTECTED);
/** The subject's contour on a channel that may not reach a station on another. */
export const ownLevelToward = (theirChannel: number, channel: number, levels: Level[]): Level =>
  theirChannel === TV_CHANNEL ? TOWARD_TV : levels[Math.abs(theirChannel - channel)];
const loadedOf = (encounter: Encounter): Loaded => encounter.other as Loaded;

export const isTerrainCaveat = (caveat: Caveat): boolean => caveat === "no-terrain" || caveat === "suspect-terrain";

const lacksTerrainNearby = (encounter: Encounter): boolean =>
  encounter.leastGapKm < TERRAIN_SWAY_KM &&
  encounter.other.transmitter.assumptions.some(isTerrainCaveat) &&
  encounter.gapKm < TERRAIN_SWAY_KM;

/** The subject against every station that could matter, channel by channel. */
class Scan {
  private readonly encounters = new Map(ALL_CHANNELS.map((channel) => [channel, [] as Encounter[]]));
  private readonly others = new Map<Loaded, Other>();
  private readonly conflicts = new Map<Encounter, Conflict>();
  private readonly reachesAtCapKm = new Map<Level, number>();
  private readonly overWater: OverWaterTest;

  constructor(
    private readonly subject: Transmitter,
    private readonly levels: Level[],
  ) {
    this.overWater = overWaterAround(subject.station, this.reachAtCapKm(levels[0]));
  }

  /** How far a contour reaches at the highest power that is tried. */
  reachAtCapKm(level: Level): number {
    const erpKw = Math.max(ERP_CAP_KW, this.subject.erpKw);
    return remember(this.reachesAtCapKm, level, () => this.subject.sketch(level, erpKw).maxKm);
  }

  /** Each channel on which the subject must protect a station, with the subject's contour for that. */
  duties(candidate: Candidate): [number, Level][] {
    if (isTv(candidate)) return [[CHANNEL_200, TOWARD_TV]];
    const theirs = candidate.entry.station.channel;
    const duties: [number, Level][] = [];
    const last = Math.min(LAST_CHANNEL, theirs + MOST_APART);
    for (let channel = Math.max(CHANNEL_200, theirs - MOST_APART); channel <= last; channel++) {
      duties.push([channel, this.levels[Math.abs(channel - theirs)]]);
    }
    return duties;
  }

  add(neighbors: Loaded[]): void {
    for (const neighbor of neighbors) {
      // §73.509(e) excuses overlap under that section only, and the TV test is §73.525's.
      const overWaterTest = isTv(neighbor) ? undefined : this.overWater;
      const made = new Map<Level, Encounter>();
      for (const [channel, level] of this.duties(neighbor)) {
        const make = (): Encounter =>
          new Encounter(this.subject, level, neighbor, protectedLevelOf(neighbor), overWaterTest);
        this.encounters.get(channel)!.push(remember(made, level, make));
      }
    }
  }

  /** The encounter with the least gap under the cap. Shapes are compared only while they could still be it. */
  tightest(channel: number): Encounter | null {
    const encounters = this.encounters.get(channel)!;
    encounters.sort((a, b) => a.leastGapKm - b.leastGapKm || loadedOf(a).entry.row - loadedOf(b).entry.row);
    let tightest: Encounter | null = null;
    for (const encounter of encounters) {
      const marginKm: number = tightest?.gapKm ?? MARGIN_CAP_KM;
      if (encounter.leastGapKm >= marginKm) break;
      if (encounter.mayBeWithin(marginKm) && encounter.gapKm < marginKm && !encounter.isOverWater) tightest = encounter;
    }
    return tightest;
  }

  judge(channel: number): Scanned {
    const encounters = this.encounters.get(channel)!;
    const tightest = this.tightest(channel);
    const touching = encounters.filter((encounter) => encounter.mayBeWithin(0) && encounter.gapKm <= 0);
    const prohibited = sortedBy(
      touching.filter((encounter) => !encounter.isOverWater),
      (encounter) => [encounter.gapKm],
    );
    const withinReach = encounters.filter(
      ({ leastGapKm, ours, ownLevel }) => leastGapKm + ours.maxKm <= this.reachAtCapKm(ownLevel),
    );
    const conflicts = prohibited.map((encounter) => this.conflictOf(encounter, channel));
    const canWaive = conflicts.every((conflict) => conflict.fieldAtSiteDbu !== null);
    const radiiM = canWaive
      ? conflicts.map((conflict) => waiverRadiusM(this.subject.erpKw, conflict.fieldAtSiteDbu!))
      : [];
    return {
      channel,
      verdict: prohibited.length > 0 ? "fail" : "pass",
      marginKm: tightest?.gapKm ?? MARGIN_CAP_KM,
      limiting: tightest && this.otherIn(tightest),
      maxErpW: 1000 * mostErpKw(withinReach, ERP_CAP_KW),
      conflicts,
      overWater: touching.filter((encounter) => encounter.isOverWater).map((encounter) => this.otherIn(encounter)),
      waiverRadiusM: radiiM.length > 0 ? Math.max(...radiiM) : null,
      doubts: caveatsOf(
        ...encounters
          .filter(lacksTerrainNearby)
          .flatMap(({ other }) => other.transmitter.assumptions.filter(isTerrainCaveat)),
        prohibited.length === 0 && encounters.some(({ isTight }) => isTight) && "thin-margin",
      ),
    };
  }

  private otherIn(encounter: Encounter): Other {
    return remember(this.others, loadedOf(encounter), () => otherOf(loadedOf(encounter)));
  }

  /** An encounter serves only channels that are alike for these purposes. */
  private conflictOf(encounter: Encounter, channel: number): Conflict {
    const { other } = encounter;
    return remember(this.conflicts, encounter, () => {
      const couldClear = patternCouldClear(encounter);
      return {
        other: this.otherIn(encounter),
        interferingDbu: encounter.ownLevel.fieldDbu,
        protectedDbu: encounter.otherLevel.fieldDbu,
        marginKm: encounter.gapKm,
        overlapKm2: overlapKm2(encounter.ours, encounter.theirs, other.offset),
        kind: conflictKind(other.transmitter, channel, couldClear),
        couldClear,
        fieldAtSiteDbu: isWaivable(Math.abs(other.transmitter.station.channel - channel))
          ? fieldAtSiteDbu(other)
          : null,
      };
    });
  }
}

/** How near a protected contour must come to touch the subject at the highest power tried, or to set a margin. */
export function scanReachKm(subject: Transmitter, level: Level): number {
  const atCapKm = subject.sketch(level, Math.max(ERP_CAP_KW, subject.erpKw)).maxKm;
  return Math.max(atCapKm, subject.contour(level).maxKm + MARGIN_CAP_KM);
}

/** Pass or fail on each channel, in channel order. The limits on channel 200's use are the caller's to apply. */
export async function scanChannels(
  subject: Transmitter,
  candidates: Candidate[],
  table: StationTable,
  levels: Level[],
): Promise<Scanned[]> {
  const scan = new Scan(subject, levels);
  const edgeKm = (candidate: Candidate): number =>
    candidate.offset.distanceKm - candidate.entry.boundKm(protectedLevelOf(candidate));
  const swayKm = table.terrain ? TERRAIN_SWAY_KM : 2 * MOST_ALLOWANCE_KM;
  const [toFmKm, toTvKm] = [levels[0], TOWARD_TV].map((level) =>
    Math.max(scan.reachAtCapKm(level), subject.contour(level).maxKm + swayKm),
  );
  const mayTouch = (candidate: Candidate): boolean => edgeKm(candidate) <= (isTv(candidate) ? toTvKm : toFmKm);
  scan.add(await table.load(candidates.filter(mayTouch)));

  // A farther station needs contours only if it could narrow a margin.
  const marginsKm = ALL_CHANNELS.map((channel) => scan.tightest(channel)?.gapKm ?? MARGIN_CAP_KM);
  const widestKm = Math.max(...marginsKm) + subject.contour(TOWARD_TV).maxKm;
  const mayNarrow = (candidate: Candidate): boolean =>
    edgeKm(candidate) < widestKm &&
    scan
      .duties(candidate)
      .some(([channel, level]) => edgeKm(candidate) - subject.contour(level).maxKm < marginsKm[channel - CHANNEL_200]);
  scan.add(await table.load(candidates.filter((candidate) => !mayTouch(candidate) && mayNarrow(candidate))));
  return ALL_CHANNELS.map((channel) => scan.judge(channel));
}
