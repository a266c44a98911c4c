// A worker's entry points. A pool serves one job, so the first task sets the worker up.
import { states, usLand } from "../pipeline/geo/atlas.js";
import { contourDistanceKm, MAX_HAAT_M, MIN_HAAT_M } from "../pipeline/radio/curves.js";
import { TerrainFiles } from "../pipeline/read/terrain/files.js";
import type { PageOrder } from "../pipeline/report/subject-files.js";
import { bordersOf } from "../pipeline/rules/channel-200.js";
import { SubjectStudies } from "../pipeline/study/subject.js";
import { Population } from "../pipeline/study/table/population.js";
import { StationTable } from "../pipeline/study/table/station-table.js";
import { causeOf } from "../pipeline/support/errors.js";
import { subjectRows } from "../pipeline/write/tables.js";
import type { Job, StudyAnswer, StudyItem, Task } from "./job.js";

// Decodes the maps and fills the curve tables now, while the main thread is still reading.
bordersOf({ latDeg: 0, lonDeg: 0 });
usLand();
states();
for (let haatM = MIN_HAAT_M; haatM < MAX_HAAT_M; haatM++) contourDistanceKm("50_10", 100, 1, haatM);

let current: SubjectStudies | undefined;

function studiesFor({ table, population, terrain, method }: Job): SubjectStudies {
  return (current ??= new SubjectStudies(
    new StationTable(
      table,
      terrain && new TerrainFiles(JSON.parse(Buffer.from(terrain.tiles).toString()), terrain.cacheBytes),
    ),
    population && new Population(population),
    method,
  ));
}

export default async function study({ job, items }: Task<StudyItem>): Promise<StudyAnswer[]> {
  const studies = studiesFor(job);
  const answers: StudyAnswer[] = [];
  for (const { row, hasRejectedNearby } of items) {
    try {
      const study = await studies.study(row);
      const rows = subjectRows(studies.table.entry(row).station, study, job.method.rules, hasRejectedNearby);
      answers.push({ result: { study }, rows });
    } catch (error) {
      answers.push({ result: { study: null, failure: causeOf(error) }, rows: { channels: "", conflicts: "" } });
    }
  }
  return answers;
}

export async function exhibit({ job, items }: Task<PageOrder>): Promise<Record<string, string>[]> {
  // Loaded on demand: a run without the report never needs Turf or the county map.
  const { subjectFiles } = await import("../pipeline/report/subject-files.js");
  const files = [];
  for (const order of items) files.push(await subjectFiles(studiesFor(job), order));
  return files;
}
