// A table as text, which the pages and the exhibit each draw in their own way.
import { range } from "../../support/collections.js";
import { roundedMarginKm } from "../../support/wording.js";

export interface Heading {
  heading: string;
  /** The column's share of the table's width, on paper. */
  share: number;
  isNumber?: boolean;
}

export interface TextColumn<Row> extends Heading {
  cell(row: Row): string | number;
}

export interface TextRow {
  cells: string[];
  /** True for the row to highlight, which is the proposal's own or that of the station that limits it. */
  isMarked: boolean;
  isFree: boolean;
}

export interface TextTable {
  headings: Heading[];
  rows: TextRow[];
  /** A note to print under the table. */
  note: string;
}

export function textTable<Row>(
  columns: TextColumn<Row>[],
  rows: Row[],
  { isMarked, isFree, note = "" }: { isMarked?(row: Row): boolean; isFree?(row: Row): boolean; note?: string } = {},
): TextTable {
  return {
    headings: columns,
    rows: rows.map((row) => ({
      cells: columns.map((column) => String(column.cell(row))),
      isMarked: !!isMarked?.(row),
      isFree: !!isFree?.(row),
    })),
    note,
  };
}

/** Cuts a long, narrow table into parts that stand side by side. */
export function inParts(table: TextTable, count: number): TextTable[] {
  const each = Math.ceil(table.rows.length / count);
  return range(0, count - 1).map((i) => ({ ...table, rows: table.rows.slice(each * i, each * (i + 1)), note: "" }));
}

/** A margin, rounded as in the CSVs. */
export const marginCell = (km: number): string => roundedMarginKm(km).toFixed(2);
