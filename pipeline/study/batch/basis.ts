// The two sentences that say why a subject got its answer, for pasting into a filing. Plain ASCII.
import { CHANNEL_200, channelText, TV_CHANNEL } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import { barText, CANADA_LIMIT_KM, MEXICO_LIMIT_KM } from "../../rules/channel-200.js";
import { tv6Text } from "../../rules/tv6-interference.js";
import { unique } from "../../support/collections.js";
import { counted, figure, kmText, listed, powerText } from "../../support/wording.js";
import { measuresOf, stepOf } from "../channels/ranking.js";
import {
  type ChannelResult,
  type Method,
  type Other,
  type Recommendation,
  resultOn,
  type SubjectStudy,
} from "../results.js";

export interface Choice extends Omit<
  Recommendation,
  "study" | "outcome" | "action" | "alternates" | "rule" | "basis" | "caveats"
> {
  study: SubjectStudy;
}

export const ruleOf = (chosen: ChannelResult | null): string =>
  chosen ? `73.512(a)(${stepOf(chosen.channel)})` : "73.512(a)";

export const otherText = ({ name, channel }: Other): string =>
  `${name} (${channel === TV_CHANNEL ? "TV channel" : "channel"} ${channel})`;

const blockersText = ({ conflicts }: ChannelResult): string =>
  listed(unique(conflicts.map(({ other }) => otherText(other))), 3);

const passingIn = ({ study }: Choice, step: number): ChannelResult[] =>
  study.channels.filter(({ channel, verdict }) => verdict === "pass" && stepOf(channel) === step);

function takersText({ taken }: Choice, step: number): string {
  return listed(unique(taken.filter(({ channel }) => stepOf(channel) === step).map(({ by }) => by)), 3);
}

const clearanceText = ({ limiting, marginKm, overWater }: ChannelResult): string =>
  (limiting
    ? `clears the nearest protected contour, that of ${otherText(limiting)}, by ${kmText(marginKm)}`
    : "clears every protected contour by at least 100 km") +
  (overWater.length > 0 ? ", apart from overlap wholly over water, which 73.509(e) allows" : "");

/** Why a step with many channels gave nothing. */
export function closedText(choice: Choice, step: 1 | 3): string {
  const band = step === 1 ? "commercial" : "reserved";
  if (passingIn(choice, step).length > 0) {
    return `every ${band} channel free of overlap under 73.509(b) conflicts with the one proposed for ${takersText(choice, step)}`;
  }
  return step === 1
    ? "all 80 commercial channels would cause contour overlap that 73.509(b) prohibits"
    : "all 20 reserved channels (201-220) would cause prohibited overlap";
}

export function channel200Text(choice: Choice): string {
  const result = resultOn(choice.study, CHANNEL_200);
  return {
    barred: `channel 200 is barred (${barText(choice.study)})`,
    unverified: "channel 200 could not be cleared for want of TV channel 6 records",
    fail: `channel 200 would overlap ${result.limiting && otherText(result.limiting)}`,
    pass: `channel 200 conflicts with the channel proposed for ${takersText(choice, 2)}`,
  }[result.verdict];
}

/** What listeners get on a channel, against the present one. */
export function clearText({ study, station }: Choice, result: ChannelResult): string {
  const present = resultOn(study, station.channel);
  const against = result === present ? "" : `, against ${figure(present.clearPct)}% on channel ${present.channel}`;
  return `${result === present ? "is" : "would be"} heard clearly in ${figure(result.clearPct)}% of the service area${against}`;
}

const verbText = ({ station }: Choice, chosen: ChannelResult): string =>
  chosen.channel === station.channel
    ? `${nameOf(station)} may stay on ${channelText(chosen.channel)} and should propose it at renewal`
    : `${nameOf(station)} should move from channel ${station.channel} to ${channelText(chosen.channel)}`;

function commercialBasis(choice: Choice, chosen: ChannelResult): string {
  const free = passingIn(choice, 1);
  const present = resultOn(choice.study, choice.station.channel);
  const isDisplaced = free[0] !== chosen;
  const pick =
    free.length === 1
      ? "the only one of the 80 commercial channels that is free"
      : `${chosen === present ? "one" : "the best ranked"} of ${free.length} commercial channels that are free`;
  const whyLeave =
    chosen === present
      ? ""
      : stepOf(present.channel) > 1
        ? ", which requires a commercial channel where one is available"
        : present.verdict === "fail"
          ? `, because its present channel overlaps ${blockersText(present)}`
          : "";
  return (
    `${verbText(choice, chosen)} under 47 CFR 73.512(a)(1)${whyLeave}. ` +
    `Channel ${chosen.channel} is ${pick} of the contour overlap that 73.509(b) prohibits` +
    `${isDisplaced ? ` (leaving aside those that conflict with the channel proposed for ${takersText(choice, 1)})` : ""}, ` +
    `and at ${powerText(choice.study.erpKw)} ERP it ${clearanceText(chosen)}; the station ${clearText(choice, chosen)}.`
  );
}

const channel200Basis = (choice: Choice, chosen: ChannelResult): string =>
  `${verbText(choice, chosen)} under 47 CFR 73.512(a)(2), because ${closedText(choice, 1)}. ` +
  `The site is ${figure(choice.study.canadaKm)} km from Canada and ${figure(choice.study.mexicoKm)} km from Mexico, ` +
  `outside the ${CANADA_LIMIT_KM} km and ${MEXICO_LIMIT_KM} km limits, and against both FM and TV channel 6 stations the channel ${clearanceText(chosen)}; the station ${clearText(choice, chosen)}.`;

function reservedBasis(choice: Choice, chosen: ChannelResult, { rankBy }: Method): string {
  const free = passingIn(choice, 3);
  const { both, newStations, powerIncreases } = measuresOf(rankBy);
  const preclusion = chosen.preclusion!;
  const amount = (value: number): string =>
    rankBy === "area" ? `${figure(value)} sq km` : counted(Math.round(value), "person", "people");
  const isTied = free.some(
    (other) => other !== chosen && Math.round(both(other.preclusion!)) === Math.round(both(preclusion)),
  );
  const tieBreak =
    chosen.channel === choice.station.channel
      ? "it is the present channel"
      : "it adds least to the preclusion that other stations already cause";
  const pick =
    free.length === 1
      ? "It is the only reserved channel free of prohibited overlap, and it precludes"
      : `Of the ${free.length} reserved channels free of prohibited overlap` +
        `${free[0] === chosen ? "" : `, leaving aside those that conflict with the channel proposed for ${takersText(choice, 3)},`}` +
        ` ${isTied ? "none precludes less" : "it precludes least"}:`;
  return (
    `${verbText(choice, chosen)} under 47 CFR 73.512(a)(3), because ${closedText(choice, 1)} and ${channel200Text(choice)}. ` +
    `${pick} ${amount(newStations(preclusion))} for new stations and ${amount(powerIncreases(preclusion))} ` +
    `for power increases by existing ones${isTied ? `, and it wins the tie because ${tieBreak}` : ""}; the station ${clearText(choice, chosen)}` +
    `${chosen.tv6?.km2 ? `, and predicted interference to TV channel 6 under 73.525 covers ${tv6Text(chosen.tv6)}` : ""}.`
  );
}

/** For a subject that may keep its channel, or should move. */
export const compliantBasis = (choice: Choice, chosen: ChannelResult, method: Method): string =>
  [commercialBasis, channel200Basis, reservedBasis][stepOf(chosen.channel) - 1](choice, chosen, method);
