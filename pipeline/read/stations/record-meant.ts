// Picks the record that a row means among a facility's records, by its file number, application id or status.
import { nameOf } from "../../radio/station.js";
import { mayBePending, principalRecords } from "../../rules/records.js";
import { unique } from "../../support/collections.js";
import { listed } from "../../support/wording.js";
import { FieldError, type Note, quoted } from "../problems.js";
import { facilityIdFrom, type Given, type StationRecord } from "./fields.js";

const PICKERS = { lmsApplicationId: "lms_application_id", fileNumber: "file_number", status: "status" } as const;
type Picker = keyof typeof PICKERS;

/** Spreadsheets drop leading zeros, and add decimals, exponents and thousands marks. */
function plainId(text: string): string {
  const bare = text.replace(/^'|\s/g, "");
  return /^\d+\.\d+e\+?\d+$/i.test(bare) ? String(Number(bare)) : facilityIdFrom(bare).replaceAll("-", "");
}

export const isNamed = (record: StationRecord, given: Given, key: Picker): boolean =>
  !!given[key] && plainId(record[key]) === plainId(given[key]);

export function recordMeant(records: StationRecord[], given: Given): StationRecord | null {
  let meant = records;
  for (const key of Object.keys(PICKERS) as Picker[]) {
    const matching = meant.filter((record) => plainId(record[key]) && isNamed(record, given, key));
    if (matching.length > 0) meant = matching;
  }
  return principalRecords(meant, (record) => record)[0] ?? null;
}

/**
 * Checks a row that has no site of its own. If it named one record and got another, it would be studied at the wrong
 * site.
 */
export function checkMeant(
  records: StationRecord[],
  base: StationRecord,
  given: Given,
  isRenewal: boolean,
  note: Note,
): void {
  for (const [key, field] of Object.entries(PICKERS) as [Picker, string][]) {
    const value = given[key];
    if (!value || !plainId(value) || isNamed(base, given, key) || (key === "status" && !mayBePending(value))) continue;
    const known = unique(records.map((record) => record[key]).filter(Boolean));
    const cause = `${quoted(value)} matches no record of ${nameOf(base)}${known.length > 0 ? `, which has ${listed(known, 5)}` : ""}`;
    // Only a renewal is refused. A proposal may bear a new file number, and a list with no file numbers cannot be
    // searched for one.
    if (isRenewal && (known.length > 0 || records.length > 1))
      throw new FieldError(field, `${cause}; correct it, or leave it blank to study the license`);
    if (isRenewal || key !== "status")
      note(
        "warning",
        field,
        `${cause}, so what the row leaves out is taken from its ${base.status} record; correct it if another is meant`,
      );
  }
}
