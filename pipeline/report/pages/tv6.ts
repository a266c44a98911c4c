// Interference to TV channel 6 from the reserved channels, against the limit of §73.525.
import { figuresOf } from "../../rules/checks/finding.js";
import { TV6_MOST_PEOPLE } from "../../rules/tv6-interference.js";
import type { ChannelResult, Recommendation } from "../../study/results.js";
import { figure } from "../../support/wording.js";
import { type Markup, markup } from "../markup.js";
import { affectedTvRows, TV6_METHOD, tv6HarmRows } from "../rows/tv6.js";
import { htmlTable } from "./text-table.js";

export function tv6Part({ study, filing }: Recommendation, reserved: ChannelResult[]): Markup {
  const heading = markup`<h3>TV channel 6, §73.525</h3>`;
  if (!study!.hasTv) return markup`${heading}<p>Not studied: the input has no TV channel 6 records.</p>`;
  const [showing] = figuresOf(filing?.findings ?? [], "73.525");
  const notice = showing &&
    showing.affected.length > 0 && [
      markup`<p class="lead">The filing owes early written notice to these:</p>`,
      htmlTable(affectedTvRows(showing)),
    ];
  if (reserved.every(({ tv6 }) => tv6!.km2 === 0))
    return markup`${heading}<p>No reserved channel would interfere within a TV channel 6 station's 47 dBu contour.</p>${notice}`;

  const isUncounted = reserved[0].tv6!.people === null;
  return markup`${heading}<p class="lead">A new or changed facility may interfere with at most ${figure(TV6_MOST_PEOPLE)} viewers, unless the TV station consents.
    One that stays as licensed makes no showing. ${isUncounted && "A --population file that covers the area would give the people."}</p>
    <figure>${htmlTable(tv6HarmRows(reserved, filing?.station.channel), 4)}</figure>
    <p class="quiet">${TV6_METHOD} The rule is written for analog TV, and FCC 20-53 allows waivers for Class D. It changes no verdict.</p>${notice}`;
}
