// Removes old runs for --keep. It removes only what a run wrote and nobody has changed since.
import { createHash } from "node:crypto";
import { lstatSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isSystemClutter } from "../read/bytes/folders.js";
import { MANIFEST_FILE, type StoredRun } from "../read/runs.js";
import { causeOf, orNull } from "../support/errors.js";

/** The manifest is the last file that a run writes. Copying a folder may shuffle the times of its files by this much. */
const COPY_SLACK_MS = 2000;

/** A table may be corrected in place without a change of size, so its contents are compared where the run kept a hash. */
function isAsWritten({ dir, manifest }: StoredRun, name: string): boolean {
  const path = join(dir, name);
  const { size, mtimeMs } = lstatSync(path);
  if (size !== manifest.files?.[name]) return false;
  const hash = manifest.tableHashes?.[name];
  if (hash) return createHash("sha256").update(readFileSync(path)).digest("hex") === hash;
  return name !== "worksheet.csv" || mtimeMs <= lstatSync(join(dir, MANIFEST_FILE)).mtimeMs + COPY_SLACK_MS;
}

/** Removes a run's own files, and then each of its folders that holds nothing of the user's. */
function removeOwnFiles(run: StoredRun, inputs: string[], within = ""): void {
  const { dir, manifest } = run;
  for (const entry of readdirSync(join(dir, within), { withFileTypes: true })) {
    const name = within + entry.name;
    const path = join(dir, name);
    const isOwnFolder =
      entry.isDirectory() && Object.keys(manifest.files ?? {}).some((file) => file.startsWith(`${name}/`));
    if (isOwnFolder) removeOwnFiles(run, inputs, `${name}/`);
    else if (
      entry.isFile() &&
      isAsWritten(run, name) &&
      !(name.endsWith(".csv") && inputs.includes(realpathSync(path)))
    )
      rmSync(path);
  }
  // The manifest goes last, so that an interrupted pruning is finished by the next.
  if (within === "") rmSync(join(dir, MANIFEST_FILE));
  if (readdirSync(join(dir, within)).every(isSystemClutter)) rmSync(join(dir, within), { recursive: true });
}

/**
 * Gives a message for each run that could not be pruned. The new run is already published, so that is no failure.
 * `inputs` are the new run's own, which the next run will want again.
 */
export function prune(runs: StoredRun[], inputs: string[]): string[] {
  const kept = inputs.flatMap((path) => orNull(() => realpathSync(path)) ?? []);
  return runs.flatMap((run) => {
    try {
      removeOwnFiles(run, kept);
      return [];
    } catch (error) {
      return [`${run.dir}: could not be pruned: ${causeOf(error)}`];
    }
  });
}
