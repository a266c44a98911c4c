// A folder that is being written, out of sight until it is whole.
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { causeOf, codeOf, InputError, isSystemError } from "../support/errors.js";

const STAGING_NAME = /^\.classd-draft-([0-9a-f]{8})-(\d+)-\w{6}$/;
/** A staging folder from another machine counts as abandoned after this long, since its process cannot be checked. */
const ABANDONED_MS = 24 * 3600 * 1000;

const hostTag = (): string => createHash("sha256").update(hostname()).digest("hex").slice(0, 8);

export async function writing<T>(path: string, write: () => T | Promise<T>): Promise<T> {
  try {
    return await write();
  } catch (error) {
    if (error instanceof InputError || !isSystemError(error)) throw error;
    throw new InputError(`${path}: cannot be written: ${causeOf(error)}`);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

const remove = (dir: string): void => rmSync(dir, { recursive: true, force: true, maxRetries: 5 });

/** Clears what killed runs left behind, and leaves the folders of runs that are still going. */
function sweep(parent: string): void {
  for (const name of readdirSync(parent)) {
    const [, host, pid] = STAGING_NAME.exec(name) ?? [];
    const stats = host && statSync(join(parent, name), { throwIfNoEntry: false });
    if (!stats) continue;
    if ((host === hostTag() && !isRunning(Number(pid))) || Date.now() - stats.mtimeMs > ABANDONED_MS)
      remove(join(parent, name));
  }
}

export class StagingFolder {
  /** The size of each file written, by its path within the folder. */
  readonly files: Record<string, number> = {};
  /** The SHA-256 of each CSV file, by the same paths. */
  readonly tableHashes: Record<string, string> = {};
  private readonly writes = new Set<Promise<unknown>>();
  private isDiscarded = false;

  /** `dir` is the folder itself, inside a private one that is removed afterwards. */
  private constructor(
    private readonly holder: string,
    readonly dir = join(holder, "contents"),
  ) {}

  /** Makes a staging folder within the folder that it will be published to, so that publishing is a rename. */
  static open(parent: string): Promise<StagingFolder> {
    return writing(parent, () => {
      mkdirSync(parent, { recursive: true });
      sweep(parent);
      const staging = new StagingFolder(mkdtempSync(join(parent, `.classd-draft-${hostTag()}-${process.pid}-`)));
      mkdirSync(staging.dir);
      return staging;
    });
  }

  /** A path for something that must be removed with the folder. */
  scratch(name: string): string {
    return join(this.holder, name);
  }

  async write(name: string, contents: string | Uint8Array): Promise<void> {
    if (this.isDiscarded) return;
    const path = join(this.dir, name);
    const write = writing(dirname(this.holder), async () => {
      await mkdir(dirname(path), { recursive: true });
      // Each file is flushed, so that a power cut cannot leave a published run with empty files.
      await writeFile(path, contents, { flush: true });
      this.files[name] = Buffer.byteLength(contents);
      if (name.endsWith(".csv")) this.tableHashes[name] = createHash("sha256").update(contents).digest("hex");
    });
    this.writes.add(write);
    await write;
    this.writes.delete(write);
  }

  async discard(): Promise<void> {
    this.isDiscarded = true;
    await Promise.allSettled(this.writes);
    remove(this.holder);
  }
}
