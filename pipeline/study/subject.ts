// The study of one subject: its 101 channels, their ranking, its remedies, and what it should file.
import { ALL_CHANNELS } from "../radio/channels.js";
import { areaKm2 } from "../radio/contour.js";
import type { Station } from "../radio/station.js";
import { PROTECTED } from "../radio/transmitter.js";
import { changesFrom } from "../rules/change-class.js";
import { CLASS_D_LEVELS } from "../rules/prohibited-overlap.js";
import { remember } from "../support/collections.js";
import { backupOf, builtBackup } from "./advice/backup.js";
import { clash, type Occupant } from "./advice/clash.js";
import { decide, filingFacility } from "./advice/situation.js";
import { threatsIn, watchOf } from "./advice/threats.js";
import { caveatsOf } from "./caveats.js";
import { clearPcts, clearPeople, interferers } from "./channels/clear-service.js";
import { ranked } from "./channels/ranking.js";
import { receivedPcts } from "./channels/received.js";
import { isTv } from "./channels/scan.js";
import { contourInputsOf, contoursOf } from "./plain-data.js";
import { PreclusionScores } from "./preclusion/preclusion.js";
import { concluded, judge } from "./proposal/judgment.js";
import { StudiedFacility, type StudyContext } from "./proposal/studied-facility.js";
import { remediesFor } from "./remedies/remedies.js";
import type { DraftJudgment, DraftRemedy, DraftStudy } from "./drafts.js";
import type {
  Backup,
  ChannelResult,
  ChannelStudy,
  FacilityRows,
  Judgment,
  ListFaults,
  Method,
  Remedy,
  Subject,
  SubjectStudy,
  TakenChannel,
} from "./results.js";
import { openOverlays, type SharedOverlays } from "./table/overlays.js";
import type { StationTable } from "./table/station-table.js";

export interface StudyOrder extends FacilityRows, Pick<Subject, "isLicensed" | "filed"> {
  /** For a second study, once the batch is settled: the channels that it may not take, and the other subjects' moves. */
  batch?: { taken: TakenChannel[]; moves: Occupant[] };
}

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

export async function studySubject(context: StudyContext, order: StudyOrder): Promise<DraftStudy> {
  const { taken = [], moves = [] } = order.batch ?? {};
  const facility = await StudiedFacility.of(context, order);
  const study = await channelStudy(facility);
  const filed = order.filed && {
    facility: await StudiedFacility.of(context, filingFacility(order)),
    channel: order.filed.station.channel,
  };
  const watch = await watchOf(facility, filed);
  const threats = threatsIn(watch);
  const { chosen, filingChannel } = decide(order, { channels: study.channels, watch, threats }, taken);

  const remedies = await remediesFor(facility, study.channels, !chosen);
  const filing = await judge(filed?.facility ?? facility, filingChannel, true);
  const judgeOn = async (channel: number): Promise<DraftJudgment> =>
    !filed && channel === filingChannel ? filing : judge(facility, channel, true);
  const isOpen = (option: Backup<unknown>): boolean =>
    option.channel !== filingChannel &&
    !moves.some((move) => clash(builtBackup(option, order.station, study.contours), move));
  return {
    ...study,
    remedies,
    threats,
    watch,
    filedStudy: filed && (await channelStudy(filed.facility)),
    chosen: chosen && (await judgeOn(chosen.channel)),
    filing,
    backup: await backupOf(study.channels, remedies?.found ?? [], isOpen, judgeOn),
  };
}

/** Concludes each of a draft's judgments, with the faults of the station list around its own site. */
export function concludedStudy(
  { chosen, filing, backup, remedies, ...measured }: DraftStudy,
  faultsAround: (station: Station) => ListFaults,
): SubjectStudy {
  // The filing is often the chosen channel, and the backup may be one of the remedies, so each is concluded once.
  const [judgments, remedied] = [new Map<DraftJudgment, Judgment>(), new Map<DraftRemedy, Remedy>()];
  const whole = (draft: DraftJudgment): Judgment =>
    remember(judgments, draft, () => concluded(draft, faultsAround(draft.station)));
  const wholeRemedy = (draft: DraftRemedy): Remedy =>
    remember(remedied, draft, () => ({ ...draft, judgment: whole(draft.judgment) }));
  return {
    ...measured,
    remedies: remedies && { ...remedies, found: remedies.found.map(wholeRemedy) },
    plan: {
      proposal: whole(filing),
      best: chosen && whole(chosen),
      backup: backup && { ...backup, remedy: backup.remedy && wholeRemedy(backup.remedy) },
    },
  };
}
