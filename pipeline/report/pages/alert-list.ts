// Alerts on a page, the newest first.

import type { Station } from "../../radio/station.js";
import type { Alert } from "../../study/alerts/kinds.js";
import { type Content, type Markup, markup } from "../markup.js";

/** `linkOf` leads to the station's page, where there is one. */
export const alertList = (alerts: Alert[], linkOf: (station: Station) => Content = () => null): Markup =>
  markup`<ul class="alerts">${alerts.map(
    ({ station, isNew, firstSeen, text }) =>
      markup`<li class="${isNew && "new"}"><span class="when">${isNew ? markup`<b>New</b>` : `Since ${firstSeen}`} ${linkOf(station)}</span><span>${text}</span></li>`,
  )}</ul>`;
