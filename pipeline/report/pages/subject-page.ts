// One subject's exhibit: the answer first, then the evidence.
import { channelText } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import type { RunFacts } from "../../read/runs.js";
import { type Caveat, CAVEATS } from "../../study/caveats.js";
import { hopefulChannels, stepOf } from "../../study/channels/ranking.js";
import type { Exhibit, Scene } from "../../study/exhibit.js";
import { type Method, type Recommendation, resultOn } from "../../study/results.js";
import { unique } from "../../support/collections.js";
import { listed } from "../../support/wording.js";
import { bandChart } from "../maps/band-chart.js";
import { contourFigure } from "../maps/contour-map.js";
import { type Content, type Markup, markup } from "../markup.js";
import { page } from "./page.js";
import { dataSection, facilitySection } from "./provenance.js";
import { remedies } from "./remedies.js";
import { channel200Step, commercialStep, reservedStep } from "./steps.js";

/** What each paragraph of §73.512(a) asks, in our words. */
const PARAGRAPHS = [
  "A Class D station must propose a commercial channel at renewal if one is free of prohibited overlap.",
  "Where no commercial channel is free, a Class D station must propose channel 200, unless the borders or TV channel 6 rule that out.",
  "Where neither a commercial channel nor channel 200 is open, a Class D station must propose the reserved channel that least precludes new stations and power increases.",
];

const SCENE_TITLES: Record<Scene["role"], string> = {
  recommended: "The recommended",
  fallback: "The fallback, which is not compliant:",
  present: "The present",
};

function headline({ chosen, action, outcome }: Recommendation): string {
  if (!chosen) return outcome === "error" ? "This station could not be studied" : "No channel complies";
  return `${action === "keep" ? "Stay on" : "Move to"} ${channelText(chosen.channel)}`;
}

/** Which stations or channels a general caveat is about, where that can be said. */
function concerned({ station, study, chosen, fallback }: Recommendation, caveat: Caveat): string {
  const shown = chosen ?? fallback;
  const footings = [study && { ...study, name: nameOf(station) }, shown?.limiting];
  const particular: Partial<Record<Caveat, string[]>> = {
    "over-water": shown?.overWater.map(({ name }) => name),
    "unknown-height-nearby": shown?.unknownHeights,
    "pattern-unknown": study
      ? hopefulChannels(study.channels, chosen)
          .map(({ channel }) => `channel ${channel}`)
          .sort()
      : [],
  };
  const assumed = footings.flatMap((footing) =>
    footing?.assumptions.some((assumption) => assumption === caveat) ? [footing.name] : [],
  );
  const names = unique(particular[caveat] ?? assumed);
  return names.length > 0 ? ` This concerns ${listed(names, 8)}.` : "";
}

function answerBox(answer: Recommendation): Markup {
  const { chosen, basis, rule, caveats, alternates, dates, study, station } = answer;
  const paragraph = chosen
    ? PARAGRAPHS[stepOf(chosen.channel) - 1]
    : "The rule offers a commercial channel, then channel 200, then a reserved channel, each only if free of prohibited overlap.";
  const present = study && chosen && chosen.channel !== station.channel && resultOn(study, station.channel);
  return markup`<div class="answer ${answer.action}"><p class="verdict">${headline(answer)}</p><p>${basis}</p>
    ${rule && markup`<p class="quiet"><b>47 CFR §${rule}.</b> ${paragraph}</p>`}
    <p class="quiet">${present && `The present channel, ${present.channel}, ${present.verdict === "pass" ? "is free of prohibited overlap" : "does not pass"}. `}
    ${alternates.length > 0 && `Next best: ${listed(alternates)}. `}
    ${dates && markup`The renewal is due by <span class="tight">${dates.fileBy}</span>; the license expires on <span class="tight">${dates.licenseExpires}</span>.`}</p></div>
    ${caveats.length > 0 && markup`<h3>Caveats</h3><ul>${caveats.map((caveat) => markup`<li>${CAVEATS[caveat]}${concerned(answer, caveat)} <code class="quiet tight">${caveat}</code></li>`)}</ul>`}`;
}

function evidence(answer: Recommendation, exhibit: Exhibit, method: Method): Content {
  const study = answer.study!;
  return [
    markup`<h2>All 101 channels</h2>${bandChart(answer, study)}`,
    exhibit.scenes.map(
      (scene) =>
        markup`<h2>${SCENE_TITLES[scene.role]} ${channelText(scene.channel)}</h2>${contourFigure(answer.station, scene)}`,
    ),
    !answer.chosen && remedies(answer, study),
    commercialStep(answer, study),
    channel200Step(answer, study),
    reservedStep(answer, study, exhibit, method),
  ];
}

export function subjectPage(
  answer: Recommendation,
  exhibit: Exhibit | null,
  slug: string,
  run: RunFacts,
  method: Method,
): string {
  const { station } = answer;
  const title = [nameOf(station), station.city, station.state].filter(Boolean).join(", ");
  const body = markup`<nav><a href="../index.html">All stations</a>
    ${exhibit && markup` · Contours as <a href="${slug}.geojson">GeoJSON</a> or <a href="${slug}.kml">KML</a>`}</nav>
    <h1>${title}</h1><p class="quiet">Class D channel study under 47 CFR §73.512(a)${station.facilityId && `, facility ${station.facilityId}`}
    ${run.options.isSample === true && markup`<b>(an invented station)</b>`}</p>
    ${answerBox(answer)}${exhibit && evidence(answer, exhibit, method)}${facilitySection(answer)}${dataSection(run)}`;
  return page(`${title}: channel study`, run, body);
}
