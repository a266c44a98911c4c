// An answer in a few words, and the notes for which its advice has no room.

import { channelText } from "../../radio/channels.js";
import { isLicense } from "../../rules/records.js";
import { capitalized } from "../../support/wording.js";
import type { Recommendation } from "../results.js";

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

/** What to call the chosen channel. One that the station is not told to take is no recommendation. */
export function chosenRole({ reviewReasons, chosen, filing }: Recommendation): string {
  if (reviewReasons.includes("thin-data")) return "Unproven";
  return filing?.station.channel === chosen?.channel ? "Recommended" : "Alternative";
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
