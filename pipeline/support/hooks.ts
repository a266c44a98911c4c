import { setImmediate } from "node:timers/promises";

/** How a caller watches or stops a study. */
export interface Hooks {
  /** Aborting stops the work, cleans up and publishes nothing. */
  signal?: AbortSignal;
  onProgress?: (stage: string, done: number, total: number) => void;
}

/** For a loop on the caller's own thread: lets a timer or a signal handler run, and throws if the work was aborted. */
export async function pauseFor(signal: AbortSignal | undefined): Promise<void> {
  if (!signal) return;
  await setImmediate();
  signal.throwIfAborted();
}
