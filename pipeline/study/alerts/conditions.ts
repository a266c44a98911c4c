// The alerts that hold for one subject tonight, each with its words.

import { channelText, isCommercial } from "../../radio/channels.js";
import { isDeleted, nameOf } from "../../radio/station.js";
import { isLicense, type Stage } from "../../rules/records.js";
import { groupBy } from "../../support/collections.js";
import { daysBetween } from "../../support/dates.js";
import { kmText } from "../../support/wording.js";
import { backupText } from "../advice/backup.js";
import { isSameOrNext } from "../advice/threats.js";
import type { FullServiceOverlap, Recommendation } from "../results.js";
import { type Condition, isRecent, type StoredAlert } from "./kinds.js";

/** What is remembered of a subject, and tonight's date. */
export interface Past {
  alerts: StoredAlert[];
  filingChannel: number | undefined;
  asOf: string;
}

const FIRST_REMINDER_DAYS = 180;
const SECOND_REMINDER_DAYS = 30;

function wayOutText({ station, filing, filed, backup, study, appliesNow }: Recommendation): string {
  const name = nameOf(station);
  const channel = filing?.station.channel;
  const moves = channel !== undefined && !filed && channel !== study!.watch.authorizedChannel;
  return [
    moves &&
      (appliesNow
        ? `${name} should apply now for ${channelText(channel)}.`
        : `${name}'s filing is for ${channelText(channel)}.`),
    backup ? `${name}'s backup is ${backupText(backup, study!)}.` : `No backup was found for ${name}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function fullServiceText(answer: Recommendation, overlap: FullServiceOverlap): string {
  const { name, other, stage, channel, distanceKm, watched, ownChannel } = overlap;
  const subject = nameOf(answer.station);
  const where = `on channel ${channel}, ${kmText(distanceKm)} away`;
  const own =
    watched === "filed" ? `${subject}'s filing for channel ${ownChannel}` : `${subject} on channel ${ownChannel}`;
  const whose = name === other.name ? `${name}'s ${stage}` : `${stage} ${name}`;
  return [
    stage === "licensed"
      ? `${own} overlaps ${name}, a licensed full-service station ${where}.`
      : `${own} is threatened by ${whose} for a full-service station ${where}.`,
    isCommercial(channel) &&
      "Under 47 CFR 73.512(d), a Class D station must leave the air when a commercial station that it overlaps begins program tests.",
    wayOutText(answer),
  ]
    .filter(Boolean)
    .join(" ");
}

function fullService(answer: Recommendation, past: Past): Condition[] {
  if (!answer.study) return [];
  const { threats, watch } = answer.study;
  return [...groupBy(watch.overlaps, ({ facility }) => facility)].flatMap(([facility, overlaps]): Condition[] => {
    const licenses = overlaps.filter(({ stage, kind }) => stage === "licensed" && kind !== "deleted");
    // An overlap on the same or the next channel matters more than a deeper one farther off.
    const license = licenses.find(isSameOrNext) ?? licenses.at(0);
    const isWatched =
      overlaps.some(({ stage, kind }) => stage !== "application" && kind === "primary") ||
      past.alerts.some(({ otherFacility }) => otherFacility === facility);
    const shown = threats.find((threat) => threat.facility === facility) ?? (isWatched && license);
    if (!shown) return [];
    return [
      {
        alert: "full-service",
        stage: shown.stage,
        other: shown.name,
        otherFacility: facility,
        license: license && { channel: license.channel, ownChannel: license.ownChannel, marginKm: license.marginKm },
        text: fullServiceText(answer, shown),
      },
    ];
  });
}

const holdsLicense = ({ licensed, station }: Recommendation): boolean =>
  !!licensed && isLicense(licensed.station) && !isDeleted(station);

function ownFiling(answer: Recommendation, past: Past): Condition[] {
  const { station, situation, filed, licensed } = answer;
  const condition = (stage: Stage, channel: number, text: string): Condition[] => [
    { alert: "own-filing", stage, other: "", channel, text },
  ];
  if (situation === "filed") {
    const {
      stage,
      station: { channel },
    } = filed!;
    return condition(stage, channel, `The FCC lists ${nameOf(station)}'s ${stage} for ${channelText(channel)}.`);
  }
  const before = past.alerts.find(({ alert }) => alert === "own-filing");
  if (!before || !holdsLicense(answer) || licensed!.station.channel !== before.channel) return [];
  if (before.stage === "licensed" && !isRecent(before, past.asOf)) return [];
  return condition("licensed", before.channel, `${nameOf(station)} is now licensed on ${channelText(before.channel)}.`);
}

function renewal(answer: Recommendation, { asOf }: Past): Condition[] {
  const { dates, station } = answer;
  const daysLeft = dates ? daysBetween(asOf, dates.fileBy) : Infinity;
  if (!holdsLicense(answer) || daysLeft > FIRST_REMINDER_DAYS) return [];
  const stage = daysLeft < 0 ? "past-due" : daysLeft <= SECOND_REMINDER_DAYS ? "30-days" : "180-days";
  const text =
    `${nameOf(station)}'s renewal ${daysLeft < 0 ? "was" : "is"} due by ${dates!.fileBy}, and its license expires on ${dates!.licenseExpires}. ` +
    "The station list does not show whether the renewal has been filed.";
  return [{ alert: "renewal", stage, other: "", text }];
}

function deleted({ station }: Recommendation): Condition[] {
  const text = `The FCC has marked the call sign ${nameOf(station)} as deleted. Confirm in its records that the station still holds a license.`;
  return isDeleted(station) ? [{ alert: "deleted", stage: "", other: "", text }] : [];
}

function filingChange({ station, filing }: Recommendation, past: Past): Condition[] {
  if (!filing) return [];
  const { channel } = filing.station;
  if ((past.filingChannel ?? channel) === channel)
    return past.alerts.filter(
      (one) => one.alert === "filing" && one.stage === String(channel) && isRecent(one, past.asOf),
    );
  const text = `${nameOf(station)}'s filing has changed from channel ${past.filingChannel} to ${channelText(channel)}.`;
  return [{ alert: "filing", stage: String(channel), other: "", text }];
}

export const isUnwatched = ({ study, gaps }: Recommendation): boolean => !study || gaps.length > 0;

function unwatched(answer: Recommendation): Condition[] {
  if (!isUnwatched(answer)) return [];
  const why = answer.study
    ? "the station list is not whole around it. Get the FCC's whole list."
    : "it could not be studied. Mend the fault that problems.csv names.";
  return [
    {
      alert: "unwatched",
      stage: "",
      other: "",
      text: `${nameOf(answer.station)} is not being watched, because ${why}`,
    },
  ];
}

export const conditionsOf = (answer: Recommendation, past: Past): Condition[] =>
  [fullService, ownFiling, renewal, deleted, filingChange, unwatched].flatMap((kind) => kind(answer, past));
