// The shapes behind a subject's answer, for its maps and its GIS files.
import type { Path } from "../../geo/lines.js";
import { outlinesOf } from "../../geo/outlines.js";
import { areaOf, type Grid, type Spans } from "../../geo/spans.js";
import { groupBy, sortedBy, unique, uniqueBy } from "../../support/collections.js";
import { resultOn } from "../lookup.js";
import type { StudyContext } from "../proposal/studied-facility.js";
import type { ChannelResult, Recommendation, SubjectStudy, TableRecord } from "../results.js";
import { type Listening, listeningOn } from "./listening.js";
import { type RemedyScene, remedySceneOf } from "./remedy-scene.js";
import { type Scene, sceneOf } from "./scene.js";

export interface Shapes {
  scenes: Scene[];
  /** The boundary of its community; none where that is unknown. */
  community: Path[];
  /** Where the subject is heard clearly on its present channel, and then on the filing's if that is another. */
  listening: Listening[];
  remedies: RemedyScene[];
  /** The ground where the station would fit, with the channels that share just the same ground together. */
  sites: { channels: number[]; km2: number; polygons: Path[][] }[];
  /** What the best reserved channel takes from new stations. */
  precluded: { result: ChannelResult; grid: Grid; taken: Spans; open: Spans };
}

/** The first scene explains the situation: a threat, else an overlap that is a conflict, else the filing's channel. */
async function scenesOf(context: StudyContext, answer: Recommendation, study: SubjectStudy): Promise<Scene[]> {
  const { station, licensed, filed, filing, chosen, fallback } = answer;
  const { authorizedChannel, primaryConflicts } = study.watch;
  // A row that alters nothing describes the authorized facility, and may supply figures that its record lacks.
  const watched = { authorized: study.freeAsLicensed ? licensed! : answer, filed };
  type Wanted = [TableRecord, number, Scene["role"]];
  const wanted: (false | null | Wanted)[] = [
    ...study.threats.map((threat): Wanted => [watched[threat.watched]!, threat.ownChannel, "threatened"]),
    filed && [filed, filed.station.channel, "filed"],
    filing?.origin === "chosen" && [answer, filing.station.channel, "chosen"],
    chosen && [answer, chosen.channel, "recommended"],
    fallback && [answer, fallback.channel, "fallback"],
    [watched.authorized, authorizedChannel, "present"],
    [answer, station.channel, "present"],
  ];
  const filingChannel = filing?.station.channel ?? station.channel;
  const inOrder = sortedBy(
    uniqueBy(
      wanted.filter((scene) => !!scene),
      ([{ row }, channel]) => `${row} ${channel}`,
    ),
    ([record, channel, role]) => [
      Number(role !== "threatened"),
      Number(!(primaryConflicts.length > 0 && record === watched.authorized && channel === authorizedChannel)),
      Number(channel !== filingChannel),
    ],
  );
  const scenes: Scene[] = [];
  for (const [record, channel, role] of inOrder) {
    const threats = study.threats.filter(({ ownChannel }) => role === "threatened" && ownChannel === channel);
    const facility = await context.table.facility(record.station, record.row);
    scenes.push(
      await sceneOf(context, facility, record === filed ? study.plan.proposal.study : study, channel, role, threats),
    );
  }
  return scenes;
}

export async function shapesOf(context: StudyContext, recommendation: Recommendation): Promise<Shapes | null> {
  const { row, station, study, chosen, fallback, filing, remedies, leastPreclusive } = recommendation;
  if (!study) return null;
  const subject = await context.table.facility(station, row);
  const answer = chosen ?? fallback;
  const scenes = await scenesOf(context, recommendation, study);
  const remedyScenes: RemedyScene[] = [];
  for (const remedy of remedies) remedyScenes.push(await remedySceneOf(context, subject, study, remedy));
  const alike = groupBy(study.remedies?.siteAreas ?? [], ({ spans }) => spans.join());
  const mapped =
    (chosen?.preclusion ? chosen : leastPreclusive) ?? study.channels.find(({ preclusion }) => preclusion)!;
  const result = resultOn(study, mapped.channel);
  const moveChannel = filing?.origin === "chosen" ? filing.station.channel : answer?.channel;
  const heardOn = unique([station.channel, moveChannel ?? station.channel]).map((channel) => resultOn(study, channel));
  return {
    scenes,
    community: context.communities?.of(station)?.pathsAround(station) ?? [],
    listening: await listeningOn(context, subject, heardOn),
    remedies: remedyScenes,
    sites: [...alike.values()].map((areas) => {
      const [{ grid, spans }] = areas;
      return {
        channels: areas.map(({ channel }) => channel),
        km2: areaOf(grid, spans),
        polygons: outlinesOf(grid, spans),
      };
    }),
    precluded: { result, ...(await context.preclusion.newStations.area(subject, result.channel)) },
  };
}
