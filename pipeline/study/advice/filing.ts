// Makes the filing: the facility and channel that `decide` names, studied and judged.
import { sortedBy, uniqueBy } from "../../support/collections.js";
import { receptionIn } from "../channels/reception.js";
import { resultOn } from "../lookup.js";
import { namedOther } from "../plain-data.js";
import { judge } from "../proposal/judgment.js";
import { StudiedFacility } from "../proposal/studied-facility.js";
import type { ChannelStudy, Filing, NamedRecord } from "../results.js";
import type { DrawnNeighbor } from "../table/station-table.js";
import type { IntendedFiling } from "./situation.js";

/** The records of other facilities, granted or pending, that a facility overlaps on the same or the next channel. */
async function closeOverlaps(facility: StudiedFacility, channel: number): Promise<NamedRecord[]> {
  const tests = await facility.tests();
  return [...tests.encounters(channel), ...tests.pendingEncounters(channel)]
    .filter(({ other, isProhibited }) => isProhibited && Math.abs(other.transmitter.station.channel - channel) <= 1)
    .map(({ other }) => namedOther(other as DrawnNeighbor));
}

/** One record for each facility that only the filing overlaps. A granted record stands for it before a pending one. */
async function blockersOf(facility: StudiedFacility, channel: number): Promise<NamedRecord[]> {
  const today = await closeOverlaps(facility.authorized.facility, facility.authorized.channel);
  const added = (await closeOverlaps(facility, channel)).filter(
    ({ other }) => !today.some((one) => one.other.facility === other.facility),
  );
  return uniqueBy(
    sortedBy(added, ({ stage }) => [Number(stage === "application")]),
    ({ other }) => other.facility,
  );
}

/** Judges the intended filing. `studied` is its facility, and `study` is that facility on all 101 channels. */
export async function filingOf(
  { facility, channel, origin }: IntendedFiling,
  studied: StudiedFacility,
  study: ChannelStudy,
): Promise<Filing> {
  const judgment = await judge(studied, channel, true);
  return {
    ...judgment,
    origin,
    facility,
    study,
    result: resultOn(study, channel),
    reception: receptionIn(study, channel),
    blockers: judgment.kind === "change" ? await blockersOf(studied, channel) : [],
  };
}
