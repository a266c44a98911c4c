// A worker's entry points. A pool serves one job, so the first task sets the worker up.
import { setImmediate } from "node:timers/promises";
import pLimit from "p-limit";
import { countyAreas, countyLines, stateLines, states, usLand } from "../pipeline/geo/atlas.js";
import { contourDistanceKm, MAX_HAAT_M, MIN_HAAT_M } from "../pipeline/radio/curves.js";
import { FIELD_TABLES } from "../pipeline/radio/fields.js";
import { groundFrom, type RunGround } from "../pipeline/read/terrain/ground-source.js";
import { bordersOf } from "../pipeline/rules/channel-200.js";
import { nationalTally } from "../pipeline/study/completeness/completeness.js";
import type { StudyContext } from "../pipeline/study/proposal/studied-facility.js";
import { studyContext } from "../pipeline/study/subject.js";
import { StationTable } from "../pipeline/study/table/station-table.js";
import type { Job, Reply, Task } from "./job.js";
import { type AnswerOf, pageWriter, perform, type TaskName } from "./tasks.js";

// Decodes the maps and fills the tables now, while the main thread is still reading.
bordersOf({ latDeg: 0, lonDeg: 0 });
usLand();
states();
nationalTally();
for (let haatM = MIN_HAAT_M; haatM < MAX_HAAT_M; haatM++) contourDistanceKm("50_10", 100, 1, haatM);
for (const table of Object.values(FIELD_TABLES)) table();

/** Loads what the report needs. Only the first worker is asked, since it has time to spare before its first subject. */
export async function prepareReport(): Promise<void> {
  await pageWriter();
  for (const map of [countyLines, countyAreas, stateLines]) map();
}

let current: { context: StudyContext; profiles: RunGround | null } | undefined;

function setUp({ table, overlays, survey, terrain, method }: Job): NonNullable<typeof current> {
  const profiles = terrain && groundFrom(terrain);
  return { context: studyContext(new StationTable(table, profiles), { overlays, survey }, method), profiles };
}

/** The next task arrives early, and must wait its turn, since the terrain's files serve one reader. */
const inTurn = pLimit(1);

export default <Name extends TaskName>({ job, name, orders }: Task<Name>): Promise<Reply<Name>> =>
  inTurn(async () => {
    // Waits for the last reply to go out before the worker ends.
    await setImmediate();
    const { context, profiles } = (current ??= setUp(job));
    const answers: AnswerOf<Name>[] = [];
    for (const order of orders) answers.push(await perform(name, context, order));
    return { answers, terrain: profiles && profiles.takeWork() };
  });
