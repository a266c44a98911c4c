// One station's page. The manager's part comes first, and the engineer's evidence is folded away below it.
import { channelText } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import type { RunFacts } from "../../read/runs.js";
import { coursesOf } from "../../study/advice/courses.js";
import { channelRole } from "../../study/advice/headline.js";
import type { Alert } from "../../study/alerts/alert.js";
import type {} from "../../study/alerts/kinds.js";
import type { Method, Recommendation } from "../../study/results.js";
import type { Scene } from "../../study/scenes/scene.js";
import type { Shapes } from "../../study/scenes/shapes.js";
import { bandChart } from "../maps/band-chart.js";
import { contourFigure, protecteeTable } from "../maps/contour-map.js";
import { type Content, folded, markup } from "../markup.js";
import { answerBox, coursesSection, stationAlerts } from "./answer.js";
import { caveatSection, filingSection } from "./filing.js";
import { listenersSection } from "./listeners.js";
import { AGE_WARNING, page } from "./page.js";
import { dataSection, facilitySection } from "./provenance.js";
import { remediesSection } from "./remedies.js";
import { channel200Step, commercialStep, reservedStep } from "./steps.js";
import { waiverSection } from "./waiver.js";

const sceneTitle = (answer: Recommendation, { role, channel }: Scene): string =>
  `The ${role === "threatened" ? role : channelRole(answer, channel).toLowerCase()} ${channelText(channel)}`;

/** The detail that few readers need, folded away. The first scene has its map at the top of the page. */
function evidence(answer: Recommendation, shapes: Shapes, method: Method): Content {
  const study = answer.study!;
  const [first, ...others] = shapes.scenes;
  return [
    first.protectees.length > 0 && folded(`Stations to protect on channel ${first.channel}`, protecteeTable(first)),
    others.map((scene) => folded(sceneTitle(answer, scene), [contourFigure(scene), protecteeTable(scene)])),
    listenersSection(answer, study, shapes),
    remediesSection(answer, shapes),
    (!answer.chosen || coursesOf({ ...answer, study }).some(({ needsWaiver }) => needsWaiver)) &&
      waiverSection(answer, study),
    commercialStep(answer, study),
    channel200Step(answer, study),
    reservedStep(answer, study, shapes, method),
  ];
}

export interface PageFacts {
  answer: Recommendation;
  alerts: Alert[];
  /** The name of the subject's files, without an extension. */
  slug: string;
  run: RunFacts;
}

export function subjectPage({ answer, alerts, slug, run }: PageFacts, shapes: Shapes | null, method: Method): string {
  const { station, study, failure } = answer;
  const [urgent, others] = [true, false].map((isNow) => alerts.filter(({ urgency }) => (urgency === "now") === isNow));
  const title = [nameOf(station), station.city, station.state].filter(Boolean).join(", ");
  const body = markup`<nav><a href="../index.html">All stations</a></nav>
<h1>${title}</h1><p class="quiet">Class D channel study as of ${String(run.options.asOf)}${station.facilityId && `, facility ${station.facilityId}`}
${run.options.isSample === true && markup`<b>(an invented station)</b>`}</p>${AGE_WARNING}
${stationAlerts(urgent, answer)}${answerBox(answer, run)}
${study && coursesSection({ ...answer, study })}
${others.length > 0 && markup`<h2>Also to know</h2>${stationAlerts(others, answer)}`}
${study && failure && markup`<p class="warning">${failure}</p>`}
${
  shapes &&
  markup`<section class="together" id="map"><h2>${sceneTitle(answer, shapes.scenes[0])}</h2>${contourFigure(shapes.scenes[0])}</section>
<section class="together"><h2>Every channel</h2>${bandChart(answer, study!)}</section>`
}
<h2>For the engineer</h2>
${shapes && markup`<p class="controls">Contours as <a href="${slug}.geojson">GeoJSON</a> or <a href="${slug}.kml">KML</a></p>`}
${filingSection(answer, run)}${caveatSection(answer)}${shapes && evidence(answer, shapes, method)}${facilitySection(answer)}${dataSection(run)}`;
  return page(`${title}: channel study`, run, body);
}
