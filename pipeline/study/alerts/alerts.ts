// Tonight's alerts, from tonight's answers and the watch's memory. Every output prints these, and none works out an
// alert of its own.
import { facilityKey, facilityOrder, nameOf, type Station } from "../../radio/station.js";
import { groupBy, sortedBy, unique, uniqueBy } from "../../support/collections.js";
import { daysBetween } from "../../support/dates.js";
import type { Departure } from "../batch/departures.js";
import { presentOf } from "../lookup.js";
import type { Recommendation } from "../results.js";
import { decodeStation, encodeStation } from "../table/shared-table.js";
import {
  type Alert,
  ALERT_KINDS,
  type AlertKind,
  type AnyAlert,
  type MailItem,
  mostUrgentFirst,
  urgencyRank,
  WHOLE_WATCH,
} from "./alert.js";
import { threatsRemembered } from "./full-service.js";
import { ALERT_RULES, lostMemoryCondition, missingCondition, staleDataConditions } from "./kinds.js";
import { type Condition, facilityOf, type StoredAlert, type SubjectMemory, type WatchMemory } from "./memory.js";
import { EVENT_DAYS, isUnwatched, type NightCauses, type SubjectNight } from "./rule.js";

/** What a run knows that bears on its alerts. */
export interface Tonight {
  answers: Recommendation[];
  /** The subjects of the run before that have gone missing. */
  departures: Departure[];
  /** Whether tonight's input names a facility, due or not, and whether the station list has a record of it. */
  isNamed(facility: string): boolean;
  isListed(facility: string): boolean;
  causes: NightCauses;
  largestFile?: { name: string; rows: number; sha256: string };
  /** Where the last night's memory could not be read, the sentences that say so. */
  lostMemory?: string;
  asOf: string;
  /** Whether this run prints its alerts. */
  isNight: boolean;
}

export interface AlertResults {
  /** Every alert that holds, the newest first. */
  standing: AnyAlert[];
  /** What is due to be printed, the most urgent first. */
  mail: MailItem[];
  /** The alerts that tell of a threat, each with the facility of the station that makes it. */
  threatAlerts: Map<Alert, string>;
  memory: WatchMemory;
}

/** An alert as it will be stored, with the station that it is about. */
interface Raised {
  station?: Station;
  stored: StoredAlert;
  isNew: boolean;
}

const REMINDER_DAYS = 7;

const isSameMatter = (
  one: Pick<StoredAlert, "alert" | "otherFacility">,
  other: Pick<StoredAlert, "alert" | "otherFacility">,
): boolean => one.alert === other.alert && one.otherFacility === other.otherFacility;

/** Makes an alert of a condition that holds tonight, and decides from the run before whether it is new. */
function raise(
  alert: StoredAlert["alert"],
  condition: Condition,
  subject: { station?: Station; answer?: Recommendation },
  earlier: StoredAlert[],
  asOf: string,
): Raised {
  const { station, answer = null } = subject;
  const rule = ALERT_RULES[alert];
  const now = {
    ...condition,
    alert,
    record: station ? encodeStation(station) : "",
    urgency: rule.urgency(condition, answer),
  };
  const before = earlier.find((one) => isSameMatter(one, now));
  const isNew =
    !before ||
    (rule.isNews?.(condition, before) ?? before.stage !== now.stage) ||
    urgencyRank(now) < urgencyRank(before);
  if (isNew) return { station, isNew, stored: { ...now, firstSeen: asOf } };
  // A threat is measured against what it was when it was last new, so that small steps add up.
  const { firstSeen, printedOn, isReminded, threat = now.threat } = before;
  return { station, isNew, stored: { ...now, firstSeen, printedOn, isReminded, threat: now.threat && threat } };
}

