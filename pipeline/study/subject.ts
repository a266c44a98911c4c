// The study of one subject: its 101 channels, their ranking, its remedies, and what it should file.
import { ALL_CHANNELS } from "../radio/channels.js";
import { areaKm2 } from "../radio/contour.js";
import { PROTECTED } from "../radio/transmitter.js";
import { changesFrom } from "../rules/change-class.js";
import { CLASS_D_LEVELS } from "../rules/prohibited-overlap.js";
import { ALL_AVAILABLE, openChannels, planFor, type Unavailable } from "./advice/plan.js";
import { threatsAmong } from "./advice/threats.js";
import { caveatsOf } from "./caveats.js";
import { clearPcts, clearPeople, interferers } from "./channels/clear-service.js";
import { ranked } from "./channels/ranking.js";
import { receivedPcts } from "./channels/received.js";
import { isTv } from "./channels/scan.js";
import { PreclusionScores } from "./preclusion/preclusion.js";
import { judge } from "./proposal/judgment.js";
import { StudiedFacility, type StudyContext } from "./proposal/studied-facility.js";
import { remediesFor } from "./remedies/remedies.js";
import {
  type ChannelResult,
  type ChannelStudy,
  contourInputsOf,
  contoursOf,
  type FacilityRows,
  type Method,
  type Subject,
  type SubjectStudy,
} from "./results.js";
import { openOverlays, type SharedOverlays } from "./table/overlays.js";
import type { StationTable } from "./table/station-table.js";

export type StudyOrder = Pick<Subject, keyof FacilityRows | "isLicensed"> & { unavailable?: Unavailable };

export function studyContext(table: StationTable, shared: SharedOverlays, method: Method): StudyContext {
  const overlays = openOverlays(shared);
  return { table, method, ...overlays, preclusion: new PreclusionScores(table, overlays.population, method) };
}

/** All that is measured of a facility on the 101 channels. */
export async function channelStudy(facility: StudiedFacility): Promise<ChannelStudy> {
  const { context, transmitter: subject } = facility;
  const { table, method, population } = context;
  const { station } = subject;
  const tests = await facility.tests();

  const served = subject.contour(PROTECTED);
  const heard = await interferers(
    table,
    tests.candidates.filter((other) => !isTv(other)),
    served.maxKm,
  );
  const [received, clear] = [receivedPcts(subject, heard), clearPcts(subject, heard)];
  const listeners = population && clearPeople(subject, heard, population);
  const [tv6, preclusion] = [await facility.tv6Harm(), await facility.preclusion()];
  const lacksPeople =
    !listeners || [...preclusion.values(), ...(tv6?.values() ?? [])].some(({ people }) => people === null);

  // A station in no list is compared with itself, on the channel that its row gives.
  const changeOn = facility.licensed ? (channel: number) => facility.changeOn(channel)! : changesFrom(subject, subject);
  // Spelled out: objects made by spreading are much slower to rank, print and send.
  const results = (await tests.tested(ALL_CHANNELS)).map((tested, i): ChannelResult => ({
    channel: tested.channel,
    verdict: tested.verdict,
    marginKm: tested.marginKm,
    limiting: tested.limiting,
    maxErpW: tested.maxErpW,
    conflicts: tested.conflicts,
    overWater: tested.overWater,
    waiverRadiusM: tested.waiverRadiusM,
    receivedPct: received[i],
    clearPct: clear[i],
    clearPeople: listeners && listeners.clear[i],
    tv6: tv6?.get(tested.channel) ?? null,
    preclusion: preclusion.get(tested.channel) ?? null,
    changeClass: changeOn(tested.channel).changeClass,
    caveats: tested.caveats,
    unknownHeights: tested.unknownHeights,
  }));
  return {
    ...contourInputsOf(subject),
    ...facility.borders,
    channels: ranked(results, station, method.rankBy),
    caveats: caveatsOf(...facility.caveats(), population && lacksPeople && "thin-population"),
    hasTv: table.shared.hasTv,
    isNearBorderLimit: tests.isNearBorderLimit,
    serviceKm2: areaKm2(served),
    servicePeople: listeners && listeners.total,
    contours: contoursOf(subject, CLASS_D_LEVELS[method.rules]),
  };
}

export async function studySubject(context: StudyContext, order: StudyOrder): Promise<SubjectStudy> {
  const { station, unavailable = ALL_AVAILABLE } = order;
  const facility = await StudiedFacility.of(context, order);
  const [study, tests] = [await channelStudy(facility), await facility.tests()];
  const remedies = await remediesFor(
    facility,
    study.channels,
    openChannels(study.channels, unavailable.taken).length === 0,
  );
  return {
    ...study,
    remedies,
    threats: threatsAmong(
      [...tests.encounters(station.channel), ...tests.pendingEncounters(station.channel)],
      station.channel,
    ),
    plan: await planFor(order, study.channels, remedies?.found ?? [], unavailable, (channel) =>
      judge(facility, channel, true),
    ),
  };
}
