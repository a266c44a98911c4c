// Finds the facility that a user means by an id or a call sign.
import { closest } from "fastest-levenshtein";
import { facilityKey, hasCall, nameOf } from "../../radio/station.js";
import { isUsClassD } from "../../rules/records.js";
import { groupBy, lazy, unique } from "../../support/collections.js";
import { listed } from "../../support/wording.js";
import { FieldError } from "../problems.js";
import type { Given, StationRecord } from "./fields.js";

/** Each suggestion searches every call sign, so a file of nothing but mistakes gets only so many. */
const MOST_SUGGESTIONS = 200;

const stemOf = (call: string): string => call.slice(0, 20).replace(/[- ]?(FM|LP)$/, "");

export class Directory {
  private readonly byId: Map<string, StationRecord[]>;
  private readonly byCall: Map<string, StationRecord[]>;
  private suggestions = 0;
  /** The first of equals wins, so Class D stations go first. */
  private readonly candidates = lazy(() => {
    const all = [...this.byCall.keys()].sort();
    const calls = [...all.filter((known) => this.withCall(known).some(isUsClassD)), ...all];
    return { calls, stems: calls.map(stemOf) };
  });

  constructor(records: StationRecord[]) {
    this.byId = groupBy(records, ({ facilityId }) => facilityId);
    this.byCall = groupBy(records.filter(hasCall), ({ call }) => call);
    this.byId.delete("");
  }

  withId = (id: string): StationRecord[] => this.byId.get(id) ?? [];
  withCall = (call: string): StationRecord[] => this.byCall.get(call) ?? [];

  /** The end of a message: the nearest call sign, a suffix such as -FM counting for nothing. */
  suggestion(call: string): string {
    if (this.byCall.size === 0 || this.suggestions++ >= MOST_SUGGESTIONS) return "";
    const { calls, stems } = this.candidates();
    return ` (did you mean ${calls[stems.indexOf(closest(stemOf(call), stems))]}?)`;
  }

  /** The records of the facility that a row names; none where it names a new one. */
  recordsOf({ facilityId, call = "" }: Given): StationRecord[] {
    const called = this.withCall(call);
    const identified = facilityId ? this.withId(facilityId) : [];
    if (identified.length > 0) {
      if (called.length === 0 || called.some((record) => record.facilityId === facilityId)) return identified;
      throw new FieldError(
        "call",
        `facility ${facilityId} is ${nameOf(identified[0])}, and ${call} is another station; correct one`,
      );
    }
    if (facilityId) return called.filter((record) => record.facilityId === "");
    // Boosters sometimes bear their parent's call sign.
    const main = called.filter(({ service }) => service === "FM");
    const facilities = unique((main.length > 0 ? main : called).map(facilityKey));
    if (facilities.length > 1)
      throw new FieldError("call", `${call} names facilities ${listed(facilities, 5)}; add its facility_id`);
    return this.byId.get(facilities[0]) ?? called.filter((record) => facilityKey(record) === facilities[0]);
  }
}
