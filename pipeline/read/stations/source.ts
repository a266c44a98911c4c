// A file of stations, renewals or proposals as rows not yet read, its format told by its content.
import { InputError } from "../../support/errors.js";
import { counted, listed } from "../../support/wording.js";
import type { Contents } from "../bytes/files.js";
import { decode, linesOf, type TextLine } from "../bytes/text.js";
import { type Note, type Problem, problemAt } from "../problems.js";
import { type Table, tableOfLines, tableOfWorkbook } from "../table/table.js";
import type { Given } from "./fields.js";
import { givenInQuery, isNad27, isQueryText, queryLines, queryPosition } from "./query-text.js";
import { givenIn, headerWarnings, isErpUnitCertain, missingColumns, positionIn } from "./table-rows.js";

/** One row of any format, not yet read. */
export interface SourceRow {
  line: number;
  /** Null for a row that is set aside. */
  given(note: Note): Given | null;
  position(): Given;
  isErpUnitCertain: () => boolean;
}

export interface Source {
  format: "csv" | "xlsx" | "fcc-query";
  rows: SourceRow[];
  problems: Problem[];
}

function querySource(path: string, lines: TextLine[]): Source {
  const queries = queryLines(lines);
  const old = queries.filter(isNad27).length;
  const datum = `${counted(old, "line has", "lines have")} the older layout, with NAD27 positions; they are about 100 m from NAD83 and are not converted`;
  return {
    format: "fcc-query",
    problems: old > 0 ? [problemAt("warning", { file: path, line: null }, "latitude", datum)] : [],
    rows: queries.map((query) => ({
      line: query.line,
      given: () => givenInQuery(query),
      position: () => queryPosition(query),
      isErpUnitCertain: () => true,
    })),
  };
}

function tableSource(path: string, table: Table, format: Source["format"], needsSites: boolean): Source {
  const origin = { file: path, line: table.header.line };
  const missing = missingColumns(table, needsSites);
  if (missing.length > 0) {
    throw new InputError(
      `${path}, line ${origin.line}: the header has no column for ${listed(missing)}; add or rename it`,
    );
  }
  return {
    format,
    problems: headerWarnings(table, needsSites).map(([field, message]) => problemAt("warning", origin, field, message)),
    rows: table.rows.map((row) => ({
      line: row.line,
      given(note) {
        // A list of facilities may stop after the name, since the rest comes from their records.
        table.checkShape(row, !needsSites && row.cells.length <= 2);
        return givenIn(table, row, note);
      },
      position() {
        table.checkShape(row);
        return positionIn(table, row);
      },
      isErpUnitCertain: () => isErpUnitCertain(table, row),
    })),
  };
}

/** `headerless` may supply a table for text that has no header. */
export async function sourceOf(
  path: string,
  { bytes, isWorkbook }: Contents,
  needsSites: boolean,
  headerless?: (lines: TextLine[]) => Table | null,
): Promise<Source> {
  let table: Table | null;
  if (isWorkbook) {
    table = await tableOfWorkbook(path, bytes, (sheet) => missingColumns(sheet, needsSites).length === 0);
  } else {
    const lines = linesOf(path, decode(path, bytes));
    if (lines.length === 0) throw new InputError(`${path}: is empty; check that it was saved or downloaded whole`);
    if (isQueryText(lines)) return querySource(path, lines);
    table = tableOfLines(lines) ?? headerless?.(lines) ?? null;
  }
  if (table) return tableSource(path, table, isWorkbook ? "xlsx" : "csv", needsSites);
  throw new InputError(
    `${path}: is neither FM Query or TV Query text nor a table with a header; ` +
      `a table needs a first row such as ${needsSites ? "call,channel,latitude,longitude,erp_kw,haat_m" : "call"}`,
  );
}
