// One subject's files in the report.
import { nameOf, type Station } from "../radio/station.js";
import type { StudyContext } from "../study/proposal/studied-facility.js";
import { shapesOf } from "../study/scenes/shapes.js";
import { causeOf } from "../support/errors.js";
import { featuresOf } from "./maps/features.js";
import { kmlOf } from "./maps/kml.js";
import { type PageFacts, subjectPage } from "./pages/subject-page.js";

export interface PageOrder extends PageFacts {
  station: Station;
}

async function filesOf(context: StudyContext, order: PageOrder): Promise<Record<string, string>> {
  const { answer, slug, run } = order;
  const shapes = await shapesOf(context, answer);
  const files = { [`${slug}.html`]: subjectPage(order, shapes, context.method) };
  if (!shapes) return files;
  const features = featuresOf(answer.station, shapes, context.method.rules);
  const title = `${nameOf(answer.station)} channel study, ${run.ruleEdition} rules`;
  return { ...files, [`${slug}.geojson`]: JSON.stringify(features), [`${slug}.kml`]: kmlOf(title, features) };
}

/** The contents of a subject's files, by name. If a map cannot be drawn, that page goes without it and the batch goes on. */
export const subjectFiles = (context: StudyContext, order: PageOrder): Promise<Record<string, string>> =>
  filesOf(context, order).catch((error: unknown) => {
    const { answer, slug } = order;
    const failure = `The maps and tables could not be drawn (${causeOf(error).replace(/\S*[\\/](?=\S)/g, "")}); the figures are in channels.csv.`;
    return { [`${slug}.html`]: subjectPage({ ...order, answer: { ...answer, failure } }, null, context.method) };
  });
