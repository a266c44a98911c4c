// A terrain file's bytes, whether it lies plain on the disk, is gzipped or is one entry of a zip.
import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { codeOf } from "../../support/errors.js";
import { collect, withZip, zippedChunks } from "../bytes/files.js";
import { MAX_STREAM_BYTES, tooLarge } from "../bytes/limits.js";
import { asciiText } from "../bytes/text.js";

export const PAST_THE_END = "its data runs past the end of the file";

/** A sidecar file is only a few lines, so a larger one is refused. */
const MOST_SIDECAR_BYTES = 2 ** 24;

/** The names that a file's header, projection, mask and GDAL's notes may have. */
export function sidecarNames(name: string): Record<"hdr" | "prj" | "aux" | "mask", string[]> {
  const stem = name.replace(/\.[^./\\]*$/, "");
  return {
    hdr: [`${stem}.hdr`, `${stem}.HDR`, `${name}.hdr`],
    prj: [`${stem}.prj`, `${stem}.PRJ`],
    aux: [`${name}.aux.xml`],
    mask: [`${name}.msk`, `${name}.MSK`],
  };
}

/** Random access to a file's bytes. */
export interface Bytes {
  size: number;
  /** How many of the bytes are held in memory. */
  held: number;
  at(position: number, length: number): Buffer;
}

function plainBytes(path: string): Bytes {
  const { size } = statSync(path);
  // The calls are synchronous, which is several times faster for the thousands of small files in a national set.
  const at = (position: number, length: number): Buffer => {
    if (!(position + length <= size)) throw new Error(PAST_THE_END);
    const bytes = Buffer.allocUnsafeSlow(length);
    const file = openSync(path, "r");
    try {
      if (readSync(file, bytes, 0, length, position) < length) throw new Error(PAST_THE_END);
    } finally {
      closeSync(file);
    }
    return bytes;
  };
  return { size, held: 0, at };
}

function heldBytes(bytes: Buffer): Bytes {
  const at = (position: number, length: number): Buffer => {
    if (!(position + length <= bytes.length)) throw new Error(PAST_THE_END);
    return Buffer.from(Uint8Array.prototype.slice.call(bytes, position, position + length).buffer);
  };
  return { size: bytes.length, held: bytes.length, at };
}

/** A gzip ends with the size of its contents, so they can go into one buffer and never be copied. */
function gunzippedWhole(path: string, packed: Buffer, limitBytes: number): Buffer {
  const sizeBytes = packed.length < 4 ? 0 : packed.readUInt32LE(packed.length - 4);
  const chunkSize = Math.min(sizeBytes, 2 ** 25) + 2 ** 16;
  try {
    return gunzipSync(packed, { chunkSize, maxOutputLength: limitBytes });
  } catch (error) {
    throw codeOf(error) === "ERR_BUFFER_TOO_LARGE" ? tooLarge(path, limitBytes) : error;
  }
}

export class TerrainFile {
  /** The file's base name, without `.gz`. */
  readonly name: string;
  /** The file's path, and its entry within a zip, for messages. */
  readonly label: string;
  readonly isGzipped: boolean;
  private opened?: Bytes;

  constructor(
    readonly path: string,
    readonly entry?: string,
    readonly entryBytes?: number,
  ) {
    this.isGzipped = entry === undefined && /\.gz$/i.test(path);
    this.name = basename(entry ?? path).replace(this.isGzipped ? /\.gz$/i : /$/, "");
    this.label = entry === undefined ? path : `${path}: ${entry}`;
  }

  /** The bytes as they lie on the disk. */
  packed(): Bytes {
    return plainBytes(this.path);
  }

  async bytes(limitBytes = MAX_STREAM_BYTES): Promise<Bytes> {
    const { path, entry } = this;
    if (entry === undefined && !this.isGzipped) return (this.opened ??= plainBytes(path));
    return (this.opened ??= heldBytes(await this.contents(limitBytes)));
  }

  async contents(limitBytes: number): Promise<Buffer> {
    const { path, entry } = this;
    if (entry !== undefined) return (await this.inZip(entry, limitBytes))!;
    const bytes = plainBytes(path);
    if (bytes.size > limitBytes) throw tooLarge(path, limitBytes);
    return this.isGzipped ? gunzippedWhole(path, bytes.at(0, bytes.size), limitBytes) : bytes.at(0, bytes.size);
  }

  /** A sidecar file of some kind, or null where there is none. */
  async beside(kind: keyof ReturnType<typeof sidecarNames>): Promise<TerrainFile | null> {
    const names = sidecarNames(this.entry ?? this.path.replace(/\.gz$/i, ""))[kind];
    if (this.entry === undefined)
      return names.filter((name) => existsSync(name)).map((name) => new TerrainFile(name))[0] ?? null;
    const entry = await withZip(this.path, null, async (files) =>
      files.find(({ fileName }) => names.includes(fileName)),
    );
    return entry ? new TerrainFile(this.path, entry.fileName) : null;
  }

  /** The text of a sidecar file, which is empty where there is none. */
  async sidecar(kind: "hdr" | "prj" | "aux"): Promise<string> {
    const file = await this.beside(kind);
    return file ? asciiText(await file.contents(MOST_SIDECAR_BYTES)) : "";
  }

  private inZip(name: string, limitBytes: number): Promise<Buffer | null> {
    return withZip(this.path, null, async (files, zip) => {
      const file = files.find(({ fileName }) => fileName === name);
      return file ? collect(this.path, zippedChunks(this.path, zip, file, limitBytes), limitBytes) : null;
    });
  }
}
