export default {
  testRunner: "vitest",
  vitest: { configFile: "vitest.mutation.config.ts", related: false },
  mutate: [
    "pipeline/rules/**/*.ts",
    "pipeline/study/proposal/*.ts",
    "pipeline/study/channels/{ranking,scan}.ts",
    "pipeline/study/preclusion/*.ts",
    "pipeline/study/batch/settle.ts",
    "pipeline/study/advice/{situation,filing,threats}.ts",
    "pipeline/study/alerts/*.ts",
    "pipeline/study/improvements/*.ts",
  ],
  // Message text decides nothing.
  mutator: { excludedMutations: ["StringLiteral"] },
  // A mutant in a table or a constant would need every test run again. Tests hold those to the rules' own figures.
  ignoreStatic: true,
  ignorePatterns: ["dist", "outputs", "exhibits", "inputs/downloads", "test/stored"],
  reporters: ["clear-text", "progress-append-only", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
  jsonReporter: { fileName: "mutation.json" },
  thresholds: { high: 85 },
};
