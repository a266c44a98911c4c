// A table row's cells as they were typed, for leaving a bad one out and for keeping it in the worksheet.
import type { Row } from "../table/delimited.js";
import { type Column, type Field, fieldOf, topicOf } from "../table/headers.js";
import { Table } from "../table/table.js";
import { saysMissing } from "../table/typed-words.js";
import { facilityIdFrom, type Given } from "./fields.js";

export type TypedCell = [heading: string, text: string];

/** These fields are never left out of a row, since they say which record it is about. */
const NAMING_FIELDS: Field[] = [
  "facility_id",
  "call",
  "file_number",
  "lms_application_id",
  "status",
  "service",
  "class",
];

/** Each of these groups is one figure over several columns, which are left out together. */
const JOINED_FIELDS: Field[][] = [
  ["latitude", "longitude", "coordinates"],
  ["channel", "frequency"],
  ["pattern", "pattern_rotation"],
];

const typedIn = (row: Row, columns: Pick<Column, "index" | "heading">[]): TypedCell[] =>
  columns.flatMap(({ index, heading }): TypedCell[] =>
    row.cells[index]?.trim() ? [[heading, row.cells[index].trim()]] : [],
  );

/** The filled columns that an error is about. An error names its field by the user's heading or by the standard one. */
function columnsBehind(table: Table, row: Row, name: string): Column[] {
  const [field = fieldOf(name)?.field] =
    [...table.columns].find(([, columns]) => columns.some(({ heading }) => heading === name)) ?? [];
  if (!field || NAMING_FIELDS.includes(field)) return [];
  const joined = JOINED_FIELDS.find((fields) => fields.includes(field));
  const filled = (joined ?? [field])
    .flatMap((one) => table.columns.get(one) ?? [])
    .filter(({ index }) => row.cells[index]?.trim());
  const named = joined ? [] : filled.filter(({ heading }) => heading === name);
  return named.length > 0 ? named : filled;
}

/** The row without the cells that an error is about, and those cells. Null where no cell can be left out. */
export function withoutCells(table: Table, row: Row, field: string): { rest: Row; leftOut: TypedCell[] } | null {
  const columns = columnsBehind(table, row, field);
  if (columns.length === 0) return null;
  const cells = row.cells.map((cell, i) => (columns.some(({ index }) => index === i) ? "" : cell));
  return { rest: { ...row, cells }, leftOut: typedIn(row, columns) };
}

/** The cells under headings that are not known. The worksheet's own `needs` is written anew in every run. */
export const unknownCells = (table: Table, row: Row): TypedCell[] =>
  typedIn(row, table.unread()).filter(([heading, text]) => heading !== "" && heading !== "needs" && !saysMissing(text));

/** All that can be kept of a row that cannot be read at all: the station's names, and the whole row as one text. */
export function salvaged(table: Table, row: Row): Given {
  const textOf = (field: Field): string | undefined => typedIn(row, table.columns.get(field) ?? []).at(0)?.[1];
  const facilityId = textOf("facility_id");
  return {
    facilityId: facilityId && facilityIdFrom(facilityId),
    call: textOf("call")?.toUpperCase(),
    keptCells: [["unread_row", row.cells.join(" | ")]],
  };
}

/** The headings over values that may be a position, power or height, where the row gives that figure nowhere else. */
export function unreadFigures(cells: TypedCell[], given: Given): string[] {
  const isGiven: Record<string, boolean> = {
    position: given.latDeg !== undefined,
    power: given.erpKw !== undefined,
    height: [given.haatM, given.rcamslM, given.antennaAglM].some((height) => height !== undefined),
  };
  return cells.map(([heading]) => heading).filter((heading) => isGiven[topicOf(heading) ?? ""] === false);
}
