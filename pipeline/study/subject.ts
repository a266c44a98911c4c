// The study of one subject: its 101 channels, what threatens it, what it should file, and its other options.
import { LAST_CHANNEL } from "../radio/channels.js";
import { remember } from "../support/collections.js";
import { causeOf } from "../support/errors.js";
import { backupOf, builtBackup } from "./advice/backup.js";
import { filingOf } from "./advice/filing.js";
import { decide, filedFacility, type SituationSubject } from "./advice/situation.js";
import { threatsIn, watchOf } from "./advice/threats.js";
import { caveatsOf } from "./caveats.js";
import { channelStudy } from "./channel-study.js";
import { clash, interferes, type Occupant, occupantOf } from "./channels/clash.js";
import { listFaultFinder, type ListSurvey } from "./completeness/list-faults.js";
import { improvementsOf } from "./improvements/improvements.js";
import { openChannels } from "./lookup.js";
import { contoursOf } from "./plain-data.js";
import { PreclusionScores } from "./preclusion/preclusion.js";
import { judge } from "./proposal/judgment.js";
import { StudiedFacility, type StudyContext } from "./proposal/studied-facility.js";
import { remediesFor } from "./remedies/remedies.js";
import type { Judgment, ListFaults, Method, SubjectStudy, TakenChannel, Threat, Watch } from "./results.js";
import { openOverlays, type SharedOverlays } from "./table/overlays.js";
import { StationTable } from "./table/station-table.js";

export interface StudyOrder extends Omit<SituationSubject, "gaps"> {
  /** For a second study, once the batch is settled: the channels that it may not take, and the other subjects' moves. */
  batch?: { taken: TakenChannel[]; moves: Occupant[] };
}

export type StudyAnswer = ListFaults & ({ study: SubjectStudy } | { study: null; failure: string });

export function studyContext(
  table: StationTable,
  shared: { overlays: SharedOverlays; survey: ListSurvey },
  method: Method,
): StudyContext {
  const overlays = openOverlays(shared.overlays);
  return {
    table,
    method,
    ...overlays,
    preclusion: new PreclusionScores(table, overlays.population, method),
    listFaults: listFaultFinder(shared.survey, table.protectedRecords),
  };
}

/** Gives a test of whether a facility would overlap any permit or application of a station that threatens the subject. */
async function threatTest(
  { table }: StudyContext,
  { overlaps }: Watch,
  threats: Threat[],
): Promise<(own: Occupant) => boolean> {
  const places: Occupant[] = [];
  for (const { facility, stage, other } of overlaps) {
    if (stage === "licensed" || !threats.some((threat) => threat.facility === facility)) continue;
    const transmitter = await table.transmitter(table.entry(other.row));
    places.push(occupantOf(transmitter.station, contoursOf(transmitter, []), other.channel));
  }
  return (own) => places.some((place) => interferes(own, place));
}

export async function studySubject(
  context: StudyContext,
  order: StudyOrder,
): Promise<StudyAnswer & { study: SubjectStudy }> {
  const { taken = [], moves = [] } = order.batch ?? {};
  const facility = await StudiedFacility.of(context, order);
  const study = await channelStudy(facility);
  const faults = context.listFaults({
    ...order.station,
    channel: (openChannels(study.channels, taken)[0] ?? study.channels[0]).channel,
  });

  const filed = order.filed && {
    facility: await StudiedFacility.of(context, filedFacility(order, order.filed)),
    channel: order.filed.station.channel,
  };
  const filedStudy = filed && (await channelStudy(filed.facility));
  const watch = await watchOf(facility, study, filed);
  const threats = threatsIn(watch);
  const { situation, chosen, filing: intended } = decide({ ...order, ...faults }, { ...study, watch, threats }, taken);
  const filing = await filingOf(intended, filed?.facility ?? facility, filedStudy ?? study);

  const remedies = await remediesFor(facility, study.channels, !chosen);
  const judgments = new Map<number, Promise<Judgment>>(filed ? [] : [[intended.channel, Promise.resolve(filing)]]);
  const judgeOn = (channel: number): Promise<Judgment> =>
    remember(judgments, channel, () => judge(facility, channel, true));
  const isClearOfMoves = (own: Occupant): boolean => !moves.some((move) => clash(own, move));
  const overlapsThreat = await threatTest(context, watch, threats);
  const backup = await backupOf(study.channels, remedies?.found ?? [], {
    filingChannel: intended.channel,
    judgeOn,
    isOpen(option) {
      const built = builtBackup(option, order.station, study.contours);
      return isClearOfMoves(built) && !overlapsThreat(built);
    },
  });
  const mayImprove = situation !== "no-filing" && situation !== "filed";
  return {
    ...faults,
    study: {
      ...study,
      caveats: caveatsOf(...study.caveats, faults.gaps.length > 0 && "thin-data"),
      remedies,
      improvements: mayImprove ? await improvementsOf(facility, filing, watch, isClearOfMoves) : [],
      threats,
      watch,
      filedStudy,
      plan: { proposal: filing, best: chosen && (await judgeOn(chosen.channel)), backup },
    },
  };
}

/** One subject's failure is part of its answer, so that it costs no other subject. */
export const studyOrFailure = (context: StudyContext, order: StudyOrder): Promise<StudyAnswer> =>
  studySubject(context, order).catch((error: unknown) => ({
    ...context.listFaults({ ...order.station, channel: LAST_CHANNEL }),
    study: null,
    failure: causeOf(error),
  }));
