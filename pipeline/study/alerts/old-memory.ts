// Reads the watch's memory from a run that release 1.0.0 wrote, so that an upgrade loses no alert and repeats none.
import type { Snapshot } from "../batch/snapshot.js";
import { facilityOf, type StoredAlert, type WatchMemory } from "./memory.js";

interface OldAlert extends Pick<
  StoredAlert,
  "record" | "alert" | "stage" | "other" | "otherFacility" | "license" | "hasLeftList" | "firstSeen"
> {
  text: string;
  /** For `own-filing`, the channel that was filed for. */
  channel?: number;
  /** The stage at which a run with --alert last printed it. */
  printedStage?: string;
}

export interface SnapshotWithMemory extends Snapshot {
  watchMemory?: WatchMemory;
  /** What release 1.0.0 stored in place of the watch's memory. Its earliest runs stored no alerts at all. */
  alertMemory?: { alerts: OldAlert[]; filingChannels: Record<string, number> };
}

/** A run from before there were alerts kept its threats and filings. None of those has been printed. */
const memoryBeforeAlerts = ({ subjects }: Snapshot): NonNullable<SnapshotWithMemory["alertMemory"]> => ({
  alerts: subjects.flatMap(({ record, threats = [] }) =>
    threats.map(({ name, facility }): OldAlert => ({
      record,
      alert: "full-service",
      stage: "",
      other: name,
      otherFacility: facility,
      text: "",
      firstSeen: "",
    })),
  ),
  filingChannels: Object.fromEntries(
    subjects.flatMap((subject) => (subject.filingChannel ? [[facilityOf(subject), subject.filingChannel]] : [])),
  ),
});

/** `asOf` is the date of the run that stored the snapshot, and `largestFile` is the largest stations file that it read. */
export function memoryIn(snapshot: SnapshotWithMemory, asOf: string, largestFile?: { sha256: string }): WatchMemory {
  if (snapshot.watchMemory) return snapshot.watchMemory;
  const { alerts, filingChannels } = snapshot.alertMemory ?? memoryBeforeAlerts(snapshot);
  const subjects: WatchMemory["subjects"] = Object.fromEntries(
    Object.entries(filingChannels).map(([facility, filingChannel]) => [facility, { filingChannel }]),
  );
  for (const old of alerts.filter(({ alert }) => alert === "full-service"))
    ((subjects[facilityOf(old)] ??= {}).threats ??= {})[old.otherFacility!] = { isUncertain: old.stage === "licensed" };
  return {
    asOf,
    subjects,
    data: largestFile && { sha256: largestFile.sha256, since: asOf },
    alerts: alerts
      .filter(({ firstSeen }) => firstSeen !== "")
      .map(({ text, channel, printedStage, ...old }) => ({
        ...old,
        action: "take note",
        news: text,
        urgency: "now",
        isFromOldRelease: true,
        filings: channel === undefined ? undefined : [{ channel }],
        ...(printedStage === old.stage && { printedOn: asOf, isReminded: true }),
      })),
  };
}
