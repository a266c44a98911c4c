// The watch's memory: what one run hands to the next. It is stored in a snapshot, so its shape is a released format.
import { facilityKey } from "../../radio/station.js";
import type { Engineering } from "../../rules/change-class.js";
import type { OverlapDepth } from "../advice/threats.js";
import type { Reception } from "../results.js";
import { decodeStation } from "../table/shared-table.js";
import type { AnyAlert, Urgency } from "./alert.js";

/** A fact that holds tonight and calls for an alert, before it is compared with the run before. */
export interface Condition {
  stage: string;
  /** What the station should do, as a clause that follows its name. */
  action: string;
  /** What has happened, in whole sentences. */
  news: string;
  other?: string;
  /** The other station's facility, by which alerts are matched, since names change. */
  otherFacility?: string;
  /** For `full-service`: the threat's overlap, and the overlap with the other station's license. */
  threat?: OverlapDepth;
  license?: OverlapDepth;
  /** For `full-service`: whether the other station is a newcomer that §73.512(d) protects, or may be one. */
  standing?: "displaces" | "may-have-threatened" | "established";
  /** For `own-filing`: the station's own permits and applications, and whether any was for another channel. */
  filings?: Partial<Engineering>[];
  wasMove?: boolean;
  /** For `missing`: true where the station left the list, and false where its renewals row stopped finding it. */
  hasLeftList?: boolean;
}

export interface StoredAlert extends Condition {
  alert: AnyAlert["alert"];
  /** The subject's record, encoded. It is empty for an alert about the watch itself. */
  record: string;
  urgency: Urgency;
  firstSeen: string;
  /** The night that last printed the alert. It is absent where the alert has not been printed since it was last new. */
  printedOn?: string;
  isReminded?: boolean;
  /** How the night that stored the alert was about to print it. That counts only once the night is marked as printed. */
  due?: "alert" | "reminder";
  /** True for an alert from a release that had no urgency, which takes on tonight's without being new. */
  isFromOldRelease?: boolean;
}

/** A full-service station that has threatened a subject. */
export interface PastThreat {
  /** The first of the recent nights that found no overlap with that station. It is absent while there is one. */
  clearSince?: string;
  /** The night on which its threat became a license. */
  licensedOn?: string;
  /** True where an earlier release stored only its license, which may never have been a threat. */
  isUncertain?: boolean;
}

/** What is remembered of a subject from the last night on which it was watched. */
export interface SubjectMemory {
  /** The last filing channel that was not blank. */
  filingChannel?: number;
  /** The backup channel, or null where the subject had none. */
  backupChannel?: number | null;
  reception?: Pick<Reception, "clearPct" | "clearPeople">;
  /** The facilities that interfered on its present channel. */
  interferers?: string[];
  /** The subject's past threats, keyed by the other station's facility. */
  threats?: Record<string, PastThreat>;
}

export interface WatchMemory {
  asOf: string;
  /** The stored alerts. They include those of subjects that the run left out, so that a partial run forgets nothing. */
  alerts: StoredAlert[];
  subjects: Record<string, SubjectMemory>;
  /** The contents of the largest stations file, and the first night that had them. */
  data?: { sha256: string; since: string };
  /** The errors in the stations files, without their lines, so that a night can tell which are new. */
  stationErrors?: string[];
}

export const NO_MEMORY: WatchMemory = { asOf: "", alerts: [], subjects: {} };

/** The memory of a night whose mail was delivered. */
export const asPrinted = (memory: WatchMemory): WatchMemory => ({
  ...memory,
  alerts: memory.alerts.map(({ due, ...alert }) =>
    due ? { ...alert, printedOn: memory.asOf, isReminded: due === "reminder" } : alert,
  ),
});

/** The facility of a stored record. It is empty for an alert about the watch itself. */
export const facilityOf = ({ record }: { record: string }): string => record && facilityKey(decodeStation(record));
