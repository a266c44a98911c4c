// What passes between the pool and its workers.
import type { GroundSource } from "../pipeline/read/terrain/ground-source.js";
import type { TerrainWork } from "../pipeline/read/terrain/profiles.js";
import type { Method, SubjectStudy } from "../pipeline/study/results.js";
import type { SharedPopulation } from "../pipeline/study/table/population.js";
import type { SharedTable } from "../pipeline/study/table/shared-table.js";

/** Everything large in a job is shared memory, so a task carries it by reference. */
export interface Job {
  table: SharedTable;
  population: SharedPopulation | null;
  terrain: GroundSource | null;
  method: Method;
}

export interface Task<Item> {
  job: Job;
  items: Item[];
}

export interface Reply<Answer> {
  answers: Answer[];
  terrain: TerrainWork | null;
}

export interface StudyItem {
  row: number;
  isBlocked: boolean;
}

export type StudyAnswer = { study: SubjectStudy } | { study: null; failure: string };
