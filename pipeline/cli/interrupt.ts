// Handles Ctrl-C and SIGTERM, for the commands that have something to clean up.
import { constants } from "node:os";

export class Interrupted extends Error {
  constructor(readonly exitCode: number) {
    super("interrupted; nothing unfinished was published");
  }
}

/** A signal that aborts, with an Interrupted as its reason, when the process is asked to stop. */
export function interruption(): AbortSignal {
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      const exitCode = 128 + constants.signals[name];
      // A second signal does not wait for the clean-up; the next run clears what is left.
      if (stop.signal.aborted) process.exit(exitCode);
      stop.abort(new Interrupted(exitCode));
    });
  }
  return stop.signal;
}
