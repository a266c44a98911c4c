// The station CSV: one row of a table to the fields that it gives.
import type { Station } from "../../radio/station.js";
import { standingOf } from "../../rules/records.js";
import { DATE_HINT, readDate } from "../../support/dates.js";
import { attempt, FieldError, type Note, quoted } from "../problems.js";
import { readCoordinate } from "../table/coordinates.js";
import type { Row } from "../table/delimited.js";
import type { Field } from "../table/headers.js";
import { IN_DEG, IN_KW, IN_M, IN_MHZ, IN_W } from "../table/numbers.js";
import type { Table } from "../table/table.js";
import {
  channelFrom,
  countryFrom,
  facilityIdFrom,
  type Given,
  isOtherTvChannel,
  serviceOf,
  stateFrom,
  statusFrom,
} from "./fields.js";
import { readPattern } from "./pattern.js";

const namesStations = (table: Table): boolean => table.has("facility_id") || table.has("call");

/** The required columns that a table lacks. A list of known facilities needs only their names. */
export function missingColumns(table: Table, needsSites: boolean): string[] {
  const sites = [
    !table.has("channel") && !table.has("frequency") && "channel or frequency_mhz",
    !table.has("latitude") && "latitude",
    !table.has("longitude") && "longitude",
  ];
  return [!namesStations(table) && "facility_id or call", ...(needsSites ? sites : [])].filter(
    (name) => name !== false,
  );
}

/** What the header leaves to assumption. */
export function headerWarnings(table: Table, needsSites: boolean): [field: string, message: string][] {
  const warnings: [string, string][] = [];
  for (const [field, unit] of [
    ["erp", "kW"],
    ["haat", "meters"],
    ["rcamsl", "meters"],
    ["tpo", "watts"],
  ] as const) {
    for (const { heading } of (table.columns.get(field) ?? []).filter((column) => column.unit === "")) {
      warnings.push([heading, `the heading has no unit, so bare numbers are read as ${unit}; add the unit to it`]);
    }
  }
  const known = new Set([...table.columns.values()].flat().map(({ index }) => index));
  const suspect = /erp|power|watt|haat|height|amsl|pattern/i;
  table.header.cells.forEach((heading, index) => {
    if (!known.has(index) && suspect.test(heading)) {
      warnings.push([
        "header",
        `column ${quoted(heading.trim())} is not a known heading and is ignored; rename it if it should count`,
      ]);
    }
  });
  if (needsSites && !table.has("erp"))
    warnings.push(["erp_kw", "there is no ERP column, so every station's power is assumed; add one"]);
  return warnings;
}

function readYesNo(text: string): boolean {
  if (/^(y|yes|true|t|1|da|directional)$/i.test(text)) return true;
  if (/^(n|no|false|f|0|nd|non-?directional|omni)$/i.test(text)) return false;
  throw new FieldError("directional", `${quoted(text)} is not Y or N; correct it`);
}

function readLicenseDate(text: string): string {
  const date = readDate(text);
  if (date === null) throw new FieldError("licensed_on", `${quoted(text)} is not a date; ${DATE_HINT}`);
  return date;
}

/** The row's position alone, so that even a rejected row can be placed. */
export const positionIn = (table: Table, row: Row): Given => ({
  latDeg: table.read(row, "latitude", (text) => readCoordinate("latitude", text)) ?? undefined,
  lonDeg: table.read(row, "longitude", (text) => readCoordinate("longitude", text)) ?? undefined,
});

/** Whether the ERP's unit is beyond doubt: it stands in the cell, or the column is in watts. */
export const isErpUnitCertain = (table: Table, row: Row): boolean =>
  (table.columns.get("erp") ?? []).some(
    ({ index, unit }) => /w/i.test(row.cells[index] ?? "") || (unit.startsWith("w") && !!row.cells[index]?.trim()),
  );

/** Null for a row of a kind that is never protected, whose other fields are not looked at. */
export function givenIn(table: Table, row: Row, note: Note): Given | null {
  const given: Given = {};
  const set = <K extends keyof Station>(key: K, value: Station[K] | null | undefined): void => {
    if (value !== null && value !== undefined && value !== "") given[key] = value;
  };
  const code = <T>(field: Field, meaning: (code: string) => T): T | undefined => {
    const text = table.text(row, field);
    return text === null ? undefined : meaning(text.toUpperCase());
  };

  const service = code("service", serviceOf);
  const status = code("status", statusFrom);
  if (service === null || (status && standingOf(status) === "void")) return null;
  const channel = table.number(row, "channel");
  if (service === "TV" && isOtherTvChannel(channel)) return null;
  set("service", service);
  set("status", status);
  set("channel", service === "TV" ? channel : channelFrom(channel, table.number(row, "frequency", IN_MHZ)));
  set("facilityId", table.read(row, "facility_id", facilityIdFrom));
  set("call", code("call", String));
  set(
    "stationClass",
    code("class", (text) => text.replace(/^CLASS /, "")),
  );
  set("country", code("country", countryFrom));
  set("state", code("state", stateFrom));
  set("city", table.text(row, "city"));
  set("fileNumber", code("file_number", String));
  set("lmsApplicationId", table.text(row, "lms_application_id")?.toLowerCase());
  const { latDeg, lonDeg } = positionIn(table, row);
  set("latDeg", latDeg);
  set("lonDeg", lonDeg);
  set("erpKw", table.number(row, "erp", IN_KW));
  set("haatM", table.number(row, "haat", IN_M));
  set("rcamslM", table.number(row, "rcamsl", IN_M));
  if (!given.facilityId && !given.call)
    throw new FieldError("facility_id", "the row has neither a facility id nor a call sign; give one");

  // A fault in these is an error too, but the station is still protected: dropping it could make a channel look free.
  const optional = (read: () => void, instead: string): boolean => {
    const fault = attempt(read);
    if (fault) note("error", fault.field, `${fault.message}. ${instead}`);
    return !fault;
  };
  const unknown = "The station is kept, with this field unknown";
  optional(() => set("directional", table.read(row, "directional", readYesNo)), unknown);
  optional(() => set("licensedOn", table.read(row, "licensed_on", readLicenseDate)), unknown);
  optional(() => {
    const tpoW = table.number(row, "tpo", IN_W);
    if (tpoW !== null && tpoW <= 0)
      throw new FieldError("tpo_w", `${tpoW} is not a power; correct it, or leave it blank`);
    set("tpoW", tpoW);
  }, unknown);
  const isPatternSound = optional(() => {
    const read = table.read(row, "pattern", readPattern);
    set("patternRotationDeg", table.number(row, "pattern_rotation", IN_DEG));
    set("pattern", read?.pattern);
    if (read?.warning) note("warning", "pattern", read.warning);
    if (read && given.directional === false)
      note("warning", "directional", "is N, yet the row has a pattern, which is used; correct one");
  }, "The station is kept, at its peak ERP in every direction");
  if (!isPatternSound) given.pattern = null;
  if (given.pattern !== undefined) given.directional = true;
  return given;
}
