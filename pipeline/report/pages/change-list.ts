// A night's changes in words, as one entry for each station. One event changes many columns of changes.csv.

import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { SITUATION_WORDS } from "../../study/advice/headline.js";
import { PROBABLY, UNEXPLAINED } from "../../study/batch/causes.js";
import type { Change } from "../../study/batch/changes.js";
import type { Outcome, Situation } from "../../study/results.js";
import { groupBy, unique } from "../../support/collections.js";
import { listed } from "../../support/wording.js";
import { type Content, markup } from "../markup.js";
import { OUTCOME_NAMES } from "../words.js";

const fromTo = (what: string, { before, after }: Change, name = (value: string): string => value): string =>
  `${what} changed from ${before ? name(before) : "none"} to ${after ? name(after) : "none"}.`;
const channel = (value: string): string => `channel ${value}`;
const fitness = (what: string, { after }: Change): string =>
  `${what} is ${after === "Y" ? "now" : "no longer"} fit to file.`;

type Wording = Partial<Record<Change["change"], (change: Change) => string>>;

/** The changes that a station acts on, in the order in which they are told. */
const CHIEF: Wording = {
  added: () => "It is studied for the first time.",
  gone: () => "It is no longer studied.",
  situation: (change) =>
    fromTo("Its situation", change, (code) => `“${SITUATION_WORDS[code as Situation].name.toLowerCase()}”`),
  threats: ({ after }) =>
    after ? `It is now threatened by ${listed(after.split(" "))}.` : "No permit or application threatens it now.",
  filing_channel: (change) => fromTo("Its filing", change, channel),
  backup_channel: (change) => fromTo("Its backup", change, channel),
  filing_fit: (change) => fitness("Its filing", change),
  present_clear_pct: ({ before, after }) =>
    `Its reach without interference fell from ${before}% of its coverage area to ${after}%.`,
};

/** These changes mostly follow from the chief ones, so they are told only where no chief one occurred. */
const LESSER: Wording = {
  present_verdict: ({ after }) =>
    `Its present channel ${after === "pass" ? "is now free" : "is not shown to be free"}.`,
  channel: (change) => fromTo("Its best free channel", change, channel),
  outcome: (change) => fromTo("Its outcome", change, (code) => `“${OUTCOME_NAMES[code as Outcome].toLowerCase()}”`),
  action: (change) => fromTo("Its action", change),
  best_remedy: (change) => fromTo("Its best remedy", change),
  fit_to_file: (change) => fitness("Its best free channel", change),
};

function entryText(changes: Change[]): string {
  const toldBy = (wording: Wording): Change[] =>
    Object.keys(wording).flatMap((name) => changes.filter(({ change }) => change === name));
  const wording = toldBy(CHIEF).length > 0 ? CHIEF : LESSER;
  const told = toldBy(wording);
  const causes = unique(told.map(({ plainCause }) => plainCause));
  const proven = causes.filter((cause) => !cause.startsWith(PROBABLY) && cause !== UNEXPLAINED);
  const cause = proven.length > 0 ? unique(proven.flatMap((one) => one.split("; "))).join("; ") : causes[0];
  return [...told.map((change) => wording[change.change]!(change)), `Cause: ${cause}.`].join(" ");
}

export function changeList(changes: Change[] | null, linkOf: (station: Station) => Content): Content {
  if (!changes) return markup`<p>There is no earlier run to compare with.</p>`;
  if (changes.length === 0) return markup`<p>No answer has changed since the previous run.</p>`;
  const byStation = [...groupBy(changes, ({ station }) => facilityKey(station)).values()];
  return markup`<ul id="changes">${byStation.map(
    (own) => markup`<li><b>${linkOf(own[0].station) || nameOf(own[0].station)}.</b> ${entryText(own)}</li>`,
  )}</ul>`;
}
