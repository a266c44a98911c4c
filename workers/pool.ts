// The piscina pool, which hands subjects to the workers in small groups of neighbors.
import { Piscina } from "piscina";
import type { Site } from "../pipeline/geo/distance.js";
import type { Sources } from "../pipeline/read/sources.js";
import { shareGround } from "../pipeline/read/terrain/ground-source.js";
import type { TerrainWork } from "../pipeline/read/terrain/profiles.js";
import type { PageOrder } from "../pipeline/report/subject-files.js";
import type { Subject } from "../pipeline/study/results.js";
import { inTravelOrder } from "../pipeline/study/table/travel-order.js";
import { lazy, range } from "../pipeline/support/collections.js";
import { causeOf } from "../pipeline/support/errors.js";
import type { Hooks } from "../pipeline/support/hooks.js";
import type { Job, Reply, StudyAnswer, Task } from "./job.js";

const ENTRY = new URL(import.meta.url.endsWith(".ts") ? "./from-source.js" : "./worker.js", import.meta.url).href;
const TASKS_PER_WORKER = 12;
const MOST_PER_TASK = 24;
/** A worker takes as long to start as it does to study this many. */
const LEAST_PER_WORKER = 8;

export class Pool {
  private readonly piscina: Piscina;
  /** Rejects when the run is aborted, or a worker dies between tasks. */
  private readonly broken: Promise<never>;
  private preparing: Promise<unknown> = Promise.resolve();
  private readonly closing = new AbortController();

  /** The workers' use of the terrain so far. */
  readonly terrain: TerrainWork = { fresh: [], decoded: 0 };

  /** One worker starts at once. The rest, up to `workers`, start when there is work for them. */
  constructor(
    private workers: number,
    private readonly hooks: Hooks,
  ) {
    // Flags such as --input-type, which suit only the caller's own script, would stop a worker from starting.
    const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
    this.piscina = new Piscina({
      filename: ENTRY,
      minThreads: 1,
      maxThreads: workers,
      idleTimeout: Infinity,
      execArgv,
      // A study makes much that dies young, and a roomier nursery spares copying it.
      resourceLimits: { maxYoungGenerationSizeMb: 96 },
    });
    this.broken = new Promise((_, reject) => {
      this.piscina.on("error", reject);
      hooks.signal?.addEventListener("abort", reject, { signal: this.closing.signal });
    });
    this.broken.catch(() => {});
  }

  /** Has the first worker load what the report needs, while this thread reads. A failure shows again when it is needed. */
  prepareReport(): void {
    this.preparing = this.piscina.run(null, { name: "prepareReport" }).catch(() => {});
  }

  jobFor(
    shares: Omit<Job, "terrain">,
    { tiles, cache }: Pick<Sources, "tiles" | "cache">,
    subjects: number,
    mostWorkers: number,
  ): Job {
    this.workers = Math.max(1, Math.min(this.workers, mostWorkers, Math.floor(subjects / LEAST_PER_WORKER)));
    return { ...shares, terrain: tiles && shareGround(tiles, cache, shares.table.sites.degrees, this.workers) };
  }

  /** Hands over each answer as it comes, with its subject's index. */
  study(
    job: Job,
    subjects: Pick<Subject, "row" | "station">[],
    isBlocked: boolean,
    take: (answer: StudyAnswer, index: number) => void,
  ): Promise<void> {
    const items = subjects.map(({ row, station }) => ({ item: { row, isBlocked }, site: station }));
    return this.each("default", isBlocked ? "Seeking remedies" : "Studying", job, items, take);
  }

  /** Hands over each subject's report files as they come, so that they need not all be held at once. */
  pages(job: Job, orders: PageOrder[], take: (files: Record<string, string>) => Promise<void>): Promise<void> {
    return this.each(
      "pages",
      "Writing the report",
      job,
      orders.map((item) => ({ item, site: item.answer.station })),
      take,
    );
  }

  readonly close = lazy(async (): Promise<void> => {
    this.closing.abort();
    await this.piscina.destroy();
  });

  private async each<Item, Answer>(
    name: string,
    stage: string,
    job: Job,
    work: { item: Item; site: Site }[],
    take: (answer: Answer, index: number) => void | Promise<void>,
  ): Promise<void> {
    const { signal, onProgress } = this.hooks;
    signal?.throwIfAborted();
    const order = inTravelOrder(work.keys(), (i) => work[i].site);
    const size = Math.max(1, Math.min(MOST_PER_TASK, Math.ceil(work.length / (this.workers * TASKS_PER_WORKER))));
    let done = 0;
    onProgress?.(stage, done, work.length);
    const groups = range(0, Math.ceil(work.length / size) - 1).map((group) =>
      order.slice(group * size, (group + 1) * size),
    );
    // Piscina starts a worker for every task that waits, so it is handed only as many as there should be.
    const lanes = range(1, this.workers).map(async (lane) => {
      // The first lane is the first worker's, so that no other is started in its place.
      if (lane === 1) await this.preparing;
      const taking: Promise<unknown>[] = [];
      // Lanes work from opposite ends of the country, and so need few of the same stations and tiles.
      const nextGroup = (): number[] | undefined => (lane % 2 === 1 ? groups.shift() : groups.pop());
      for (let indexes = nextGroup(); indexes; indexes = nextGroup()) {
        const own = indexes;
        const task: Task<Item> = { job, items: own.map((i) => work[i].item) };
        const { answers, terrain }: Reply<Answer> = await this.piscina
          .run(task, { name })
          .catch((error: unknown) => this.fail(error));
        for (const profile of terrain?.fresh ?? []) this.terrain.fresh.push(profile);
        this.terrain.decoded += terrain?.decoded ?? 0;
        // The worker goes on while its last answers are written, but gets no further ahead.
        await taking.pop();
        taking.push(Promise.all(answers.map(async (answer, i) => take(answer, own[i]))));
        taking[0].catch(() => {});
        onProgress?.(stage, (done += own.length), work.length);
      }
      await taking.pop();
    });
    await Promise.race([Promise.all(lanes), this.broken.catch((error: unknown) => this.fail(error))]);
  }

  private fail(error: unknown): never {
    this.hooks.signal?.throwIfAborted();
    throw new Error(
      `a worker stopped (${causeOf(error)}), so nothing was published; run again, with fewer --workers if memory is short`,
      { cause: error },
    );
  }
}
