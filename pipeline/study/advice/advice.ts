// What the station should do, in at most 45 words.
import { channelsText, channelText } from "../../radio/channels.js";
import type { Station } from "../../radio/station.js";
import { UNFIT_REASONS, type UnfitReason } from "../../rules/checks/unfit-reasons.js";
import type { ConflictKind } from "../../rules/conflict-kinds.js";
import { isAuthorized, statusKindOf } from "../../rules/records.js";
import { unique } from "../../support/collections.js";
import { figure, kmText, listed, powerText, rounded } from "../../support/wording.js";
import type { Judgment } from "../proposal/judgment.js";
import { type Backup, type ChannelResult, type Recommendation, resultOn, type SubjectStudy } from "../results.js";
import { threatNames } from "./threats.js";

export const MOST_ADVICE_WORDS = 45;

type Answer = Omit<Recommendation, "advice"> & { study: SubjectStudy };

/** One thing to say, in ever fewer words. It may be left unsaid only where its last form is empty. */
type Point = string[];

const wordsIn = (text: string): number => text.split(" ").length;

/** The last points are shortened first, and none goes to its third form while another is at its first. */
function spoken(given: (Point | false | null | undefined)[]): string {
  const points = given.filter((point) => !!point);
  const forms = points.map(() => 0);
  const text = (): string =>
    points
      .map((point, i) => point[forms[i]])
      .filter(Boolean)
      .join(" ");
  for (let form = 1; points.some(({ length }) => length > form); form++) {
    for (let i = points.length - 1; i >= 0 && wordsIn(text()) > MOST_ADVICE_WORDS; i--)
      forms[i] = Math.min(form, points[i].length - 1);
  }
  return text();
}

/** How a channel compares with today's, where it serves fewer listeners clearly by area or by people; else null. */
function fewerText({ study, station }: Answer, result: ChannelResult): string | null {
  const today = resultOn(study, station.channel);
  if (Math.round(result.clearPeople ?? 0) < Math.round(today.clearPeople ?? 0))
    return `${figure(result.clearPeople!)} people against ${figure(today.clearPeople!)}`;
  const decimals = figure(result.clearPct) === figure(today.clearPct) ? 1 : 0;
  const [after, before] = [result, today].map(({ clearPct }) => rounded(clearPct, decimals));
  return after < before ? `${after}% of your area against ${before}%` : null;
}

function fewerPoint(answer: Answer, result: ChannelResult): Point | null {
  const fewer = fewerText(answer, result);
  return fewer
    ? [`It serves fewer listeners clearly than today: ${fewer}.`, "It serves fewer listeners clearly."]
    : null;
}

const OVERLAPS: Record<ConflictKind, string> = {
  primary: "is with a full-service station",
  "pattern-unknown": "may vanish once the other station's pattern is known",
  secondary: "is at worst with a secondary station",
  adjacent: "is two or three channels away",
  deleted: "is with a deleted station",
};

function filingPoints(answer: Answer, filing: Judgment): (Point | null)[] {
  const { station, study, chosen, presentConflict } = answer;
  const result = resultOn(study, filing.station.channel);
  const channel = channelText(result.channel);
  if (result.channel !== station.channel)
    return [[`Apply to move to ${channel} with your renewal.`, `Move to ${channel}.`], fewerPoint(answer, result)];
  if (filing.kind !== "unchanged")
    return [
      [
        `Apply with your renewal for the facility that you propose on ${channel}.`,
        `Apply for your facility on ${channel}.`,
      ],
    ];

  const stay = [`Stay on ${channel}, and attach the exhibit to your renewal.`, `Stay on ${channel}.`];
  if (result === chosen) return [stay];
  return [
    stay,
    chosen
      ? [`Your overlap ${OVERLAPS[presentConflict!]}, and does not force a move.`, ""]
      : ["No channel complies, and you keep your license.", "No channel complies.", ""],
  ];
}

