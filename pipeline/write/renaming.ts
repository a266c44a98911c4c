// A rename that outlasts a virus scanner or an indexer, which on Windows hold a new file open for a moment.
import { renameSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "../support/errors.js";

const PASSING = ["EPERM", "EACCES", "EBUSY"];
/** The waits between tries, which come to ten seconds in all. */
const WAITS_MS = [20, 50, 100, 200, 400, 730, 1500, 2000, 2500, 2500];

export async function renaming(from: string, to: string): Promise<void> {
  for (const waitMs of WAITS_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!PASSING.includes(codeOf(error))) throw error;
      await sleep(waitMs);
    }
  }
  renameSync(from, to);
}
