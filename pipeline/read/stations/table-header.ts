// Checks a station table's header for columns that are missing, that rest on an assumption, or that are not read.
import { InputError } from "../../support/errors.js";
import { quoted } from "../problems.js";
import { type Field, MEASURED, topicOf } from "../table/headers.js";
import type { Table } from "../table/table.js";

const namesStations = (table: Table): boolean => table.has("facility_id") || table.has("call");

/** The required columns that a table lacks. A list of known facilities needs only their names. */
export function missingColumns(table: Table, needsSites: boolean): string[] {
  const sites = [
    !table.has("channel") && !table.has("frequency") && "channel or frequency_mhz",
    ...(["latitude", "longitude"] as const).map((axis) => !table.has(axis) && !table.has("coordinates") && axis),
  ];
  return [!namesStations(table) && "facility_id or call", ...(needsSites ? sites : [])].filter(
    (name) => name !== false,
  );
}

const DEFAULT_UNITS = [
  ["erp", "kW"],
  ["haat", "meters"],
  ["rcamsl", "meters"],
  ["antenna_agl", "meters"],
  ["tpo", "watts"],
] as const;

export const NAD27_EFFECT = "they are about 100 m from NAD83 and are not converted";

/** Refuses a header under which part of a position, a power or a height may be lost. */
function checkUnread(path: string, table: Table): void {
  const after = (index: number): Field | undefined =>
    MEASURED.find((field) => table.columns.get(field)?.some((column) => column.index === index - 1));
  for (const { index, heading } of table.unread()) {
    const field = after(index);
    const isAngle = field === "latitude" || field === "longitude";
    // A heading merged over several columns leaves the later ones blank.
    const isPart = heading === "" || (isAngle && /^(m|s|min|sec|minutes|seconds)\W*\d?$/i.test(heading));
    if (field && isPart) {
      throw new InputError(
        `${path}, line ${table.header.line}: column ${index + 1} has values but ${heading ? `only the heading ${quoted(heading)}` : "no heading"}, ` +
          `and may be part of the ${field} before it; name it, such as ${isAngle ? `${field}_min` : "erp_vert_kw"}, or remove it`,
      );
    }
  }
}

/** What the header leaves to assumption, and each unread column that could change an answer. */
export function headerWarnings(path: string, table: Table, needsSites: boolean): [field: string, message: string][] {
  checkUnread(path, table);
  const warnings: [string, string][] = [];
  for (const [field, unit] of DEFAULT_UNITS) {
    for (const { heading } of (table.columns.get(field) ?? []).filter((column) => column.unit === "")) {
      warnings.push([heading, `the heading has no unit, so bare numbers are read as ${unit}; add the unit to it`]);
    }
  }
  const old = (table.columns.get("latitude") ?? table.columns.get("coordinates"))?.find(({ isNad27 }) => isNad27);
  if (old) warnings.push([old.heading, `the positions are NAD27; ${NAD27_EFFECT}`]);
  for (const { index, heading } of table.unread()) {
    const topic = topicOf(heading);
    const cure = "rename it if it should count";
    if (topic)
      warnings.push(["header", `column ${quoted(heading)} seems to bear on ${topic}, but is ignored; ${cure}`]);
    else if (heading === "" && index > 0)
      warnings.push(["header", `column ${index + 1} has no heading, so it is ignored; ${cure}`]);
  }
  if (needsSites && !table.has("erp"))
    warnings.push(["erp_kw", "there is no ERP column, so every station's power is assumed; add one"]);
  return warnings;
}
