// A PNG image's colors. Terrarium tiles come by the hundred and are all plain RGB, which node:zlib unpacks several times
// faster than the PNG library does. Any other kind of PNG goes to the library.
import { constants, crc32, inflateSync } from "node:zlib";

const SIGNATURE_BYTES = 8;
const CHANNELS = 3;
/** The header's bit depth, color type, compression, filter method and interlacing. */
const PLAIN_RGB = Buffer.from([8, 2, 0, 0, 0]);

/** The image data, with every chunk's checksum tested. */
function packedRows(png: Buffer): Buffer {
  const parts: Buffer[] = [];
  for (let at = SIGNATURE_BYTES; at < png.length;) {
    const end = at + 8 + png.readUInt32BE(at);
    if (end + 4 > png.length || crc32(png.subarray(at + 4, end)) !== png.readUInt32BE(end))
      throw new Error("a checksum does not match");
    if (png.toString("latin1", at + 4, at + 8) === "IDAT") parts.push(png.subarray(at + 8, end));
    at = end + 4;
  }
  return Buffer.concat(parts);
}

function paeth(left: number, up: number, upLeft: number): number {
  const toLeft = Math.abs(up - upLeft);
  const toUp = Math.abs(left - upLeft);
  const toUpLeft = Math.abs(left + up - 2 * upLeft);
  return toLeft <= toUp && toLeft <= toUpLeft ? left : toUp <= toUpLeft ? up : upLeft;
}

/**
 * Undoes PNG's filters. Each row starts with a number that says how its bytes were predicted from their neighbors (PNG,
 * section 9).
 */
function unfiltered(rows: Buffer, rowBytes: number, height: number): Uint8Array {
  const colors = new Uint8Array(rowBytes * height);
  for (let row = 0, from = 0, at = 0; row < height; row++) {
    const filter = rows[from++];
    if (filter > 4) throw new Error("a row has an unknown filter");
    for (let i = 0; i < rowBytes; i++, at++) {
      const left = i < CHANNELS ? 0 : colors[at - CHANNELS];
      const up = row === 0 ? 0 : colors[at - rowBytes];
      let predicted = filter === 0 ? 0 : filter === 1 ? left : filter === 2 ? up : (left + up) >> 1;
      if (filter === 4) predicted = paeth(left, up, row === 0 || i < CHANNELS ? 0 : colors[at - rowBytes - CHANNELS]);
      colors[at] = rows[from++] + predicted;
    }
  }
  return colors;
}

/** Each pixel's channels in turn, row by row. Null where a channel has more than 8 bits. */
export async function colorsOf(png: Buffer): Promise<ArrayLike<number> | null> {
  if (!png.subarray(24, 29).equals(PLAIN_RGB)) {
    const { convertIndexedToRgb, decode } = await import("fast-png");
    const image = decode(png, { checkCrc: true });
    return image.depth > 8 ? null : image.palette && image.channels === 1 ? convertIndexedToRgb(image) : image.data;
  }
  const [rowBytes, height] = [CHANNELS * png.readUInt32BE(16), png.readUInt32BE(20)];
  const bytes = (rowBytes + 1) * height;
  const rows = inflateSync(packedRows(png), { maxOutputLength: bytes, chunkSize: bytes + constants.Z_MIN_CHUNK });
  if (rows.length < bytes) throw new Error("it is cut off");
  return unfiltered(rows, rowBytes, height);
}
