// A pattern that is turned the wrong way may aim its null at the station under study, so no rotation may go unread.
import { FieldError, quoted } from "../problems.js";
import type { Row } from "../table/delimited.js";
import { topicOf } from "../table/headers.js";
import type { Table } from "../table/table.js";

const TURNING =
  /rot(?!ect)|orient|azim|^az|az$|bearing|heading|direction(?!al)|angle|turn|aim|offset|lobe|beam|boresight|slew|skew|deg|°/i;
/** A heading with another unit in it, or with an id or a date, is not that of a rotation. */
const OF_SOMETHING_ELSE = /(^|[^a-z])(km|mi|m|ft|k?w|db[a-z]?|mhz|pct|km2|id|no|year|line|row|rank)([^a-z]|$)|%|#/i;

const isAngle = (cell: string): boolean =>
  /^[-+]?\d{1,3}([.,]\d+)?\s*(°|deg\w*)?\s*t?$/i.test(cell) && Math.abs(parseFloat(cell)) <= 360;
const isNothing = (cell: string): boolean => /^(|-|n\/?a|none|null|0*[.,]?0*\s*(°|deg\w*)?)$/i.test(cell);

const found = new WeakMap<Table, ReturnType<Table["unread"]>>();

/**
 * The unread columns that may hold a rotation, going by their heading, or by their having angles only in rows with a
 * pattern.
 */
function suspectsIn(table: Table): ReturnType<Table["unread"]> {
  const hasPattern = ({ cells }: Row): boolean =>
    table.columns.get("pattern")!.some(({ index }) => !isNothing(cells[index]?.trim() ?? ""));
  return table.unread().filter(({ index, heading }) => {
    if (TURNING.test(heading)) return true;
    if (table.has("pattern_rotation") || OF_SOMETHING_ELSE.test(heading) || topicOf(heading)) return false;
    return table.rows.every((row) => {
      const cell = row.cells[index]?.trim() ?? "";
      return isNothing(cell) || (isAngle(cell) && hasPattern(row));
    });
  });
}

/** Refuses a row that has a pattern, and may give its rotation under a heading that is not known. */
export function refuseUnreadRotation(table: Table, row: Row): void {
  if (!found.has(table)) found.set(table, suspectsIn(table));
  for (const { index, heading } of found.get(table)!) {
    const cell = row.cells[index]?.trim() ?? "";
    if (isNothing(cell) || !/\d|^[NSEW]{1,3}$|^(north|south|east|west)/i.test(cell)) continue;
    throw new FieldError(
      heading || `column ${index + 1}`,
      `${quoted(cell)} may be the pattern's rotation; if it is, head the column pattern_rotation_deg, and if not, add that column with 0 in it`,
    );
  }
}
