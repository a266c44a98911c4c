// Why tonight's answers differ from those of the run that the alerts are compared with.
import { facilityKey } from "../../radio/station.js";
import { lazy } from "../../support/collections.js";
import { Causes } from "../batch/causes.js";
import { changesBetween } from "../batch/changes.js";
import type { Snapshot } from "../batch/snapshot.js";
import { differences } from "../batch/station-changes.js";
import { decodeStation } from "../table/shared-table.js";
import type { NightCauses } from "./rule.js";

export function nightCauses(before: Snapshot | undefined, tonight: Snapshot): NightCauses {
  if (!before) return { ofFiling: () => null, isUnchanged: () => false, hasChanged: () => false };
  const changes = lazy(() => changesBetween(before, tonight));
  const causes = new Causes(before, tonight);
  const recordsBefore = lazy(() => before.subjects.map(({ record }) => decodeStation(record)));
  return {
    ofFiling: (subject) =>
      changes().find(
        ({ change, station }) => change === "filing_channel" && facilityKey(station) === facilityKey(subject),
      )?.plainCause ?? null,
    isUnchanged: (subject) =>
      recordsBefore().some(
        (was) => facilityKey(was) === facilityKey(subject) && differences(was, subject).length === 0,
      ),
    hasChanged: (facility) => causes.hasChanged(facility),
  };
}
