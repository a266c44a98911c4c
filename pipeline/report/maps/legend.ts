// The key beside a figure.
import { type Markup, markup } from "../markup.js";

/** A small drawing, 26 by 14, and its meaning. */
export type LegendEntry = [drawing: Markup, meaning: string];

export const legend = (entries: (LegendEntry | false)[]): Markup =>
  markup`<ul class="legend">${entries.map((entry) => entry && markup`<li><svg viewBox="0 0 26 14" aria-hidden="true">${entry[0]}</svg>${entry[1]}</li>`)}</ul>`;

export const lineKey = (style: string): Markup => markup`<path class="${style}" d="M0 7H26"/>`;
export const areaKey = (style: string): Markup => markup`<rect class="${style}" x="1" y="1" width="24" height="12"/>`;
