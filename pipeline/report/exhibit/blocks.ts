// The few kinds of block that an exhibit is built from. Whatever text they are given is printed as text.
import type {
  Content as PdfContent,
  ContentTable,
  ContentText,
  CustomTableLayout,
  Margins,
  TableCell,
} from "pdfmake/interfaces.js";
import { sum } from "../../support/collections.js";
import { joinedSentences } from "../../support/wording.js";
import { type Heading, inParts, type TextTable } from "../rows/table.js";

export type Block = PdfContent;

export interface Section {
  title: string;
  body: Block[];
  /** Whether the section is too short for a page of its own, and so is kept with the last block before it. */
  staysWithPrevious?: boolean;
}

/** Letter paper and its margins, in points. */
export const SHEET = { width: 612, height: 792, side: 54, top: 62, bottom: 54 };
export const TEXT_WIDTH = SHEET.width - 2 * SHEET.side;
const CELL_PADDING = 3;

/** A figure that is not known, for the applicant to fill in. */
export const BLANK = "______________";

/** Accents are joined to their letters, which fonts draw better. */
export const printed = (text: string): string => text.normalize("NFC").replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, " ");

/** A block that cannot be broken must fit on a page, so users' text within one is held to a length. */
const LONGEST = { cell: 70, entry: 400, paragraph: 2500 };
const within = (text: string, most: number): string =>
  printed(text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** Blocks that are kept on one page. */
export const together = (...stack: Block[]): Block => ({ stack, unbreakable: true });

export const paragraph = (text: string): Block => ({
  text: within(text, LONGEST.paragraph),
  margin: [0, 0, 0, 5],
  unbreakable: true,
});

/** A paragraph of those sentences that apply. */
export const sentences = (...all: (string | false | null | undefined)[]): Block => paragraph(joinedSentences(...all));

export const footnote = (text: string): Block => ({
  text: within(text, LONGEST.paragraph),
  fontSize: 7.5,
  margin: [0, 0, 0, 5],
});

export const subheading = (text: string): Block => ({ text: printed(text), bold: true, margin: [0, 5, 0, 3] });

const listItems = (items: string[]): Block[] =>
  items.map((text) => ({ text: within(text, LONGEST.paragraph), margin: [0, 0, 0, 2], unbreakable: true }));
export const bullets = (items: string[]): Block => ({ ul: listItems(items), margin: [0, 0, 0, 4] });
/** pdfmake's own list writes each number after its item, which garbles text that is copied from the page. */
export const numberedList = (items: string[]): Block => ({
  stack: listItems(items).map((item, i) => ({ columns: [{ text: `${i + 1}.`, width: 16 }, item], unbreakable: true })),
  margin: [0, 0, 0, 4],
});

const ROW_PADDING = 1.2;
const isStrong = (line: number, { table }: ContentTable): boolean => !!table.headerRows && line <= table.headerRows;

/** The rules and spacing of every table. */
export const RULED: CustomTableLayout = {
  hLineWidth: (line, node) => (isStrong(line, node) ? 0.7 : 0.3),
  hLineColor: (line, node) => (isStrong(line, node) ? "#000" : "#aaa"),
  vLineWidth: () => 0,
  paddingLeft: () => CELL_PADDING,
  paddingRight: () => CELL_PADDING,
  paddingTop: () => ROW_PADDING,
  paddingBottom: () => ROW_PADDING,
};

/** Widths are fixed and fill the line, so that no text can push a table off the sheet. */
const widthsOf = (shares: number[], width: number): number[] =>
  shares.map((share) => (width * share) / sum(shares) - 2 * CELL_PADDING);

const cellOf = ({ isNumber }: Heading, text: string, bold: boolean): ContentText => ({
  text: within(text, LONGEST.cell),
  alignment: isNumber ? "right" : "left",
  bold,
});

const bodyOf = ({ headings, rows }: TextTable): TableCell[][] =>
  rows.map(({ cells, isMarked }) => cells.map((text, i) => cellOf(headings[i], text, isMarked)));

function ruledTable({ headings }: TextTable, body: TableCell[][], width: number, hasHeadings: boolean): ContentTable {
  const top = hasHeadings ? [headings.map((column) => cellOf(column, column.heading, true))] : [];
  return {
    table: {
      headerRows: top.length,
      widths: widthsOf(
        headings.map(({ share }) => share),
        width,
      ),
      body: [...top, ...body],
    },
    layout: "ruled",
  };
}

/** A table that is short enough for one page, in some parts side by side, with its note. */
export function shortTable(text: TextTable, { parts = 1, fontSize = 7.5, width = TEXT_WIDTH } = {}): Block {
  const gap = 10;
  const each = (width - gap * (parts - 1)) / parts;
  const columns = inParts(text, parts).map((part) => ({ width: each, ...ruledTable(part, bodyOf(part), each, true) }));
  return together(
    { columns, columnGap: gap, fontSize, margin: [0, 0, 0, 5] },
    ...(text.note ? [footnote(text.note)] : []),
  );
}

const MOST_UNBROKEN_ROWS = 14;
/** A table that breaks across pages leaves at least this many rows on each. */
const LEAST_ROWS = 3;

/** A table of any length. Its headings are repeated on each page, and its last rows stay with its note. */
export function anyTable(text: TextTable, fontSize = 7.5): Block {
  if (text.rows.length <= MOST_UNBROKEN_ROWS) return shortTable(text, { fontSize });
  const body = bodyOf(text);
  const last: TableCell = {
    stack: [
      ruledTable(text, body.slice(-LEAST_ROWS), TEXT_WIDTH, false),
      ...(text.note ? [{ ...(footnote(text.note) as ContentText), margin: [0, 5, 0, 0] as Margins }] : []),
    ],
    colSpan: text.headings.length,
    margin: [-CELL_PADDING, -ROW_PADDING - 0.3, -CELL_PADDING, 0],
    border: [false, false, false, false],
  };
  const whole = ruledTable(
    text,
    [...body.slice(0, -LEAST_ROWS), [last, ...text.headings.slice(1).map(() => "")]],
    TEXT_WIDTH,
    true,
  );
  return {
    ...whole,
    table: { ...whole.table, keepWithHeaderRows: LEAST_ROWS, dontBreakRows: true },
    fontSize,
    margin: [0, 0, 0, 4],
  };
}

/** Some blocks and the table that they lead to, kept together unless the table is long. */
export const leadingTo = (lead: Block[], text: TextTable, fontSize?: number): Block[] =>
  text.rows.length <= MOST_UNBROKEN_ROWS
    ? [together(...lead, anyTable(text, fontSize))]
    : [together(...lead), anyTable(text, fontSize)];

/** Names and values, in as many columns as the rows have. */
export const entries = (rows: string[][], nameShare = 0.42, headings?: string[]): Block => {
  const values = rows[0].length - 1;
  return together({
    table: {
      headerRows: headings ? 1 : 0,
      widths: widthsOf([nameShare, ...Array<number>(values).fill((1 - nameShare) / values)], TEXT_WIDTH),
      body: [
        ...(headings ? [headings.map((text) => ({ text, bold: true }))] : []),
        ...rows.map((row) => row.map((text) => within(text, LONGEST.entry))),
      ],
    },
    layout: "ruled",
    fontSize: 8.5,
    margin: [0, 0, 0, 6],
  });
};

/** A line for signatures, which is left blank. */
export const signatureLine = (...names: string[]): Block => ({
  columns: names.map((name) => `${name}  ${BLANK}${BLANK}`),
  margin: [0, 14, 0, 4],
});
