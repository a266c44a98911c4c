// Splits lines of text into rows of cells, at commas, semicolons, tabs or bars.
import { CsvError, parse } from "csv-parse/sync";
import type { TextLine } from "../bytes/text.js";
import { columnsOf } from "./headers.js";
import { namesStation } from "./strays.js";

export interface Row {
  line: number;
  cells: string[];
  /** Why the row could not be split into cells. */
  fault?: string;
  /** Whether a workbook hides the row, by a filter or by hand. */
  isHidden?: boolean;
}

/** A title and notes may stand above the header, within this many lines. */
export const HEADER_SEARCH_ROWS = 50;
const DELIMITERS = ["|", "\t", ";", ","];
/** A pattern may have a point for every half degree. */
const MOST_LINES_IN_A_CELL = 1000;

/** Splits one record into cells. Null where a quotation mark is never closed. */
function split(text: string, delimiter: string): string[][] | null {
  try {
    // Seconds of arc are written with a bare quotation mark, so quotes inside a cell are let through.
    const options = { relax_quotes: true, relax_column_count: true, ltrim: delimiter !== "\t" };
    return parse(text, { ...options, delimiter, record_delimiter: "\n" });
  } catch (error) {
    if (error instanceof CsvError) return null;
    throw error;
  }
}

/** Spaces after a closing quote would otherwise make the quotes part of the cell. */
const tidied = (text: string): string => (text.includes('" ') ? text.replace(/" +(?=[,;\t|]|$)/gm, '"') : text);

/** An FCC line that a spreadsheet has saved again with quotes or another separator, with its bars put back. */
export function withBars(text: string, leastCells: number): string {
  if (text.includes("|") && !text.startsWith('"')) return text;
  const cells = DELIMITERS.map((delimiter) => cellsOf(text, delimiter) ?? []).find(
    ({ length }) => length >= leastCells,
  );
  return cells ? cells.join("|") : text;
}

/** The cells of one record; undefined where a quotation mark is never closed. */
const cellsOf = (text: string, delimiter: string): string[] | undefined =>
  text.includes('"') ? split(tidied(text), delimiter)?.[0] : text.split(delimiter);

/** The delimiter that shows the most known headings on one line. */
function delimiterOf(lines: TextLine[]): { delimiter: string; width: number } {
  let best = { delimiter: ",", width: 1, known: 0 };
  for (const { text } of lines.slice(0, HEADER_SEARCH_ROWS)) {
    for (const delimiter of DELIMITERS) {
      const cells = cellsOf(text, delimiter) ?? [];
      const known = columnsOf(cells).size;
      if (known > best.known || (known > 0 && known === best.known && cells.length > best.width)) {
        best = { delimiter, width: cells.length, known };
      }
    }
  }
  return best;
}

/** Parses one record at a time, so that a stray quotation mark spoils only its own row. */
function carefulRows(lines: TextLine[], delimiter: string, width: number): Row[] {
  const looksLikeRow = (text: string): boolean =>
    text.split(delimiter, width).length >= width && namesStation(text.split(delimiter));
  const mayClose = (text: string): boolean => /"\s*([,;\t|]|$)/.test(text.replaceAll('""', ""));
  const rows: Row[] = [];
  for (let i = 0; i < lines.length; i++) {
    const { line } = lines[i];
    let { text } = lines[i];
    let cells = cellsOf(text, delimiter);
    for (let next = i + 1; !cells && next < Math.min(lines.length, i + MOST_LINES_IN_A_CELL); next++) {
      const more = lines[next].text;
      text += `\n${more}`;
      const joined = mayClose(more) ? cellsOf(text, delimiter) : undefined;
      if (joined?.length === width && !(looksLikeRow(lines[i].text) && looksLikeRow(more))) [cells, i] = [joined, next];
      else if (joined || looksLikeRow(more)) break;
    }
    rows.push(
      cells
        ? { line, cells }
        : {
            line,
            cells: lines[i].text.split(delimiter),
            fault: "a quotation mark is never closed; close or remove it",
          },
    );
  }
  return rows;
}

export function delimitedRows(lines: TextLine[]): Row[] {
  const { delimiter, width } = delimiterOf(lines);
  // The parser takes the whole file at once only where that pays: many rows are quoted, and few are ragged.
  const sample = lines.filter((_, i) => i % 16 === 0).map(({ text }) => text);
  const isQuoted = sample.filter((text) => text.includes('"')).length > sample.length / 10;
  const isEven = (): boolean => sample.slice(0, 200).every((text) => cellsOf(text, delimiter)?.length === width);
  const records = isQuoted && isEven() ? split(lines.map(({ text }) => tidied(text)).join("\n"), delimiter) : null;
  if (records?.length !== lines.length) return carefulRows(lines, delimiter, width);
  return records.map((cells, i) => ({ line: lines[i].line, cells }));
}
