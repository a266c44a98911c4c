// The study of one subject: scan, clear service, preclusion, caveats, ranking, remedies.
import { ALL_CHANNELS, CHANNEL_200, TV_CHANNEL } from "../radio/channels.js";
import { areaKm2 } from "../radio/contour.js";
import { PROTECTED, type Transmitter } from "../radio/transmitter.js";
import { channelChangeClass } from "../rules/change-class.js";
import { type Borders, bordersOf, isBarred, TOWARD_TV, TV_PROTECTED } from "../rules/channel-200.js";
import { CLASS_D_LEVELS } from "../rules/prohibited-overlap.js";
import { TV6_WEAKEST_HARM, tv6Harm } from "../rules/tv6-interference.js";
import { TV6_GRADE_B } from "../rules/tv6-screen.js";
import { sum } from "../support/collections.js";
import { caveatsOf } from "./caveats.js";
import { channelCautions, subjectCaveats } from "./channels/channel-caveats.js";
import { clearPcts, clearPeople, interferers } from "./channels/clear-service.js";
import { ranked } from "./channels/ranking.js";
import { receivedPcts } from "./channels/received.js";
import { scanChannels, type Scanned, scanReachKm } from "./channels/scan.js";
import { NewStations, type NewStationScore } from "./preclusion/new-stations.js";
import { PowerIncreases } from "./preclusion/power-increases.js";
import { remediesFor } from "./remedies/remedies.js";
import { searchAround } from "./remedies/trial.js";
import {
  type ChannelResult,
  contourInputsOf,
  contoursOf,
  type HeadroomLoss,
  type Method,
  type Preclusion,
  type SubjectStudy,
} from "./results.js";
import type { Population } from "./table/population.js";
import type { Candidate, StationTable } from "./table/station-table.js";

/** Channel 200 also depends on the borders, and cannot be cleared without TV records. */
function limited(scan: Scanned, borders: Borders, hasTv: boolean): Scanned {
  if (scan.channel !== CHANNEL_200) return scan;
  if (isBarred(borders)) return { ...scan, verdict: "barred", maxErpW: 0, waiverRadiusM: null };
  return hasTv || scan.verdict === "fail" ? scan : { ...scan, verdict: "unverified" };
}

function preclusionOf(
  { newStationKm2, sharedKm2, people }: NewStationScore,
  losses: HeadroomLoss[],
  isCounted: boolean,
): Preclusion {
  const powerIncreaseKm2 = sum(losses.map(({ lostKm2 }) => lostKm2));
  return {
    newStationKm2,
    powerIncreaseKm2,
    preclusionKm2: newStationKm2 + powerIncreaseKm2,
    sharedKm2,
    people: isCounted ? { newStation: people!, powerIncrease: sum(losses.map(({ lostPeople }) => lostPeople)) } : null,
    losses,
  };
}

/** On which channels remedies are sought: as the subject needs; on all, since the batch has left it none; or not at all. */
export type Seeking = "as-needed" | "everywhere" | "nowhere";

/** Studies one subject after another, keeping what neighboring subjects have in common. */
export class SubjectStudies {
  readonly newStations: NewStations;
  private readonly powerIncreases: PowerIncreases;

  constructor(
    readonly table: StationTable,
    readonly population: Population | null,
    readonly method: Method,
  ) {
    this.newStations = new NewStations(table, population, method);
    this.powerIncreases = new PowerIncreases(table, population);
  }

  /** Every FM record that could set a margin, or interfere with the subject. */
  fmAround(subject: Transmitter, channels = ALL_CHANNELS): Candidate[] {
    const [level] = CLASS_D_LEVELS[this.method.rules];
    const [toFmKm, servedKm] = [scanReachKm(subject, level), subject.contour(PROTECTED).maxKm];
    return this.table.near(
      subject.station,
      (theirs) => Math.max(toFmKm + theirs(PROTECTED), servedKm + theirs(level)),
      channels,
    );
  }

  async study(row: number, seeking: Seeking = "as-needed"): Promise<SubjectStudy> {
    const { table, method, population } = this;
    const { hasTv } = table.shared;
    const subject = await table.transmitterAt(row);
    const { station } = subject;
    const levels = CLASS_D_LEVELS[method.rules];
    const borders = bordersOf(station);

    const fm = this.fmAround(subject);
    const toTvKm = scanReachKm(subject, TOWARD_TV);
    const tv = table.near(station, (theirs) => toTvKm + theirs(TV_PROTECTED), [TV_CHANNEL]);
    const candidates = [...fm, ...tv];

    const served = subject.contour(PROTECTED);
    const heard = await interferers(table, fm, served.maxKm);
    const [received, clear] = [receivedPcts(subject, heard), clearPcts(subject, heard)];
    const listeners = population && clearPeople(subject, heard, population);
    const harmKm = subject.contour(TV6_WEAKEST_HARM).maxKm;
    const gradeB = await table.load(
      tv.filter(({ entry, offset }) => offset.distanceKm <= harmKm + entry.boundKm(TV6_GRADE_B)),
    );
    const tv6 = hasTv
      ? tv6Harm(subject, subject, gradeB, population && ((km) => population.pointsAround(station, km)))
      : null;
    const scans = (await scanChannels(subject, candidates, table, levels)).map((scan) => limited(scan, borders, hasTv));
    const cautions = await channelCautions(subject, scans, candidates, table, levels, gradeB);
    const scores = await this.newStations.scores(subject);
    const losses = await this.powerIncreases.losses(subject);
    const isCounted =
      [...scores.values()].every(({ people }) => people !== null) &&
      [...losses.values()].flat().every((loss) => loss.isCounted);
    const lacksPeople = !isCounted || !listeners || [...(tv6?.values() ?? [])].some(({ people }) => people === null);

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
        clearPct: clear[i],
        clearPeople: listeners && listeners.clear[i],
        tv6: tv6?.get(channel) ?? null,
        preclusion: scores.has(channel) ? preclusionOf(scores.get(channel)!, losses.get(channel)!, isCounted) : null,
        changeClass: channelChangeClass(station.channel, channel),
        caveats: cautions[i].caveats,
        unknownHeights: cautions[i].unknownHeights,
      }),
    );

    return {
      ...contourInputsOf(subject),
      ...borders,
      channels: ranked(results, station, method.rankBy),
      caveats: caveatsOf(...subjectCaveats(subject, borders), population && lacksPeople && "thin-population"),
      hasTv,
      serviceKm2: areaKm2(served),
      servicePeople: listeners && listeners.total,
      remedies:
        seeking === "nowhere"
          ? null
          : await remediesFor(
              searchAround(subject, table, population, candidates, levels),
              scans,
              seeking === "everywhere",
            ),
      contours: contoursOf(subject, levels),
    };
  }
}
