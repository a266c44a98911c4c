// Centers of population: a table with population, latitude and longitude.
import type { Center } from "../study/table/population.js";
import { InputError } from "../support/errors.js";
import { readContents } from "./bytes/files.js";
import { decode, linesOf } from "./bytes/text.js";
import { FieldError, type Note, problemAt, problemText, quoted } from "./problems.js";
import { placed } from "./table/coordinates.js";
import type { Row } from "./table/delimited.js";
import { layoutOfLines, layoutOfSheets } from "./table/layout.js";
import { readNumber } from "./table/numbers.js";
import { positionIn } from "./table/position.js";
import { readRows, type RowsRead } from "./table/rows.js";
import type { Table } from "./table/table.js";
import { workbookSheets } from "./table/workbook.js";

const suits = (table: Table): boolean => table.has("population") && table.has("latitude") && table.has("longitude");

function readCount(text: string): number {
  // People come in whole numbers, so a mark before three digits is a thousands mark.
  const people = readNumber("population", /^\d{1,3}([.,]\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text, null);
  if (people < 0) throw new FieldError("population", `${quoted(text)} is negative; correct it`);
  return people;
}

function centerIn(table: Table, row: Row, note: Note): Center {
  table.checkShape(row);
  const people = table.read(row, "population", readCount);
  const { latDeg, lonDeg } = positionIn(table, row);
  if (people === null) throw new FieldError("population", "is blank; give the count, or remove the row");
  if (latDeg === undefined || lonDeg === undefined) {
    throw new FieldError(
      latDeg === undefined ? "latitude" : "longitude",
      "is blank; give the position, or remove the row",
    );
  }
  const site = placed(latDeg, lonDeg, "US");
  const remark = site.warning ?? site.doubt;
  if (remark) note("warning", "longitude", remark);
  return { latDeg: site.latDeg, lonDeg: site.lonDeg, people };
}

export async function readPopulation(path: string): Promise<RowsRead<Center, { line: number }>> {
  const contents = await readContents(path);
  const { tables, strays, warnings } = contents.isWorkbook
    ? layoutOfSheets(path, await workbookSheets(path, contents.bytes), suits)
    : layoutOfLines(linesOf(path, decode(path, contents.bytes)), suits);
  if (!tables.some(suits)) {
    throw new InputError(
      `${path}: has no header with population, latitude and longitude; use the Census Bureau's centers of population`,
    );
  }
  const source = {
    format: contents.isWorkbook ? "xlsx" : "csv",
    rows: [...tables.map(({ rows }) => rows), strays].flatMap((rows, i) =>
      rows.map((row) => ({ line: row.line, row, table: tables[i] ?? tables[0] })),
    ),
    problems: warnings.map((message) => problemAt("warning", { file: path, line: null }, "sheet", message)),
  };
  const read = readRows({ path, role: "population", contents }, source, ({ table, row }, note) =>
    centerIn(table, row, note),
  );
  if (read.records.length > 0) return read;
  throw new InputError(
    read.problems.length > 0
      ? `no usable population row: ${problemText(read.problems[0])}`
      : `${path}: has no rows below its header`,
  );
}
