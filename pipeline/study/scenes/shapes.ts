// The shapes behind a subject's answer, for its maps and its GIS files.
import type { Path } from "../../geo/lines.js";
import { outlinesOf } from "../../geo/outlines.js";
import { areaOf, type Grid, type Spans } from "../../geo/spans.js";
import { groupBy, unique } from "../../support/collections.js";
import { type ChannelResult, type Recommendation, resultOn } from "../results.js";
import type { SubjectStudies } from "../subject.js";
import { type Listening, listeningOn } from "./listening.js";
import { type RemedyScene, remedySceneOf } from "./remedy-scene.js";
import { type Scene, sceneOf } from "./scene.js";

export interface Shapes {
  scenes: Scene[];
  /** On the present channel, then on the answer's if that is another. */
  listening: Listening[];
  remedies: RemedyScene[];
  /** The ground where the station would fit, with the channels that share just the same ground together. */
  sites: { channels: number[]; km2: number; polygons: Path[][] }[];
  /** What the best reserved channel takes from new stations. */
  precluded: { result: ChannelResult; grid: Grid; taken: Spans; open: Spans };
}

export async function shapesOf(
  studies: SubjectStudies,
  { row, station, study, chosen, fallback, remedies, leastPreclusive }: Recommendation,
): Promise<Shapes | null> {
  if (!study) return null;
  const subject = await studies.table.transmitter(studies.table.entry(row));
  const answer = chosen ?? fallback;
  const scenes = answer
    ? [await sceneOf(studies, subject, study, answer.channel, chosen ? "recommended" : "fallback")]
    : [];
  if (answer?.channel !== station.channel)
    scenes.push(await sceneOf(studies, subject, study, station.channel, "present"));
  const remedyScenes: RemedyScene[] = [];
  for (const remedy of remedies) remedyScenes.push(await remedySceneOf(studies, subject, study, remedy));
  const alike = groupBy(study.remedies?.siteAreas ?? [], ({ spans }) => spans.join());
  const result =
    (chosen?.preclusion ? chosen : leastPreclusive) ?? study.channels.find(({ preclusion }) => preclusion)!;
  const heardOn = unique([station.channel, answer?.channel ?? station.channel]).map((channel) =>
    resultOn(study, channel),
  );
  return {
    scenes,
    listening: await listeningOn(studies, subject, heardOn),
    remedies: remedyScenes,
    sites: [...alike.values()].map((areas) => {
      const [{ grid, spans }] = areas;
      return {
        channels: areas.map(({ channel }) => channel),
        km2: areaOf(grid, spans),
        polygons: outlinesOf(grid, spans),
      };
    }),
    precluded: { result, ...(await studies.newStations.area(subject, result.channel)) },
  };
}
