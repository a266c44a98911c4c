// Turns the objects that a worker computes with into the plain data that can cross to another thread.

import { detached } from "../radio/contour.js";
import { hasCall, nameOf } from "../radio/station.js";
import { type Level, PROTECTED, type Transmitter } from "../radio/transmitter.js";
import { stageOf } from "../rules/records.js";
import { asOneWord } from "../support/wording.js";
import type { ContourInputs, Contours, NamedRecord, OtherStation } from "./results.js";
import type { DrawnNeighbor } from "./table/station-table.js";

export const contourInputsOf = ({
  erpKw,
  haatM,
  heightSource,
  patternSource,
  assumptions,
}: ContourInputs): ContourInputs => ({
  erpKw,
  haatM,
  heightSource,
  patternSource,
  assumptions,
});

export const otherOf = ({ entry, offset, transmitter }: DrawnNeighbor): OtherStation => ({
  row: entry.row,
  facility: entry.facility,
  facilityId: entry.station.facilityId,
  name: nameOf(entry.station),
  channel: entry.station.channel,
  distanceKm: offset.distanceKm,
  ...contourInputsOf(transmitter),
});

export const contoursOf = (station: Transmitter, levels: Level[]): Contours => ({
  service: detached(station.contour(PROTECTED)),
  interfering: levels.map((level) => detached(station.contour(level))),
});

/** Another station's record, under the name that advice and alerts give it. */
export function namedOther(neighbor: DrawnNeighbor): NamedRecord {
  const { station } = neighbor.entry;
  const other = otherOf(neighbor);
  return {
    other,
    name: asOneWord(hasCall(station) ? station.call : station.fileNumber || other.name),
    stage: stageOf(station),
  };
}
