// What the station should do, in at most 45 words.
import { compassPoint, offsetOf } from "../../geo/distance.js";
import { channelText } from "../../radio/channels.js";
import type { ChangeClass } from "../../rules/change-class.js";
import { UNFIT_REASONS, type UnfitReason } from "../../rules/checks/unfit-reasons.js";
import type { ConflictKind } from "../../rules/conflict-kinds.js";
import { tv6Compliance } from "../../rules/tv6-interference.js";
import { figure, kmText, powerText, rounded } from "../../support/wording.js";
import { type ChannelResult, type Remedy, resultOn } from "../results.js";
import type { Choice } from "./choice.js";

export const MOST_ADVICE_WORDS = 45;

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
function fewerText({ study, station }: Choice, result: ChannelResult): string | null {
  const today = resultOn(study, station.channel);
  if (Math.round(result.clearPeople ?? 0) < Math.round(today.clearPeople ?? 0))
    return `${figure(result.clearPeople!)} people against ${figure(today.clearPeople!)}`;
  const decimals = figure(result.clearPct) === figure(today.clearPct) ? 1 : 0;
  const [after, before] = [result, today].map(({ clearPct }) => rounded(clearPct, decimals));
  return after < before ? `${after}% of your area against ${before}%` : null;
}

function fewerPoint(choice: Choice, result: ChannelResult): Point | null {
  const fewer = fewerText(choice, result);
  return fewer
    ? [`It serves fewer listeners clearly than today: ${fewer}.`, "It serves fewer listeners clearly."]
    : null;
}

const majorPoint = ({ changeClass }: { changeClass: ChangeClass }): Point | false =>
  changeClass === "major" && [
    "That is a major change, so ask the FCC's Audio Division how to file it.",
    "Ask the Audio Division about this major change.",
    "It's a major change.",
  ];

function tv6Point({ tv6, changeClass }: Pick<Remedy, "tv6" | "changeClass">): Point | null {
  const standing = tv6 && changeClass !== "none" && tv6Compliance(tv6);
  if (standing === "over")
    return ["It exceeds the TV 6 limit, so seek that station's consent.", "It needs TV 6 consent."];
  return standing === "uncounted" ? ["Count the TV 6 viewers that it harms.", ""] : null;
}

/** A move is worth its cost where it gains this many points of clear service. */
const WORTHWHILE_GAIN_PCT = 10;

const OVERLAPS: Record<ConflictKind, string> = {
  primary: "is with a full-service station",
  "pattern-unknown": "may vanish once the other station's pattern is known",
  secondary: "is at worst with a secondary station",
  adjacent: "is two or three channels away, which has often been licensed",
  deleted: "is with a deleted station",
};

function licensedPoints(choice: Choice, chosen: ChannelResult): (Point | false | null)[] {
  const { station, study, presentConflict } = choice;
  const today = resultOn(study, station.channel);
  const stay = [
    `Stay on ${channelText(station.channel)}: its overlap ${OVERLAPS[presentConflict!]}.`,
    `Stay on channel ${station.channel}, despite its overlap.`,
  ];
  if (fewerText(choice, chosen))
    return [
      stay,
      [
        "Change only if the FCC objects, since the best channel that complies serves fewer listeners clearly.",
        "Change only if the FCC objects.",
      ],
    ];
  if (chosen.clearPct - today.clearPct < WORTHWHILE_GAIN_PCT)
    return [stay, [`If the FCC objects, channel ${chosen.channel} complies.`], majorPoint(chosen), tv6Point(chosen)];
  const gain = `${figure(chosen.clearPct)}% of your area against ${figure(today.clearPct)}%`;
  return [
    stay,
    [
      `Consider channel ${chosen.channel}, which complies and is clearer: ${gain}.`,
      `Consider channel ${chosen.channel}, which complies and is clearer.`,
    ],
    majorPoint(chosen),
    tv6Point(chosen),
  ];
}

function remedyPoints({ station }: Choice, best: Remedy): (Point | false | null)[] {
  const change = {
    power: `drop to ${powerText(best.erpKw)}`,
    pattern: `use a ${powerText(best.erpKw)} directional antenna`,
    site: `use a site ${kmText(best.movedKm)} ${compassPoint(offsetOf(station, best.station))}`,
  }[best.kind];
  const where = best.station.channel === station.channel ? "" : ` on channel ${best.station.channel}`;
  const share = `${Math.floor(best.clearKeptPct)}%`;
  const cost = best.clearKeptPct < 100 ? `, serving fewer listeners clearly (${share} of today's)` : "";
  return [[`To comply, ${change}${where}${cost}.`], majorPoint(best), tv6Point(best)];
}

function waiverPoint(choice: Choice): Point {
  const { fallback, station, presentConflict, remedies } = choice;
  const lead = remedies.length > 0 ? "Otherwise ask" : "Ask";
  const fewer = fallback && fewerText(choice, fallback);
  const isOffered =
    fallback?.waiverRadiusM != null &&
    fallback.channel !== station.channel &&
    (!fewer || presentConflict === "primary");
  if (!isOffered)
    return [`${lead} for a waiver to stay, which is never certain.`, `${lead} for a waiver.`, "Or seek a waiver."];
  const asking = `${lead} for a waiver on channel ${fallback.channel}`;
  const major = fallback.changeClass === "major" ? ", a major change" : "";
  if (!fewer) return [`${asking}${major}; a waiver is never certain.`, `${asking}.`, "Or seek a waiver."];
  return [
    `If your full-service conflict forces a move, ask for a waiver on channel ${fallback.channel}, which serves fewer listeners clearly: ${fewer}.`,
    `If forced to move, seek a waiver on channel ${fallback.channel}, serving fewer listeners clearly.`,
    "Or seek a waiver.",
  ];
}

function blockedPoints(choice: Choice): (Point | false | null)[] {
  const {
    station,
    isLicensed,
    remedies: [best],
  } = choice;
  const stay = isLicensed
    ? `You keep your license on channel ${station.channel}`
    : `Stay on channel ${station.channel}`;
  if (!best)
    return [
      [
        `${stay}, though no channel complies, even with less power, a directional antenna or a nearby site.`,
        `${stay}, though no channel complies.`,
      ],
      waiverPoint(choice),
    ];
  return [[`${stay}, though no channel complies.`, `${stay}.`], ...remedyPoints(choice, best), waiverPoint(choice)];
}

function pointsOf(choice: Choice): (Point | false | null)[] {
  const { chosen, station, reviewReasons } = choice;
  if (!chosen) return blockedPoints(choice);
  if (reviewReasons.includes("licensed-overlap")) return licensedPoints(choice, chosen);
  const channel = channelText(chosen.channel);
  if (chosen.channel === station.channel) return [[`Stay on ${channel}, and attach the exhibit to your renewal.`]];
  return [
    [`Apply to move to ${channel} with your renewal.`, `Move to ${channel}.`],
    fewerPoint(choice, chosen),
    majorPoint(chosen),
    tv6Point(chosen),
  ];
}

export function adviceOf(choice: Choice, [unfit]: UnfitReason[]): string {
  if (unfit === "deleted")
    return "The FCC has marked this call sign as deleted. Confirm in its records that you still hold a license before you file anything.";
  if (unfit === "thin-data" && choice.chosen) {
    return "Do not act on this answer yet: the station list is not whole, and missing stations make channels look free. First get the FCC's whole station list, and study again.";
  }
  const first = unfit && UNFIT_REASONS[unfit].first;
  return spoken([...pointsOf(choice), first && [`Before filing, ${first}.`, `First ${first}.`]]);
}
