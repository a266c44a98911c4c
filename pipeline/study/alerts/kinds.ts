// Every kind of alert, with its condition, its lifetime and its urgency.
import { isDeleted } from "../../radio/station.js";
import { daysBetween } from "../../support/dates.js";
import { capitalized, counted, figure, kmText } from "../../support/wording.js";
import type { Departure } from "../batch/departures.js";
import { isLargeFall } from "../batch/snapshot.js";
import { presentOf } from "../lookup.js";
import type { Interferer } from "../results.js";
import type { AnyAlert } from "./alert.js";
import { PERMIT_EXPIRY, RENEWAL } from "./deadlines.js";
import { BACKUP, FILING, FILING_BLOCKED, OWN_FILING } from "./filings.js";
import { FULL_SERVICE } from "./full-service.js";
import type { Condition } from "./memory.js";
import { type AlertRule, isUnwatched } from "./rule.js";

const LISTENERS: AlertRule = {
  find({ answer, before, earlier, causes }) {
    const now = presentOf(answer);
    if (!now || isUnwatched(answer) || !before.reception || !isLargeFall(before.reception.clearPct, now.clearPct))
      return [];
    // A record that came while the subject was unwatched is no longer new to the list, but it is new to the subject.
    const wasUnwatched = earlier.some(({ alert }) => alert === "unwatched");
    const isNew = ({ other: { facility } }: Interferer): boolean =>
      causes.hasChanged(facility) || (wasUnwatched && !before.interferers?.includes(facility));
    const culprit = causes.isUnchanged(answer.station) && answer.study!.interferers.find(isNew);
    if (
      !culprit ||
      earlier.some(({ alert, otherFacility }) => alert === "listeners" && otherFacility === culprit.other.facility)
    )
      return [];
    const { name, other, stage } = culprit;
    const [wasPeople, people] = [before.reception.clearPeople, now.clearPeople].map((count) => Math.round(count ?? 0));
    const counts =
      people > 0 && people < wasPeople
        ? `, and from ${counted(wasPeople, "person", "people")} to ${figure(people)}`
        : "";
    const who = `${name}${stage === "licensed" ? "" : `'s ${stage}`} on channel ${other.channel}, ${kmText(other.distanceKm)} away,`;
    return [
      {
        stage: "",
        other: name,
        otherFacility: other.facility,
        action: "ask your engineer about new interference",
        news: `${who} ${stage === "licensed" ? "cuts" : "would cut"} your reach without interference from ${figure(before.reception.clearPct, 1)}% of your coverage area to ${figure(now.clearPct, 1)}%${counts}.`,
      },
    ];
  },
  isEvent: () => true,
  urgency: () => "soon",
};

const DELETED: AlertRule = {
  find: ({ answer }) =>
    isDeleted(answer.station)
      ? [
          {
            stage: "",
            action: "confirm now in the FCC's records that you still hold a license",
            news: "The FCC has marked the call sign as deleted.",
          },
        ]
      : [],
  urgency: () => "now",
  needsNoStudy: true,
};

const UNWATCHED: AlertRule = {
  find({ answer }) {
    if (!isUnwatched(answer)) return [];
    const [action, why] = answer.study
      ? ["get the FCC's whole station list", "the station list is not whole around it"]
      : ["mend the fault that problems.csv names", "it could not be studied"];
    return [{ stage: "", action, news: `The station is not being watched, because ${why}.` }];
  },
  urgency: () => "now",
  needsNoStudy: true,
  repeats: true,
};

/** A station that has gone has no answer to search, so `missingCondition` makes this alert instead. */
const MISSING: AlertRule = { find: () => [], isEvent: () => true, urgency: () => "now" };

export const missingCondition = ({ cause, hasLeftList }: Departure): Condition => ({
  stage: "",
  hasLeftList,
  action: hasLeftList ? "check the station in the FCC's records now" : "mend its renewals row now",
  news: `${capitalized(cause)}.${hasLeftList ? "" : " The station is not being watched."}`,
});

/** With fewer records than this, a list may well stay the same for weeks. */
const LEAST_CHANGING_ROWS = 1000;
const MOST_UNCHANGED_DAYS = 7;

export function staleDataConditions(
  file: { name: string; rows: number } | undefined,
  since: string,
  asOf: string,
): Condition[] {
  if (!file || file.rows < LEAST_CHANGING_ROWS || daysBetween(since, asOf) <= MOST_UNCHANGED_DAYS) return [];
  return [
    {
      stage: "",
      action: "find out now why no fresh station list is coming",
      news: `${file.name} has had the same contents since ${since}, though the FCC's list changes on every working day. A new threat would not be seen.`,
    },
  ];
}

export const lostMemoryCondition = (news: string): Condition => ({
  stage: "",
  action: "read alerts.csv, and check the disk",
  news,
});

export const ALERT_RULES: Record<AnyAlert["alert"], AlertRule> = {
  "full-service": FULL_SERVICE,
  renewal: RENEWAL,
  "permit-expiry": PERMIT_EXPIRY,
  "own-filing": OWN_FILING,
  filing: FILING,
  "filing-blocked": FILING_BLOCKED,
  backup: BACKUP,
  listeners: LISTENERS,
  deleted: DELETED,
  missing: MISSING,
  unwatched: UNWATCHED,
  // These two are about the watch itself, so their conditions come from the functions above.
  "stale-data": { find: () => [], urgency: () => "now", repeats: true },
  "lost-memory": { find: () => [], urgency: () => "now", isNews: () => true },
};
