// Excel workbooks to rows of cells.
import { sum } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { figure } from "../../support/wording.js";
import { collect, reading, withZip, zippedChunks } from "../bytes/files.js";
import { MAX_COLUMNS, MAX_ROWS, MAX_WORKBOOK_BYTES, tooLarge, tooManyRows } from "../bytes/limits.js";
import type { Row } from "./delimited.js";

export interface Sheet {
  name: string;
  rows: Row[];
}

const MAX_CELLS = 20_000_000;

/** The library fills a sheet's whole rectangle, so one far-off cell in a tiny file could exhaust memory. */
function checkExtent(path: string, xml: string): void {
  let rows = 0;
  let columns = 0;
  for (const [, letters, digits] of xml.matchAll(
    /(?:\sr|dimension\s+ref)\s*=\s*["'](?:[A-Z]{1,9}\d{1,12}:)?([A-Z]{0,9})(\d{1,12})["']/g,
  )) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (rows > MAX_ROWS) throw tooManyRows(path);
  if (columns > MAX_COLUMNS || rows * columns > MAX_CELLS) {
    throw new InputError(
      `${path}: a sheet spans more than the limit of ${figure(MAX_COLUMNS)} columns or ${figure(MAX_CELLS)} cells; ` +
        "copy the table to a new workbook, or save it as CSV",
    );
  }
}

/** The workbook's XML, checked and packed again with formula errors as text, which the library would blank. */
const checkedCopy = (path: string, bytes: Buffer): Promise<Buffer> =>
  withZip(path, bytes, async (files, zip) => {
    if (sum(files.map((file) => file.uncompressedSize)) > MAX_WORKBOOK_BYTES) throw tooLarge(path, MAX_WORKBOOK_BYTES);
    const parts: Record<string, Buffer> = {};
    for (const file of files.filter(({ fileName }) => /\.(xml|rels)$/.test(fileName))) {
      const xml = (
        await collect(path, zippedChunks(path, zip, file, MAX_WORKBOOK_BYTES), MAX_WORKBOOK_BYTES)
      ).toString();
      if (xml.includes("sheetData")) checkExtent(path, xml);
      parts[file.fileName] = Buffer.from(xml.replaceAll(' t="e"', ' t="str"'));
    }
    return Buffer.from((await import("fflate")).zipSync(parts, { level: 0 }));
  });

function textOf(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "#DATE" : value.toISOString().slice(0, 10);
  // A stored number has no thousands mark; the exponent keeps 1.234 from being taken for one that has.
  if (typeof value === "number" && /^-?[1-9]\d{0,2}\.\d{3}$/.test(String(value))) return `${value}e0`;
  return String(value ?? "");
}

export const workbookSheets = (path: string, bytes: Buffer): Promise<Sheet[]> =>
  reading(path, async () => {
    const { default: readWorkbook } = await import("read-excel-file/node");
    return (await readWorkbook(await checkedCopy(path, bytes))).map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((cells, i) => ({ line: i + 1, cells: cells.map(textOf) }))
        .filter(({ cells }) => cells.some((cell) => cell.trim() !== "")),
    }));
  });
