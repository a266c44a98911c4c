// The contour test of §73.509(b) on all 101 channels, with the TV 6 test on channel 200.
import { MOST_ALLOWANCE_KM } from "../../radio/allowance.js";
import { ALL_CHANNELS, TV_CHANNEL } from "../../radio/channels.js";
import { overlapKm2 } from "../../radio/overlap.js";
import type { Level, Transmitter } from "../../radio/transmitter.js";
import { TOWARD_TV } from "../../rules/channel-200.js";
import { conflictKind, eitherPatternCouldClear, patternCouldClear } from "../../rules/conflict-kinds.js";
import { overWaterAround } from "../../rules/over-water.js";
import { Encounter, MARGIN_CAP_KM, mostErpKw, type OverWaterTest, tightestOf } from "../../rules/prohibited-overlap.js";
import { fieldAtSiteDbu, isWaivable, waiverRadiusM } from "../../rules/waiver.js";
import { groupBy, lazy, remember, sortedBy } from "../../support/collections.js";
import { type Caveat, caveatsOf } from "../caveats.js";
import { otherOf } from "../plain-data.js";
import type { ChannelCaveats, ChannelScan, Conflict, OtherStation } from "../results.js";
import type { Candidate, DrawnNeighbor, StationTable } from "../table/station-table.js";
import { edgeKm, encounterOn, ERP_CAP_KW, isTv, ownLevelToward, pairedChannels, reachOf } from "./pairing.js";

/**
 * Real terrain has turned a margin of 27 km on level ground into an overlap, so any station nearer than this needs
 * terrain.
 */
const TERRAIN_SWAY_KM = 30;

/** A channel's result from the contours alone, with the caveats that depend on every station near it. */
export type ScannedChannel = Readonly<ChannelScan & Pick<ChannelCaveats, "caveats">>;

const loadedOf = (encounter: Encounter): DrawnNeighbor => encounter.other as DrawnNeighbor;

export const isTerrainCaveat = (caveat: Caveat): boolean => caveat === "no-terrain" || caveat === "suspect-terrain";

const lacksTerrainNearby = (encounter: Encounter): boolean =>
  encounter.leastGapKm < TERRAIN_SWAY_KM &&
  encounter.other.transmitter.assumptions.some(isTerrainCaveat) &&
  encounter.gapKm < TERRAIN_SWAY_KM;

/** The subject against every station that could matter, channel by channel. */
export class Scan {
  private readonly encounters = new Map(ALL_CHANNELS.map((channel) => [channel, [] as Encounter[]]));
  private readonly others = new Map<DrawnNeighbor, OtherStation>();
  private readonly conflicts = new Map<Encounter, Conflict>();
  private readonly reachesAtCapKm = new Map<Level, number>();
  private readonly overWater: OverWaterTest;

  /** The stations too far off to touch the subject, which get contours only if they could narrow a margin. */
  private farther: Candidate[] = [];

  /** Draws the contours of every station that could touch the subject's, or come close. */
  static async of(subject: Transmitter, candidates: Candidate[], table: StationTable, levels: Level[]): Promise<Scan> {
    const scan = new Scan(subject, table, levels);
    const swayKm = table.terrain ? TERRAIN_SWAY_KM : 2 * MOST_ALLOWANCE_KM;
    const [toFmKm, toTvKm] = [levels[0], TOWARD_TV].map((level) =>
      lazy(() => Math.max(scan.reachAtCapKm(level), subject.contour(level).maxKm + swayKm)),
    );
    scan.farther = candidates;
    await scan.draw((candidate) => edgeKm(candidate) <= (isTv(candidate) ? toTvKm() : toFmKm()));
    return scan;
  }

  private constructor(
    private readonly subject: Transmitter,
    private readonly table: StationTable,
    private readonly levels: Level[],
  ) {
    this.overWater = overWaterAround(subject.station, this.reachAtCapKm(levels[0]));
  }

  /** How far a contour reaches at the highest power that is tried. */
  private reachAtCapKm(level: Level): number {
    return remember(this.reachesAtCapKm, level, () => reachOf(this.subject)(level, ERP_CAP_KW));
  }

