// An answer in a few words, and the notes for which its advice has no room.

import { channelText } from "../../radio/channels.js";
import { isLicense } from "../../rules/records.js";
import { capitalized, listed } from "../../support/wording.js";
import type { Recommendation, Situation } from "../results.js";

/** The words for each situation, the most pressing first. `counted` follows a number, as in "3 to move". */
export const SITUATION_WORDS: Record<Situation, { name: string; counted: string }> = {
  conflict: { name: "In conflict", counted: "in conflict" },
  threatened: { name: "Threatened", counted: "threatened" },
  "no-filing": { name: "No filing yet", counted: "with no filing yet" },
  filed: { name: "Has filed", counted: "filed" },
  move: { name: "Moves", counted: "to move" },
  stay: { name: "Stays", counted: "to stay" },
};

export const PRESSING_FIRST = Object.keys(SITUATION_WORDS) as Situation[];

/** The situations that some stations are in, the most pressing first. */
export const situationCounts = (answers: Recommendation[]): { situation: Situation; count: number }[] =>
  PRESSING_FIRST.map((situation) => ({
    situation,
    count: answers.filter((answer) => answer.situation === situation).length,
  })).filter(({ count }) => count > 0);

/** Such as "1 in conflict, 3 to move and 5 to stay". */
export const situationsText = (answers: Recommendation[]): string =>
  listed(situationCounts(answers).map(({ situation, count }) => `${count} ${SITUATION_WORDS[situation].counted}`)) ||
  "None";

/** Whether a full-service station threatens or overlaps the subject. That can be so in any situation, `filed` included. */
export const isEndangered = ({ threats, study }: Pick<Recommendation, "threats" | "study">): boolean =>
  threats.length > 0 || !!study?.watch.primaryConflicts.length;

export function headlineOf({ filing, filed, study, appliesNow, filingUnfitReasons: [reason] }: Recommendation): string {
  if (filing) {
    const channel = channelText(filing.station.channel);
    if (filed) return `${capitalized(filed.stage)} on file for ${channel}`;
    if (filing.station.channel !== study!.watch.authorizedChannel)
      return appliesNow ? `Apply now for ${channel}` : `Move to ${channel}`;
    return `Stay on ${channel}${filing.kind === "unchanged" ? "" : ", with the facility proposed"}`;
  }
  if (reason === "error") return "This station could not be studied";
  if (reason === "thin-data") return "No filing yet: the station list is not whole";
  return reason === "deleted" ? "Confirm that this station still holds a license" : "No filing yet: no channel is open";
}

/**
 * What a channel is to a station, as a title's first words. Only the channel that it is told to take is called
 * recommended.
 */
export function channelRole(
  { reviewReasons, chosen, filing, station, study }: Recommendation,
  channel: number,
): string {
  if (channel === study!.watch.authorizedChannel || channel === station.channel) return "Present";
  if (channel === filing?.station.channel)
    return { filed: "Filed", chosen: "Chosen", study: "Recommended" }[filing.origin];
  if (channel !== chosen?.channel) return "Failing";
  return reviewReasons.includes("thin-data") ? "Unproven" : "Alternative";
}

export function filingNotes({ dates, presentConflict, reviewReasons, licensed }: Recommendation): string[] {
  return [
    reviewReasons.includes("licensed-overlap") &&
      presentConflict === "secondary" &&
      "Find out which of the overlapping stations was licensed first: a later secondary station had to protect this one.",
    licensed &&
      isLicense(licensed.station) &&
      !reviewReasons.includes("deleted") &&
      dates &&
      `The renewal is due by ${dates.fileBy}; the license expires on ${dates.licenseExpires}.`,
  ].filter((note) => typeof note === "string");
}
