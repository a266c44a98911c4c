// What passes between a command and its workers.
import type { Sources } from "../pipeline/read/sources.js";
import type { GroundSource } from "../pipeline/read/terrain/ground-source.js";
import type { TerrainWork } from "../pipeline/read/terrain/profiles.js";
import type { ListSurvey } from "../pipeline/study/completeness/list-faults.js";
import type { Method } from "../pipeline/study/results.js";
import type { SharedOverlays } from "../pipeline/study/table/overlays.js";
import type { SharedTable } from "../pipeline/study/table/shared-table.js";
import type { AnswerOf, OrderOf, TaskName } from "./tasks.js";

/** Everything large in a job is shared memory, so a task carries it by reference. */
export interface Job {
  table: SharedTable;
  overlays: SharedOverlays;
  survey: ListSurvey;
  terrain: GroundSource | null;
  method: Method;
}

/** The data that a job is made from. */
export type JobData = Pick<Job, "table" | "overlays" | "survey"> & { sources: Pick<Sources, "tiles" | "cache"> };

export interface Task<Name extends TaskName> {
  job: Job;
  name: Name;
  orders: OrderOf<Name>[];
}

export interface Reply<Name extends TaskName> {
  answers: AnswerOf<Name>[];
  terrain: TerrainWork | null;
}

/** The pool, or this thread where the work is too little to pay for one. */
export interface Workers {
  /** Hands over each answer as it comes, with its order's index, so that they need not all be held at once. */
  run<Name extends TaskName>(
    name: Name,
    stage: string,
    orders: OrderOf<Name>[],
    take: (answer: AnswerOf<Name>, index: number) => unknown,
  ): Promise<void>;
  close(): Promise<void>;
}
