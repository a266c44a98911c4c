// What an answer means, decided here once. The CSVs, the summary, the pages and the exhibit only print it.
import { channelText } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import { MAJOR_CHANGE_MEANING } from "../../rules/change-class.js";
import { TV6_NOTICE, tv6Compliance } from "../../rules/tv6-interference.js";
import { outcomeOf } from "../channels/ranking.js";
import {
  ACTIONS,
  inputCaveats,
  type Method,
  type Recommendation,
  type ReviewReason,
  type Subject,
  type SubjectStudy,
} from "../results.js";
import { adviceOf } from "./advice.js";
import { basisOf, ruleOf } from "./basis.js";
import { choiceOf, type Settled } from "./choice.js";
import { unfitReasonsOf } from "./fitness.js";

export function answerFor(subject: Subject, study: SubjectStudy, settled: Settled, method: Method): Recommendation {
  const choice = choiceOf(subject, study, settled, method);
  const { chosen, reviewReasons, station } = choice;
  const unfitReasons = unfitReasonsOf(choice);
  return {
    ...choice,
    outcome: chosen ? outcomeOf(chosen.channel) : "none",
    action: reviewReasons.length > 0 ? "review" : chosen!.channel === station.channel ? "keep" : "move",
    rule: ruleOf(chosen),
    basis: basisOf(choice, method),
    advice: adviceOf(choice, unfitReasons),
    changeClass: chosen && chosen.changeClass,
    fitToFile: unfitReasons.length === 0,
    unfitReasons,
  };
}

export function failedAnswer(subject: Subject, failure: string): Recommendation {
  const reviewReasons: ReviewReason[] = subject.gaps.length > 0 ? ["error", "thin-data"] : ["error"];
  const known = { study: null, reviewReasons, caveats: inputCaveats(subject) };
  return {
    ...subject,
    ...known,
    failure,
    outcome: "error",
    action: "review",
    presentConflict: null,
    leastPreclusive: null,
    remedies: [],
    chosen: null,
    fallback: null,
    alternates: [],
    taken: [],
    rule: "",
    basis: `${nameOf(subject.station)} could not be studied, so no channel is recommended.`,
    advice:
      "This station could not be studied. Mend the fault that is listed among the run's problems, then study it again.",
    changeClass: null,
    fitToFile: false,
    unfitReasons: unfitReasonsOf(known),
  };
}

/** Those that need attention first: error, review, move, keep. */
export const urgencyOf = ({ outcome, action }: Recommendation): number =>
  outcome === "error" ? 0 : ACTIONS.indexOf(action) + 1;

export function headlineOf({ chosen, action, station, reviewReasons: [reason] }: Recommendation): string {
  if (!reason) return `${action === "keep" ? "Stay on" : "Move to"} ${channelText(chosen!.channel)}`;
  return {
    error: "This station could not be studied",
    "thin-data": "No answer yet: the station list is not whole",
    deleted: "Confirm that this station still holds a license",
    "no-channel": `No channel complies: stay on ${channelText(station.channel)} for now`,
    "licensed-overlap": `Stay on ${channelText(station.channel)}, and review its overlap`,
  }[reason];
}

/** Whether the station is told to stay on a channel that is not the chosen one. */
export const isToldToStay = ({ chosen, reviewReasons }: Recommendation): boolean =>
  !chosen || reviewReasons.includes("licensed-overlap");

/** What to call the chosen channel. One that the station is not told to take is no recommendation. */
export function chosenRole({ reviewReasons }: Recommendation): string {
  if (reviewReasons.includes("thin-data")) return "Unproven";
  return reviewReasons.includes("licensed-overlap") ? "Alternative" : "Recommended";
}

/** What else an analyst should know before filing, for which the advice has no room. */
export function filingNotes(answer: Recommendation): string[] {
  const { chosen, changeClass, dates, presentConflict, reviewReasons } = answer;
  const tv6 = changeClass !== "none" && chosen?.tv6 ? tv6Compliance(chosen.tv6) : "none";
  return [
    reviewReasons.includes("licensed-overlap") &&
      presentConflict === "secondary" &&
      "Find out which of the overlapping stations was licensed first: a later secondary station had to protect this one.",
    changeClass === "major" &&
      `A move to channel ${chosen!.channel} is a major change under 73.3573(a)(1). ${MAJOR_CHANGE_MEANING}`,
    changeClass === "minor" &&
      `A move to channel ${chosen!.channel} is a minor change under 73.3573(a)(1), which needs no filing window.`,
    tv6 === "uncounted" && "Run it again with --population that covers the area, to count who would lose TV channel 6.",
    tv6 === "over" && "Seek the TV channel 6 station's consent, or a waiver of 73.525.",
    tv6 !== "none" && TV6_NOTICE,
    dates && `The renewal is due by ${dates.fileBy}; the license expires on ${dates.licenseExpires}.`,
  ].filter((note) => typeof note === "string");
}
