// All that an exhibit shows of one facility on one channel, from the study's own code.
import { CHANNEL_200 } from "../radio/channels.js";
import type { Transmitter } from "../radio/transmitter.js";
import { changeOf } from "../rules/change-class.js";
import { tvAmong } from "../rules/prohibited-overlap.js";
import { tv6Harm } from "../rules/tv6-interference.js";
import { answerFor } from "./advice/answer.js";
import { type FilingStanding, filingStanding } from "./advice/standing.js";
import { applicationOf, findingsOn } from "./application.js";
import {
  type ChannelResult,
  type Method,
  type Recommendation,
  resultOn,
  type Subject,
  type SubjectStudy,
} from "./results.js";
import { type Allocated, allocationOf, tv6StationsOf } from "./scenes/allocation.js";
import { type Scene, sceneOf } from "./scenes/scene.js";
import type { SubjectStudies } from "./subject.js";

export interface Filing extends FilingStanding {
  /** The answer, had this channel been the pick. Its station is the facility on its present channel. */
  answer: Recommendation & { study: SubjectStudy };
  result: ChannelResult;
  proposed: Transmitter;
  /** Null for a new station. */
  change: ReturnType<typeof changeOf> | null;
  allocation: Allocated[];
  scene: Scene;
  tv6Stations: Allocated[];
  method: Method;
}

export interface FilingOrder {
  /** The facility to be proposed, on its present channel. */
  subject: Omit<Subject, "gaps">;
  /** Its record; null for a new station. */
  existingRow: number | null;
  /** By default its own best, or its fallback. */
  channel?: number;
  gapsOf(needsTv: boolean): string[];
  accept: string[];
}

export async function filingOf(studies: SubjectStudies, order: FilingOrder): Promise<Filing> {
  const { table, population, method } = studies;
  const alone = await studies.study(order.subject.row, "nowhere");
  const channel = order.channel ?? alone.channels[0].channel;
  const subject = { ...order.subject, gaps: order.gapsOf([channel, alone.channels[0].channel].includes(CHANNEL_200)) };
  const facility = await table.transmitterAt(subject.row);
  const proposed = facility.on(channel);
  const existing = order.existingRow === null ? null : await table.transmitterAt(order.existingRow);
  const application = await applicationOf(table, population, { ...subject, proposed, existing }, method.rules);

  // The study took this facility for today's, so what depends on the difference is worked again.
  const change = existing && changeOf(proposed, existing);
  const studied = resultOn(alone, channel);
  const tv = tvAmong(application.neighbors);
  const result: ChannelResult = {
    ...studied,
    changeClass: change?.changeClass ?? "major",
    tv6: studied.tv6 && tv6Harm(proposed, existing, tv, application.peopleWithin).get(channel)!,
  };
  const study = { ...alone, channels: alone.channels.map((one) => (one === studied ? result : one)) };
  const [chosen, fallback] = result.verdict === "pass" ? [result, null] : [null, result];
  const answer = { ...answerFor(subject, study, { chosen, fallback, taken: [], alternates: [] }, method), study };
  const allocation = await allocationOf(studies, facility, result);
  return {
    ...filingStanding(answer, findingsOn(application), order.accept),
    answer,
    result,
    proposed,
    change,
    allocation,
    scene: await sceneOf(
      studies,
      facility,
      study,
      channel,
      chosen ? "recommended" : "fallback",
      allocation.map(({ other }) => other),
    ),
    tv6Stations: studied.tv6 ? tv6StationsOf(application) : [],
    method,
  };
}
