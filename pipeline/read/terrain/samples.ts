// Turns the bytes of a raster into numbers.
import { endianness } from "node:os";

export type Samples = ArrayLike<number> & { byteLength: number };

export interface SampleType {
  kind: "unsigned" | "signed" | "float";
  bits: number;
  isLittleEndian: boolean;
}

type View = new (buffer: ArrayBufferLike, offset: number, length: number) => Samples & { [index: number]: number };

const VIEWS: Record<SampleType["kind"], Record<number, View | undefined>> = {
  unsigned: { 8: Uint8Array, 16: Uint16Array, 32: Uint32Array },
  signed: { 8: Int8Array, 16: Int16Array, 32: Int32Array },
  float: { 16: Uint16Array, 32: Float32Array, 64: Float64Array },
};

export const canRead = ({ kind, bits }: SampleType): boolean =>
  !!VIEWS[kind][bits] || (kind === "unsigned" && bits >= 1 && bits < 32);

export const rowBytesOf = (width: number, { bits }: SampleType): number => Math.ceil((width * bits) / 8);

function fromHalf(half: number): number {
  const [exponent, fraction] = [(half >> 10) & 31, (half & 1023) / 1024];
  const size = exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return half & 0x8000 ? -size : size;
}

/** Samples of an odd width, packed from the high bit, each row starting on a byte. */
function unpacked(bytes: Buffer, type: SampleType, width: number): Samples {
  const rowBytes = rowBytesOf(width, type);
  return new Uint32Array((bytes.length / rowBytes) * width).map((_, i) => {
    const first = 8 * rowBytes * Math.floor(i / width) + (i % width) * type.bits;
    let value = 0;
    for (let bit = first; bit < first + type.bits; bit++)
      value = 2 * value + ((bytes[bit >> 3] >> (7 - (bit & 7))) & 1);
    return value;
  });
}

/**
 * Reads whole rows of samples, reusing their buffer. With `isDifferenced`, each is stored as its rise from the one
 * before it.
 */
export function samplesOf(stored: Buffer, type: SampleType, width: number, isDifferenced = false): Samples {
  const { kind, bits } = type;
  const View = VIEWS[kind][bits];
  if (!View) return unpacked(stored, type, width);
  const bytes = stored.byteOffset % 8 === 0 ? stored : Buffer.from(new Uint8Array(stored).buffer);
  if (type.isLittleEndian !== (endianness() === "LE") && bits > 8) bytes[`swap${bits as 16 | 32 | 64}`]();
  const count = (8 * bytes.length) / bits;
  if (isDifferenced) {
    const whole = new VIEWS.unsigned[bits]!(bytes.buffer, bytes.byteOffset, count);
    for (let row = 0; row < count; row += width) for (let i = row + 1; i < row + width; i++) whole[i] += whole[i - 1];
  }
  const samples = new View(bytes.buffer, bytes.byteOffset, count);
  return kind === "float" && bits === 16 ? Float32Array.from(samples, fromHalf) : samples;
}
