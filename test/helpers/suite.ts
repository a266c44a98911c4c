// `npm test` runs the quick tests, which need no build, browser or real data. `npm run test:full` adds the rest.
import { describe, it } from "vitest";

export const isFull = process.env.CLASSD_FULL_SUITE === "1";

/** Takes the place of `it` or `describe`, and registers nothing, so that no test shows as skipped. */
const nothing = new Proxy(() => {}, { get: () => nothing, apply: () => nothing });

/** For tests that apply only to some cases of a table. */
export const onlyIf = (applies) => (applies ? { it, describe } : { it: nothing, describe: nothing });

/** For the full suite's tests within a file of quick ones. They are skipped where the machine lacks what they need. */
export const full = (isPossible = true) =>
  isFull ? { it: it.skipIf(!isPossible), describe: describe.skipIf(!isPossible) } : onlyIf(false);
