// The few kinds of block that an exhibit is built from. Whatever text they are given is printed as text.
import type { Content as PdfContent, ContentTable, ContentText, CustomTableLayout } from "pdfmake/interfaces.js";
import { sum } from "../../support/collections.js";
import { roundedMarginKm } from "../../support/wording.js";

export type Block = PdfContent;

export interface Section {
  title: string;
  body: Block[];
}

/** In points. Letter paper, less its margins. */
export const SHEET = { width: 612, height: 792, side: 54, top: 62, bottom: 54 };
export const TEXT_WIDTH = SHEET.width - 2 * SHEET.side;
const CELL_PADDING = 3;

/** A figure that is not known, for the applicant to fill in. */
export const BLANK = "______________";

/** Accents are joined to their letters, which fonts draw better. */
export const printed = (text: string): string => text.normalize("NFC").replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, " ");

export const paragraph = (text: string): Block => ({ text: printed(text), margin: [0, 0, 0, 5] });
export const footnote = (text: string): Block => ({ text: printed(text), fontSize: 7.5, margin: [0, 0, 0, 5] });
export const subheading = (text: string): Block => ({
  text: printed(text),
  bold: true,
  headlineLevel: 2,
  margin: [0, 5, 0, 3],
});
export const bullets = (items: string[]): Block => ({
  ul: items.map((text) => ({ text: printed(text), margin: [0, 0, 0, 2] })),
  margin: [0, 0, 0, 4],
});

/** The rules and spacing of every table, with some points of room above and below each row. */
export function ruled(rowPadding: number): CustomTableLayout {
  const isStrong = (line: number, { table }: ContentTable): boolean => !!table.headerRows && line <= table.headerRows;
  return {
    hLineWidth: (line, node) => (isStrong(line, node) ? 0.7 : 0.3),
    hLineColor: (line, node) => (isStrong(line, node) ? "#000" : "#aaa"),
    vLineWidth: () => 0,
    paddingLeft: () => CELL_PADDING,
    paddingRight: () => CELL_PADDING,
    paddingTop: () => rowPadding,
    paddingBottom: () => rowPadding,
  };
}

/** Widths are fixed and fill the line, so that no text can push a table off the sheet. */
const widthsOf = (shares: number[], width: number): number[] =>
  shares.map((share) => (width * share) / sum(shares) - 2 * CELL_PADDING);

export interface GridColumn<Row> {
  heading: string;
  /** Its share of the width. */
  share: number;
  cell(row: Row): string | number;
  isNumber?: boolean;
}

/** A table whose headings are repeated on each page. */
export function grid<Row>(
  columns: GridColumn<Row>[],
  rows: Row[],
  {
    isMarked,
    width = TEXT_WIDTH,
    fontSize = 8,
  }: { isMarked?(row: Row): boolean; width?: number; fontSize?: number } = {},
): Block {
  const cellOf = ({ isNumber }: GridColumn<Row>, text: string, bold: boolean): ContentText => ({
    text,
    alignment: isNumber ? "right" : "left",
    bold,
  });
  const body = [
    columns.map((column) => cellOf(column, column.heading, true)),
    ...rows.map((row) => columns.map((column) => cellOf(column, printed(String(column.cell(row))), !!isMarked?.(row)))),
  ];
  return {
    table: {
      headerRows: 1,
      keepWithHeaderRows: Math.min(2, rows.length),
      dontBreakRows: true,
      widths: widthsOf(
        columns.map(({ share }) => share),
        width,
      ),
      body,
    },
    layout: "ruled",
    fontSize,
    margin: [0, 0, 0, 6],
  };
}

/** Names and values. */
export const entries = (pairs: [name: string, value: string][], nameShare = 0.42): Block => ({
  table: {
    dontBreakRows: true,
    widths: widthsOf([nameShare, 1 - nameShare], TEXT_WIDTH),
    body: pairs.map((pair) => pair.map(printed)),
  },
  layout: "ruled",
  fontSize: 8.5,
  margin: [0, 0, 0, 6],
});

/** As in the CSVs. */
export const marginCell = (km: number): string => roundedMarginKm(km).toFixed(2);
