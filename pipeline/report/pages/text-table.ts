// A table of text, as HTML.
import { type Markup, markup, table, type TableColumn } from "../markup.js";
import { inParts, type TextRow, type TextTable } from "../rows/table.js";
import { withMinus } from "../words.js";

function tableOf({ headings, rows }: TextTable): Markup {
  const columns = headings.map(({ heading, isNumber }, i): TableColumn<TextRow> => ({
    heading,
    isNumber,
    cell: ({ cells }) => (isNumber ? withMinus(cells[i]) : cells[i]),
  }));
  return table(columns, rows, ({ isFree, isMarked }) =>
    [isFree && "pass", isMarked && "marked"].filter(Boolean).join(" "),
  );
}

/** The table as HTML, either whole or cut into two or four parts side by side. */
export function htmlTable(text: TextTable, parts?: 2 | 4): Markup {
  const tables = parts
    ? markup`<div class="${parts === 2 ? "halves" : "quarters"}">${inParts(text, parts).map(tableOf)}</div>`
    : tableOf(text);
  return markup`${tables}${text.note && markup`<p class="quiet">${text.note}</p>`}`;
}
