// The tags of a TIFF or BigTIFF, in either byte order. The geotiff package would read them, but its entry throws when
// it is loaded in a worker thread that has no `workerData` ("Cannot destructure property 'mod'", in version 3.0.5).
// The pool could supply that. A program that calls this library from its own worker threads need not.
import type { Bytes } from "../terrain-file.js";

const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  stripOffsets: 273,
  bands: 277,
  rowsPerStrip: 278,
  stripBytes: 279,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileBytes: 325,
  sampleFormat: 339,
  pixelScale: 33550,
  tiePoint: 33922,
  transformation: 34264,
  geoKeys: 34735,
  gdalMetadata: 42112,
  gdalNoData: 42113,
  lercParameters: 50674,
};

export interface Directory {
  isLittleEndian: boolean;
  /** The values of a tag, or none where the tag is absent. */
  numbers(tag: keyof typeof TAGS): number[];
  text(tag: keyof typeof TAGS): string;
}

/** The bytes in a value of each field type. */
const SIZES: Record<number, number | undefined> = { 1: 1, 2: 1, 3: 2, 4: 4, 11: 4, 12: 8, 16: 8 };
/** This is ample for an image, its mask, and the overviews of each. */
const MOST_DIRECTORIES = 64;

export function* directoriesOf(bytes: Bytes): Generator<Directory> {
  const order = bytes.at(0, 2).toString("latin1");
  const isLittleEndian = order === "II";
  function numberIn(data: Buffer, at: number, type: number): number {
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    if (type === 11) return view.getFloat32(at, isLittleEndian);
    if (type === 12) return view.getFloat64(at, isLittleEndian);
    if (type === 16) return Number(view.getBigUint64(at, isLittleEndian));
    return isLittleEndian ? data.readUIntLE(at, SIZES[type]!) : data.readUIntBE(at, SIZES[type]!);
  }
  const numberAt = (position: number, type: number): number => numberIn(bytes.at(position, SIZES[type]!), 0, type);
  const version = numberAt(2, 3);
  if (!["II", "MM"].includes(order) || (version !== 42 && version !== 43)) throw new Error("it has no TIFF header");
  const [countType, offsetType] = version === 42 ? [3, 4] : [16, 16];
  const word = SIZES[offsetType]!;
  const entryBytes = 4 + 2 * word;

  for (let start = numberAt(word, offsetType), seen = 0; start > 0 && seen < MOST_DIRECTORIES; seen++) {
    const entries = bytes.at(start + SIZES[countType]!, numberAt(start, countType) * entryBytes);
    const valueOf = (tag: keyof typeof TAGS): { data: Buffer; type: number } => {
      for (let at = 0; at < entries.length; at += entryBytes) {
        const type = numberIn(entries, at + 2, 3);
        if (numberIn(entries, at, 3) !== TAGS[tag] || !SIZES[type]) continue;
        const length = numberIn(entries, at + 4, offsetType) * SIZES[type];
        const inline = at + 4 + word;
        const isInline = length <= word;
        return {
          data: isInline
            ? entries.subarray(inline, inline + length)
            : bytes.at(numberIn(entries, inline, offsetType), length),
          type,
        };
      }
      return { data: Buffer.alloc(0), type: 1 };
    };
    yield {
      isLittleEndian,
      numbers(tag) {
        const { data, type } = valueOf(tag);
        return Array.from({ length: data.length / SIZES[type]! }, (_, i) => numberIn(data, i * SIZES[type]!, type));
      },
      text: (tag) => valueOf(tag).data.toString("latin1").replace(/\0+$/, ""),
    };
    start = numberAt(start + SIZES[countType]! + entries.length, offsetType);
  }
}
