// CSV that opens cleanly in a spreadsheet.
import { stringify } from "csv-stringify/sync";

export type Cell = string | number | null | undefined;

/** A table's columns in order: each heading, with how to get its cell from a row. */
export type Layout<Row> = Record<string, (row: Row) => Cell>;

/** Control characters, and the marks that reorder text, could steer a terminal or hide what a cell holds. */
const CONTROLS = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** A leading apostrophe keeps text from running as a formula. Numbers are left alone, so −5 stays a number. */
const inert = (cell: Cell): string =>
  typeof cell === "string" ? cell.replace(CONTROLS, " ").replace(/^(?=\s*[=+\-@])/, "'") : String(cell ?? "");

const NEEDS_CARE = /^[=+\-@ ]|[^ !#-+\--~]/;

export const csvHeader = (layout: Layout<never>): string => stringify([Object.keys(layout)]);

function lineOf(cells: Cell[]): string {
  // Nearly every row has nothing to quote, and joining its cells is several times faster than the CSV library.
  const isPlain = cells.every((cell) => typeof cell !== "string" || !NEEDS_CARE.test(cell));
  return isPlain ? `${cells.join(",")}\n` : stringify([cells.map(inert)]);
}

export function csvRows<Row>(layout: Layout<Row>, rows: Row[]): string {
  const cellsOf = Object.values(layout);
  return rows.map((row) => lineOf(cellsOf.map((cellOf) => cellOf(row)))).join("");
}

/** Excel needs a byte-order mark to read anything beyond ASCII, while many scripts trip on one. So only such a file gets it. */
const withMark = (text: string): string => (/[\u0080-\uffff]/.test(text) ? `\uFEFF${text}` : text);

export const csvFile = (layout: Layout<never>, body: string): string => withMark(csvHeader(layout) + body);

/** A CSV file from rows of cells, for a table whose headings may be the user's own. */
export const csvOfCells = (rows: Cell[][]): string => withMark(rows.map(lineOf).join(""));

export const csvTable = <Row>(layout: Layout<Row>, rows: Row[]): string => csvFile(layout, csvRows(layout, rows));
