// Alerts on a page, the most urgent first.
import { nameOf, type Station } from "../../radio/station.js";
import { type AnyAlert, mostUrgentFirst, URGENCIES, WHOLE_WATCH } from "../../study/alerts/alert.js";
import { counted } from "../../support/wording.js";
import { type Content, markup, Markup } from "../markup.js";

const whenText = ({ isNew, firstSeen }: AnyAlert): Markup =>
  markup`<span class="when">${isNew ? markup`<b>New</b>` : `Since ${firstSeen}`}</span>`;

/** `leadOf` gives the words that stand in bold before an alert's news. */
export const alertList = <One extends AnyAlert>(alerts: One[], leadOf: (alert: One) => Content): Content =>
  alerts.length > 0 &&
  markup`<ul class="alerts">${alerts.map((alert) => markup`<li class="${alert.urgency}"><span><b>${leadOf(alert)}</b> ${alert.news}</span> ${whenText(alert)}</li>`)}</ul>`;

/** More alerts to prepare for than this are folded away, so that the stations stay near the top. */
const MOST_SHOWN = 5;

/** The morning's alerts in three groups. `linkOf` leads to a station's page, where it has one. */
export function alertsSection(all: AnyAlert[], linkOf: (station: Station) => Content): Markup {
  const alerts = mostUrgentFirst(all, (alert) => alert);
  const [now, soon, notes] = URGENCIES.map((urgency) => alerts.filter((alert) => alert.urgency === urgency));
  const listOf = (some: AnyAlert[]): Content =>
    alertList(some, ({ station, action }) => [
      station ? linkOf(station) || nameOf(station) : WHOLE_WATCH,
      `: ${action}.`,
    ]);
  const fold = (some: AnyAlert[], title: string): Content => {
    const fresh = some.filter(({ isNew }) => isNew).length;
    return (
      some.length > 0 &&
      markup`<details><summary>${title}${fresh > 0 && `, ${fresh} of them new`}</summary>${listOf(some)}</details>`
    );
  };
  return markup`<section id="alerts"><h2>${now.length > 0 ? "To do now" : "Nothing to do this morning"}</h2>${listOf(now)}
<div class="aside">${soon.length > 0 && markup`<h2>To prepare</h2>${listOf(soon.slice(0, MOST_SHOWN))}${fold(soon.slice(MOST_SHOWN), `${soon.length - MOST_SHOWN} more to prepare`)}`}
${fold(notes, `${counted(notes.length, "note")} that can wait`)}</div></section>`;
}
