// What changed since the previous run.
import { facilityKey, facilityOrder, type Station } from "../../radio/station.js";
import { sortedBy, unique } from "../../support/collections.js";
import { threatNames } from "../advice/threats.js";
import { decodeStation } from "../table/shared-table.js";
import { Causes } from "./causes.js";
import { isLargeFall, type Snapshot, type StoredAnswer } from "./snapshot.js";

export interface Change {
  station: Station;
  /** Which part of the answer changed. Later releases may add to these. */
  change:
    | "added"
    | "gone"
    | "outcome"
    | "channel"
    | "present_verdict"
    | "action"
    | "best_remedy"
    | "fit_to_file"
    | "filing_channel"
    | "filing_fit"
    | "threats"
    | "situation"
    | "backup_channel"
    | "present_clear_pct";
  before: string;
  after: string;
  cause: string;
  /** The cause, without the codes that begin or cease to hold. */
  plainCause: string;
}

interface Aspect {
  change: Change["change"];
  /** This part of an answer, or undefined in a run that did not store it. */
  valueOf(answer: StoredAnswer, other: StoredAnswer): string | number | null | undefined;
  /** The channels that this part of the answer depends on. A station that changed near one of them may be the cause. */
  channelsOf(answer: StoredAnswer, present: number): (number | null | undefined)[];
  reasonsOf?(answer: StoredAnswer): string[] | undefined;
  /** Where only some differences are worth a row: whether this is one. */
  matters?(before: StoredAnswer, after: StoredAnswer): boolean;
}

const fitOf = (unfitReasons?: string[]): string | undefined => unfitReasons && (unfitReasons.length === 0 ? "Y" : "N");

const ASPECTS: Aspect[] = [
  {
    change: "threats",
    valueOf: ({ threats }) => threats && threatNames(threats).join(" "),
    channelsOf: (_, present) => [present],
  },
  { change: "outcome", valueOf: ({ outcome }) => outcome, channelsOf: ({ channel }) => [channel] },
  { change: "channel", valueOf: ({ channel }) => channel, channelsOf: ({ channel }) => [channel] },
  { change: "present_verdict", valueOf: ({ presentVerdict }) => presentVerdict, channelsOf: (_, present) => [present] },
  {
    change: "action",
    valueOf: ({ action }) => action,
    channelsOf: ({ channel }, present) => [channel, present],
    reasonsOf: ({ reviewReasons }) => reviewReasons,
  },
  {
    change: "best_remedy",
    // The value is the remedy's kind, as in its column, unless only its channel differs.
    valueOf: ({ bestRemedy: own }, { bestRemedy: other }) =>
      own && (own.kind === other?.kind ? `${own.kind} on ${own.channel}` : own.kind),
    channelsOf: ({ bestRemedy, channel }, present) => [bestRemedy?.channel, channel, present],
  },
  {
    change: "fit_to_file",
    valueOf: ({ unfitReasons }) => fitOf(unfitReasons),
    channelsOf: ({ channel }, present) => [channel ?? present],
    reasonsOf: ({ unfitReasons }) => unfitReasons,
  },
  {
    change: "filing_channel",
    valueOf: ({ filingChannel }) => filingChannel,
    channelsOf: ({ filingChannel }, present) => [filingChannel, present],
  },
  {
    change: "filing_fit",
    valueOf: ({ filingUnfitReasons }) => fitOf(filingUnfitReasons),
    channelsOf: ({ filingChannel }, present) => [filingChannel ?? present],
    reasonsOf: ({ filingUnfitReasons }) => filingUnfitReasons,
  },
  {
    change: "situation",
    valueOf: ({ situation }) => situation,
    channelsOf: ({ filingChannel }, present) => [filingChannel, present],
  },
  {
    change: "backup_channel",
    valueOf: ({ backupChannel }) => backupChannel,
    channelsOf: ({ backupChannel, filingChannel }) => [backupChannel, filingChannel],
  },
  {
    change: "present_clear_pct",
    valueOf: ({ presentClearPct }) => presentClearPct,
    channelsOf: (_, present) => [present],
    matters: (before, after) => isLargeFall(before.presentClearPct ?? NaN, after.presentClearPct ?? NaN),
  },
];

/** Such as " (no-terrain no longer holds)". */
function reasonsText(before: string[] = [], after: string[] = []): string {
  const parts = [
    ...after.filter((reason) => !before.includes(reason)).map((reason) => `${reason} now holds`),
    ...before.filter((reason) => !after.includes(reason)).map((reason) => `${reason} no longer holds`),
  ];
  return parts.length > 0 ? ` (${parts.join(", ")})` : "";
}

const summaryOf = (answer?: StoredAnswer): string =>
  answer ? [answer.outcome, answer.channel ?? []].flat().join(" ") : "";

export function changesBetween(before: Snapshot, after: Snapshot): Change[] {
  const causes = new Causes(before, after);
  const byFacility = ({ subjects }: Snapshot): Map<string, StoredAnswer> =>
    new Map(subjects.map((answer) => [facilityKey(decodeStation(answer.record)), answer]));
  const [olds, nows] = [byFacility(before), byFacility(after)];
  const changes = unique([...olds.keys(), ...nows.keys()]).flatMap((facility): Change[] => {
    const [old, now] = [olds.get(facility), nows.get(facility)];
    const station = decodeStation((now ?? old)!.record);
    if (!old || !now) {
      const cause = causes.ofMembership(
        station,
        `the renewals file or --due-within ${old ? "no longer selects" : "now selects"} it`,
      );
      return [
        {
          station,
          change: old ? "gone" : "added",
          before: summaryOf(old),
          after: summaryOf(now),
          cause,
          plainCause: cause,
        },
      ];
    }
    return ASPECTS.flatMap((aspect) => {
      const [was, is] = [aspect.valueOf(old, now), aspect.valueOf(now, old)];
      if (was === undefined || was === is || aspect.matters?.(old, now) === false) return [];
      const channels = [old, now]
        .flatMap((answer) => aspect.channelsOf(answer, station.channel))
        .filter((channel) => typeof channel === "number");
      const plainCause = causes.of(old, now, channels, aspect.change === "present_clear_pct" ? now.interferers : []);
      const cause = plainCause + reasonsText(aspect.reasonsOf?.(old), aspect.reasonsOf?.(now));
      return [
        { station, change: aspect.change, before: String(was ?? ""), after: String(is ?? ""), cause, plainCause },
      ];
    });
  });
  return sortedBy(changes, ({ station }) => facilityOrder(station));
}
