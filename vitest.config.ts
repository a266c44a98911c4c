import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["**/*.full.test.ts"],
    globalSetup: ["test/helpers/scratch-setup.ts", "test/helpers/global-setup.ts"],
    setupFiles: "test/helpers/seed.ts",
    alias: { piscina: join(import.meta.dirname, "test/helpers/piscina.ts") },
    // Every core, each loading the program and its maps once.
    maxWorkers: "100%",
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    // These only end a test that hangs. They are many times what the longest needs, so that a slow machine passes.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