/** Follows "channel 250". */
export function backupNeedsText({ needs, remedy }: Backup): string {
  const texts: Record<Backup["needs"][number], () => string> = {
    nothing: () => "",
    power: () => `power cut to ${powerText(remedy!.erpKw)}`,
    pattern: () => "a directional antenna",
    site: () => `a site ${kmText(remedy!.movedKm)} away`,
    waiver: () => "a waiver",
    "tv6-consent": () => "TV 6 consent",
  };
  const all = listed(needs.map((need) => texts[need]()).filter(Boolean));
  return all && `, with ${all}`;
}

/** A free channel that is this many points clearer than a failing one is worth knowing of. */
const MUCH_CLEARER_PCT = 20;

function backupPoints(answer: Answer, filing: Judgment): (Point | false | null)[] {
  const { station, study, threats, backup, presentConflict } = answer;
  const names = listed(threatNames(threats), 1);
  const threat = threats.length > 0 && [
    `Full-service ${threats[0].isPending ? "application" : "permit"} ${threats[0].name}${threats.length > 1 ? ", among others," : ""} threatens channel ${station.channel}.`,
    `${names} ${threats.length > 1 ? "threaten" : "threatens"} channel ${station.channel}.`,
  ];
  if (!backup) return [threat, threat && ["No backup was found.", ""]];

  const [today, other] = [station.channel, backup.channel].map((channel) => resultOn(study, channel));
  const stays = filing.station.channel === station.channel;
  const where = `channel ${backup.channel}${backupNeedsText(backup)}`;
  const servesFewer = backup.remedy ? backup.remedy.clearKeptPct < 100 : fewerText(answer, other) !== null;
  const [cost, briefCost] = servesFewer
    ? [", which serves fewer listeners clearly", ", serving fewer listeners clearly"]
    : ["", ""];
  const brief = `Backup: ${where}${briefCost}.`;
  if (threat || presentConflict === "primary") {
    const lead = !stays
      ? "If that is refused"
      : threat
        ? "If it is built"
        : "If the full-service station that you overlap displaces you";
    return [threat, [`${lead}, your backup is ${where}${cost}.`, brief]];
  }
  const isMuchClearer =
    stays &&
    today.verdict === "fail" &&
    backup.needs.includes("nothing") &&
    other.clearPct - today.clearPct >= MUCH_CLEARER_PCT;
  const shares = `${figure(other.clearPct)}% of your area against ${figure(today.clearPct)}%`;
  return [isMuchClearer && [`Your backup, ${where}, complies and is clear over ${shares}${briefCost}.`, brief]];
}

function ownPermitPoint({ station, ownPermits }: Answer): Point | null {
  if (ownPermits.length === 0) return null;
  const kindOf = (record: Station): string =>
    statusKindOf(record.status) === "license" ? "license" : isAuthorized(record) ? "permit" : "application";
  const other = `${listed(unique(ownPermits.map(kindOf)))} for ${channelsText(ownPermits.map(({ channel }) => channel))}`;
  return [
    `This study is of your ${kindOf(station)}, not your ${other}.`,
    `Studied: your ${kindOf(station)}, not your ${other}.`,
  ];
}

const NO_FILING_YET: Partial<Record<UnfitReason, string>> = {
  deleted:
    "The FCC has marked this call sign as deleted. Confirm in its records that you still hold a license before you file anything.",
  "thin-data":
    "Do not act on this answer yet: the station list is not whole, and missing stations make channels look free. First get the FCC's whole station list, and study again.",
  "no-license":
    "There is nothing to file yet: no channel complies, and the station list has no license for you to keep. Look among the remedies for a facility that complies.",
};

export function adviceOf(answer: Answer): string {
  const {
    filing,
    filingUnfitReasons: [unfit],
  } = answer;
  if (!filing) return NO_FILING_YET[unfit]!;
  const first = unfit && UNFIT_REASONS[unfit].first;
  return spoken([
    ...filingPoints(answer, filing),
    ...backupPoints(answer, filing),
    ownPermitPoint(answer),
    first && [`Before filing, ${first}.`, `First ${first}.`, ""],
  ]);
}
