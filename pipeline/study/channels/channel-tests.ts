// One facility against the stations around it, on any of the 101 channels. A study asks about them all, and the
// judgment of a proposal about a few, so each is worked out only when it is asked for.
import { ALL_CHANNELS, CHANNEL_200, TV_CHANNEL } from "../../radio/channels.js";
import { type Level, PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { borderMarginKm, type Borders, isBarred } from "../../rules/channel-200.js";
import type { Encounter } from "../../rules/prohibited-overlap.js";
import { TV6_WEAKEST_HARM } from "../../rules/tv6-interference.js";
import { TV6_GRADE_B } from "../../rules/tv6-screen.js";
import { caveatsOf } from "../caveats.js";
import type { ChannelCaveats, ChannelScan, Verdict } from "../results.js";
import type { Candidate, StationTable } from "../table/station-table.js";
import { channelCaveats } from "./channel-caveats.js";
import { fmSearchKm, reachOf, tvSearchKm } from "./pairing.js";
import { Scan, type ScannedChannel } from "./scan.js";

export type TestedChannel = Readonly<ChannelScan & ChannelCaveats>;

const NEAR_BORDER_LIMIT_KM = 5;

/** Every FM record that could set a margin, or interfere with the facility. */
export function fmAround(
  table: StationTable,
  facility: Transmitter,
  level: Level,
  channels = ALL_CHANNELS,
): Candidate[] {
  return table.near(
    facility.station,
    fmSearchKm(reachOf(facility), facility.contour(PROTECTED).maxKm, level),
    channels,
  );
}

export class ChannelTests {
  private readonly results = new Map<number, TestedChannel>();

  static async of(
    table: StationTable,
    facility: Transmitter,
    levels: Level[],
    borders: Borders,
    licensedChannel: number | null,
  ): Promise<ChannelTests> {
    const { station } = facility;

    const fm = fmAround(table, facility, levels[0]);
    const tv = table.near(station, tvSearchKm(reachOf(facility)), [TV_CHANNEL]);
    const harmKm = facility.contour(TV6_WEAKEST_HARM).maxKm;
    const gradeB = await table.load(
      tv.filter(({ entry, offset }) => offset.distanceKm <= harmKm + entry.boundKm(TV6_GRADE_B)),
    );
    const toPendingKm = facility.contour(levels[0]).maxKm;
    const pending = table.near(station, (theirs) => toPendingKm + theirs(PROTECTED), ALL_CHANNELS, "pending");

    const candidates = [...fm, ...tv];
    return new ChannelTests(
      licensedChannel,
      { ...borders, hasTv: table.shared.hasTv },
      candidates,
      await Scan.of(facility, candidates, table, levels),
      await Scan.of(facility, pending, table, levels),
      await channelCaveats(facility, candidates, table, levels, gradeB),
    );
  }

  private constructor(
    private readonly licensedChannel: number | null,
    private readonly channel200: Borders & { hasTv: boolean },
    /** `candidates` are the FM and TV records around the facility. */
    readonly candidates: Candidate[],
    private readonly scan: Scan,
    private readonly pending: Scan,
    private readonly caveatsOn: (scan: ScannedChannel) => ChannelCaveats,
  ) {}

  /** Channel 200 also depends on the borders, and cannot be cleared without TV records. */
  verdict(channel: number): Verdict {
    if (channel === CHANNEL_200 && isBarred(this.channel200)) return "barred";
    if (!this.scan.isClear(channel)) return "fail";
    return channel === CHANNEL_200 && !this.channel200.hasTv ? "unverified" : "pass";
  }

  /** Whether channel 200 is free or barred only by a border limit that the site is very near. */
  get isNearBorderLimit(): boolean {
    const { channel200, scan } = this;
    return (
      channel200.hasTv && Math.abs(borderMarginKm(channel200)) <= NEAR_BORDER_LIMIT_KM && scan.isClear(CHANNEL_200)
    );
  }

  patternsCouldFree(channel: number): boolean {
    return this.verdict(channel) === "fail" && this.scan.patternsCouldClear(channel);
  }

  /**
   * Whether a channel overlaps a pending application. That never counts on the licensed channel, where the station was
   * first.
   */
  hasPendingConflict(channel: number): boolean {
    return channel !== this.licensedChannel && !this.pending.isClear(channel);
  }

  /**
   * The facility's encounters with the FM stations that it must protect. Every overlap is among them, but a distant
   * station that only sets the margin is added when the channel is `tested`.
   */
  encounters(channel: number): Encounter[] {
    return this.scan.on(channel).filter(({ other }) => other.transmitter.station.service !== "TV");
  }

  pendingEncounters(channel: number): Encounter[] {
    return this.pending.on(channel);
  }

  async tested(channels: number[]): Promise<TestedChannel[]> {
    const fresh = channels.filter((channel) => !this.results.has(channel));
    if (fresh.length > 0)
      for (const scanned of await this.scan.results(fresh)) this.results.set(scanned.channel, this.completed(scanned));
    return channels.map((channel) => this.results.get(channel)!);
  }

  async on(channel: number): Promise<TestedChannel> {
    return (await this.tested([channel]))[0];
  }

  /** Adds the limits on channel 200, and the caveats that the scan does not know of. */
  private completed(scanned: ScannedChannel): TestedChannel {
    const { channel } = scanned;
    const verdict = this.verdict(channel);
    const limited =
      verdict === scanned.verdict
        ? scanned
        : { ...scanned, verdict, ...(verdict === "barred" && { maxErpW: 0, waiverRadiusM: null }) };
    const { caveats, unknownHeights } = this.caveatsOn(limited);
    // The fields are spelled out, since an object made by spreading is much slower to read.
    return {
      channel,
      verdict,
      marginKm: limited.marginKm,
      limiting: limited.limiting,
      maxErpW: limited.maxErpW,
      conflicts: limited.conflicts,
      overWater: limited.overWater,
      waiverRadiusM: limited.waiverRadiusM,
      unknownHeights,
      caveats: caveatsOf(
        ...caveats,
        this.patternsCouldFree(channel) && "pattern-unknown",
        this.hasPendingConflict(channel) && "pending-conflict",
      ),
    };
  }
}
