// A TIFF image's tiles or strips, each decoded on request.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { inflateSync } from "node:zlib";
import type { Image } from "../image.js";
import { canRead, rowBytesOf, type Samples, samplesOf, type SampleType } from "../samples.js";
import { type Bytes, PAST_THE_END } from "../terrain-file.js";
import { unsupported } from "../tile.js";
import type { Directory } from "./directory.js";
import { unpackLzw } from "./lzw.js";

const MOST_BLOCK_PIXELS = 2 ** 27;
const [DIFFERENCES, FLOAT_DIFFERENCES] = [2, 3];
const KINDS: Record<number, SampleType["kind"] | undefined> = { 1: "unsigned", 2: "signed", 3: "float" };

const [NONE, LZW, DEFLATE, OLD_DEFLATE] = [1, 5, 8, 32946];
const [PACKBITS, LERC, ZSTANDARD] = [32773, 34887, 50000];
const UNSUPPORTED: Record<number, string> = {
  6: "JPEG",
  7: "JPEG",
  34712: "JPEG 2000",
  34925: "LZMA",
  50001: "WebP",
  50002: "JPEG XL",
};

export interface Blocks extends Pick<Image, "width" | "height" | "blockWidth" | "blockHeight" | "block"> {
  type: SampleType;
}

/** Only the geotiff package's decoders are loaded, since its entry fails in a worker thread, as directory.ts explains. */
async function libraryDecoded(compression: number, packed: Buffer): Promise<Buffer> {
  const main = pathToFileURL(createRequire(import.meta.url).resolve("geotiff"));
  const { getDecoder } = await import(new URL("../dist-module/compression/index.js", main).href);
  const decoder = await getDecoder(compression, {});
  return Buffer.from(await decoder.decodeBlock(new Uint8Array(packed).buffer));
}

interface Lerc {
  decode(bytes: ArrayBuffer): { pixels: Samples[]; mask: Uint8Array | null };
}

/** LERC keeps its voids in a mask of its own, which the geotiff package drops. */
function lercSamples(packed: Buffer): Samples {
  const { pixels, mask } = (createRequire(import.meta.url)("lerc") as Lerc).decode(new Uint8Array(packed).buffer);
  return mask ? Float64Array.from(pixels[0], (value, i) => (mask[i] ? value : NaN)) : pixels[0];
}

/** Undoes TIFF's floating-point predictor, which stores a row's high bytes first, each as its rise from the one before. */
function withoutFloatDifferences(stored: Buffer, width: number, sampleBytes: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(stored.length);
  for (let row = 0, at = 0; row < stored.length; row += width * sampleBytes) {
    let byte = 0;
    for (let plane = 0; plane < sampleBytes; plane++) {
      for (let i = 0, to = row + plane; i < width; i++, to += sampleBytes)
        bytes[to] = byte = (byte + stored[at++]) & 255;
    }
  }
  return bytes;
}

function absurdCount(samples: Samples): number {
  let count = 0;
  for (let i = 0; i < samples.length; i++)
    if (samples[i] !== 0 && Math.abs(Math.log10(Math.abs(samples[i]))) > 8) count++;
  return count;
}

export function blocksOf(label: string, bytes: Bytes, { numbers, isLittleEndian }: Directory): Blocks {
  const [[width], [height], [bits = 1], [compression = NONE], [predictor = 1], [format = 1]] = (
    ["width", "height", "bits", "compression", "predictor", "sampleFormat"] as const
  ).map(numbers);
  const isTiled = numbers("tileWidth").length > 0;
  const [blockWidth = width] = numbers("tileWidth");
  const blockHeight = isTiled ? numbers("tileHeight")[0] : Math.min(height, numbers("rowsPerStrip")[0] ?? height);
  const offsets = numbers(isTiled ? "tileOffsets" : "stripOffsets");
  const counts = numbers(isTiled ? "tileBytes" : "stripBytes");
  if (
    offsets.length !== Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight) ||
    counts.length !== offsets.length
  )
    throw new Error("its size and its blocks of data disagree");
  if (offsets.some((offset, i) => offset + counts[i] > bytes.size)) throw new Error(PAST_THE_END);

  const type = { kind: KINDS[format]!, bits, isLittleEndian: isLittleEndian && predictor !== FLOAT_DIFFERENCES };
  if (
    !type.kind ||
    !canRead(type) ||
    (predictor === DIFFERENCES && ![8, 16, 32].includes(bits)) ||
    predictor > FLOAT_DIFFERENCES
  )
    throw unsupported(label, `${bits}-bit samples of format ${format} with predictor ${predictor}`);
  if (![NONE, LZW, DEFLATE, OLD_DEFLATE, PACKBITS, LERC, ZSTANDARD].includes(compression))
    throw unsupported(label, `${UNSUPPORTED[compression] ?? `type ${compression}`} compression`);
  if (blockWidth * blockHeight > MOST_BLOCK_PIXELS) throw unsupported(label, "blocks of over 134 million pixels");

  const rowBytes = rowBytesOf(blockWidth, type);
  async function decoded(packed: Buffer, method = compression): Promise<Buffer> {
    if (method === NONE) return packed;
    if (method === LZW) return unpackLzw(packed, rowBytes * blockHeight);
    if (method === PACKBITS || method === ZSTANDARD) return libraryDecoded(method, packed);
    // LERC may take a little more room than the samples themselves.
    return inflateSync(packed, { maxOutputLength: rowBytes * blockHeight * (compression === LERC ? 2 : 1) + 256 });
  }

  async function block(index: number): Promise<Samples | null> {
    if (counts[index] === 0) return null;
    const size = rowBytes * (isTiled ? blockHeight : Math.min(blockHeight, height - index * blockHeight));
    const packed = bytes.at(offsets[index], counts[index]);
    const tooShort = (): Error => new Error(`block ${index + 1} of its data is too short`);
    if (compression === LERC) {
      const samples = lercSamples(await decoded(packed, [NONE, DEFLATE, ZSTANDARD][numbers("lercParameters")[1] ?? 0]));
      if (samples.length < (size / rowBytes) * blockWidth) throw tooShort();
      return samples;
    }
    const stored = (await decoded(packed)).subarray(0, size);
    if (stored.length < size) throw tooShort();
    const plain = predictor === FLOAT_DIFFERENCES ? withoutFloatDifferences(stored, blockWidth, bits / 8) : stored;
    if (isLittleEndian || predictor !== FLOAT_DIFFERENCES)
      return samplesOf(plain, type, blockWidth, predictor === DIFFERENCES);
    // Some versions of libtiff write these samples with their bytes reversed, which gives absurdly small or large
    // values.
    const readings = [false, true].map((order) =>
      samplesOf(Buffer.from(plain), { ...type, isLittleEndian: order }, blockWidth),
    );
    return absurdCount(readings[1]) < absurdCount(readings[0]) ? readings[1] : readings[0];
  }
  return { width, height, blockWidth, blockHeight, type, block };
}
