// One subject's page: the answer first, then the evidence.
import { channelText } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import type { RunFacts } from "../../read/runs.js";
import { chosenRole } from "../../study/advice/headline.js";
import type { Alert } from "../../study/alerts/kinds.js";
import type { Method, Recommendation } from "../../study/results.js";
import type { Scene } from "../../study/scenes/scene.js";
import type { Shapes } from "../../study/scenes/shapes.js";
import { bandChart } from "../maps/band-chart.js";
import { contourFigure, protecteeTable } from "../maps/contour-map.js";
import { type Content, folded, markup } from "../markup.js";
import { alertList } from "./alert-list.js";
import { answerBox, caveatList, filingSection } from "./answer.js";
import { listenersSection } from "./listeners.js";
import { page } from "./page.js";
import { dataSection, facilitySection } from "./provenance.js";
import { remediesSection } from "./remedies.js";
import { channel200Step, commercialStep, reservedStep } from "./steps.js";
import { waiverSection } from "./waiver.js";

function sceneTitle(answer: Recommendation, { role, channel }: Scene): string {
  const titles = {
    threatened: "threatened",
    filed: "filed",
    recommended: chosenRole(answer).toLowerCase(),
    fallback: "best-ranked failing",
    present: "present",
  };
  return `The ${titles[role]} ${channelText(channel)}`;
}

/** The detail that few readers need, folded away. The first scene has its map at the top of the page. */
function evidence(answer: Recommendation, shapes: Shapes, method: Method): Content {
  const study = answer.study!;
  const [first, ...others] = shapes.scenes;
  return [
    first.protectees.length > 0 && folded(`Stations to protect on channel ${first.channel}`, protecteeTable(first)),
    others.map((scene) => folded(sceneTitle(answer, scene), [contourFigure(scene), protecteeTable(scene)])),
    listenersSection(answer, study, shapes),
    remediesSection(answer, shapes),
    !answer.chosen && waiverSection(answer, study),
    commercialStep(answer, study),
    channel200Step(answer, study),
    reservedStep(answer, study, shapes, method),
  ];
}

export interface PageFacts {
  answer: Recommendation;
  alerts: Alert[];
  /** The name of its files, without an extension. */
  slug: string;
  run: RunFacts;
}

export function subjectPage({ answer, alerts, slug, run }: PageFacts, shapes: Shapes | null, method: Method): string {
  const { station } = answer;
  const title = [nameOf(station), station.city, station.state].filter(Boolean).join(", ");
  const body = markup`<nav><a href="../index.html">All stations</a>
    ${shapes && markup` · Contours as <a href="${slug}.geojson">GeoJSON</a> or <a href="${slug}.kml">KML</a>`}</nav>
    <section class="sheet"><h1>${title}</h1><p class="quiet">Class D channel study under 47 CFR §73.512(a)${station.facilityId && `, facility ${station.facilityId}`}
    ${run.options.isSample === true && markup`<b>(an invented station)</b>`}</p>
    ${answerBox(answer, run)}${alerts.length > 0 && alertList(alerts)}
    ${shapes && [bandChart(answer, answer.study!), markup`<h2>${sceneTitle(answer, shapes.scenes[0])}</h2>`, contourFigure(shapes.scenes[0])]}</section>
    ${filingSection(answer, run)}${caveatList(answer)}<h2>Evidence</h2>${shapes && evidence(answer, shapes, method)}${facilitySection(answer)}${dataSection(run)}`;
  return page(`${title}: channel study`, run, body);
}
