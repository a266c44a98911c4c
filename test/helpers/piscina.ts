// Stands in for piscina inside the test process, where a new thread would spend a second compiling the program again.
// Tasks run on this thread, and are copied both ways as between threads. The built command always has real threads.
import { EventEmitter } from "node:events";
import { createRequire } from "node:module";
import pLimit from "p-limit";

/** A worker that waits for another's tile blocks its thread, so all take turns. */
const inTurn = pLimit(1);
let started = 0;

class OnThisThread extends EventEmitter {
  /** The query gives each its own copy of the worker's state. */
  worker = import(/* @vite-ignore */ `../../workers/worker.ts?${++started}`);

  run = (task, { name = "default" } = {}) =>
    inTurn(async () => structuredClone(await (await this.worker)[name](structuredClone(task))));

  destroy = () => inTurn(() => {});
}

export let Piscina = OnThisThread;

export async function onThreads(work) {
  Piscina = createRequire(import.meta.url)("piscina").Piscina;
  try {
    return await work();
  } finally {
    Piscina = OnThisThread;
  }
}
