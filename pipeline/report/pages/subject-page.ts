// One subject's page: the answer first, then the evidence.
import { channelText } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import type { RunFacts } from "../../read/runs.js";
import { chosenRole } from "../../study/advice/headline.js";
import type { Method, Recommendation } from "../../study/results.js";
import type { Scene } from "../../study/scenes/scene.js";
import type { Shapes } from "../../study/scenes/shapes.js";
import { sortedBy } from "../../support/collections.js";
import { bandChart } from "../maps/band-chart.js";
import { contourFigure, protecteeTable } from "../maps/contour-map.js";
import { type Content, type Markup, markup } from "../markup.js";
import { answerBox, caveatList, filingSection } from "./answer.js";
import { listenersSection } from "./listeners.js";
import { page } from "./page.js";
import { dataSection, facilitySection } from "./provenance.js";
import { remediesSection } from "./remedies.js";
import { channel200Step, commercialStep, reservedStep } from "./steps.js";
import { waiverSection } from "./waiver.js";

function sceneHeading(answer: Recommendation, { role, channel }: Scene): Markup {
  const titles = {
    recommended: chosenRole(answer).toLowerCase(),
    fallback: "best-ranked failing",
    present: "present",
  };
  return markup`<h2>The ${titles[role]} ${channelText(channel)}</h2>`;
}

/** Everything after the first sheet, which has the map of the first scene. */
function evidence(answer: Recommendation, shapes: Shapes, [first, ...others]: Scene[], method: Method): Content {
  const study = answer.study!;
  return [
    first.protectees.length > 0 &&
      markup`<h2>Stations to protect on channel ${first.channel}</h2>${protecteeTable(first)}`,
    caveatList(answer),
    listenersSection(answer, study, shapes),
    remediesSection(answer, shapes),
    !answer.chosen && waiverSection(answer, study),
    others.map((scene) => [sceneHeading(answer, scene), contourFigure(answer.station, scene), protecteeTable(scene)]),
    commercialStep(answer, study),
    channel200Step(answer, study),
    reservedStep(answer, study, shapes, method),
  ];
}

export function subjectPage(
  answer: Recommendation,
  shapes: Shapes | null,
  slug: string,
  run: RunFacts,
  method: Method,
): string {
  const { station } = answer;
  const title = [nameOf(station), station.city, station.state].filter(Boolean).join(", ");
  // A station that is told to stay is shown where it is.
  const stays = (answer.filing?.station.channel ?? answer.chosen?.channel ?? station.channel) === station.channel;
  const scenes = sortedBy(shapes?.scenes ?? [], ({ channel }) => [Number(stays && channel !== station.channel)]);
  const body = markup`<nav><a href="../index.html">All stations</a>
    ${shapes && markup` · Contours as <a href="${slug}.geojson">GeoJSON</a> or <a href="${slug}.kml">KML</a>`}</nav>
    <section class="sheet"><h1>${title}</h1><p class="quiet">Class D channel study under 47 CFR §73.512(a)${station.facilityId && `, facility ${station.facilityId}`}
    ${run.options.isSample === true && markup`<b>(an invented station)</b>`}</p>
    ${answerBox(answer, run)}
    ${shapes && [bandChart(answer, answer.study!), sceneHeading(answer, scenes[0]), contourFigure(station, scenes[0])]}</section>
    ${filingSection(answer, run)}${shapes ? evidence(answer, shapes, scenes, method) : caveatList(answer)}${facilitySection(answer)}${dataSection(run)}`;
  return page(`${title}: channel study`, run, body);
}
