// The two sentences for an answer that needs review: what to do next, then the way out. Plain ASCII.
import { channelText, isCommercial } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import type { ConflictKind } from "../../rules/conflict-kinds.js";
import { gapsText } from "../../rules/records.js";
import { unique } from "../../support/collections.js";
import { listed, powerText } from "../../support/wording.js";
import { stepOf } from "../channels/ranking.js";
import { changeText, keptText } from "../remedies/detail.js";
import { type ChannelResult, type Conflict, type Method, resultOn } from "../results.js";
import { channel200Text, type Choice, clearText, closedText, compliantBasis, otherText, ruleOf } from "./basis.js";

const KIND_TEXTS: Record<ConflictKind, (isOne: boolean) => string> = {
  primary: (isOne) =>
    `${isOne ? "a full-service station" : "full-service stations"} on the same or the next channel, which is a real conflict`,
  "pattern-unknown": (isOne) =>
    `${isOne ? "a directional station whose pattern was" : "directional stations whose patterns were"} not given, so the overlap may not be real and the FCC's contours would tell`,
  secondary: (isOne) =>
    `${isOne ? "a secondary station" : "secondary stations"}, which had to protect it if ${isOne ? "that station" : "they"} came later`,
  adjacent: () => "two or three channels away, as with many Class D stations that the FCC has licensed",
  deleted: (isOne) => `whose ${isOne ? "license has" : "licenses have"} been deleted`,
};

/** Why the present channel does not pass, as a clause. */
function overlapText(choice: Choice): string {
  const { study, station, presentConflict } = choice;
  const present = resultOn(study, station.channel);
  if (present.verdict === "pass")
    return "it is free of overlap with any licensed station, but conflicts with a channel proposed in this batch";
  if (!presentConflict) return channel200Text(choice);
  const namesOf = (conflicts: Conflict[]): string[] => unique(conflicts.map(({ other }) => otherText(other)));
  const gravest = namesOf(present.conflicts.filter(({ kind }) => kind === presentConflict));
  const isAll = gravest.length === namesOf(present.conflicts).length;
  return `its ${isAll ? "" : "gravest "}overlap there is with ${listed(gravest, 3)}, ${KIND_TEXTS[presentConflict](gravest.length === 1)}`;
}

function remedyText({ remedies: [best], station }: Choice): string {
  const where =
    best.station.channel === station.channel ? "on that channel" : `on ${channelText(best.station.channel)}`;
  return `${changeText(best, station)}${best.kind === "pattern" ? "," : ""} would comply ${where} and keep ${keptText(best)} of the service area`;
}

function stayText(choice: Choice): string {
  const { station, isLicensed } = choice;
  return `${nameOf(station)} should stay on its ${isLicensed ? "licensed" : "present"} ${channelText(station.channel)}`;
}

function blockedBasis(choice: Choice): string {
  const { study, station, fallback, remedies, leastPreclusive, taken, isLicensed } = choice;
  const present = resultOn(study, station.channel);
  const standing = isLicensed ? ", since 73.509(b) bars an application and does not void a license" : "";
  const closed = taken.length > 0 ? ` (${closedText(choice, stepOf(taken[0].channel) === 3 ? 3 : 1)})` : "";
  const way =
    remedies.length > 0
      ? `but ${remedyText(choice)}, so have an engineer weigh that`
      : `and no lower power, antenna or nearby site cures that, so say so in the renewal and name channel ${leastPreclusive!.channel} as the least preclusive`;
  const waiver = !fallback
    ? ""
    : `; the fallback, channel ${fallback.channel}, is not compliant and would need a waiver, which is not routine` +
      (fallback === present ? "" : `, and there the station ${clearText(choice, fallback)}`);
  const heard = fallback === present || !fallback ? `, where it ${clearText(choice, present)}` : "";
  return (
    `${stayText(choice)}${heard}${standing}; ${overlapText(choice)}. ` +
    `No channel meets 47 CFR 73.512(a) at ${powerText(study.erpKw)} ERP${closed}, ${way}${waiver}.`
  );
}

/** A move is worth its cost where it gains this many points of clear service; a remedy, where it keeps this share. */
const WORTHWHILE_GAIN_PCT = 10;
const WORTHWHILE_KEPT_PCT = 50;

function licensedBasis(choice: Choice, chosen: ChannelResult): string {
  const { study, station, remedies } = choice;
  const isGain =
    isCommercial(chosen.channel) && chosen.clearPct - resultOn(study, station.channel).clearPct >= WORTHWHILE_GAIN_PCT;
  const cure = remedies[0]?.keptPct >= WORTHWHILE_KEPT_PCT ? `${remedyText(choice)}; or else ` : "";
  return (
    `${stayText(choice)}${isGain ? ` while an engineer weighs a move to ${chosen.channel}` : ""}, since it is already in the commercial band as 47 CFR 73.512(a)(1) asks; ${overlapText(choice)}. ` +
    `${isGain ? "To be rid of the overlap" : "Only if the FCC objects to the overlap is a change needed"}: ${cure}${channelText(chosen.channel)} complies under ${ruleOf(chosen)}, and there the station ${clearText(choice, chosen)}.`
  );
}

/** The computed answer in one clause, for a subject whose first task is another. */
function provisionalText(choice: Choice): string {
  const { chosen, station, remedies } = choice;
  if (!chosen)
    return `no channel complies${remedies.length > 0 ? `, but ${remedyText(choice).replace("that channel", `channel ${station.channel}`)}` : ""}`;
  const which = `${chosen.channel === station.channel ? "its present " : ""}${channelText(chosen.channel)}`;
  return `${which} ranks first under 47 CFR ${ruleOf(chosen)}, and there the station ${clearText(choice, chosen)}`;
}

export function basisOf(choice: Choice, method: Method): string {
  const { chosen, station, reviewReasons, gaps } = choice;
  const name = nameOf(station);
  if (reviewReasons.includes("thin-data")) {
    return (
      `${gapsText(gaps)}, so this answer is not fit to file: study ${name} again on the FCC's whole list. ` +
      `Against the stations given, which may leave out those that block it, ${provisionalText(choice)}.`
    );
  }
  if (reviewReasons.includes("deleted")) {
    return (
      `${name} has a call sign that the FCC has marked as deleted, so confirm that it still holds a license before filing anything. ` +
      `If the license stands or is reinstated, ${provisionalText(choice)}.`
    );
  }
  if (!chosen) return blockedBasis(choice);
  return reviewReasons.includes("licensed-overlap")
    ? licensedBasis(choice, chosen)
    : compliantBasis(choice, chosen, method);
}
