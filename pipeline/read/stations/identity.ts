// Decides which records are one station's. A subject's own records are left out of its study, so a shared name is not
// enough.
import { distanceKm } from "../../geo/distance.js";
import { callParts, facilityKey, hasCall, isSameCall, nameOf, type Station } from "../../radio/station.js";
import { isClassD } from "../../rules/records.js";
import { encodeStation } from "../../study/table/shared-table.js";
import { groupBy, sortedBy, unique } from "../../support/collections.js";
import { kmText } from "../../support/wording.js";
import { type Problem, problemAt } from "../problems.js";
import type { StationRecord } from "./fields.js";

/** Records with one facility id and this close together belong to one station, even under different call signs. */
const SAME_PLACE_KM = 1;
/** A station may hold a permit to move this far, but hardly two licenses. */
const FARTHEST_MOVE_KM = 150;
const FARTHEST_TWIN_KM = 30;

/** A record without a facility id joins the one facility that bears its call sign, so that files can be mixed. */
function adoptIds(records: StationRecord[]): void {
  const lacking = records.filter((record) => record.facilityId === "" && hasCall(record));
  if (lacking.length === 0) return;
  const keyOf = ({ call, country, service }: Station): string => `${service} ${country} ${callParts(call).stem}`;
  const identified = groupBy(
    records.filter(({ facilityId }) => facilityId !== ""),
    keyOf,
  );
  for (const record of lacking) {
    const named = identified.get(keyOf(record)) ?? [];
    const ids = unique(named.map(({ facilityId }) => facilityId));
    if (ids.length === 1) record.facilityId = ids[0];
  }
}

function isOneStation(a: Station, b: Station): boolean {
  if (a.service !== b.service) return false;
  const apartKm = distanceKm(a, b);
  if (!hasCall(a) || !hasCall(b)) return apartKm <= (a.status === b.status ? SAME_PLACE_KM : FARTHEST_TWIN_KM);
  // A call sign may have changed between two files.
  if (!isSameCall(a.call, b.call)) return apartKm <= SAME_PLACE_KM && a.channel === b.channel;
  return apartKm <= (a.status === b.status ? FARTHEST_TWIN_KM : FARTHEST_MOVE_KM);
}

/** Gives each record its facility, and warns where one name turns out to cover several stations. */
export function identify(records: StationRecord[]): Problem[] {
  adoptIds(records);
  const problems: Problem[] = [];
  for (const shared of groupBy(records, facilityKey).values()) {
    if (shared.length === 1) continue;
    const stations: StationRecord[] = [];
    for (const record of sortedBy(shared, (one) => [Number(!isClassD(one)), encodeStation(one)])) {
      let at = stations.findIndex((first) => isOneStation(first, record));
      if (at < 0) at = stations.push(record) - 1;
      if (at === 0) continue;
      record.namesake = at + 1;
      const [first] = stations;
      // Translators change call sign with channel, and only a subject's records are ever left out.
      if (!isClassD(first)) continue;
      const [field, name] = record.facilityId
        ? ["facility_id", `facility id ${record.facilityId}`]
        : ["call", "call sign"];
      const message =
        `${nameOf(record)} has the ${name} of ${nameOf(first)}, ${kmText(distanceKm(first, record))} away, ` +
        "but is taken as another station, and each is protected from the other; if they are one, make the rows agree";
      problems.push(problemAt("warning", record, field, message));
    }
  }
  return problems;
}
