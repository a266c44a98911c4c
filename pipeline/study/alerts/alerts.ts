// Tonight's alerts, from tonight's answers and the previous run's alerts. Every output prints these, and none works
// out an alert of its own.

import { facilityKey, facilityOrder, type Station } from "../../radio/station.js";
import { groupBy, sortedBy, uniqueBy } from "../../support/collections.js";
import { daysBetween } from "../../support/dates.js";
import { capitalized } from "../../support/wording.js";
import { isWorseThan } from "../advice/threats.js";
import type { Departure } from "../batch/departures.js";
import type { Snapshot } from "../batch/snapshot.js";
import type { Recommendation } from "../results.js";
import { decodeStation, encodeStation } from "../table/shared-table.js";
import { conditionsOf, isUnwatched, type Past } from "./conditions.js";
import {
  type Alert,
  ALERT_KINDS,
  type AlertKind,
  type AlertMemory,
  type Condition,
  isRecent,
  type StoredAlert,
} from "./kinds.js";

export interface Night {
  answers: Recommendation[];
  /** The subjects of the previous run that have gone missing tonight. */
  departures: Departure[];
  /** Whether a facility is one that tonight's input names, whether or not it is due, and whether it has a record. */
  isNamed(facility: string): boolean;
  isListed(facility: string): boolean;
  asOf: string;
  /** Whether this run prints alerts, and so uses them up. */
  prints: boolean;
}

export interface AlertResults {
  /** Every alert that holds, the newest first. */
  standing: Alert[];
  /** Those that no run with --alert has printed at their stage. */
  unprinted: Alert[];
  memory: AlertMemory;
}

interface Entry {
  station: Station;
  stored: StoredAlert;
  isNew: boolean;
}

const isSameMatter = (one: Condition, other: Condition): boolean =>
  one.alert === other.alert && one.otherFacility === other.otherFacility;

/** An application that is dismissed, or a permit that lapses, leaves the license that was overlapped all along. */
const fallsBack = (now: Condition, before: Condition): boolean =>
  now.stage === "licensed" && !!now.license && !!before.license && !isWorseThan(now.license, before.license);

function entryFor(station: Station, now: Condition, earlier: StoredAlert[], asOf: string): Entry {
  const before = earlier.find((one) => isSameMatter(one, now));
  const isNew = !before || (before.stage !== now.stage && !fallsBack(now, before));
  const stored = { ...now, record: encodeStation(station), firstSeen: isNew ? asOf : before.firstSeen };
  let printedStage = before?.printedStage;
  if (before && before.stage !== now.stage && now.license && now.stage === "licensed") {
    // A fallback is no news to someone who has heard of the station, and a license that has grown is news to everyone.
    printedStage = isNew || printedStage === undefined ? undefined : now.stage;
  }
  return { station, stored: { ...stored, printedStage }, isNew };
}

/** These do not depend on the stations around a subject, so they hold good while it is unwatched. */
const ALWAYS_KNOWN: AlertKind[] = ["renewal", "deleted", "unwatched"];

function entriesOf(answer: Recommendation, past: Past): Entry[] {
  const kept = isUnwatched(answer)
    ? past.alerts.filter(({ alert, stage }) => !ALWAYS_KNOWN.includes(alert) && alert !== "missing" && stage !== "")
    : [];
  const fresh = conditionsOf(answer, past).filter((now) => !kept.some((one) => isSameMatter(one, now)));
  return [...kept, ...fresh].map((now) => entryFor(answer.station, now, past.alerts, past.asOf));
}

function missingEntries({ departures, isNamed, isListed, asOf }: Night, earlier: StoredAlert[]): Entry[] {
  const fresh = departures.map(({ station, cause, hasLeftList }) => {
    const text = `${capitalized(cause)}. ${hasLeftList ? "Check the station in the FCC's records." : "The station is not being watched until that row is mended."}`;
    return entryFor(station, { alert: "missing", stage: "", other: "", hasLeftList, text }, [], asOf);
  });
  const standing = earlier
    .filter((stored) => stored.alert === "missing" && isRecent(stored, asOf))
    .map((stored) => ({ station: decodeStation(stored.record), stored, isNew: false }))
    .filter(({ station, stored }) => {
      const facility = facilityKey(station);
      return !isNamed(facility) || (stored.hasLeftList && !isListed(facility));
    });
  return uniqueBy([...fresh, ...standing], ({ station }) => facilityKey(station));
}

const facilityOf = ({ record }: { record: string }): string => facilityKey(decodeStation(record));

/** A run stores its alerts in its snapshot. */
export interface SnapshotWithAlerts extends Snapshot {
  alertMemory?: AlertMemory;
}

/** A run from before there were alerts kept its threats and filings, so those are not lost in an upgrade. */
export function alertMemoryOf(previous: SnapshotWithAlerts | null): AlertMemory {
  if (previous?.alertMemory) return previous.alertMemory;
  const subjects = previous?.subjects ?? [];
  return {
    alerts: subjects.flatMap(({ record, threats = [] }) =>
      threats.map(({ name, facility }): StoredAlert => {
        return {
          record,
          alert: "full-service",
          stage: "",
          other: name,
          otherFacility: facility,
          text: "",
          firstSeen: "",
        };
      }),
    ),
    filingChannels: Object.fromEntries(
      subjects.flatMap((subject) => (subject.filingChannel ? [[facilityOf(subject), subject.filingChannel]] : [])),
    ),
  };
}

export function alertsOf(night: Night, before: AlertMemory): AlertResults {
  const { answers, asOf, prints } = night;
  // A run with a later --as-of was a look ahead, and what it saw has not happened yet.
  const earlier = before.alerts.filter(({ firstSeen }) => firstSeen <= asOf);
  const byFacility = groupBy(earlier, facilityOf);
  const filingChannels = new Map(Object.entries(before.filingChannels));
  const ofSubjects = answers.flatMap((answer) => {
    const facility = facilityKey(answer.station);
    const past = { alerts: byFacility.get(facility) ?? [], filingChannel: filingChannels.get(facility), asOf };
    byFacility.delete(facility);
    if (answer.filing) filingChannels.set(facility, answer.filing.station.channel);
    return entriesOf(answer, past);
  });
  const entries = sortedBy([...ofSubjects, ...missingEntries(night, earlier)], ({ station, stored, isNew }) => [
    daysBetween(stored.firstSeen, asOf),
    Number(!isNew),
    ALERT_KINDS.indexOf(stored.alert),
    ...facilityOrder(station),
    stored.other,
  ]);
  const ofOthers = [...byFacility.values()].flat().filter(({ alert }) => alert !== "missing");

  const alertOf = ({ station, isNew, stored: { alert, stage, other, firstSeen, text } }: Entry): Alert => {
    return { station, alert, stage, other, firstSeen, isNew, text };
  };
  const standing = entries.map(alertOf);
  return {
    standing,
    unprinted: standing.filter(({ stage }, i) => entries[i].stored.printedStage !== stage),
    memory: {
      alerts: [
        ...entries.map(({ stored }) => (prints ? { ...stored, printedStage: stored.stage } : stored)),
        ...ofOthers,
      ],
      filingChannels: Object.fromEntries(filingChannels),
    },
  };
}
