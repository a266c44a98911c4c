// Publishes a whole run: into runs/, then `latest`, then pruning. Only this part takes the folder's lock.
import { lstatSync, mkdirSync, statSync, symlinkSync, unlinkSync, utimesSync } from "node:fs";
import { join, resolve } from "node:path";
import { watchDirOf } from "../read/nights.js";
import {
  latestOf,
  type Manifest,
  MANIFEST_FILE,
  runNameAt,
  runNamesIn,
  runsDirOf,
  storedRuns,
  timeOfRunMs,
} from "../read/runs.js";
import { codeOf, InputError, orNull } from "../support/errors.js";
import { adoptOldRuns, prepareNight } from "./nights.js";
import { prune } from "./prune.js";
import { renaming } from "./renaming.js";
import { type StagingFolder, writing } from "./staging-folder.js";

/** A running program renews its lock every second, so a lock older than this is a killed run's. */
const STALE_LOCK_MS = 5000;

/** Refuses at the start of a run, and not after the work, where `latest` is a file or a folder of the user's. */
export function checkLatest(out: string): void {
  const path = latestOf(out);
  let isInTheWay = false;
  try {
    isInTheWay = !lstatSync(path).isSymbolicLink();
  } catch {
    // Nothing is there, or the folder itself is at fault and will be reported when it is written.
  }
  if (isInTheWay)
    throw new InputError(`${path}: is not a link, so classd did not make it; move it, or choose another --out`);
}

/**
 * Makes the new `latest` link, and returns the step that puts it in place. Little can then fail after the run is
 * published.
 */
export function prepareLatest(
  out: string,
  run: string,
  spare: string,
  platform: string = process.platform,
): () => Promise<void> {
  // A junction needs no administrator rights, but must be absolute and cannot be renamed over another.
  if (platform === "win32") symlinkSync(resolve(runsDirOf(out), run), spare, "junction");
  else symlinkSync(join("runs", run), spare, "dir");
  return async () => {
    if (platform !== "win32" || !lstatSync(latestOf(out), { throwIfNoEntry: false }))
      return renaming(spare, latestOf(out));
    await renaming(latestOf(out), `${spare}-before`);
    try {
      await renaming(spare, latestOf(out));
    } catch (error) {
      await renaming(`${spare}-before`, latestOf(out));
      throw error;
    }
  };
}

const NO_LINKS = ["EPERM", "EACCES", "ENOSYS", "ENOTSUP", "EOPNOTSUPP", "EINVAL", "EISDIR", "EIO", "UNKNOWN"];

/** FAT and some network shares have no links. The run is kept all the same, and no old link is left to mislead. */
function linkOrReason(out: string, run: string, spare: string): { pointLatest(): Promise<void>; notLinked?: string } {
  try {
    return { pointLatest: prepareLatest(out, run, spare) };
  } catch (error) {
    if (!NO_LINKS.includes(codeOf(error))) throw error;
    return {
      // From Node 24.12, rmSync refuses a link to a folder.
      pointLatest: async () => void orNull(() => unlinkSync(latestOf(out))),
      notLinked: `${latestOf(out)}: this disk takes no link (${codeOf(error)}), so the run is only in ${join(runsDirOf(out), run)}`,
    };
  }
}

async function locked<T>(out: string, work: () => Promise<T>): Promise<T> {
  const { lock } = (await import("proper-lockfile")).default;
  const lockfilePath = join(out, ".classd-lock");
  // A lock dated in the future would never grow stale, so its date is set to now. A running holder renews it anyway.
  orNull(
    () =>
      statSync(lockfilePath).mtimeMs > Date.now() + STALE_LOCK_MS && utimesSync(lockfilePath, new Date(), new Date()),
  );
  const release = await lock(out, {
    lockfilePath,
    stale: STALE_LOCK_MS,
    update: 1000,
    retries: { retries: 600, factor: 1, minTimeout: 100 },
    // Every step below is a rename or leaves the newest run alone, so a lost lock can harm nothing.
    onCompromised: () => {},
  }).catch((error: unknown) => {
    throw codeOf(error) === "ELOCKED"
      ? new InputError(`${out}: another run has been publishing for a minute; try again`)
      : error;
  });
  try {
    return await work();
  } finally {
    await release().catch(() => {});
  }
}

export interface Published {
  runDir: string;
  manifest: Manifest;
  notPruned: string[];
  /** Why `latest` does not lead to this run, on a disk that has no links. */
  notLinked?: string;
}

export function publish(
  staging: StagingFolder,
  unnamed: Omit<Manifest, "run" | "files">,
  { out, keep, alert }: { out: string; keep?: number; alert?: boolean },
  signal?: AbortSignal,
): Promise<Published> {
  return writing(out, () =>
    locked(out, async () => {
      // Names must rise even when the clock steps back, since they give the order of the runs.
      const newest = [runsDirOf(out), watchDirOf(out)].flatMap(runNamesIn).sort().at(-1);
      const run = runNameAt(Math.max(Date.now(), (newest && timeOfRunMs(newest) + 1) || 0));
      const files = Object.fromEntries(Object.entries(staging.files).sort());
      const tableHashes = Object.fromEntries(Object.entries(staging.tableHashes).sort());
      const manifest: Manifest = { run, ...unnamed, files, tableHashes };
      await staging.write(MANIFEST_FILE, `${JSON.stringify(manifest, null, 2)}\n`);

      signal?.throwIfAborted();
      checkLatest(out);
      const runDir = join(runsDirOf(out), run);
      mkdirSync(runsDirOf(out), { recursive: true });
      const { pointLatest, notLinked } = linkOrReason(out, run, staging.scratch("latest"));
      await adoptOldRuns(staging, out);
      const keepNight = alert ? await prepareNight(staging, out, run) : null;
      // The memory goes first. It says that tonight's alerts are still to be printed, so a kill from here on loses none.
      await keepNight?.();
      await renaming(staging.dir, runDir);
      try {
        await pointLatest();
      } catch (error) {
        await renaming(runDir, staging.dir);
        throw error;
      }
      return {
        runDir,
        manifest,
        ...(notLinked && { notLinked }),
        notPruned: keep
          ? prune(
              [...storedRuns(runsDirOf(out))].slice(keep),
              unnamed.inputs.map(({ path }) => path),
            )
          : [],
      };
    }),
  );
}
