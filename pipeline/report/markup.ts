// HTML, SVG and KML built so that whatever is put into them is text unless it was itself built here.
import { remember } from "../support/collections.js";

export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | null | undefined | false | Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Nearly all of a page is path data, which needs no escaping. */
const PLAIN = /^[\w .,-]*$/;

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  if (content === null || content === undefined || content === false) return "";
  if (typeof content === "number") return String(content);
  if (PLAIN.test(content)) return content;
  // XML has no way to write most control characters at all.
  return content.replace(/[&<>"'\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (character) => ENTITIES[character] ?? " ");
}

const unindented = new Map<TemplateStringsArray, string[]>();

/** A template tag. The source's own indentation is dropped, which the reader never sees. */
export function markup(template: TemplateStringsArray, ...contents: Content[]): Markup {
  const parts = remember(unindented, template, () => template.map((part) => part.replace(/\n\s+/g, "\n")));
  return new Markup(parts.reduce((source, part, i) => source + sourceOf(contents[i - 1]) + part));
}

export interface TableColumn<Row> {
  heading: Content;
  cell(row: Row): Content;
  isNumber?: boolean;
  /** Whether each cell carries its heading, for a table that becomes a list of cards on a phone. */
  isLabeled?: boolean;
}

export function table<Row>(columns: TableColumn<Row>[], rows: Row[], classOf: (row: Row) => string = () => ""): Markup {
  const align = ({ isNumber }: TableColumn<Row>): Content => isNumber && markup` class="n"`;
  const rowOf = (row: Row): Markup =>
    markup`<tr${classOf(row) && markup` class="${classOf(row)}"`}>${columns.map((column) => markup`<td${align(column)}${column.isLabeled && markup` data-label="${column.heading}"`}>${column.cell(row)}</td>`)}</tr>`;
  return markup`<div class="scroll"><table><thead><tr>${columns.map((column) => markup`<th${align(column)}>${column.heading}</th>`)}</tr></thead>
    <tbody>${rows.map(rowOf)}</tbody></table></div>`;
}

/** A section that shows only its heading until it is opened. */
export const folded = (heading: Content, body: Content): Markup =>
  markup`<details class="fold"><summary><h2>${heading}</h2></summary>${body}</details>`;

/** Names and values, leaving out those with no value. */
export const facts = (pairs: [name: string, value: Content][]): Markup =>
  markup`<dl>${pairs.map(([name, value]) => sourceOf(value) !== "" && markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
