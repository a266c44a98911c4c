// The interface of one kind of alert: what it is given, and what it must decide.
import { isDeleted, type Station } from "../../radio/station.js";
import { isLicense } from "../../rules/records.js";
import { backupText } from "../advice/backup.js";
import type { Recommendation } from "../results.js";
import type { Urgency } from "./alert.js";
import type { Condition, PastThreat, StoredAlert, SubjectMemory } from "./memory.js";

/** One subject on one night. */
export interface SubjectNight {
  answer: Recommendation;
  asOf: string;
  /** What the run before remembered of this subject, and its alerts of every kind that have not run out. */
  before: SubjectMemory;
  earlier: StoredAlert[];
  /** The stations that threaten the subject or once did, brought up to tonight. */
  threats: Record<string, PastThreat>;
  causes: NightCauses;
}

/** Why tonight differs from the run before. These are slow to find, so they are asked for only when an alert is raised. */
export interface NightCauses {
  /** Why the subject's filing changed, as changes.csv words it; null where the run before did not study the subject. */
  ofFiling(subject: Station): string | null;
  /** Whether the subject's own record is as it was. */
  isUnchanged(subject: Station): boolean;
  /** Whether another facility has a record that is new or changed. */
  hasChanged(facility: string): boolean;
}

export interface AlertRule {
  /** The conditions that hold, or the events that have happened, tonight. */
  find(night: SubjectNight): Condition[];
  /** Whether an alert at this stage tells of an event, which stands for 30 days. Any other stands while it is found. */
  isEvent?(stage: string): boolean;
  /** For an event that is not found again: whether it still stands, or has been overtaken. */
  stands?(event: StoredAlert, night: SubjectNight): boolean;
  urgency(condition: Condition, answer: Recommendation | null): Urgency;
  /** Whether the alert is new, where its stage alone does not decide that. Undefined leaves it to the stage. */
  isNews?(now: Condition, before: StoredAlert): boolean | undefined;
  /**
   * True where the alert does not depend on the stations around the subject, and so is still found for an unwatched
   * subject.
   */
  needsNoStudy?: boolean;
  /** True where the alert is printed every week for as long as it holds. Any other `now` alert gets one reminder. */
  repeats?: boolean;
}

/** An event has no end of its own, so its alert stands for this long. */
export const EVENT_DAYS = 30;

export const isUnwatched = ({ study, gaps }: Recommendation): boolean => !study || gaps.length > 0;

export const holdsLicense = ({ licensed, station }: Recommendation): boolean =>
  !!licensed && isLicense(licensed.station) && !isDeleted(station);

export const backupSentence = ({ backup, study }: Recommendation): string =>
  backup ? `Your backup is ${backupText(backup, study!)}.` : "No backup was found.";
