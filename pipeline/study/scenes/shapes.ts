// The shapes behind a subject's answer, for its maps and its GIS files.
import type { Path } from "../../geo/lines.js";
import { outlinesOf } from "../../geo/outlines.js";
import { areaOf, type Grid, type Spans } from "../../geo/spans.js";
import { groupBy, unique } from "../../support/collections.js";
import { resultOn } from "../lookup.js";
import type { StudyContext } from "../proposal/studied-facility.js";
import type { ChannelResult, Recommendation } from "../results.js";
import { type Listening, listeningOn } from "./listening.js";
import { type RemedyScene, remedySceneOf } from "./remedy-scene.js";
import { type Scene, sceneOf } from "./scene.js";

export interface Shapes {
  scenes: Scene[];
  /** The boundary of its community; none where that is unknown. */
  community: Path[];
  /** On the present channel, then on the answer's if that is another. */
  listening: Listening[];
  remedies: RemedyScene[];
  /** The ground where the station would fit, with the channels that share just the same ground together. */
  sites: { channels: number[]; km2: number; polygons: Path[][] }[];
  /** What the best reserved channel takes from new stations. */
  precluded: { result: ChannelResult; grid: Grid; taken: Spans; open: Spans };
}

export async function shapesOf(
  context: StudyContext,
  { row, station, study, chosen, fallback, remedies, leastPreclusive }: Recommendation,
): Promise<Shapes | null> {
  if (!study) return null;
  const subject = await context.table.facility(station, row);
  const answer = chosen ?? fallback;
  const scenes = answer
    ? [await sceneOf(context, subject, study, answer.channel, chosen ? "recommended" : "fallback")]
    : [];
  if (answer?.channel !== station.channel)
    scenes.push(await sceneOf(context, subject, study, station.channel, "present"));
  const remedyScenes: RemedyScene[] = [];
  for (const remedy of remedies) remedyScenes.push(await remedySceneOf(context, subject, study, remedy));
  const alike = groupBy(study.remedies?.siteAreas ?? [], ({ spans }) => spans.join());
  const result =
    (chosen?.preclusion ? chosen : leastPreclusive) ?? study.channels.find(({ preclusion }) => preclusion)!;
  const heardOn = unique([station.channel, answer?.channel ?? station.channel]).map((channel) =>
    resultOn(study, channel),
  );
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
