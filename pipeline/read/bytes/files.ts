// Reads a file's bytes up to a limit, unpacking it where it is gzipped or zipped.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { pipeline, Readable } from "node:stream";
import { crc32, createGunzip, createInflateRaw } from "node:zlib";
import type { Entry, ZipFile } from "yauzl";
import { causeOf, InputError, isSystemError } from "../../support/errors.js";
import type { InputSummary } from "../problems.js";
import { MAX_FILE_BYTES, MAX_ZIP_ENTRIES, tooLarge } from "./limits.js";

export type Chunks = AsyncIterable<Buffer>;

export const isGzip = (start: Buffer): boolean => start[0] === 0x1f && start[1] === 0x8b;
export const isZip = (start: Buffer): boolean => /^PK(\cC\cD|\cE\cF)/.test(start.toString("latin1", 0, 4));

/** Any failure to read a file, as one line that names it. */
function unreadable(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  if (isSystemError(error)) return new InputError(`${path}: cannot be read: ${causeOf(error)}`);
  return new InputError(`${path}: is truncated or corrupt (${causeOf(error)}); download or save it again`);
}

export async function reading<T>(path: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function readingNow<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw unreadable(path, error);
  }
}

export async function* limited(path: string, chunks: Chunks, limitBytes: number): Chunks {
  let bytes = 0;
  for await (const chunk of chunks) {
    if ((bytes += chunk.length) > limitBytes) throw tooLarge(path, limitBytes);
    yield chunk;
  }
}

export async function collect(path: string, chunks: Chunks, limitBytes: number): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const chunk of limited(path, chunks, limitBytes)) parts.push(chunk);
  return Buffer.concat(parts);
}

export const fileChunks = (path: string): Readable => createReadStream(path, { highWaterMark: 2 ** 20 });

// Errors reach the reader through the returned stream, so the callback has nothing to do.
export const gunzipped = (packed: Readable): Chunks => pipeline(packed, createGunzip({ chunkSize: 2 ** 20 }), () => {});

/** Some bytes of a file; a negative position counts from its end. */
export async function bytesAt(path: string, position: number, length: number): Promise<Buffer> {
  const file = await open(path);
  try {
    const from = position < 0 ? Math.max(0, (await file.stat()).size + position) : position;
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, from);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Opens a zip, from its bytes where they are given, for as long as it takes to use its files. */
export async function withZip<T>(
  path: string,
  bytes: Buffer | null,
  use: (files: Entry[], zip: ZipFile) => Promise<T>,
): Promise<T> {
  const { default: yauzl } = await import("yauzl");
  const options = { autoClose: false };
  const zip = await (bytes ? yauzl.fromBufferPromise(bytes, options) : yauzl.openPromise(path, options));
  try {
    if (zip.entryCount > MAX_ZIP_ENTRIES) {
      throw new InputError(`${path}: holds more than the limit of ${MAX_ZIP_ENTRIES} files; unzip it first`);
    }
    const files: Entry[] = [];
    for await (const entry of zip.eachEntry()) {
      if (!/\/$|^__MACOSX\/|(^|\/)\.DS_Store$/.test(entry.fileName)) files.push(entry);
    }
    return await use(files, zip);
  } finally {
    zip.close();
  }
}

/** The bytes of one file in a zip. A zip that understates their number still cannot pass the limit. */
export async function* zippedChunks(path: string, zip: ZipFile, entry: Entry, limitBytes: number): Chunks {
  if (entry.uncompressedSize > limitBytes) throw tooLarge(path, limitBytes);
  // The zip library inflates in small pieces, which for a large file takes several times as long as Node's zlib.
  const isLarge = entry.uncompressedSize > 2 ** 24 && entry.isCompressed() && !entry.isEncrypted();
  const stream = await zip.openReadStreamPromise(entry, isLarge ? { decodeFileData: false } : {});
  const chunks = isLarge ? pipeline(stream, createInflateRaw({ chunkSize: 2 ** 20 }), () => {}) : stream;
  let sum = 0;
  for await (const chunk of limited(path, chunks, limitBytes)) {
    sum = crc32(chunk, sum);
    yield chunk;
  }
  if (sum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
}

export function onlyFile(path: string, files: Entry[]): Entry {
  if (files.length === 1) return files[0];
  throw new InputError(`${path}: is a zip of ${files.length} files; unzip it and name the one to read`);
}

export type Fingerprint = Pick<InputSummary, "sha256" | "bytes" | "modified">;

export async function fingerprintOf(path: string, chunks: Chunks | Buffer[]): Promise<Fingerprint> {
  const hash = createHash("sha256");
  let bytes = 0;
  for await (const chunk of chunks) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  return { sha256: hash.digest("hex"), bytes, modified: (await stat(path)).mtime.toISOString() };
}

export interface Contents {
  fingerprint: Fingerprint;
  bytes: Buffer;
  isWorkbook: boolean;
}

/** The whole of a file that fits in memory. */
export const readContents = (path: string): Promise<Contents> =>
  reading(path, async () => {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw tooLarge(path, MAX_FILE_BYTES);
    const saved = await collect(path, fileChunks(path), MAX_FILE_BYTES);
    const contents = { fingerprint: await fingerprintOf(path, [saved]), bytes: saved, isWorkbook: false };
    if (isGzip(saved))
      return { ...contents, bytes: await collect(path, gunzipped(Readable.from([saved])), MAX_FILE_BYTES) };
    if (!isZip(saved)) return contents;
    return withZip(path, saved, async (files, zip) => {
      if (files.some(({ fileName }) => fileName === "xl/workbook.xml")) return { ...contents, isWorkbook: true };
      const chunks = zippedChunks(path, zip, onlyFile(path, files), MAX_FILE_BYTES);
      return { ...contents, bytes: await collect(path, chunks, MAX_FILE_BYTES) };
    });
  });

/** A small JSON file of our own; null where it is missing or damaged. */
