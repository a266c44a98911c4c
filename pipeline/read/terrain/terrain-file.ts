// A terrain file's bytes, whether it lies plain on the disk, is gzipped or is one entry of a zip.
import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import { collect, fileChunks, gunzipped, withZip, zippedChunks } from "../bytes/files.js";
import { MAX_STREAM_BYTES, tooLarge } from "../bytes/limits.js";
import { asciiText } from "../bytes/text.js";

export const PAST_THE_END = "its data runs past the end of the file";

/** A sidecar is a few lines. */
const MOST_SIDECAR_BYTES = 2 ** 24;

/** The names that a file's header, projection and GDAL's notes may have. */
export function sidecarNames(name: string): Record<"hdr" | "prj" | "aux", string[]> {
  const stem = name.replace(/\.[^./\\]*$/, "");
  return {
    hdr: [`${stem}.hdr`, `${stem}.HDR`, `${name}.hdr`],
    prj: [`${stem}.prj`, `${stem}.PRJ`],
    aux: [`${name}.aux.xml`],
  };
}

/** Any part of a file. */
export interface Bytes {
  size: number;
  /** How much of it is held in memory. */
  held: number;
  at(position: number, length: number): Buffer;
}

function plainBytes(path: string): Bytes {
  const { size } = statSync(path);
  // A country is thousands of small files, for which the synchronous calls are several times faster.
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

export class TerrainFile {
  /** Without its folder, or the ending of a gzip. */
  readonly name: string;
  /** For messages. */
  readonly label: string;
  readonly isGzipped: boolean;
  private opened?: Bytes;

  /** A zip says how large each entry is. */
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
    return (this.opened ??= heldBytes(await this.whole(limitBytes)));
  }

  async whole(limitBytes: number): Promise<Buffer> {
    const { path, entry } = this;
    if (entry !== undefined) return (await this.inZip([entry], limitBytes))!;
    if (this.isGzipped) return collect(path, gunzipped(fileChunks(path)), limitBytes);
    const bytes = plainBytes(path);
    if (bytes.size > limitBytes) throw tooLarge(path, limitBytes);
    return bytes.at(0, bytes.size);
  }

  /** Empty where there is none. */
  async sidecar(kind: keyof ReturnType<typeof sidecarNames>): Promise<string> {
    const names = sidecarNames(this.entry ?? this.path.replace(/\.gz$/i, ""))[kind];
    if (this.entry !== undefined) return asciiText((await this.inZip(names, MOST_SIDECAR_BYTES)) ?? Buffer.of());
    const path = names.find((name) => existsSync(name));
    return path ? asciiText(await new TerrainFile(path).whole(MOST_SIDECAR_BYTES)) : "";
  }

  private inZip(names: string[], limitBytes: number): Promise<Buffer | null> {
    return withZip(this.path, null, async (files, zip) => {
      const file = files.find(({ fileName }) => names.includes(fileName));
      return file ? collect(this.path, zippedChunks(this.path, zip, file, limitBytes), limitBytes) : null;
    });
  }
}
