import { crc32, deflateSync } from "node:zlib";
import fc from "fast-check";
import { decode } from "fast-png";
import { expect, it } from "vitest";
import { colorsOf } from "../../../pipeline/read/terrain/png.js";

function chunk(kind, body) {
  const bytes = Buffer.alloc(12 + body.length);
  bytes.writeUInt32BE(body.length);
  bytes.write(kind, 4);
  bytes.set(body, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

const WIDTH = 5;

/** Any bytes make a valid row under any filter. The image data is split over two chunks. */
function pngOf(rows, height = rows.length) {
  const header = Buffer.from([0, 0, 0, WIDTH, 0, 0, 0, height, 8, 2, 0, 0, 0]);
  const packed = deflateSync(Buffer.from(rows.flatMap(([filter, bytes]) => [filter, ...bytes])));
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", header),
    chunk("IDAT", packed.subarray(0, 7)),
    chunk("IDAT", packed.subarray(7)),
    chunk("IEND", []),
  ]);
}

it("gives the colors that the PNG library gives, under every filter", async () => {
  const row = fc.tuple(fc.integer({ min: 0, max: 4 }), fc.uint8Array({ minLength: 3 * WIDTH, maxLength: 3 * WIDTH }));
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 8 }), async (rows) => {
      const png = pngOf(rows);
      expect([...(await colorsOf(png))]).toEqual([...decode(png).data]);
    }),
    { numRuns: 300 },
  );
});

it.each([
  ["an unknown filter", pngOf([[5, new Uint8Array(3 * WIDTH)]]), /unknown filter/],
  ["too few rows", pngOf([[0, new Uint8Array(3 * WIDTH)]], 2), /cut off/],
])("refuses %s", async (_, png, message) => {
  await expect(colorsOf(png)).rejects.toThrow(message);
});
