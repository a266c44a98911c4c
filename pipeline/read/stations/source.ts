// Opens a file of stations, renewals or proposals, tells its format by its content, and gives its rows unparsed.
import { nameOf, type Station } from "../../radio/station.js";
import { sortedBy, uniqueBy } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { counted, listed } from "../../support/wording.js";
import type { Contents } from "../bytes/files.js";
import { decode, linesOf, type TextLine } from "../bytes/text.js";
import { FieldError, type Note, type Problem, problemAt } from "../problems.js";
import type { Row } from "../table/delimited.js";
import { layoutOfLines, layoutOfSheets, leftOver, type Tables } from "../table/layout.js";
import { positionIn } from "../table/position.js";
import type { Table } from "../table/table.js";
import { workbookSheets } from "../table/workbook.js";
import type { Given } from "./fields.js";
import type { StatedUnit } from "./power.js";
import { givenInQuery, isNad27, isQueryText, linesOfSheet, queryLines, queryPosition } from "./query-text.js";
import { headerWarnings, missingColumns, NAD27_EFFECT } from "./table-header.js";
import { givenIn, statedErpUnit } from "./table-rows.js";

/** One row of any format, not yet read. */
export interface SourceRow {
  line: number;
  /** Parses the row's fields. Null for a row that is set aside. */
  given(note: Note): Given | null;
  position(): Given;
  erpUnit: () => StatedUnit;
  /** For a row of a table: the table, and the row's cells as they were typed. */
  typed?: { table: Table; row: Row };
}

export interface Source {
  format: "csv" | "xlsx" | "fcc-query";
  rows: SourceRow[];
  problems: Problem[];
}

function querySource(path: string, lines: TextLine[]): Source {
  const queries = queryLines(lines);
  const old = queries.filter(isNad27).length;
  const datum = `${counted(old, "line has", "lines have")} the older layout, with NAD27 positions; ${NAD27_EFFECT}`;
  return {
    format: "fcc-query",
    problems: old > 0 ? [problemAt("warning", { file: path, line: null }, "latitude", datum)] : [],
    rows: queries.map((query) => ({
      line: query.line,
      given: () => givenInQuery(query),
      position: () => queryPosition(query),
      erpUnit: () => "cell",
    })),
  };
}

/** A row that looks like data but cannot be read, so that it is counted and reported. */
function strayRow({ line, fault }: Row): SourceRow {
  const refuse = (): never => {
    throw new FieldError("row", fault!);
  };
  return { line, given: refuse, position: refuse, erpUnit: () => "none" };
}

export const tableRow = (table: Table, row: Row, needsSites: boolean): SourceRow => ({
  line: row.line,
  given(note) {
    // In a list of facilities a row may end after the name, since the rest comes from the station's record.
    table.checkShape(row, !needsSites && row.cells.length <= 2);
    return givenIn(table, row, note);
  },
  position() {
    table.checkShape(row);
    return positionIn(table, row);
  },
  erpUnit: () => statedErpUnit(table, row),
  typed: { table, row },
});

function withLeftOver(path: string, source: Source, { strays, warnings }: Omit<Tables, "tables">): Source {
  const problems = warnings.map((message) => problemAt("warning", { file: path, line: null }, "sheet", message));
  return { ...source, rows: source.rows.concat(strays.map(strayRow)), problems: [...source.problems, ...problems] };
}

function tableSource(path: string, layout: Tables, format: Source["format"], needsSites: boolean): Source {
  const [first] = layout.tables;
  if (!first) {
    throw new InputError(
      `${path}: is neither FM Query or TV Query text nor a table with a header; ` +
        `a table needs a first row such as ${needsSites ? "call,channel,latitude,longitude,erp_kw,haat_m" : "call"}`,
    );
  }
  const missing = missingColumns(first, needsSites);
  if (missing.length > 0) {
    throw new InputError(
      `${path}, line ${first.header.line}: the header has no column for ${listed(missing)}; add or rename it`,
    );
  }
  const warnings = layout.tables.flatMap((table) =>
    headerWarnings(path, table, needsSites).map(([field, message]) =>
      problemAt("warning", { file: path, line: table.header.line }, field, message),
    ),
  );
  const problems = uniqueBy(warnings, ({ field, message }) => field + message);
  const rows = layout.tables.flatMap((table) => table.rows.map((row) => tableRow(table, row, needsSites)));
  return withLeftOver(path, { format, problems, rows }, layout);
}

/** `headerless` may supply a table for lines that have no header. */
export async function sourceOf(
  path: string,
  { bytes, isWorkbook }: Contents,
  needsSites: boolean,
  headerless?: (lines: TextLine[]) => Table | null,
): Promise<Source> {
  const suits = (table: Table): boolean => missingColumns(table, needsSites).length === 0;
  const orHeaderless = (layout: Tables, lines: () => TextLine[]): Tables => {
    const table = layout.tables.length === 0 && headerless?.(lines());
    return table ? { ...layout, tables: [table] } : layout;
  };
  if (isWorkbook) {
    const sheets = (await workbookSheets(path, bytes)).filter(({ rows }) => rows.length > 0);
    const queries = sheets.filter((sheet) => isQueryText(linesOfSheet({ ...sheet, rows: sheet.rows.slice(0, 50) })));
    if (queries.length > 0) {
      const others = leftOver(sheets.filter((sheet) => !queries.includes(sheet)));
      return withLeftOver(path, querySource(path, queries.flatMap(linesOfSheet)), others);
    }
    const layout = layoutOfSheets(path, sheets, suits);
    const whole = sheets.length === 1 ? orHeaderless(layout, () => linesOfSheet(sheets[0])) : layout;
    return tableSource(path, whole, "xlsx", needsSites);
  }
  const lines = linesOf(path, decode(path, bytes));
  if (lines.length === 0) throw new InputError(`${path}: is empty; check that it was saved or downloaded whole`);
  if (isQueryText(lines)) return querySource(path, lines);
  return tableSource(
    path,
    orHeaderless(layoutOfLines(lines, suits), () => lines),
    "csv",
    needsSites,
  );
}

export const isHidden = ({ typed }: SourceRow): boolean => !!typed?.row.isHidden;

/** Where two rows are for one station the first counts, so a workbook's hidden rows are read last. */
export const visibleFirst = (source: Source): Source =>
  source.rows.some(isHidden) ? { ...source, rows: sortedBy(source.rows, (row) => [Number(isHidden(row))]) } : source;

export const hiddenTwinText = (station: Station, hiddenLine: number, usedLine: number): string =>
  `${nameOf(station)} is on line ${usedLine} and on the hidden line ${hiddenLine}; line ${usedLine} is used, so delete the hidden one`;
