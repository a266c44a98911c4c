// Finds the facility that a user means by an id or a call sign.
import { closest } from "fastest-levenshtein";
import { callParts, facilityKey, hasCall, isCallOf, isDeleted, isSameCall, nameOf } from "../../radio/station.js";
import { isUsClassD } from "../../rules/records.js";
import { groupBy, lazy } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { listed } from "../../support/wording.js";
import { attempt, FieldError, quoted } from "../problems.js";
import { callFrom, facilityIdFrom, type Given, type StationRecord } from "./fields.js";

/** Each suggestion searches every call sign, so a file of nothing but mistakes gets only so many. */
const MOST_SUGGESTIONS = 200;

const stemOf = (call: string): string => callParts(call).stem;

export class Directory {
  private readonly byId: Map<string, StationRecord[]>;
  private readonly byCall: Map<string, StationRecord[]>;
  private suggestions = 0;
  /**
   * Among call signs that are equally close to a mistyped one, the first is suggested. So Class D stations are listed
   * first.
   */
  private readonly candidates = lazy(() => {
    const all = [...this.byCall.keys()].sort();
    const calls = [...all.filter((known) => this.byCall.get(known)!.some(isUsClassD)), ...all];
    return { calls, stems: calls.map(stemOf) };
  });

  private readonly byStem = lazy(() => groupBy(this.byCall.keys(), stemOf));

  constructor(records: StationRecord[]) {
    this.byId = groupBy(records, ({ facilityId }) => facilityId);
    this.byCall = groupBy(records.filter(hasCall), ({ call }) => call);
    this.byId.delete("");
  }

  withId = (id: string): StationRecord[] => this.byId.get(id) ?? [];

  /**
   * The records with a call sign. An exact match wins; otherwise the suffix may be left off, added or written another
   * way.
   */
  withCall(call: string): StationRecord[] {
    if (this.byCall.has(call) || !hasCall({ call })) return this.byCall.get(call) ?? [];
    const { stem, suffix } = callParts(call);
    const alike = this.byStem().get(stem) ?? [];
    const exact = alike.filter((known) => callParts(known).suffix === suffix);
    // WXYZ-LP is never the full-service WXYZ.
    const fits = (known: string): boolean =>
      isSameCall(known, call) && (suffix !== "LP" || this.byCall.get(known)![0].service === "FL");
    const calls = exact.length > 0 ? exact : alike.filter(fits);
    if (calls.length > 1)
      throw new FieldError("call", `${quoted(call)} could be ${calls.sort().join(" or ")}; write the one meant`);
    return this.byCall.get(calls[0]) ?? [];
  }

  /** The end of an error message, which suggests the nearest call sign. A suffix such as -FM is ignored. */
  suggestion(call: string): string {
    if (this.byCall.size === 0 || this.suggestions++ >= MOST_SUGGESTIONS) return "";
    const { calls, stems } = this.candidates();
    return ` (did you mean ${calls[stems.indexOf(closest(stemOf(call), stems))]}?)`;
  }

  /** The records of the facility that a row names; none where it names a new one. */
  recordsOf({ facilityId, call = "" }: Given): StationRecord[] {
    const identified = facilityId ? this.withId(facilityId) : [];
    const agreeing = identified.filter((record) => hasCall({ call }) && isCallOf(record, call));
    if (agreeing.length > 0) return this.oneFacility(agreeing, call, "give each its own facility_id");
    const called = this.withCall(call);
    if (identified.length > 0) {
      if (called.length === 0) return this.oneFacility(identified, `facility ${facilityId}`, "add its call sign");
      throw new FieldError(
        "call",
        `facility ${facilityId} is ${nameOf(identified[0])}, and ${call} is another station; correct one`,
      );
    }
    if (facilityId) return called.filter((record) => record.facilityId === "");
    // A client list keeps the old call sign of a station that the FCC has marked as deleted.
    if (called.length === 0 && hasCall({ call }))
      return this.oneFacility(this.withCall(`D${call}`).filter(isDeleted), call, "add its facility_id");
    // Boosters sometimes bear their parent's call sign.
    const main = called.filter(({ service }) => service === "FM");
    return this.oneFacility(main.length > 0 ? main : called, call, "add its facility_id");
  }

  /** Every record of the one facility that some records belong to. */
  private oneFacility(records: StationRecord[], name: string, cure: string): StationRecord[] {
    const facilities = [...groupBy(records, facilityKey)];
    if (facilities.length === 0) return [];
    if (facilities.length > 1) {
      const choices = facilities.map(
        ([key, [first]]) => `${nameOf(first)} (${first.facilityId ? `facility ${key}, ` : ""}channel ${first.channel})`,
      );
      throw new FieldError("call", `${name} names ${listed(choices, 5)}; ${cure}`);
    }
    const [[key, own]] = facilities;
    return (this.byId.get(own[0].facilityId) ?? own).filter((record) => facilityKey(record) === key);
  }
}

/** Every record that bears a facility id or call sign that a user typed. `files` are named if there is none. */
export function recordsNamed(name: string, directory: Directory, files: string[]): StationRecord[] {
  const call = callFrom(name.trim().toUpperCase());
  const called = attempt(() => directory.withCall(call));
  if (called instanceof FieldError) throw new InputError(`${files.join(", ")}: ${called.message}`);
  const found = [...directory.withId(facilityIdFrom(name.trim())), ...called];
  if (found.length > 0) return found;
  const hint = /^\d+$/.test(call) ? "" : directory.suggestion(call);
  throw new InputError(
    `${files.join(", ")}: no usable row has the facility id or call sign ${quoted(name)}${hint}; correct --facility`,
  );
}
