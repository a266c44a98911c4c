// SRTM .hgt, plain, gzipped or zipped: big-endian 16-bit posts, rows from north to south.
import { boxOfSquare, type Square } from "../../geo/ground.js";
import { InputError } from "../../support/errors.js";
import { figure } from "../../support/wording.js";
import { isGzip } from "../bytes/files.js";
import type { TerrainFormat } from "./format.js";
import { samplesOf } from "./samples.js";
import type { TerrainFile } from "./terrain-file.js";
import { postsOver } from "./tile.js";

const SIDES = [1201, 3601];
const LARGEST_BYTES = 2 * 3601 ** 2;

export function hgtName({ south, west }: Square): string {
  const part = (degrees: number, sides: string, digits: number): string =>
    sides[Number(degrees < 0)] + String(Math.abs(degrees)).padStart(digits, "0");
  return part(south, "NS", 2) + part(west, "EW", 3);
}

function sideOf(path: string, bytes: number): number {
  const side = SIDES.find((posts) => 2 * posts ** 2 === bytes);
  if (side) return side;
  const sizes = SIDES.map((posts) => figure(2 * posts ** 2)).join(" or ");
  throw new InputError(
    `${path}: is truncated or corrupt: an SRTM tile has ${sizes} bytes, not ${figure(bytes)}; download it again`,
  );
}

function squareOf({ name, path, label }: TerrainFile): Square {
  const corner = /([NS])([0-8]\d|90)([EW])(0\d\d|1[0-7]\d|180)/.exec(name.toUpperCase());
  if (!corner)
    throw new InputError(
      `${path}: an SRTM tile must be named for its south-west corner, such as N37W123.hgt; rename it`,
    );
  // A ninth of a 1 arc-second tile has the very size of a whole 3 arc-second one, so only its name tells.
  if (/^[-_. ]?T\d|^[-_.]?\d{1,2}([-_.]\d)?\.HGT$/.test(name.toUpperCase().slice(corner.index + corner[0].length))) {
    throw new InputError(
      `${label}: by its name is a piece of a tile, and does not say where in the degree it lies; use the whole tile, ${corner[0]}.hgt, or rename it so if it is whole`,
    );
  }
  return {
    south: (corner[1] === "S" ? -1 : 1) * Number(corner[2]),
    west: (corner[3] === "W" ? -1 : 1) * Number(corner[4]),
  };
}

/** The size of a tile's contents, found without unpacking it. */
function sizeOf(file: TerrainFile): number {
  if (file.entryBytes !== undefined) return file.entryBytes;
  const packed = file.packed();
  if (!file.isGzipped) return packed.size;
  if (packed.size < 4 || !isGzip(packed.at(0, 2))) throw new Error("it is not gzip data");
  // A whole gzip file ends with the size of its contents.
  const bytes = packed.at(packed.size - 4, 4).readUInt32LE();
  if (!SIDES.some((posts) => 2 * posts ** 2 === bytes))
    throw new Error("it does not unpack to the size of an SRTM tile");
  return bytes;
}

export const hgt: TerrainFormat = {
  claims: ({ name }) => /\.hgt$/i.test(name),

  async survey(file) {
    const box = boxOfSquare(squareOf(file));
    return { box, spacingDeg: 1 / (sideOf(file.path, sizeOf(file)) - 1) };
  },

  async open(file) {
    const bytes = await file.contents(LARGEST_BYTES);
    const side = sideOf(file.path, bytes.length);
    const heightsM = samplesOf(bytes, { kind: "signed", bits: 16, isLittleEndian: false }, side) as Int16Array;
    // The rows are reversed in place, since a tile is 26 MB.
    const spare = new Int16Array(side);
    for (let top = 0, bottom = side * (side - 1); top < bottom; top += side, bottom -= side) {
      spare.set(heightsM.subarray(top, top + side));
      heightsM.copyWithin(top, bottom, bottom + side);
      heightsM.set(spare, bottom);
    }
    return postsOver(squareOf(file), side, side, heightsM);
  },
};
