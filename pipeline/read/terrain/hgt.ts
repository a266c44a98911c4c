// SRTM .hgt, plain, gzipped or zipped: big-endian 16-bit posts, rows from north to south.
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { boxOfSquare, type Square } from "../../geo/ground.js";
import { InputError } from "../../support/errors.js";
import { figure } from "../../support/wording.js";
import { bytesAt, collect, fileChunks, gunzipped, isGzip, withZip, zippedChunks } from "../bytes/files.js";
import { postsOver, type TerrainFormat, type Tile } from "./tile.js";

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

function tileOf(path: string, bytes: number, entry?: string): Tile {
  const corner = /([NS])([0-8]\d|90)([EW])(0\d\d|1[0-7]\d|180)/.exec(basename(entry ?? path).toUpperCase());
  if (!corner)
    throw new InputError(
      `${path}: an SRTM tile must be named for its south-west corner, such as N37W123.hgt; rename it`,
    );
  sideOf(path, bytes);
  const south = (corner[1] === "S" ? -1 : 1) * Number(corner[2]);
  const west = (corner[3] === "W" ? -1 : 1) * Number(corner[4]);
  return { format: "hgt", path, entry, box: boxOfSquare({ south, west }) };
}

const isGzipName = (path: string): boolean => /\.gz$/i.test(path);

function bytesOf({ path, entry }: Tile): Promise<Buffer> {
  if (entry === undefined) {
    return collect(path, isGzipName(path) ? gunzipped(fileChunks(path)) : fileChunks(path), LARGEST_BYTES);
  }
  return withZip(path, null, (files, zip) => {
    const chunks = zippedChunks(
      path,
      zip,
      files.find(({ fileName }) => fileName === entry)!,
      LARGEST_BYTES,
    );
    return collect(path, chunks, LARGEST_BYTES);
  });
}

export const hgt: TerrainFormat = {
  claims: (path) => /\.(hgt|hgt\.gz|zip)$/i.test(path),

  async tilesIn(path) {
    if (/\.zip$/i.test(path)) {
      return withZip(path, null, async (files) =>
        files
          .filter(({ fileName }) => /\.hgt$/i.test(fileName))
          .map((file) => tileOf(path, file.uncompressedSize, file.fileName)),
      );
    }
    if (!isGzipName(path)) return [tileOf(path, (await stat(path)).size)];
    // A whole gzip file ends with the size of its contents.
    const [start, end] = await Promise.all([bytesAt(path, 0, 4), bytesAt(path, -4, 4)]);
    if (!isGzip(start) || end.length < 4) throw new Error("it is not gzip data");
    const bytes = end.readUInt32LE();
    if (!SIDES.some((posts) => 2 * posts ** 2 === bytes))
      throw new Error("it does not unpack to the size of an SRTM tile");
    return [tileOf(path, bytes)];
  },

  async read(tile, square) {
    const bytes = await bytesOf(tile);
    const side = sideOf(tile.path, bytes.length);
    const heightsM = new Int16Array(side * side);
    for (let row = 0, at = 0; row < side; row++) {
      const first = (side - 1 - row) * side;
      for (let column = 0; column < side; column++, at += 2)
        heightsM[first + column] = (bytes[at] << 8) | bytes[at + 1];
    }
    return postsOver(square, side, side, heightsM);
  },
};
