// A table with a header, from delimited text or a workbook. No row is ever read with its columns shifted.
import { lazy } from "../../support/collections.js";
import { counted } from "../../support/wording.js";
import { FieldError, quoted } from "../problems.js";
import { looksLikePair } from "./coordinates.js";
import type { Row } from "./delimited.js";
import { type Column, type Columns, columnsOf, type Field, MEASURED } from "./headers.js";
import { type DecimalMark, markShownBy, PLAIN_NUMBER, readNumber, type Units } from "./numbers.js";
import { bareFigure, saysMissing } from "./typed-words.js";
import { UNSAVED_FORMULA } from "./workbook.js";

/** In these fields a word such as TBD is kept, since it stands for a station that has no name yet. */
const NAMES: Field[] = ["call", "facility_id"];
const isBlank = (cell: string): boolean => cell.trim() === "";

const squeezed = (text: string): string => (/\s\s|[^\S ]/.test(text) ? text.replace(/\s+/g, " ") : text);

export class Table {
  readonly columns: Columns;
  readonly rows: Row[];
  readonly decimalMark: DecimalMark;
  readonly isNad27: boolean;
  /** How many cells a row must have: the header's, or more where every line ends in a separator. */
  private readonly width: number;
  /** How many columns there are up to the last heading. */
  private readonly named: number;

  constructor(
    readonly header: Row,
    below: Row[],
  ) {
    const headings = header.cells.map((cell) => cell.trim());
    this.columns = columnsOf(headings);
    const isHeaderAgain = ({ cells }: Row): boolean =>
      cells[0]?.trim() === headings[0] && headings.every((heading, i) => cells[i]?.trim() === heading);
    this.rows = below.filter((row) => row.fault || !(row.cells.every(isBlank) || isHeaderAgain(row)));
    const endsInSeparator = ({ cells }: Row): boolean => cells.length === headings.length + 1 && isBlank(cells.at(-1)!);
    const allEndInSeparator = this.rows.length > 1 && this.rows.filter(endsInSeparator).length > 0.9 * this.rows.length;
    this.width = headings.length + Number(allEndInSeparator);
    this.named = header.cells.findLastIndex((heading) => !isBlank(heading)) + 1;
    // A heading such as "Location" holds a position only if some cell under it has two numbers.
    const pairs = this.columns
      .get("coordinates")
      ?.filter(({ index }) => this.rows.some(({ cells }) => looksLikePair(cells[index] ?? "")));
    if (pairs?.length) this.columns.set("coordinates", pairs);
    else this.columns.delete("coordinates");
    this.decimalMark = this.markShown();
    this.isNad27 = !!(this.columns.get("latitude") ?? pairs)?.some(({ isNad27 }) => isNad27);
  }

  has(field: Field): boolean {
    return this.columns.has(field);
  }

  /** Refuses a row whose cells may not be under their headings. */
  checkShape({ cells, fault }: Row, mayEndEarly = false): void {
    if (fault) throw new FieldError("row", fault);
    const { named } = this;
    const shape = (): string => `the row has ${counted(cells.length, "cell")} under ${counted(named, "heading")}`;
    if (cells.length > this.width || !cells.slice(named).every(isBlank)) {
      throw new FieldError(
        "row",
        `${shape()}, so its columns may have shifted; remove the extra separator, or quote the text that holds it`,
      );
    }
    if (cells.length < named && !mayEndEarly) {
      throw new FieldError(
        "row",
        `${shape()}, so it may be cut off or have lost a separator; give it one cell for each heading`,
      );
    }
  }

  /** A cell's text, or null where it is blank. */
  cell(row: Row, field: Field, { index, heading }: Column): string | null {
    const text = row.cells[index]?.trim();
    if (text === UNSAVED_FORMULA) {
      throw new FieldError(
        heading,
        "is a formula with no stored value; open the workbook in a spreadsheet and save it",
      );
    }
    if (!text || text === "-") return null;
    // A short mast has no registration number, so there "none" is an answer.
    const isAnswer = NAMES.includes(field) || (field === "asr_number" && /^none$/i.test(text));
    return !isAnswer && saysMissing(text) ? null : text;
  }

  /** A field's value, or null where it is blank. Where two columns give one field they must agree. */
  read<T>(
    row: Row,
    field: Field,
    parse: (text: string, column: Column) => T,
    columns = this.columns.get(field),
  ): T | null {
    if (!columns) return null;
    let found: { value: T; column: Column } | null = null;
    for (const column of columns) {
      const text = this.cell(row, field, column);
      if (text === null) continue;
      const value = parse(text, column);
      if (found && JSON.stringify(found.value) !== JSON.stringify(value)) {
        throw new FieldError(
          column.heading,
          `${quoted(text)} disagrees with column ${quoted(found.column.heading)}; keep one of them`,
        );
      }
      found = { value, column };
    }
    return found && found.value;
  }

  text(row: Row, field: Field): string | null {
    return this.read(row, field, squeezed);
  }

  number(row: Row, field: Field, units?: Units, columns?: Column[]): number | null {
    // Nearly always there is one column, and a plain figure in it.
    const own = columns ?? this.columns.get(field);
    if (!own?.length) return null;
    const cell = row.cells[own[0].index];
    if (
      own.length === 1 &&
      this.decimalMark !== "," &&
      (units?.[own[0].unit] ?? 1) === 1 &&
      cell &&
      PLAIN_NUMBER.test(cell)
    )
      return Number(cell);
    return this.read(
      row,
      field,
      (text, { heading, unit }) => readNumber(heading, bareFigure(text, field, heading), this.decimalMark, units, unit),
      columns,
    );
  }

  /** The columns that are not read, though some row fills them. */
  readonly unread = lazy((): { index: number; heading: string }[] => {
    const used = new Set([...this.columns.values()].flat().map(({ index }) => index));
    return this.header.cells
      .slice(0, this.named)
      .map((heading, index) => ({ index, heading: heading.trim() }))
      .filter(({ index }) => !used.has(index) && this.rows.some(({ cells }) => !isBlank(cells[index] ?? "")));
  });

  /** The decimal mark that nearly all of the table's numbers use. */
  private markShown(): DecimalMark {
    const counts = { ".": 0, ",": 0 };
    for (const field of MEASURED) {
      for (const { index } of this.columns.get(field) ?? []) {
        for (const { cells } of this.rows.slice(0, 500)) {
          const mark = markShownBy(cells[index] ?? "");
          if (mark) counts[mark]++;
        }
      }
    }
    return counts["."] > 9 * counts[","] ? "." : counts[","] > 9 * counts["."] ? "," : null;
  }
}
