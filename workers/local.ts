// The workers' tasks, done on this thread.
import { localTable } from "../pipeline/read/sources.js";
import type { StudyContext } from "../pipeline/study/proposal/studied-facility.js";
import type { Method } from "../pipeline/study/results.js";
import { studyContext } from "../pipeline/study/subject.js";
import type { Hooks } from "../pipeline/support/hooks.js";
import type { JobData, Workers } from "./job.js";
import { type AnswerOf, type OrderOf, perform, type TaskName } from "./tasks.js";

export class LocalWorker implements Workers {
  readonly context: StudyContext;
  private readonly keepProfiles: () => void;

  constructor(
    { table, overlays, survey, sources }: JobData,
    method: Method,
    private readonly hooks: Hooks = {},
  ) {
    const local = localTable(table, sources);
    this.context = studyContext(local.table, { overlays, survey }, method);
    this.keepProfiles = local.keep;
  }

  async run<Name extends TaskName>(
    name: Name,
    stage: string,
    orders: OrderOf<Name>[],
    take: (answer: AnswerOf<Name>, index: number) => unknown,
  ): Promise<void> {
    for (const [i, order] of orders.entries()) {
      const answer = await perform(name, this.context, order);
      this.hooks.signal?.throwIfAborted();
      await take(answer, i);
      this.hooks.onProgress?.(stage, i + 1, orders.length);
    }
  }

  async close(): Promise<void> {
    this.keepProfiles();
  }
}
