// What an alert is, as users get it.
import { facilityKey, type Station } from "../../radio/station.js";
import { groupBy, sortedBy } from "../../support/collections.js";

/** The kinds that are about one station. Later releases may add to these. */
export const ALERT_KINDS = [
  "full-service",
  "deleted",
  "missing",
  "unwatched",
  "renewal",
  "filing",
  "own-filing",
  "permit-expiry",
  "filing-blocked",
  "backup",
  "listeners",
] as const;

export type AlertKind = (typeof ALERT_KINDS)[number];

/** The most urgent first: act now, prepare soon, or only take note. */
export const URGENCIES = ["now", "soon", "note"] as const;

export type Urgency = (typeof URGENCIES)[number];

/** Something that a person should know of a station without opening a file. */
export interface Alert {
  station: Station;
  alert: AlertKind;
  /** How far the matter has come, such as "permit" or "30-days". It is empty for the kinds that have no stages. */
  stage: string;
  /** The other station's call sign, or its file number where it has none. It is empty for most kinds. */
  other: string;
  /** The `asOf` date of the run in which it was last new. */
  firstSeen: string;
  /** True where the run before did not have it at this stage, or had it as less urgent. */
  isNew: boolean;
  /** The whole alert in words, beginning with the station and what to do. */
  text: string;
  urgency: Urgency;
  /** The two parts of `text` after the station's name: what to do, as a clause, and what has happened. */
  action: string;
  news: string;
}

/** An alert about the watch itself, which has no station. Later releases may add to its kinds. */
export interface WatchAlert extends Omit<Alert, "station" | "alert"> {
  station?: undefined;
  alert: "stale-data" | "lost-memory";
}

export type AnyAlert = Alert | WatchAlert;

/** One line of the morning's mail. */
export interface MailItem {
  alert: AnyAlert;
  /** True where the alert has been printed before, and is repeated because mail can be lost. */
  isReminder: boolean;
}

/** A threat, as `StudyRun.alerts` lists it. */
export interface ThreatAlert {
  station: Station;
  /** True if the run before checked this station, and did not report this threat. */
  isNew: boolean;
  text: string;
}

export const urgencyRank = ({ urgency }: { urgency: Urgency }): number => URGENCIES.indexOf(urgency);

/** The most urgent first, with each station's alerts together. Alerts about the watch itself come before all. */
export function mostUrgentFirst<Item>(items: Item[], alertOf: (item: Item) => AnyAlert): Item[] {
  const ordered = sortedBy(items, (item) => {
    const alert = alertOf(item);
    return [
      urgencyRank(alert),
      Number(!!alert.station),
      Number(!alert.isNew),
      ALERT_KINDS.indexOf(alert.alert as AlertKind),
    ];
  });
  return [
    ...groupBy(ordered, (item) => {
      const { station } = alertOf(item);
      return station && facilityKey(station);
    }).values(),
  ].flat();
}

/** What an alert about the watch itself has in place of a station's name. */
export const WHOLE_WATCH = "All stations";
