// A worker's entry points. A pool serves one job, so the first task sets the worker up.
import { setImmediate } from "node:timers/promises";
import { countyAreas, countyLines, stateLines, states, usLand } from "../pipeline/geo/atlas.js";
import { contourDistanceKm, MAX_HAAT_M, MIN_HAAT_M } from "../pipeline/radio/curves.js";
import { FIELD_TABLES } from "../pipeline/radio/fields.js";
import { groundFrom, type RunGround } from "../pipeline/read/terrain/ground-source.js";
import type { PageOrder } from "../pipeline/report/subject-files.js";
import { bordersOf } from "../pipeline/rules/channel-200.js";
import { SubjectStudies } from "../pipeline/study/subject.js";
import { Population } from "../pipeline/study/table/population.js";
import { StationTable } from "../pipeline/study/table/station-table.js";
import { lazy } from "../pipeline/support/collections.js";
import { causeOf } from "../pipeline/support/errors.js";
import { inTurns } from "../pipeline/support/turns.js";
import type { Job, Reply, StudyAnswer, StudyItem, Task } from "./job.js";

// Decodes the maps and fills the tables now, while the main thread is still reading.
bordersOf({ latDeg: 0, lonDeg: 0 });
usLand();
states();
for (let haatM = MIN_HAAT_M; haatM < MAX_HAAT_M; haatM++) contourDistanceKm("50_10", 100, 1, haatM);
for (const table of Object.values(FIELD_TABLES)) table();

// Loaded on demand: a run without the report never needs Turf or the county map.
const reporting = lazy(() => import("../pipeline/report/subject-files.js"));

/** For the first worker, which has time to spare before its first subject. */
export async function prepareReport(): Promise<void> {
  await reporting();
  for (const map of [countyLines, countyAreas, stateLines]) map();
}

let current: { studies: SubjectStudies; profiles: RunGround | null } | undefined;

function setUp({ table, population, terrain, method }: Job): NonNullable<typeof current> {
  const profiles = terrain && groundFrom(terrain);
  const studies = new SubjectStudies(
    new StationTable(table, profiles),
    population && new Population(population),
    method,
  );
  return { studies, profiles };
}

/** The next task arrives early, and must wait its turn, since the terrain's files serve one reader. */
const inTurn = inTurns(1);

const replyTo = <Item, Answer>(
  { job, items }: Task<Item>,
  answer: (studies: SubjectStudies, item: Item) => Promise<Answer>,
): Promise<Reply<Answer>> =>
  inTurn(async () => {
    // The last reply goes out first.
    await setImmediate();
    const { studies, profiles } = (current ??= setUp(job));
    const answers: Answer[] = [];
    for (const item of items) answers.push(await answer(studies, item));
    return { answers, terrain: profiles && profiles.takeWork() };
  });

export default (task: Task<StudyItem>): Promise<Reply<StudyAnswer>> =>
  replyTo(task, async (studies, { row, isBlocked }) => {
    try {
      return { study: await studies.study(row, isBlocked ? "everywhere" : "as-needed") };
    } catch (error) {
      return { study: null, failure: causeOf(error) };
    }
  });

export async function pages(task: Task<PageOrder>): Promise<Reply<Record<string, string>>> {
  return replyTo(task, (await reporting()).subjectFiles);
}
