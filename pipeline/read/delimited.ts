// Lines of comma, semicolon, tab or bar separated text to rows of cells.
import { CsvError, parse } from "csv-parse/sync";
import { columnsOf } from "./headers.js";
import type { TextLine } from "./text.js";

export interface Row {
  line: number;
  cells: string[];
  /** Why the row could not be split into cells. */
  fault?: string;
}

/** A title and notes may stand above the header, within this many lines. */
export const HEADER_SEARCH_ROWS = 50;
const DELIMITERS = ["|", "\t", ";", ","];
const MOST_LINES_IN_A_CELL = 30;

/** Null where a quotation mark is never closed. */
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
const tidied = (text: string): string => (text.includes('" ') ? text.replace(/" +(?=[,;\t|]|$)/g, '"') : text);

/** An FCC line that a spreadsheet has saved again with quotes or another separator, with its bars put back. */
export function withBars(text: string, leastCells: number): string {
  if (text.includes("|") && !text.startsWith('"')) return text;
  const cells = DELIMITERS.map((delimiter) => split(text, delimiter)?.[0] ?? []).find(
    ({ length }) => length >= leastCells,
  );
  return cells ? cells.join("|") : text;
}

/** The delimiter that shows the most known headings on one line. */
export function delimiterOf(lines: TextLine[]): { delimiter: string; width: number } {
  let best = { delimiter: ",", width: 1, known: 0 };
  for (const { text } of lines.slice(0, HEADER_SEARCH_ROWS)) {
    for (const delimiter of DELIMITERS) {
      const cells = split(tidied(text), delimiter)?.[0] ?? [];
      const known = columnsOf(cells).size;
      if (known > best.known || (known > 0 && known === best.known && cells.length > best.width)) {
        best = { delimiter, width: cells.length, known };
      }
    }
  }
  return best;
}

/** One record at a time, so that a stray quotation mark costs its own row and swallows no other. */
function carefulRows(lines: TextLine[], delimiter: string, width: number): Row[] {
  const looksLikeRow = (text: string): boolean => text.split(delimiter, width).length >= width;
  const rows: Row[] = [];
  for (let i = 0; i < lines.length; i++) {
    const { line } = lines[i];
    let text = tidied(lines[i].text);
    let cells = text.includes('"') ? split(text, delimiter)?.[0] : text.split(delimiter);
    for (let next = i + 1; !cells && next < Math.min(lines.length, i + MOST_LINES_IN_A_CELL); next++) {
      const more = tidied(lines[next].text);
      text += `\n${more}`;
      const joined = more.includes('"') ? split(text, delimiter)?.[0] : undefined;
      if (joined?.length === width && !(looksLikeRow(lines[i].text) && looksLikeRow(more))) [cells, i] = [joined, next];
      else if (joined || looksLikeRow(more)) break;
    }
    rows.push(
      cells ? { line, cells } : { line, cells: [], fault: "a quotation mark is never closed; close or remove it" },
    );
  }
  return rows;
}

export function delimitedRows(lines: TextLine[]): Row[] {
  const { delimiter, width } = delimiterOf(lines);
  // The parser is slow on ragged rows, so a file with many goes the careful way at once.
  const ragged = lines.filter(({ text }, i) => i % 64 === 0 && text.split(delimiter).length !== width).length;
  const isRagged = ragged > 10 || lines[0]?.text.split(delimiter).length !== width;
  const records = isRagged ? null : split(lines.map(({ text }) => tidied(text)).join("\n"), delimiter);
  if (records?.length !== lines.length) return carefulRows(lines, delimiter, width);
  return records.map((cells, i) => ({ line: lines[i].line, cells }));
}
