// The study of one subject: scan, preclusion, caveats, ranking.
import { ALL_CHANNELS, CHANNEL_200, TV_CHANNEL } from "../radio/channels.js";
import { PROTECTED } from "../radio/transmitter.js";
import { type Borders, bordersOf, isBarred, TOWARD_TV, TV_PROTECTED } from "../rules/channel-200.js";
import { CLASS_D_LEVELS } from "../rules/prohibited-overlap.js";
import { sum } from "../support/collections.js";
import { channelCautions, subjectCaveats } from "./channels/cautions.js";
import { measuresOf, ranked } from "./channels/ranking.js";
import { receivedPcts } from "./channels/received.js";
import { scanChannels, scanReachKm } from "./channels/scan.js";
import { NewStations, type NewStationScore } from "./preclusion/new-stations.js";
import { PowerIncreases } from "./preclusion/power-increases.js";
import {
  type ChannelResult,
  type ChannelScan,
  footingOf,
  type HeadroomLoss,
  type Method,
  type Preclusion,
  type SubjectStudy,
} from "./results.js";
import type { Population } from "./table/population.js";
import type { StationTable } from "./table/station-table.js";

/** Channel 200 also depends on the borders, and cannot be cleared without TV records. */
function limited(scan: ChannelScan, borders: Borders, hasTv: boolean): ChannelScan {
  if (scan.channel !== CHANNEL_200) return scan;
  if (isBarred(borders)) return { ...scan, verdict: "barred", maxErpW: 0, waiverRadiusM: null };
  return hasTv || scan.verdict === "fail" ? scan : { ...scan, verdict: "unverified" };
}

/** Studies one subject after another, keeping what neighboring subjects have in common. */
export class SubjectStudies {
  readonly newStations: NewStations;
  private readonly powerIncreases: PowerIncreases;

  constructor(
    readonly table: StationTable,
    private readonly population: Population | null,
    readonly method: Method,
  ) {
    this.newStations = new NewStations(table, population, method);
    this.powerIncreases = new PowerIncreases(table, population);
  }

  async study(row: number): Promise<SubjectStudy> {
    const { table, method } = this;
    const { hasTv } = table.shared;
    const subject = await table.transmitter(table.entry(row));
    const { station } = subject;
    const levels = CLASS_D_LEVELS[method.rules];
    const borders = bordersOf(station);

    const [toFmKm, toTvKm] = [levels[0], TOWARD_TV].map((level) => scanReachKm(subject, level));
    const servedKm = subject.contour(PROTECTED).maxKm;
    const fm = table.near(
      station,
      (theirs) => Math.max(toFmKm + theirs(PROTECTED), servedKm + theirs(levels[0])),
      ALL_CHANNELS,
    );
    const candidates = [...fm, ...table.near(station, (theirs) => toTvKm + theirs(TV_PROTECTED), [TV_CHANNEL])];

    const received = await receivedPcts(subject, fm, table);
    const scans = (await scanChannels(subject, candidates, table, levels)).map((scan) => limited(scan, borders, hasTv));
    const cautions = await channelCautions(subject, scans, candidates, table, levels);
    const scores = await this.newStations.scores(subject);
    const losses = await this.powerIncreases.losses(subject);
    // Spelled out: objects made by spreading are much slower to rank, print and send.
    const results = scans.map(
      ({ channel, verdict, marginKm, limiting, maxErpW, conflicts, overWater, waiverRadiusM }, i): ChannelResult => ({
        channel,
        verdict,
        marginKm,
        limiting,
        maxErpW,
        conflicts,
        overWater,
        waiverRadiusM,
        receivedPct: received[i],
        preclusion: scores.has(channel) ? this.preclusionOf(scores.get(channel)!, losses.get(channel)!) : null,
        caveats: cautions[i].caveats,
        unknownHeights: cautions[i].unknownHeights,
      }),
    );

    return {
      ...footingOf(subject),
      ...borders,
      channels: ranked(results, station.channel, measuresOf(method.rankBy).both),
      caveats: subjectCaveats(subject, borders, table),
      hasTv,
      contours: { service: subject.contour(PROTECTED), interfering: levels.map((level) => subject.contour(level)) },
    };
  }

  private preclusionOf({ newStationKm2, sharedKm2, people }: NewStationScore, losses: HeadroomLoss[]): Preclusion {
    const powerIncreaseKm2 = sum(losses.map(({ lostKm2 }) => lostKm2));
    return {
      newStationKm2,
      powerIncreaseKm2,
      preclusionKm2: newStationKm2 + powerIncreaseKm2,
      sharedKm2,
      people: this.population && { newStation: people, powerIncrease: sum(losses.map(({ lostPeople }) => lostPeople)) },
      losses,
    };
  }
}