/** Carries an alert over from the run before, unchanged. */
function carry(stored: StoredAlert, station?: Station): Raised {
  const urgency = stored.isFromOldRelease ? ALERT_RULES[stored.alert].urgency(stored, null) : stored.urgency;
  return { station, isNew: false, stored: { ...stored, urgency, record: station ? encodeStation(station) : "" } };
}

function alertsOfSubject(night: SubjectNight): Raised[] {
  const { answer, earlier, asOf } = night;
  return ALERT_KINDS.filter((kind) => kind !== "missing").flatMap((kind) => {
    const rule = ALERT_RULES[kind];
    const own = earlier.filter(({ alert }) => alert === kind);
    const found = rule
      .find(night)
      .map((condition) => raise(kind, condition, { station: answer.station, answer }, own, asOf));
    const besides = (some: Raised[], first: Raised[]): Raised[] => [
      ...first,
      ...some.filter(({ stored }) => !first.some((one) => isSameMatter(one.stored, stored))),
    ];
    // A partial station list cannot show that anything has ended, so an unwatched subject keeps its alerts as they were.
    if (isUnwatched(answer) && !rule.needsNoStudy)
      return besides(
        found,
        own.map((stored) => carry(stored, answer.station)),
      );
    const events = own.filter((stored) => rule.isEvent?.(stored.stage) && (rule.stands?.(stored, night) ?? true));
    return besides(
      events.map((stored) => carry(stored, answer.station)),
      found,
    );
  });
}

function missingAlerts({ departures, isNamed, isListed, asOf }: Tonight, earlier: StoredAlert[]): Raised[] {
  const fresh = departures.map((departure) => raise("missing", missingCondition(departure), departure, [], asOf));
  const standing = earlier
    .filter(
      (stored) =>
        stored.alert === "missing" &&
        (!isNamed(facilityOf(stored)) || (stored.hasLeftList && !isListed(facilityOf(stored)))),
    )
    .map((stored) => carry(stored, decodeStation(stored.record)));
  return uniqueBy([...fresh, ...standing], ({ stored }) => facilityOf(stored));
}

/** The first night that had tonight's station list. A night that is dated before the last does not make the list look older. */
function dataSince({ largestFile, asOf }: Tonight, before: WatchMemory): string {
  const isBackdated = asOf < before.asOf;
  if (!before.data || before.data.sha256 !== largestFile?.sha256) return isBackdated ? before.asOf : asOf;
  return !isBackdated && before.data.since > asOf ? asOf : before.data.since;
}

function alertsOfWatch({ largestFile, lostMemory, asOf }: Tonight, since: string, earlier: StoredAlert[]): Raised[] {
  const lost = lostMemory ?? earlier.find(({ alert, printedOn }) => alert === "lost-memory" && !printedOn)?.news;
  return [
    ...(lost ? [raise("lost-memory", lostMemoryCondition(lost), {}, earlier, asOf)] : []),
    ...staleDataConditions(largestFile, since, asOf).map((condition) =>
      raise("stale-data", condition, {}, earlier, asOf),
    ),
  ];
}

function subjectMemory(
  answer: Recommendation,
  before: SubjectMemory,
  threats: SubjectMemory["threats"],
): SubjectMemory {
  if (isUnwatched(answer)) return before;
  const { clearPct, clearPeople } = presentOf(answer)!;
  return {
    filingChannel: answer.filing?.station.channel ?? before.filingChannel,
    backupChannel: answer.backup?.channel ?? null,
    reception: { clearPct, clearPeople },
    interferers: unique(answer.study!.interferers.map(({ other }) => other.facility)),
    threats,
  };
}

/**
 * Whether an alert is due to be printed, or repeated. A wrong clock may have dated its last printing years ahead, which
 * must not put off the reminder.
 */
function dueOf(
  { alert, urgency, printedOn, isReminded }: StoredAlert,
  asOf: string,
  isBackdated: boolean,
): StoredAlert["due"] {
  if (!printedOn) return "alert";
  const remindsAgain = urgency === "now" && (!isReminded || ALERT_RULES[alert].repeats);
  return remindsAgain && !isBackdated && Math.abs(daysBetween(printedOn, asOf)) >= REMINDER_DAYS
    ? "reminder"
    : undefined;
}

