// Keeps the watch's memory, which `read/nights.ts` describes.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { isOfOldRelease, PRINTED_FILE, watchDirOf } from "../read/nights.js";
import { MANIFEST_FILE, runNamesIn, runsDirOf, SNAPSHOT_FILE, storedRuns } from "../read/runs.js";
import { orNull } from "../support/errors.js";
import { renaming } from "./renaming.js";
import { StagingFolder } from "./staging-folder.js";

/** Older nights are kept only to stand in for one that is damaged. */
const NIGHTS_KEPT = 3;

/** The copy is made out of sight and renamed into place, so that a kill never leaves half of one. */
async function copyMemory(from: string, spare: string): Promise<void> {
  mkdirSync(spare);
  for (const name of [MANIFEST_FILE, SNAPSHOT_FILE]) {
    // A file that is missing is copied as empty, so that the next night says that the memory was lost.
    await writeFile(join(spare, name), orNull(() => readFileSync(join(from, name))) ?? "", { flush: true });
  }
}

async function putInPlace(spare: string, out: string, run: string): Promise<void> {
  mkdirSync(watchDirOf(out), { recursive: true });
  await renaming(spare, join(watchDirOf(out), run));
}

/** Copies a night's memory before anything is published, and gives the step that puts the copy in place. */
export async function prepareNight(staging: StagingFolder, out: string, run: string): Promise<() => Promise<void>> {
  const spare = staging.scratch("night");
  await copyMemory(staging.dir, spare);
  return async () => {
    await putInPlace(spare, out, run);
    for (const old of runNamesIn(watchDirOf(out)).slice(NIGHTS_KEPT))
      orNull(() => rmSync(join(watchDirOf(out), old), { recursive: true }));
  };
}

/** In a folder that an earlier release wrote, saves its newest runs from pruning, since the first night starts from them. */
export async function adoptOldRuns(staging: StagingFolder, out: string): Promise<void> {
  if (runNamesIn(watchDirOf(out)).length > 0) return;
  for (const { dir, manifest } of [...storedRuns(runsDirOf(out))].filter(isOfOldRelease).slice(0, NIGHTS_KEPT)) {
    const spare = staging.scratch(manifest.run);
    await copyMemory(dir, spare);
    await putInPlace(spare, out, manifest.run);
  }
}

/** Records that a night's alerts were delivered. Where that fails, the next night prints them again, which is safe. */
export const markPrinted = (out: string, run: string): void =>
  void orNull(() => writeFileSync(join(watchDirOf(out), run, PRINTED_FILE), ""));
