// DTED levels 0-2: a header, then a record for each longitude with sign-magnitude posts from south to north.
import { boxOfSquare, type Square, VOID } from "../../geo/ground.js";
import { figure } from "../../support/wording.js";
import type { TerrainFormat } from "./format.js";
import { postsOver } from "./tile.js";

const HEADER_BYTES = 3428;
const RECORD_LEAD_BYTES = 8;
const SUM_BYTES = 4;
const MOST_POSTS = 3601;
const DTED_VOID = -32767;

const recordBytes = (rows: number): number => RECORD_LEAD_BYTES + 2 * rows + SUM_BYTES;

function headerOf(start: Buffer, fileBytes: number): { square: Square; columns: number; rows: number } {
  const parts = /^UHL1(\d{3})0000([EW])(\d{3})0000([NS]).{27}(\d{4})(\d{4})/s.exec(start.toString("latin1", 0, 80));
  const [columns, rows] = [Number(parts?.[5]), Number(parts?.[6])];
  if (
    !parts ||
    Math.min(columns, rows) < 2 ||
    Math.max(columns, rows) > MOST_POSTS ||
    Number(parts[1]) > 180 ||
    Number(parts[3]) > 90
  ) {
    throw new Error("it has no DTED header");
  }
  const wholeBytes = HEADER_BYTES + columns * recordBytes(rows);
  if (fileBytes < wholeBytes)
    throw new Error(`it has ${figure(fileBytes)} bytes, and its header calls for ${figure(wholeBytes)}`);
  const west = (parts[2] === "W" ? -1 : 1) * Number(parts[1]);
  const south = (parts[4] === "S" ? -1 : 1) * Number(parts[3]);
  return { square: { south, west }, columns, rows };
}

const MOST_BYTES = HEADER_BYTES + 2 * MOST_POSTS * recordBytes(MOST_POSTS);

export const dted: TerrainFormat = {
  claims: ({ name }) => /\.dt[012]$/i.test(name),

  async survey(file) {
    const bytes = await file.bytes(MOST_BYTES);
    const { square, rows } = headerOf(bytes.at(0, Math.min(80, bytes.size)), bytes.size);
    return { box: boxOfSquare(square), spacingDeg: 1 / (rows - 1) };
  },

  async open(file) {
    const bytes = await file.contents(MOST_BYTES);
    const { square, columns, rows } = headerOf(bytes, bytes.length);
    const heightsM = new Int16Array(columns * rows);
    for (let column = 0; column < columns; column++) {
      const start = HEADER_BYTES + column * recordBytes(rows);
      const end = start + recordBytes(rows) - SUM_BYTES;
      let total = 0;
      for (let at = start; at < end; at++) total += bytes[at];
      if (bytes[start] !== 0xaa || total !== bytes.readUInt32BE(end))
        throw new Error(`record ${column + 1} fails its checksum`);
      for (let row = 0, at = start + RECORD_LEAD_BYTES; row < rows; row++, at += 2) {
        const size = ((bytes[at] & 0x7f) << 8) | bytes[at + 1];
        const heightM = bytes[at] & 0x80 ? -size : size;
        heightsM[row * columns + column] = heightM === DTED_VOID ? VOID : heightM;
      }
    }
    return postsOver(square, columns, rows, heightsM);
  },
};