  private async draw(isWanted: (candidate: Candidate) => boolean): Promise<void> {
    const sides = groupBy(this.farther, isWanted);
    this.farther = sides.get(false) ?? [];
    for (const neighbor of await this.table.load(sides.get(true) ?? [])) {
      const theirChannel = neighbor.entry.station.channel;
      // The two channels that are equally far from the neighbor's share one encounter.
      const made = new Map<number, Encounter>();
      for (const channel of pairedChannels(theirChannel)) {
        if (channel === TV_CHANNEL) continue;
        const make = (): Encounter =>
          encounterOn(this.subject, channel, neighbor, this.levels, { overWater: this.overWater });
        this.encounters.get(channel)!.push(remember(made, Math.abs(channel - theirChannel), make));
      }
    }
  }

  /** Pass or fail on each of some channels. The limits on channel 200's use are the caller's to apply. */
  async results(channels: number[]): Promise<ScannedChannel[]> {
    await this.drawForMargins(channels);
    return channels.map((channel) => this.result(channel));
  }

  /** Draws the farther stations that could set the margin of any of these channels. */
  private async drawForMargins(channels: number[]): Promise<void> {
    const { subject } = this;
    const marginsKm = new Map(
      channels.map((channel) => [channel, tightestOf(this.on(channel))?.gapKm ?? MARGIN_CAP_KM]),
    );
    const widestKm = Math.max(...marginsKm.values()) + subject.contour(TOWARD_TV).maxKm;
    await this.draw((candidate) => {
      const [theirChannel, nearestKm] = [candidate.entry.station.channel, edgeKm(candidate)];
      const couldNarrow = (channel: number): boolean =>
        marginsKm.has(channel) &&
        nearestKm - subject.contour(ownLevelToward(theirChannel, channel, this.levels)).maxKm < marginsKm.get(channel)!;
      return nearestKm < widestKm && pairedChannels(theirChannel).some(couldNarrow);
    });
  }

  /** The encounters on a channel, in an order that does not depend on when each station was drawn. */
  on(channel: number): Encounter[] {
    return this.encounters
      .get(channel)!
      .sort((a, b) => a.leastGapKm - b.leastGapKm || loadedOf(a).entry.row - loadedOf(b).entry.row);
  }

  isClear(channel: number): boolean {
    return !this.encounters.get(channel)!.some(({ isProhibited }) => isProhibited);
  }

  /** Whether a channel fails, but only against directional stations that their patterns could clear. */
  patternsCouldClear(channel: number): boolean {
    const couldClear = (encounter: Encounter): boolean => !encounter.isProhibited || patternCouldClear(encounter);
    return !this.isClear(channel) && this.encounters.get(channel)!.every(couldClear);
  }

  private result(channel: number): ScannedChannel {
    const encounters = this.on(channel);
    const tightest = tightestOf(encounters);
    const touching = encounters.filter(({ overlaps }) => overlaps);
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
      caveats: caveatsOf(
        ...encounters
          .filter(lacksTerrainNearby)
          .flatMap(({ other }) => other.transmitter.assumptions.filter(isTerrainCaveat)),
        prohibited.length === 0 && encounters.some(({ isTight }) => isTight) && "thin-margin",
      ),
    };
  }

  private otherIn(encounter: Encounter): OtherStation {
    return remember(this.others, loadedOf(encounter), () => otherOf(loadedOf(encounter)));
  }

  /**
   * One encounter may serve several channels, such as the two either side of the other station. Those always give the
   * same kind of conflict and the same waiver figures, so the conflict is worked out once and shared.
   */
  private conflictOf(encounter: Encounter, channel: number): Conflict {
    const { other } = encounter;
    return remember(this.conflicts, encounter, () => {
      return {
        other: this.otherIn(encounter),
        interferingDbu: encounter.ownLevel.fieldDbu,
        protectedDbu: encounter.otherLevel.fieldDbu,
        marginKm: encounter.gapKm,
        overlapKm2: overlapKm2(encounter.ours, encounter.theirs, other.offset),
        kind: conflictKind(other.transmitter, channel, eitherPatternCouldClear(encounter)),
        couldClear: patternCouldClear(encounter),
        fieldAtSiteDbu: isWaivable(Math.abs(other.transmitter.station.channel - channel))
          ? fieldAtSiteDbu(other)
          : null,
      };
    });
  }
}
