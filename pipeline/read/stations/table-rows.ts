// The station CSV: one row of a table to the fields that it gives.
import { isPlaceholder, type Station } from "../../radio/station.js";
import { standingOf } from "../../rules/records.js";
import { DATE_HINT, readDate } from "../../support/dates.js";
import { attempt, FieldError, type Note, quoted } from "../problems.js";
import type { Row } from "../table/delimited.js";
import type { Field } from "../table/headers.js";
import { IN_DEG, IN_M, IN_MHZ, IN_W } from "../table/numbers.js";
import { positionIn } from "../table/position.js";
import type { Table } from "../table/table.js";
import {
  channelFrom,
  countryFrom,
  facilityIdFrom,
  type Given,
  isAntennaHeight,
  isOtherTvChannel,
  serviceOf,
  stateFrom,
  statusFrom,
} from "./fields.js";
import { readPattern } from "./pattern.js";
import { facilitiesIn, largerIn } from "./polarizations.js";
import type { StatedUnit } from "./power.js";
import { refuseUnreadRotation } from "./rotation.js";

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

/** Watts where the ERP's column or cell says so, and kW where its cell does. Otherwise kW may be a slip. */
export function statedErpUnit(table: Table, row: Row): StatedUnit {
  const filled = (table.columns.get("erp") ?? []).filter(({ index }) => row.cells[index]?.trim());
  if (filled.some(({ index }) => /w/i.test(row.cells[index]))) return "cell";
  return filled.some(({ unit }) => unit.startsWith("w")) ? "watts-heading" : "none";
}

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
  if (latDeg !== undefined)
    set(
      "isNad27",
      table.columns.get("latitude")!.some(({ isNad27 }) => isNad27),
    );
  const { erpKw, haatM, rcamslM } = facilitiesIn(table, row);
  set("erpKw", erpKw);
  set("haatM", haatM);
  set("rcamslM", rcamslM);
  if (!given.facilityId && !given.call && !isPlaceholder(table.text(row, "facility_id") ?? ""))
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
    const aglM = largerIn(table, row, "antenna_agl", IN_M);
    if (aglM !== null && !isAntennaHeight(aglM || 1))
      throw new FieldError("antenna_agl_m", `${aglM} is not a height above ground; correct it, or leave it blank`);
    set("antennaAglM", aglM || null);
  }, unknown);
  optional(() => {
    const tpoW = table.number(row, "tpo", IN_W);
    if (tpoW !== null && tpoW <= 0)
      throw new FieldError("tpo_w", `${tpoW} is not a power; correct it, or leave it blank`);
    set("tpoW", tpoW);
  }, unknown);
  const isPatternSound = optional(() => {
    const read = table.read(row, "pattern", readPattern);
    set("patternRotationDeg", table.number(row, "pattern_rotation", IN_DEG));
    if (read && given.patternRotationDeg === undefined) refuseUnreadRotation(table, row);
    set("pattern", read?.pattern);
    if (read?.warning) note("warning", "pattern", read.warning);
    if (read && given.directional === false)
      note("warning", "directional", "is N, yet the row has a pattern, which is used; correct one");
  }, "The station is kept, at its peak ERP in every direction");
  if (!isPatternSound) given.pattern = null;
  if (given.pattern !== undefined) given.directional = true;
  return given;
}
