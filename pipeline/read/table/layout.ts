// Finds every table in a text file or a workbook, and every row that looks like data but lies in none.
import { InputError } from "../../support/errors.js";
import { listed } from "../../support/wording.js";
import type { TextLine } from "../bytes/text.js";
import { quoted } from "../problems.js";
import { delimitedRows, HEADER_SEARCH_ROWS, type Row } from "./delimited.js";
import { columnsOf } from "./headers.js";
import { lineLooksLikeData, looksLikeData } from "./strays.js";
import { Table } from "./table.js";
import type { Sheet } from "./workbook.js";

export interface Tables {
  /** The tables whose headers have the needed columns, in order. Where none has, the one that comes nearest. */
  tables: Table[];
  /** The rows that look like data and lie in no table, each with its `fault`. */
  strays: Row[];
  warnings: string[];
}

type Suits = (table: Table) => boolean;

const NOTHING: Tables = { tables: [], strays: [], warnings: [] };
const isData = ({ cells }: Row): boolean => looksLikeData(cells) || lineLooksLikeData(cells.join(" "));
const stray = (row: Row, fault: string): Row => ({ ...row, fault });

/** Data rows have figures, so nearly all are ruled out before any heading is looked up. */
const isHeader = ({ cells }: Row): boolean =>
  cells.length > 1 && !cells.some((cell) => /^\s*-?\d/.test(cell)) && columnsOf(cells).size >= 2;

/** The main header is the row near the top with the most known headings. Any other starts a table of its own. */
function layoutOf(rows: Row[], suits: Suits): Tables {
  const known = rows.slice(0, HEADER_SEARCH_ROWS).map(({ cells }) => columnsOf(cells).size);
  const most = Math.max(0, ...known);
  if (most === 0) return NOTHING;
  const main = known.indexOf(most);
  const starts = [...rows.keys()].filter((i) => i === main || isHeader(rows[i]));
  const found = starts.map((start, i) => new Table(rows[start], rows.slice(start + 1, starts[i + 1])));
  const tables = found.filter(suits);
  if (tables.length === 0) return { ...NOTHING, tables: [found[starts.indexOf(main)]] };

  const above = "the row looks like data but stands above the header; move it below, or remove it";
  const strays = rows
    .slice(0, starts[0])
    .filter(isData)
    .map((row) => stray(row, above));
  for (const { header, rows: below } of found.filter((table) => !tables.includes(table))) {
    const lacking = `the row is under the header on line ${header.line}, which lacks a required column; add it, or remove the row`;
    // Above the first table, a row that looks like a header may be only a title.
    for (const row of header.line < tables[0].header.line ? below.filter(isData) : below)
      strays.push(stray(row, lacking));
  }
  return { tables, strays, warnings: [] };
}

export const layoutOfLines = (lines: TextLine[], suits: Suits): Tables => layoutOf(delimitedRows(lines), suits);

/** The stray rows and warnings to report for the sheets that are not read. */
export function leftOver(sheets: Sheet[]): Pick<Tables, "strays" | "warnings"> {
  const unread = ({ name }: Sheet): string => `sheet ${quoted(name)} has no usable header, so it is not read`;
  const cure = "give it one and save it as a file of its own";
  const hasFigures = ({ rows }: Sheet): boolean => rows.some(({ cells }) => cells.some((cell) => /^-?\d/.test(cell)));
  return {
    strays: sheets.flatMap((sheet) =>
      sheet.rows
        .filter(isData)
        .map((row) => stray(row, `${unread(sheet)}, yet this row of it looks like data; ${cure}`)),
    ),
    warnings: sheets
      .filter((sheet) => hasFigures(sheet) && !sheet.rows.some(isData))
      .map((sheet) => `${unread(sheet)}; if it should count, ${cure}`),
  };
}

/** Finds the one sheet with the needed columns. A workbook with two is refused, since one may be an old copy of the other. */
export function layoutOfSheets(path: string, sheets: Sheet[], suits: Suits): Tables {
  const layouts = sheets.map((sheet) => ({ sheet, layout: layoutOf(sheet.rows, suits) }));
  const suitable = layouts.filter(({ layout }) => layout.tables.some((table) => suits(table) && table.rows.length > 0));
  if (suitable.length > 1) {
    const names = suitable.map(({ sheet }) => quoted(sheet.name));
    throw new InputError(`${path}: sheets ${listed(names, 5)} each hold such a table; save each as a file of its own`);
  }
  const chosen = suitable[0] ?? layouts.find(({ layout }) => layout.tables.length > 0);
  if (!chosen) return NOTHING;
  const { strays, warnings } = leftOver(sheets.filter((sheet) => sheet !== chosen.sheet));
  return { tables: chosen.layout.tables, strays: [...chosen.layout.strays, ...strays], warnings };
}
