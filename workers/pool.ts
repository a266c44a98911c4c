// The piscina pool, which hands subjects to the workers in small groups of neighbors.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { shareGround } from "../pipeline/read/terrain/ground-source.js";
import type { TerrainWork } from "../pipeline/read/terrain/profiles.js";
import type { Method } from "../pipeline/study/results.js";
import { inTravelOrder } from "../pipeline/study/table/travel-order.js";
import { lazy, range } from "../pipeline/support/collections.js";
import { causeOf } from "../pipeline/support/errors.js";
import type { Hooks } from "../pipeline/support/hooks.js";
import { packageRoot } from "../pipeline/support/package-info.js";
import type { Job, JobData, Reply, Task, Workers } from "./job.js";
import type { AnswerOf, OrderOf, TaskName } from "./tasks.js";

const entry = (): string =>
  pathToFileURL(
    join(packageRoot(), import.meta.url.endsWith(".ts") ? "workers/from-source.js" : "dist/workers/worker.js"),
  ).href;
const TASKS_PER_WORKER = 12;
const MOST_PER_TASK = 24;
/** Starting a worker takes as long as studying this many subjects. */
export const LEAST_PER_WORKER = 8;

/** A worker always has its next task waiting, and so never waits for this thread. */
const TASKS_IN_HAND = 2;

export class Pool implements Workers {
  private job!: Job;
  /**
   * Each worker has a piscina pool of its own, so that it can keep to one end of the country and reuse the contours that
   * it has drawn there. With one shared pool, ten times the national subjects took 5-18% longer.
   */
  private readonly lanes: Piscina[] = [];
  /** Rejects when the run is aborted, or a worker dies between tasks. */
  private readonly broken: Promise<never>;
  private breakWith!: (error: unknown) => void;
  private readonly closing = new AbortController();
  /** The workers' use of the terrain so far. */
  readonly terrain: TerrainWork = { fresh: [], decoded: 0 };

  /** One worker starts at once. The rest start when it is known that there is work for them. */
  constructor(private readonly hooks: Hooks) {
    this.broken = new Promise((_, reject) => (this.breakWith = reject));
    this.broken.catch(() => {});
    hooks.signal?.addEventListener("abort", this.breakWith, { signal: this.closing.signal });
    this.addLane();
  }

  private addLane(): void {
    // Flags such as --input-type, which suit only the caller's own script, would stop a worker from starting.
    const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
    const lane = new Piscina({
      filename: entry(),
      minThreads: 1,
      maxThreads: 1,
      concurrentTasksPerWorker: TASKS_IN_HAND,
      idleTimeout: Infinity,
      execArgv,
      // A study makes many short-lived objects. With more room for new ones, the garbage collector copies fewer of
      // them.
      resourceLimits: { maxYoungGenerationSizeMb: 96 },
    });
    this.lanes.push(lane.on("error", this.breakWith));
  }

  /** Has the first worker load what the report needs, while this thread reads. A failure shows again when it is needed. */
  prepareReport(): void {
    this.lanes[0].run(null, { name: "prepareReport" }).catch(() => {});
  }

  /** Sets the job that every task will be part of. */
  start(
    { table, overlays, survey, sources: { tiles, cache } }: JobData,
    method: Method,
    subjects: number,
    mostWorkers: number,
  ): void {
    while (this.lanes.length < Math.min(mostWorkers, Math.floor(subjects / LEAST_PER_WORKER))) this.addLane();
    const terrain = tiles && shareGround(tiles, cache, table.sites.degrees, this.lanes.length);
    this.job = { table, overlays, survey, method, terrain };
  }

  readonly close = lazy(async (): Promise<void> => {
    this.closing.abort();
    await Promise.all(this.lanes.map((lane) => lane.destroy()));
  });

  async run<Name extends TaskName>(
    name: Name,
    stage: string,
    work: OrderOf<Name>[],
    take: (answer: AnswerOf<Name>, index: number) => unknown,
  ): Promise<void> {
    const { signal, onProgress } = this.hooks;
    signal?.throwIfAborted();
    const order = inTravelOrder(work.keys(), (i) => work[i].station);
    const size = Math.max(1, Math.min(MOST_PER_TASK, Math.ceil(work.length / (this.lanes.length * TASKS_PER_WORKER))));
    let done = 0;
    onProgress?.(stage, done, work.length);
    const groups = range(0, Math.ceil(work.length / size) - 1).map((group) =>
      order.slice(group * size, (group + 1) * size),
    );
    const serve = async (lane: Piscina, i: number): Promise<void> => {
      // The workers start from opposite ends of the country, and so need few of the same stations and tiles.
      const nextGroup = (): number[] | undefined => (i % 2 === 0 ? groups.shift() : groups.pop());
      for (let indexes = nextGroup(); indexes; indexes = nextGroup()) {
        const own = indexes;
        const task: Task<Name> = { job: this.job, name, orders: own.map((at) => work[at]) };
        const { answers, terrain }: Reply<Name> = await lane.run(task).catch((error: unknown) => this.fail(error));
        for (const profile of terrain?.fresh ?? []) this.terrain.fresh.push(profile);
        this.terrain.decoded += terrain?.decoded ?? 0;
        await Promise.all(answers.map(async (answer, at) => take(answer, own[at])));
        onProgress?.(stage, (done += own.length), work.length);
      }
    };
    const serving = range(1, TASKS_IN_HAND).flatMap(() => this.lanes.map(serve));
    await Promise.race([Promise.all(serving), this.broken.catch((error: unknown) => this.fail(error))]);
  }

  private fail(error: unknown): never {
    this.hooks.signal?.throwIfAborted();
    throw new Error(
      `a worker stopped (${causeOf(error)}), so nothing was published; run again, with fewer --workers if memory is short`,
      { cause: error },
    );
  }
}
