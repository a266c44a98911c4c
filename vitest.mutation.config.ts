// The tests that Stryker runs: fast ones, which need no build and no real data.
import { defineConfig } from "vitest/config";
import base from "./vitest.config.js";

export default defineConfig({
  test: {
    ...base.test,
    include: [
      "test/rules/*.test.ts",
      "test/study/{advice,channels,proposal}/*.test.ts",
      "test/study/batch/settle.test.ts",
    ],
    globalSetup: "test/helpers/scratch-setup.ts",
  },
});
