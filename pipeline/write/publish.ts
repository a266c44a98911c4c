// Publishes a whole run: into runs/, then `latest`, then pruning. Only this part takes the folder's lock.
import { lstatSync, mkdirSync, readdirSync, rmdirSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join, resolve } from "node:path";
import {
  latestOf,
  type Manifest,
  MANIFEST_FILE,
  runNameAt,
  runNamesIn,
  runsDirOf,
  type StoredRun,
  storedRuns,
  timeOfRunMs,
} from "../read/runs.js";
import { causeOf, codeOf, InputError, orNull } from "../support/errors.js";
import { renaming } from "./renaming.js";
import { type StagingFolder, writing } from "./staging-folder.js";

/** A live holder renews its lock every second, so an older one is a killed run's. */
const STALE_LOCK_MS = 5000;

/** Refuses at the start, rather than after the work, to replace something of the user's. */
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

/** Makes the link first and returns the step that puts it in place, so that little can fail once the run is. */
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
      pointLatest: async () => void orNull(() => rmSync(latestOf(out))),
      notLinked: `${latestOf(out)}: this disk takes no link (${codeOf(error)}), so the run is only in ${join(runsDirOf(out), run)}`,
    };
  }
}

/** Removes the files that a run wrote, unless they have been changed, and then its folders where they are empty. */
function removeOwnFiles(dir: string, files: Record<string, number>, within = ""): void {
  for (const entry of readdirSync(join(dir, within), { withFileTypes: true })) {
    const name = within + entry.name;
    const isOwnFolder = entry.isDirectory() && Object.keys(files).some((file) => file.startsWith(`${name}/`));
    if (isOwnFolder) removeOwnFiles(dir, files, `${name}/`);
    else if (entry.isFile() && lstatSync(join(dir, name)).size === files[name]) rmSync(join(dir, name));
  }
  // The manifest goes last, so that an interrupted pruning is finished by the next.
  if (within === "") rmSync(join(dir, MANIFEST_FILE));
  if (readdirSync(join(dir, within)).length === 0) rmdirSync(join(dir, within));
}

/** What could not be pruned. The new run is already published, so this is no failure. */
const prune = (runs: StoredRun[]): string[] =>
  runs.flatMap(({ dir, manifest }) => {
    try {
      removeOwnFiles(dir, manifest.files ?? {});
      return [];
    } catch (error) {
      return [`${dir}: could not be pruned: ${causeOf(error)}`];
    }
  });

async function locked<T>(out: string, work: () => Promise<T>): Promise<T> {
  const { lock } = (await import("proper-lockfile")).default;
  const lockfilePath = join(out, ".classd-lock");
  // A lock dated in the future would never grow old. From now on it does, unless a live holder renews it.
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
  { out, keep }: { out: string; keep?: number },
  signal?: AbortSignal,
): Promise<Published> {
  return writing(out, () =>
    locked(out, async () => {
      // Names must rise even when the clock steps back, since they give the order of the runs.
      const [newest] = runNamesIn(out);
      const run = runNameAt(Math.max(Date.now(), (newest && timeOfRunMs(newest) + 1) || 0));
      const files = Object.fromEntries(Object.entries(staging.files).sort());
      const manifest: Manifest = { run, ...unnamed, files };
      await staging.write(MANIFEST_FILE, `${JSON.stringify(manifest, null, 2)}\n`);

      signal?.throwIfAborted();
      checkLatest(out);
      const runDir = join(runsDirOf(out), run);
      mkdirSync(runsDirOf(out), { recursive: true });
      const { pointLatest, notLinked } = linkOrReason(out, run, staging.scratch("latest"));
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
        notPruned: keep ? prune([...storedRuns(out)].slice(keep)) : [],
      };
    }),
  );
}
