// The `pattern` column: azimuth:field pairs with spaces between.
import type { Pattern } from "../../radio/pattern.js";
import { sortedBy } from "../../support/collections.js";
import { FieldError, quoted } from "../problems.js";

/** Patterns are tabulated every 10° or so, and may miss their peak by a little. */
const LEAST_PEAK = 0.9;

/**
 * Rewrites a table that was pasted into a cell as azimuth:field pairs. Its figures may be parted by tabs, spaces or
 * commas.
 */
function withColons(text: string): string {
  if (text.includes(":") || !/[\n\t]/.test(text)) return text;
  return text
    .split(/\r?\n/)
    .map((line) =>
      line
        .trim()
        .replace(/^(\d+°?)(?:,\s*|\s*;\s*)(\d*[.,]?\d+)$/, "$1 $2")
        .replace(/(\S+)\s+(\S+)/g, "$1:$2"),
    )
    .join(" ");
}

const WIDEST_GAP_DEG = 90;

/**
 * Refuses a pattern with a wide gap, such as half of a symmetric one, since a straight line across the gap could hide a
 * lobe.
 */
function refuseGap(pattern: Pattern): void {
  const gaps = pattern.map(([fromDeg], i) => {
    const toDeg = pattern[i + 1]?.[0] ?? pattern[0][0] + 360;
    return { fromDeg, toDeg, widthDeg: toDeg - fromDeg };
  });
  const [widest, next] = sortedBy(gaps, ({ widthDeg }) => [-widthDeg]);
  if (!next || widest.widthDeg <= WIDEST_GAP_DEG || widest.widthDeg < 2 * next.widthDeg) return;
  throw new FieldError(
    "pattern",
    `has no field between ${widest.fromDeg} and ${widest.toDeg > 360 ? widest.toDeg - 360 : widest.toDeg} degrees; give the whole circle, both halves of a symmetric pattern included`,
  );
}

export function readPattern(text: string): { pattern: Pattern; warning?: string } {
  const fault = (cause: string): FieldError =>
    new FieldError("pattern", `${cause}; write azimuth:field pairs such as 0:1 90:0.5 180:0.2 270:0.5`);
  const fields = new Map<number, number>();
  for (const pair of withColons(text)
    .replace(/\s+/g, " ")
    .replace(/ ?: ?/g, ":")
    .split(/[,;]? |;/)
    .filter(Boolean)) {
    const parts = /^(\d{1,3}(?:[.,]\d{1,9})?)°?:(\d{0,3}[.,]?\d{1,20})$/.exec(pair);
    if (!parts) throw fault(`${quoted(pair)} is not a pair`);
    const [azimuthDeg, field] = parts.slice(1).map((number) => Number(number.replace(",", ".")));
    if (azimuthDeg > 360) throw fault(`azimuth ${azimuthDeg} is past 360`);
    if (field > 1) throw fault(`field ${field} is above 1, the peak`);
    if ((fields.get(azimuthDeg % 360) ?? field) !== field) throw fault(`azimuth ${azimuthDeg % 360} has two fields`);
    fields.set(azimuthDeg % 360, field);
  }
  const peak = [...fields.values()].reduce((most, field) => Math.max(most, field), 0);
  if (peak === 0) throw fault("no field is above 0");
  const pattern = [...fields].sort((a, b) => a[0] - b[0]);
  refuseGap(pattern);
  if (peak >= LEAST_PEAK) return { pattern };
  return { pattern, warning: `the largest field is ${peak}, not 1, so no radial gets the full ERP; check the pattern` };
}
