// A folder of values that are kept between runs. A fault in it costs only time, and never an answer.
import { createHash, randomBytes } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { sortedBy } from "../../support/collections.js";
import { orNull } from "../../support/errors.js";

/** A national run's cache is about a tenth of this size. */
export const MOST_CACHE_BYTES = 256 * 2 ** 20;
/** Raise this whenever the same files would give another ground profile, or another account of their tiles. */
const VERSION = 3;
const KEY_BYTES = 32;
const HEAD_BYTES = KEY_BYTES + 8;
const ABANDONED_MS = 3600 * 1000;

export const isCacheFile = (name: string): boolean => /^[0-9a-f]{32}\.ground(\.[0-9a-f]{12}\.part)?$/.test(name);

const digestOf = (key: string): Buffer => createHash("sha256").update(`classd ${VERSION} ${key}`).digest();

/** Each file holds its key's digest and its own checksum, and comes into place by a rename. */
export class Cache {
  private hasGrown = false;

  constructor(
    readonly dir: string,
    private readonly mostBytes = MOST_CACHE_BYTES,
  ) {}

  read(key: string): Buffer | null {
    const digest = digestOf(key);
    return orNull(() => {
      const stats = statSync(this.pathOf(digest));
      if (!stats.isFile() || stats.size > this.mostBytes) return null;
      const bytes = readFileSync(this.pathOf(digest));
      const value = bytes.subarray(HEAD_BYTES);
      return digest.equals(bytes.subarray(0, KEY_BYTES)) && bytes.readBigUInt64LE(KEY_BYTES) === BigInt(crc32(value))
        ? value
        : null;
    });
  }

  write(key: string, value: Buffer): void {
    const digest = digestOf(key);
    const head = Buffer.concat([digest], HEAD_BYTES);
    head.writeUInt32LE(crc32(value), KEY_BYTES);
    const part = `${this.pathOf(digest)}.${randomBytes(6).toString("hex")}.part`;
    try {
      mkdirSync(this.dir, { recursive: true });
      writeFileSync(part, Buffer.concat([head, value]));
      renameSync(part, this.pathOf(digest));
      this.hasGrown = true;
    } catch {
      orNull(() => rmSync(part));
    }
  }

  /** Removes the oldest of its own files past the limit, and those that a killed run left half written. */
  trim(): void {
    const names = this.hasGrown ? (orNull(() => readdirSync(this.dir)) ?? []).filter(isCacheFile) : [];
    const files = names.flatMap((name) => {
      const stats = orNull(() => lstatSync(join(this.dir, name)));
      return stats ? [{ path: join(this.dir, name), stats }] : [];
    });
    let keptBytes = 0;
    for (const { path, stats } of sortedBy(files, (file) => [-file.stats.mtimeMs])) {
      const isAbandoned = path.endsWith(".part") && Date.now() - stats.mtimeMs > ABANDONED_MS;
      if (isAbandoned || (keptBytes += stats.size) > this.mostBytes) orNull(() => rmSync(path));
    }
  }

  private pathOf(digest: Buffer): string {
    return join(this.dir, `${digest.toString("hex", 0, 16)}.ground`);
  }
}
