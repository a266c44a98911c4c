// Centers of population: a table with population, latitude and longitude.
import { isInOrNear } from "../geo/countries.js";
import type { Centers } from "../study/completeness/population-coverage.js";
import { InputError } from "../support/errors.js";
import { readContents } from "./bytes/files.js";
import { MAX_ROWS } from "./bytes/limits.js";
import { decode, linesOf } from "./bytes/text.js";
import { FieldError, type InputSummary, type Note, type Problem, problemAt, problemText, quoted } from "./problems.js";
import { placed } from "./table/coordinates.js";
import type { Row } from "./table/delimited.js";
import { columnsOf } from "./table/headers.js";
import { layoutOfLines, layoutOfSheets } from "./table/layout.js";
import { readNumber } from "./table/numbers.js";
import { positionIn } from "./table/position.js";
import { readRows, summaryOf } from "./table/rows.js";
import type { Table } from "./table/table.js";
import { workbookSheets } from "./table/workbook.js";

const suits = (table: Table): boolean => table.has("population") && table.has("latitude") && table.has("longitude");

function readCount(text: string): number {
  // People come in whole numbers, so a mark before three digits is a thousands mark.
  const people = readNumber("population", /^\d{1,3}([.,]\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text, null);
  if (people < 0) throw new FieldError("population", `${quoted(text)} is negative; correct it`);
  return people;
}

function centerIn(table: Table, row: Row, note: Note): number[] {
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
  const remark = site.warning ?? site.error;
  if (remark) note("warning", "longitude", remark);
  return [site.latDeg, site.lonDeg, people];
}

/**
 * A quick reader for the Census Bureau's own files, which are a quarter of a million rows of plain figures. It gives
 * null at the first unusual row, and the general reader then takes over.
 */
function plainCenters(text: string): Centers | null {
  const header = /^[\w, ]+(?=\r?\n)/.exec(text)?.[0].split(",") ?? [];
  const columns = columnsOf(header);
  const found = (["latitude", "longitude", "population"] as const).map((field) => columns.get(field) ?? []);
  if (!found.every((own) => own.length === 1 && own[0].unit === "")) return null;
  const indexes = found.map(([{ index }]) => index);
  const groups = indexes.map((index) => 1 + indexes.filter((other) => other < index).length);
  const cells = header.map((_, i) =>
    i === indexes[2] ? "(\\d{1,9})" : indexes.includes(i) ? "([-+]?\\d{1,3}\\.\\d{4,12})" : '[^,"\\r\\n]{0,99}',
  );
  const row = new RegExp(`${cells.join(",")}(?:\\r?\\n|$)`, "y");
  const centers = new Float64Array(3 * Math.min(MAX_ROWS, Math.ceil(text.length / 16)));
  let used = 0;
  for (row.lastIndex = text.indexOf("\n") + 1; row.lastIndex < text.length; used += 3) {
    const figures = row.exec(text);
    if (!figures || used === centers.length) return null;
    for (let i = 0; i < 3; i++) centers[used + i] = Number(figures[groups[i]]);
    if (!isInOrNear("US", centers[used], centers[used + 1])) return null;
  }
  return used > 0 ? centers.subarray(0, used) : null;
}

export async function readPopulation(
  path: string,
): Promise<{ centers: Centers; problems: Problem[]; summary: InputSummary }> {
  const contents = await readContents(path);
  const file = { path, role: "population", contents } as const;
  const text = contents.isWorkbook ? "" : decode(path, contents.bytes);
  const plain = plainCenters(text);
  if (plain)
    return {
      centers: plain,
      problems: [],
      summary: summaryOf(file, "csv", { rows: plain.length / 3, used: plain.length / 3, rejected: 0 }),
    };

  const { tables, strays, warnings } = contents.isWorkbook
    ? layoutOfSheets(path, await workbookSheets(path, contents.bytes), suits)
    : layoutOfLines(linesOf(path, text), suits);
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
  const read = readRows(file, source, ({ table, row }, note) => centerIn(table, row, note));
  if (read.records.length > 0)
    return { centers: new Float64Array(read.records.flat()), problems: read.problems, summary: read.summary };
  throw new InputError(
    read.problems.length > 0
      ? `no usable population row: ${problemText(read.problems[0])}`
      : `${path}: has no rows below its header`,
  );
}
