// Reads one row of a station table into the fields that it gives.
import { isPlaceholder } from "../../radio/station.js";
import { isVoidStatus } from "../../rules/records.js";
import { attempt, FieldError, type Note, quoted } from "../problems.js";
import type { Row } from "../table/delimited.js";
import type { Field } from "../table/headers.js";
import { IN_DEG, IN_M, IN_MHZ, IN_W } from "../table/numbers.js";
import { positionIn } from "../table/position.js";
import type { Table } from "../table/table.js";
import {
  callFrom,
  channelFrom,
  communityFrom,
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
import { facilitiesIn, hasOnlyPolarizedErp, largerIn, polarizedErpIn } from "./polarizations.js";
import type { StatedUnit } from "./power.js";
import { refuseUnreadRotation } from "./rotation.js";
import { asrNumberFrom, readChosenChannel, readDateCell } from "./worksheet-cells.js";

function readYesNo(text: string): boolean {
  if (/^(y|yes|true|t|1|da|directional)$/i.test(text)) return true;
  if (/^(n|no|false|f|0|nd|non-?directional|omni)$/i.test(text)) return false;
  throw new FieldError("directional", `${quoted(text)} is not Y or N; correct it`);
}

function addAsrNumber(table: Table, row: Row, given: Given, note: Note): void {
  table.read(row, "asr_number", (text, { heading }) => {
    put(given, "asrNumber", asrNumberFrom(text));
    if (given.asrNumber) return;
    note(
      "warning",
      heading,
      `${quoted(text)} is not a tower registration number, so it is left blank; give its seven digits, or none`,
    );
    given.keptCells = [[heading, text]];
  });
}

/** Where a row states its ERP's unit. A figure in kW by its heading alone may really be in watts. */
export function statedErpUnit(table: Table, row: Row): StatedUnit {
  const filled = (table.columns.get("erp") ?? []).filter(({ index }) => row.cells[index]?.trim());
  if (filled.some(({ index }) => /w/i.test(row.cells[index]))) return "cell";
  return filled.some(({ unit }) => unit.startsWith("w")) ? "watts-heading" : "none";
}

/**
 * A fault in one of these fields is an error, but the station stays protected, since dropping it could make a channel
 * look free.
 */
const LESSER_FIELDS: [field: Field, read: (table: Table, row: Row, given: Given) => void][] = [
  ["directional", (table, row, given) => put(given, "directional", table.read(row, "directional", readYesNo))],
  ["licensed_on", (table, row, given) => put(given, "licensedOn", table.read(row, "licensed_on", readDateCell))],
  [
    "chosen_channel",
    (table, row, given) => put(given, "chosenChannel", table.read(row, "chosen_channel", readChosenChannel)),
  ],
  [
    "renewal_filed_on",
    (table, row, given) => put(given, "renewalFiledOn", table.read(row, "renewal_filed_on", readDateCell)),
  ],
  [
    "permit_expires",
    (table, row, given) => put(given, "permitExpires", table.read(row, "permit_expires", readDateCell)),
  ],
  [
    "unread_row",
    (table, row) =>
      table.read(row, "unread_row", (text, { heading }) => {
        throw new FieldError(
          heading,
          `${quoted(text)} is an earlier row that could not be read; move its figures to their columns, and clear this cell`,
        );
      }),
  ],
  [
    "antenna_agl",
    (table, row, given) => {
      const aglM = largerIn(table, row, "antenna_agl", IN_M);
      if (aglM !== null && !isAntennaHeight(aglM || 1))
        throw new FieldError("antenna_agl_m", `${aglM} is not a height above ground; correct it, or leave it blank`);
      put(given, "antennaAglM", aglM || null);
    },
  ],
  [
    "tpo",
    (table, row, given) => {
      const tpoW = table.number(row, "tpo", IN_W);
      if (tpoW !== null && tpoW <= 0)
        throw new FieldError("tpo_w", `${tpoW} is not a power; correct it, or leave it blank`);
      put(given, "tpoW", tpoW);
    },
  ],
];

function put<K extends keyof Given>(given: Given, key: K, value: Given[K] | null): void {
  if (value !== null) given[key] = value;
}

function addPattern(table: Table, row: Row, given: Given, note: Note): void {
  const fault = attempt(() => {
    const read = table.read(row, "pattern", readPattern);
    put(given, "patternRotationDeg", table.number(row, "pattern_rotation", IN_DEG));
    if (!read) return;
    if (given.patternRotationDeg === undefined) refuseUnreadRotation(table, row);
    given.pattern = read.pattern;
    if (read.warning) note("warning", "pattern", read.warning);
    if (given.directional === false)
      note("warning", "directional", "is N, yet the row has a pattern, which is used; correct one");
  });
  if (fault) {
    note("error", fault.field, `${fault.message}. The station is kept, at its peak ERP in every direction`);
    given.pattern = null;
  }
  if (given.pattern !== undefined) given.directional = true;
}

const codeIn = (table: Table, row: Row, field: Field): string => table.text(row, field)?.toUpperCase() ?? "";

/** Reads a row's fields. Null for a kind of record that is never protected, whose other fields are not looked at. */
export function givenIn(table: Table, row: Row, note: Note): Given | null {
  const serviceCode = codeIn(table, row, "service");
  const service = serviceCode === "" ? undefined : serviceOf(serviceCode);
  const status = statusFrom(codeIn(table, row, "status"));
  if (service === null || isVoidStatus(status)) return null;
  const number = table.number(row, "channel");
  if (service === "TV" && isOtherTvChannel(number)) return null;

  const channel = service === "TV" ? number : channelFrom(number, table.number(row, "frequency", IN_MHZ));
  const facilityId = table.read(row, "facility_id", facilityIdFrom);
  const country = codeIn(table, row, "country");
  const { latDeg, lonDeg } = positionIn(table, row);
  const { erpKw, haatM, rcamslM } = facilitiesIn(table, row);
  const { city, state } = communityFrom(
    table.text(row, "city") ?? undefined,
    stateFrom(codeIn(table, row, "state")) || undefined,
  );
  const given: Given = {
    service,
    status: status || undefined,
    channel: channel ?? undefined,
    facilityId: facilityId || undefined,
    call: callFrom(codeIn(table, row, "call")) || undefined,
    stationClass: codeIn(table, row, "class").replace(/^CLASS /, "") || undefined,
    country: country ? countryFrom(country) : undefined,
    city,
    state,
    fileNumber: codeIn(table, row, "file_number") || undefined,
    lmsApplicationId: table.text(row, "lms_application_id")?.toLowerCase(),
    latDeg,
    lonDeg,
    isNad27: latDeg === undefined ? undefined : table.isNad27,
    erpKw: erpKw ?? undefined,
    haatM: haatM ?? undefined,
    rcamslM: rcamslM ?? undefined,
    polarizedErpKw: polarizedErpIn(table, row),
    licensee: table.text(row, "licensee") ?? undefined,

    isSiteRemedy: codeIn(table, row, "remedy") === "SITE" || undefined,
  };
  if (!given.facilityId && !given.call && !isPlaceholder(table.text(row, "facility_id") ?? ""))
    throw new FieldError("facility_id", "the row has neither a facility id nor a call sign; give one");

  if (given.polarizedErpKw && hasOnlyPolarizedErp(table, row)) given.hasOnlyPolarizedErp = true;
  if (table.has("asr_number")) addAsrNumber(table, row, given, note);
  for (const lesser of LESSER_FIELDS) {
    const fault = table.has(lesser[0]) && attempt(() => lesser[1](table, row, given));
    if (fault) note("error", fault.field, `${fault.message}. The station is kept, with this field unknown`);
  }
  if (table.has("pattern") || table.has("pattern_rotation")) addPattern(table, row, given, note);
  return given;
}
