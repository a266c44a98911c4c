// The tests that Stryker runs: fast ones, which need no build and no real data.
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
import base from "./vitest.config.js";

/** The quickest first, since a mutant's run stops at its first failure. */
const FILES = [
  "test/rules/tables.test.ts",
  "test/rules/limits.test.ts",
  "test/study/channels/ranking.test.ts",
  "test/study/advice/situation.test.ts",
  "test/study/proposal/antenna-heights.test.ts",
  "test/rules/unknown-figures.test.ts",
  "test/rules/classes.test.ts",
  "test/rules/tv6-interference.test.ts",
  "test/rules/findings.test.ts",
  "test/study/proposal/judgment.test.ts",
  "test/rules/checks.test.ts",
  "test/study/advice/review.test.ts",
  "test/study/channels/listeners.test.ts",
  "test/study/batch/settle.test.ts",
  "test/study/advice/advice.test.ts",
  "test/study/advice/filing.test.ts",
  "test/study/improvements/improvements.test.ts",
  "test/study/channels/scan.test.ts",
  "test/study/preclusion/preclusion.test.ts",
  "test/study/alerts/alerts.test.ts",
  "test/study/alerts/kinds.test.ts",
  "test/study/batch/crowded.test.ts",
];

class InThatOrder extends BaseSequencer {
  sort = async (specs) => FILES.flatMap((path) => specs.filter(({ moduleId }) => moduleId.endsWith(path)));
}

export default defineConfig({
  test: {
    ...base.test,
    include: FILES,
    sequence: { sequencer: InThatOrder },
    env: { CLASSD_FULL_SUITE: "1" },
    globalSetup: "test/helpers/scratch-setup.ts",
  },
});
