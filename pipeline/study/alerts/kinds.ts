// What an alert is, as users see it and as a run stores it for the next.

import type { Station } from "../../radio/station.js";
import { daysBetween } from "../../support/dates.js";
import type { OverlapDepth } from "../advice/threats.js";

/** The most pressing first. Later releases may add to these. */
export const ALERT_KINDS = [
  "full-service",
  "deleted",
  "missing",
  "unwatched",
  "renewal",
  "filing",
  "own-filing",
] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];

/** Something that a person should know without opening a file. */
export interface Alert {
  station: Station;
  alert: AlertKind;
  /** How far the matter has come, such as "permit" or "30-days". It is empty for the kinds that have no stages. */
  stage: string;
  /** The other station's call sign, or its file number where it has none. It is empty for most kinds. */
  other: string;
  /** The `asOf` date of the run in which it was last new. */
  firstSeen: string;
  /** Whether the previous run did not have it at this stage. */
  isNew: boolean;
  text: string;
}

/** What holds tonight, before it is compared with the previous run. */
export interface Condition extends Pick<Alert, "alert" | "stage" | "other" | "text"> {
  /** The other station's facility, which lasts when its name changes. */
  otherFacility?: string;
  /** For `full-service`, the overlap with the other station's license. It tells a dismissed application from a built one. */
  license?: OverlapDepth;
  /** For `own-filing`, the channel filed for. */
  channel?: number;
  /** For `missing`, whether the station left the list. Otherwise its renewals row stopped finding it. */
  hasLeftList?: boolean;
}

/** This is stored in a run's snapshot, so its shape is a released format. */
export interface StoredAlert extends Condition {
  /** The subject's record, encoded. */
  record: string;
  firstSeen: string;
  /** The stage at which a run with --alert last printed it. */
  printedStage?: string;
}

/** What one run hands to the next. It covers subjects that a run left out too, so that a partial run forgets nothing. */
export interface AlertMemory {
  alerts: StoredAlert[];
  /** By facility, the last filing channel that was not blank. */
  filingChannels: Record<string, number>;
}

/** An event has no end of its own, so its alert stands for this long. */
const EVENT_DAYS = 30;

export const isRecent = ({ firstSeen }: StoredAlert, asOf: string): boolean =>
  daysBetween(firstSeen, asOf) <= EVENT_DAYS;
