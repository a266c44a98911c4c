// Every course that is open to a station, each with its audience and its price, and why any kind of course is not.
import { erpOrAssumedKw } from "../../radio/transmitter.js";
import type { UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { waiverText } from "../../rules/waiver.js";
import { unique } from "../../support/collections.js";
import { capitalized, listed } from "../../support/wording.js";
import { waiverCandidates } from "../channels/ranking.js";
import { receptionIn } from "../channels/reception.js";
import { improvementPrice } from "../improvements/improvement-text.js";
import { openChannels, resultOn } from "../lookup.js";
import { changeText } from "../remedies/detail.js";
import type { Backup, Filing, Improvement, Judgment, Reception, Remedy } from "../results.js";
import { backupPrice } from "./backup.js";
import { type AdviceFacts, isMove } from "./instruction.js";

export interface Course {
  name: string;
  channel: number;
  erpKw: number;
  reception: Reception;
  /** What the course would take, in whole sentences. */
  price: string;
  /** True for the course that the advice tells the station to take. */
  isAdvised: boolean;
  needsWaiver: boolean;
}

/** The words for each unfit reason that would stop a grant whatever data is brought. */
const OBSTACLE_TEXTS: Partial<Record<UnfitReason, string>> = {
  "tv6-consent": "A TV station on channel 6 would have to consent.",
  "community-coverage": "It would cover less of your community than the rule asks.",
  "pending-conflict": "Another station's application comes first.",
  "fails-rule": "It fails a rule.",
};

const priceOf = (needs: string, { unfitReasons }: Pick<Judgment, "unfitReasons"> = { unfitReasons: [] }): string =>
  [`${capitalized(needs)}.`, ...unfitReasons.flatMap((reason) => OBSTACLE_TEXTS[reason] ?? [])].join(" ");

function stayCourse({ study, filing, licensed, station }: AdviceFacts): Course {
  const { authorizedChannel, primaryConflicts, reception } = study.watch;
  const dangers = unique(
    [...primaryConflicts, ...study.threats.filter(({ watched }) => watched === "authorized")].map(
      ({ other }) => other.name,
    ),
  );
  const isAdvised = filing?.kind === "unchanged" && filing.station.channel === authorizedChannel;
  const price =
    dangers.length > 0
      ? `No new permit, but you may have to give way to ${listed(dangers, 4)}.`
      : filing?.origin === "study" && filing.station.channel !== authorizedChannel
        ? "No new permit, but the rule asks you to move."
        : "No new permit.";
  return {
    name: "Stay as you are",
    channel: authorizedChannel,
    erpKw: erpOrAssumedKw(study.freeAsLicensed ? licensed!.station : station),
    reception,
    price,
    isAdvised,
    needsWaiver: false,
  };
}

function filingCourse(answer: AdviceFacts, filing: Filing): Course {
  const { origin, needsWaiver, station, study, reception, result } = filing;
  const verb = isMove(answer, filing) ? "Move" : "Change your facility";
  const permit =
    origin !== "filed"
      ? "a permit"
      : answer.filed!.stage === "permit"
        ? "building it in time"
        : "the grant of your application";
  return {
    name: { filed: `${verb}, as you have filed`, chosen: `${verb}, as you chose`, study: verb }[origin],
    channel: station.channel,
    erpKw: study.erpKw,
    reception,
    price: priceOf(listed([permit, ...(needsWaiver ? [waiverText(result.waiverRadiusM!)] : [])]), filing),
    isAdvised: true,
    needsWaiver,
  };
}

const IMPROVEMENT_NAMES: Record<Improvement["kind"], string> = {
  power: "Improve: more power",
  channel: "Improve: another channel",
  waiver: "Improve: a channel with a waiver",
};

export const REMEDY_NAMES: Record<Remedy["kind"], string> = {
  power: "Less power",
  pattern: "A directional antenna",
  site: "Another site",
};

function backupCourse({ study }: AdviceFacts, backup: Backup): Course {
  const { channel, remedy, needs } = backup;
  const needsWaiver = needs.includes("waiver");
  const others = backupPrice({ ...backup, needs: needs.filter((need) => need !== "waiver") }, study);
  return {
    name: "Backup",
    channel,
    erpKw: remedy?.erpKw ?? study.erpKw,
    reception: remedy?.reception ?? receptionIn(study, channel),
    price: priceOf(
      listed(
        ["a permit", needsWaiver && waiverText(resultOn(study, channel).waiverRadiusM!), others].filter(
          (need): need is string => !!need,
        ),
      ),
    ),
    isAdvised: false,
    needsWaiver,
  };
}

export function coursesOf(answer: AdviceFacts): Course[] {
  const { study, filing, chosen, backup, improvements, remedies, station, licensed } = answer;
  const stay = stayCourse(answer);
  const option = (
    name: string,
    channel: number,
    erpKw: number,
    reception: Reception,
    price: string,
    needsWaiver = false,
  ): Course => ({ name, channel, erpKw, reception, price, isAdvised: false, needsWaiver });
  const isOtherFree = !!filing && !!chosen && ![stay.channel, filing.station.channel].includes(chosen.channel);
  return [
    ...(licensed ? [stay] : []),
    ...(filing && !stay.isAdvised ? [filingCourse(answer, filing)] : []),
    ...(isOtherFree
      ? [
          option(
            "Move to a free channel",
            chosen.channel,
            study.erpKw,
            receptionIn(study, chosen.channel),
            priceOf("a permit", study.plan.best!),
          ),
        ]
      : []),
    ...improvements.map((one) =>
      option(
        IMPROVEMENT_NAMES[one.kind],
        one.station.channel,
        one.erpKw,
        one,
        priceOf(improvementPrice(one)),
        one.waiverRadiusM !== null,
      ),
    ),
    ...(backup ? [backupCourse(answer, backup)] : []),
    ...remedies.map((one) =>
      option(
        `Remedy: ${REMEDY_NAMES[one.kind].toLowerCase()}`,
        one.station.channel,
        one.erpKw,
        one.reception,
        priceOf(`a permit, for ${changeText(one, station)}`, one.judgment),
      ),
    ),
  ];
}

function whyNoBackup({ study, filing, remedies }: AdviceFacts): string {
  const isElsewhere = ({ channel }: { channel: number }): boolean => channel !== filing!.station.channel;
  const hadOptions = [
    ...openChannels(study.channels),
    ...waiverCandidates(study.channels),
    ...remedies.map(({ station }) => station),
  ].some(isElsewhere);
  return hadOptions
    ? "each other channel that might serve would cover too little of your community, or conflict with another station's application or plans"
    : "every other channel overlaps a station on the same or the next channel, and no remedy was found for one";
}

/** A sentence for each kind of course that is not to be had. */
export function closedCourses(answer: AdviceFacts): string[] {
  const { study, filing, chosen, backup, improvements, remedies, taken, station } = answer;
  if (!filing) return ["No move, improvement or backup is offered until there is something to file."];
  const stays = !isMove(answer, filing);
  return [
    !chosen &&
      (taken.length > 0
        ? "No move is offered: every free channel conflicts with another station's plans."
        : "No move is offered: no channel is free of overlap."),
    stays &&
      chosen?.channel === filing.station.channel &&
      "No move is needed: the present channel is the one that the rule asks for.",
    improvements.length === 0 &&
      (filing.origin === "filed"
        ? "No improvement is sought for a station that has filed."
        : "No improvement was found: no power or channel that is open to you would reach a quarter more."),
    !backup && `No backup was found: ${whyNoBackup(answer)}.`,
    remedies.length === 0 &&
      (study.remedies
        ? `No remedy was found: ${study.remedies.whyNone}.`
        : `No remedy is needed: channel ${station.channel} has no overlap to remove.`),
  ].filter((text) => typeof text === "string");
}