function alertOf({
  station,
  isNew,
  stored: { alert, stage, other = "", firstSeen, action, news, urgency },
}: Raised): AnyAlert {
  const text = `${station ? nameOf(station) : WHOLE_WATCH}: ${action}. ${news}`;
  return { station, alert, stage, other, firstSeen, isNew, text, urgency, action, news } as AnyAlert;
}

export function alertsOf(tonight: Tonight, before: WatchMemory): AlertResults {
  const { answers, asOf, isNight, causes } = tonight;
  const isBackdated = asOf < before.asOf;
  // An event's alert ends after 30 days, but never before a night has printed it.
  const hasRunOut = ({ alert, stage, firstSeen, printedOn }: StoredAlert): boolean =>
    !!ALERT_RULES[alert].isEvent?.(stage) && daysBetween(firstSeen, asOf) > EVENT_DAYS && (!isNight || !!printedOn);
  const remembered = before.alerts
    .filter((stored) => !hasRunOut(stored))
    .map((stored) => ({ ...stored, due: undefined }));
  const byFacility = groupBy(remembered, facilityOf);
  const subjects = { ...before.subjects };

  const ofSubjects = answers.flatMap((answer) => {
    const facility = facilityKey(answer.station);
    const [earlier, memory] = [byFacility.get(facility) ?? [], subjects[facility] ?? {}];
    const threats = isUnwatched(answer)
      ? (memory.threats ?? {})
      : threatsRemembered(answer, memory.threats ?? {}, earlier, asOf);
    subjects[facility] = subjectMemory(answer, memory, threats);
    return alertsOfSubject({ answer, asOf, before: memory, earlier, threats, causes });
  });
  const since = dataSince(tonight, before);
  const raised = sortedBy(
    [...alertsOfWatch(tonight, since, byFacility.get("") ?? []), ...ofSubjects, ...missingAlerts(tonight, remembered)],
    ({ station, stored, isNew }) => [
      daysBetween(stored.firstSeen, asOf),
      Number(!isNew),
      ALERT_KINDS.indexOf(stored.alert as AlertKind),
      ...(station ? facilityOrder(station) : [0, ""]),
      stored.other ?? "",
    ],
  ).map((one) => ({ ...one, alert: alertOf(one), due: dueOf(one.stored, asOf, isBackdated) }));

  // The alerts of subjects that were left out are kept for their return. A night dated before the last keeps every alert.
  const studied = new Set(["", ...answers.map(({ station }) => facilityKey(station))]);
  const isRaised = (stored: StoredAlert): boolean =>
    raised.some((one) => isSameMatter(one.stored, stored) && facilityOf(one.stored) === facilityOf(stored));
  const dormant = remembered.filter(
    (stored) => stored.alert !== "missing" && (!studied.has(facilityOf(stored)) || (isBackdated && !isRaised(stored))),
  );
  return {
    standing: raised.map(({ alert }) => alert).filter(({ alert }) => alert !== "lost-memory"),
    mail: mostUrgentFirst(
      raised.filter(({ due }) => due).map(({ alert, due }) => ({ alert, isReminder: due === "reminder" })),
      ({ alert }) => alert,
    ),
    threatAlerts: new Map(
      raised.flatMap(({ alert, stored }) =>
        alert.station && stored.alert === "full-service" && stored.stage !== "licensed"
          ? [[alert, stored.otherFacility!]]
          : [],
      ),
    ),
    memory: {
      asOf,
      alerts: [...raised.map(({ stored, due }) => ({ ...stored, due: isNight ? due : undefined })), ...dormant],
      subjects,
      data: tonight.largestFile && { sha256: tonight.largestFile.sha256, since },
    },
  };
}
