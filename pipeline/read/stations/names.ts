// A row names a facility, and does not rename it. A client list holds old call signs and mailing addresses, and taking
// those would hide a deleted license or move a renewal's deadline.

import { statesWithin } from "../../geo/states.js";
import { communityOf, hasCall, isDeleted, isSameCall, nameOf, plainName, type Station } from "../../radio/station.js";
import { type Note, quoted } from "../problems.js";
import type { Given } from "./fields.js";

type Names = Pick<Station, "facilityId" | "call" | "city" | "state" | "cityInRenewal">;

/** A community of license lies within a few kilometers of a Class D station's site. */
const NEAR_STATE_KM = 50;

function callFor(record: Station, { call = "" }: Given, isRenewal: boolean, note: Note): string {
  if (!hasCall({ call }) || isSameCall(call, record.call)) return record.call;
  if (!hasCall(record)) return record.facilityId ? call : record.call;
  const mayRename = !isRenewal && !!record.facilityId && !isDeleted(record) && !isDeleted({ ...record, call });
  const verdict = mayRename
    ? "the row's is used, so correct it if the record is right"
    : `the record's is used${isDeleted(record) ? ", and its D marks the license as deleted" : ", so update the row"}`;
  note(
    "warning",
    "call",
    `the row has call sign ${call} and ${nameOf(record)}'s record has ${record.call}; ${verdict}`,
  );
  return mayRename ? call : record.call;
}

function communityFor(record: Station, given: Given, note: Note): Omit<Names, "facilityId" | "call"> {
  const city = record.city || (given.city ?? "");
  const isNear = !record.state && statesWithin(record, NEAR_STATE_KM).includes(given.state ?? "");
  const state = isNear ? given.state! : record.state;
  const isOtherCity = !!given.city && plainName(given.city) !== plainName(city);
  if (isOtherCity || (given.state && given.state !== state)) {
    const inRow = communityOf({ city: given.city ?? "", state: given.state ?? "" });
    note(
      "warning",
      isOtherCity ? "city" : "state",
      `the row has ${quoted(inRow)} and ${nameOf(record)}'s record has ${quoted(communityOf({ city, state }))}; ` +
        "the record's community of license is used, since only a proposal can change it",
    );
  }
  return { city, state, cityInRenewal: isOtherCity ? given.city : undefined };
}

/** The names that a row's facility bears, whatever the row calls it. */
export function namesFor(record: Station, given: Given, role: "renewals" | "proposals", note: Note): Partial<Names> {
  return {
    facilityId: record.facilityId,
    call: callFor(record, given, role === "renewals", note),
    ...(role === "renewals" && communityFor(record, given, note)),
  };
}
