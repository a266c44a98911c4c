// The top of a subject's page: the answer, what to do next, and the caveats.
import { channelsText, channelText } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import { type RunFacts, staleFiles } from "../../read/runs.js";
import { TV6_MOST_PEOPLE } from "../../rules/tv6-interference.js";
import { hingesOnPatterns } from "../../study/batch/next-inputs.js";
import { type Caveat, CAVEATS } from "../../study/caveats.js";
import { hopefulChannels, stepOf } from "../../study/channels/ranking.js";
import type { Recommendation } from "../../study/results.js";
import { unique } from "../../support/collections.js";
import { listed } from "../../support/wording.js";
import { type Content, markup, type Markup } from "../markup.js";

/** What each paragraph of §73.512(a) asks, in our words. */
const PARAGRAPHS = [
  "A Class D station must propose a commercial channel at renewal if one is free of prohibited overlap.",
  "Where no commercial channel is free, a Class D station must propose channel 200, unless the borders or TV channel 6 rule that out.",
  "Where neither a commercial channel nor channel 200 is open, a Class D station must propose the reserved channel that least precludes new stations and power increases.",
];

function headline({ chosen, action, station, reviewReasons: [reason] }: Recommendation): string {
  if (!reason) return `${action === "keep" ? "Stay on" : "Move to"} ${channelText(chosen!.channel)}`;
  return {
    error: "This station could not be studied",
    "thin-data": "Not fit to file: the station list is not whole",
    deleted: "Confirm that this station still holds a license",
    "no-channel": `No channel complies: stay on ${channelText(station.channel)} for now`,
    "licensed-overlap": `Stay on ${channelText(station.channel)}, and review its overlap`,
  }[reason];
}

function nextSteps(answer: Recommendation, hasContours: boolean): Content[] {
  const { chosen, action, remedies, dates } = answer;
  const [reason] = answer.reviewReasons;
  const steps = {
    error: ["Mend the fault named above, and run the study again."],
    "thin-data": ["Get the FCC's whole list with classd fetch, and run the study again."],
    deleted: ["Look the facility up in the FCC's LMS. Without a license there is no renewal to file."],
    "no-channel": [
      remedies.length > 0
        ? "Have an engineer weigh the remedies that follow."
        : "Attach this exhibit to the renewal, to show that no channel complies.",
    ],
    "licensed-overlap": ["Find out which of the overlapping stations was licensed first."],
  };
  const filing =
    action === "keep"
      ? "Have an engineer check this exhibit, and attach it to the renewal."
      : `Have an engineer check this exhibit, and apply for channel ${chosen?.channel} with the renewal.`;
  const tv6 = reason ? null : chosen?.tv6;
  // What could change the answer comes before acting on it.
  return [
    (!reason || reason === "no-channel" || reason === "licensed-overlap") &&
      hingesOnPatterns(answer) &&
      (hasContours
        ? "Get the patterns of the directional stations that block it: one may clear a channel."
        : "Run it again with the FCC's contour file: a pattern may clear a channel."),
    !!tv6?.km2 && tv6.people === null && "Run it again with --population, to count who would lose TV channel 6.",
    (tv6?.people ?? 0) > TV6_MOST_PEOPLE && "Seek the TV channel 6 station's consent, or a waiver of §73.525.",
    ...(reason ? steps[reason] : [filing]),
    dates &&
      markup`The renewal is due by <span class="tight">${dates.fileBy}</span>; the license expires on <span class="tight">${dates.licenseExpires}</span>.`,
  ].filter(Boolean);
}

/** Which stations or channels a general caveat is about, where that can be said. */
function concerned({ station, study, chosen, fallback }: Recommendation, caveat: Caveat): string {
  const shown = chosen ?? fallback;
  const footings = [study && { ...study, name: nameOf(station) }, shown?.limiting];
  const hopeful = study ? hopefulChannels(study.channels, chosen).map(({ channel }) => channel) : [];
  const particular: Partial<Record<Caveat, string[]>> = {
    "over-water": shown?.overWater.map(({ name }) => name),
    "unknown-height-nearby": shown?.unknownHeights,
    "pattern-unknown": hopeful.length > 0 ? [channelsText(hopeful)] : [],
  };
  const assumed = footings.flatMap((footing) =>
    footing?.assumptions.some((assumption) => assumption === caveat) ? [footing.name] : [],
  );
  const names = unique(particular[caveat] ?? assumed);
  return names.length > 0 ? ` This concerns ${listed(names, 8)}.` : "";
}

export function answerBox(answer: Recommendation, run: RunFacts): Markup {
  const { chosen, basis, rule, caveats, alternates } = answer;
  const paragraph = chosen
    ? PARAGRAPHS[stepOf(chosen.channel) - 1]
    : "The rule offers a commercial channel, then channel 200, then a reserved channel, each only if free of prohibited overlap.";
  return markup`${staleFiles(run)
    .slice(0, 1)
    .map((text) => markup`<p class="alert">${text}</p>`)}
    <div class="answer ${answer.action}"><p class="verdict">${headline(answer)}</p><p>${basis}</p>
    <p class="lead"><b>What to do next</b></p><ol>${nextSteps(answer, !!run.options.contours).map((step) => markup`<li>${step}</li>`)}</ol>
    <p class="quiet">${rule && markup`<b>47 CFR §${rule}.</b> ${paragraph} `}${alternates.length > 0 && `Next best: ${listed(alternates)}. `}
    ${run.options.assumeComplete === true && "The station list was vouched for with --assume-complete, and not checked. "}
    ${caveats.length > 0 && `Caveats, explained below: ${caveats.join(", ")}.`}</p></div>`;
}

export const caveatList = (answer: Recommendation): Content =>
  answer.caveats.length > 0 &&
  markup`<h2>Caveats</h2><ul>${answer.caveats.map((caveat) => markup`<li>${CAVEATS[caveat]}${concerned(answer, caveat)} <code class="quiet tight">${caveat}</code></li>`)}</ul>`;
