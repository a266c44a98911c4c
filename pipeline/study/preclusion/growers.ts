// The stations that could raise their power, and those that would limit them. None of this needs terrain.

import { stateAt } from "../../geo/states.js";
import { zoneIn } from "../../geo/zones.js";
import { isCommercial, RESERVED_BAND } from "../../radio/channels.js";
import { classCeilingKw, classesOf } from "../../radio/classes.js";
import type { Station } from "../../radio/station.js";
import { erpOrAssumedKw, type Reach } from "../../radio/transmitter.js";
import { clashKm, MOST_APART } from "../../rules/prohibited-overlap.js";
import { isFullService, principalRecords } from "../../rules/records.js";
import { domesticSpacingKm, isShortSpaced, spacedChannels, widestSpacingKm } from "../../rules/spacing.js";
import type { BoundedRecord, Candidate, StationTable } from "../table/station-table.js";

/** No class allows more ERP than this. */
const HIGHEST_CEILING_KW = 100;

const grown =
  (reach: Reach): Reach =>
  (level) =>
    reach(level, HIGHEST_CEILING_KW);
const boundsOf =
  (entry: BoundedRecord): Reach =>
  (level, erpKw) =>
    entry.boundKm(level, erpKw);

/** One record for each US full-service facility in the reserved band that could ever grow to meet the subject. */
export function growersNear(table: StationTable, subject: Station, subjectReach: Reach): Candidate[] {
  const candidates = table
    .near(subject, (theirs) => clashKm(0, subjectReach, grown(theirs)), RESERVED_BAND, "FM")
    .filter(({ entry }) => isFullService(entry.station) && entry.station.country === "US");
  return principalRecords(candidates, ({ entry }) => entry.station).filter(
    ({ entry, offset }) =>
      erpOrAssumedKw(entry.station) < HIGHEST_CEILING_KW &&
      offset.distanceKm <= clashKm(0, subjectReach, grown(boundsOf(entry))),
  );
}

/** The most ERP that any class of the station's zone allows at a HAAT, among the classes whose spacing it meets. */
export function ceilingKwOf(table: StationTable, station: Station, haatM: number): number {
  const { channel } = station;
  const spaced = spacedChannels(channel)
    .filter(isCommercial)
    .flatMap((other) => table.near(station, () => widestSpacingKm("C", channel, other), [other], "FM"))
    .filter(({ entry }) => isFullService(entry.station));
  const state = stateAt(station);
  const open = classesOf(zoneIn(station, state), state).filter(({ name }) =>
    spaced.every(
      ({ entry, offset }) =>
        !isShortSpaced(offset.distanceKm, domesticSpacingKm({ stationClass: name, channel }, entry.station)),
    ),
  );
  return Math.max(0, ...open.map((limits) => classCeilingKw(limits, haatM)));
}

/** The stations that a grower could overlap under §73.509(a) if its contours reached so far. */
export function rivalsOfGrower(table: StationTable, grower: Station, reach: Reach): Candidate[] {
  return RESERVED_BAND.flatMap((channel) => {
    const apart = Math.abs(channel - grower.channel);
    if (apart > MOST_APART) return [];
    return table
      .near(grower, (theirs) => clashKm(apart, reach, theirs), [channel], "FM")
      .filter((rival) => rival.offset.distanceKm <= clashKm(apart, reach, boundsOf(rival.entry)));
  });
}
