// One national run without terrain, for every test file that reads one.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lock } from "proper-lockfile";
import { expect, inject } from "vitest";
import { data, NATIONAL } from "./data.js";
import { classd } from "./fixtures.js";

/** Its output folder, which also holds the run of three days before. */
export async function nationalRun() {
  const out = join(inject("scratchRoot"), "national");
  const release = await lock(out, {
    realpath: false,
    stale: 600_000,
    retries: { retries: 3000, maxTimeout: 200, minTimeout: 200 },
  });
  try {
    if (!existsSync(`${out}.done`)) {
      for (const args of [[data("stations/us_fm_2026-08-14.csv"), NATIONAL[1], "--no-report"], NATIONAL])
        expect((await classd("study", "--out", out, "--stations", ...args)).code).toBe(0);
      writeFileSync(`${out}.done`, "");
    }
  } finally {
    await release();
  }
  return out;
}
