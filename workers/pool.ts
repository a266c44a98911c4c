// The piscina pool, which hands subjects to the workers in small groups of neighbors.
import { Piscina } from "piscina";
import type { Site } from "../pipeline/geo/distance.js";
import { TERRAIN_CACHE_BYTES } from "../pipeline/read/terrain/files.js";
import type { Tile } from "../pipeline/read/terrain/tile.js";
import type { PageOrder } from "../pipeline/report/subject-files.js";
import type { Method, Subject } from "../pipeline/study/results.js";
import type { SharedPopulation } from "../pipeline/study/table/population.js";
import type { SharedTable } from "../pipeline/study/table/shared-table.js";
import { inTravelOrder } from "../pipeline/study/table/travel-order.js";
import { range } from "../pipeline/support/collections.js";
import { causeOf } from "../pipeline/support/errors.js";
import type { Hooks } from "../pipeline/support/hooks.js";
import type { Job, StudyAnswer, Task } from "./job.js";

const ENTRY = new URL(import.meta.url.endsWith(".ts") ? "./from-source.js" : "./worker.js", import.meta.url).href;
const TASKS_PER_WORKER = 12;
const MOST_PER_TASK = 24;

function shared(text: string): Uint8Array {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  bytes.write(text);
  return bytes;
}

export class Pool {
  private readonly piscina: Piscina;
  /** Rejects when the run is aborted, or a worker dies between tasks. */
  private readonly broken: Promise<never>;
  private readonly closing = new AbortController();

  constructor(
    private readonly workers: number,
    private readonly hooks: Hooks,
  ) {
    // Flags such as --input-type, which suit only the caller's own script, would stop a worker from starting.
    const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
    // geotiff imports web-worker, which throws on a thread that has no workerData.
    this.piscina = new Piscina({ filename: ENTRY, minThreads: workers, maxThreads: workers, execArgv, workerData: {} });
    this.broken = new Promise((_, reject) => {
      this.piscina.on("error", reject);
      hooks.signal?.addEventListener("abort", reject, { signal: this.closing.signal });
    });
    this.broken.catch(() => {});
  }

  jobFor(table: SharedTable, population: SharedPopulation | null, tiles: Tile[] | null, method: Method): Job {
    const terrain = tiles && { tiles: shared(JSON.stringify(tiles)), cacheBytes: TERRAIN_CACHE_BYTES / this.workers };
    return { table, population, terrain, method };
  }

  /** The answers, in the subjects' order. */
  async study(job: Job, subjects: Subject[]): Promise<StudyAnswer[]> {
    const answers = new Array<StudyAnswer>(subjects.length);
    const items = subjects.map(({ row, hasRejectedNearby, station }) => ({
      item: { row, hasRejectedNearby },
      site: station,
    }));
    await this.each("default", "Studying", job, items, (answer: StudyAnswer, i) => void (answers[i] = answer));
    return answers;
  }

  /** Hands over each subject's report files as they come, so that they need not all be held at once. */
  exhibits(job: Job, orders: PageOrder[], take: (files: Record<string, string>) => Promise<void>): Promise<void> {
    return this.each(
      "exhibit",
      "Writing the report",
      job,
      orders.map((item) => ({ item, site: item.answer.station })),
      take,
    );
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.piscina.destroy();
  }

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
    const tasks = range(0, Math.ceil(work.length / size) - 1).map(async (group) => {
      const indexes = order.slice(group * size, (group + 1) * size);
      const task: Task<Item> = { job, items: indexes.map((i) => work[i].item) };
      const answers: Answer[] = await this.piscina.run(task, { name }).catch((error: unknown) => this.fail(error));
      await Promise.all(answers.map(async (answer, i) => take(answer, indexes[i])));
      onProgress?.(stage, (done += indexes.length), work.length);
    });
    await Promise.race([Promise.all(tasks), this.broken.catch((error: unknown) => this.fail(error))]);
  }

  private fail(error: unknown): never {
    this.hooks.signal?.throwIfAborted();
    throw new Error(
      `a worker stopped (${causeOf(error)}), so nothing was published; run again, with fewer --workers if memory is short`,
      { cause: error },
    );
  }
}
