// Interference to TV channel 6 from the reserved channels, against the limit of §73.525.
import { tv6Text } from "../../rules/tv6-interference.js";
import type { ChannelResult, Recommendation } from "../../study/results.js";
import { range } from "../../support/collections.js";
import { figure } from "../../support/wording.js";
import { type Markup, markup, table, type TableColumn } from "../markup.js";
import { CHANNEL } from "./columns.js";

export function tv6Part({ study }: Recommendation, pick: ChannelResult, reserved: ChannelResult[]): Markup {
  const heading = markup`<h3>TV channel 6, §73.525</h3>`;
  if (!study!.hasTv) return markup`${heading}<p>Not studied: the input has no TV channel 6 records.</p>`;
  if (reserved.every(({ tv6 }) => tv6!.km2 === 0))
    return markup`${heading}<p>No reserved channel would interfere within a TV channel 6 station's 47 dBu contour.</p>`;
  const columns: TableColumn<ChannelResult>[] = [
    { ...CHANNEL, heading: "Ch." },
    { heading: "km²", cell: ({ tv6 }) => tv6!.km2.toFixed(2), isNumber: true },
    ...(pick.tv6!.people === null
      ? []
      : [{ heading: "People", cell: ({ tv6 }: ChannelResult) => figure(tv6!.people!), isNumber: true }]),
  ];
  const tables = range(0, 3).map((i) =>
    table(columns, reserved.slice(5 * i, 5 * (i + 1)), ({ channel }) => (channel === pick.channel ? "marked" : "")),
  );
  return markup`${heading}<p class="lead"><b>Channel ${pick.channel}.</b> ${tv6Text(pick.tv6!, pick.changeClass !== "none")}
    ${pick.tv6!.people === null && "A --population file that covers the area would give the people."}</p><figure class="quarters">${tables}</figure>
    <p class="quiet">The rule's credits for antenna direction, polarization and filters are not taken, so these figures err large. It is written for analog TV,
    the TV station's consent lifts it, and FCC 20-53 allows waivers for Class D. It changes no verdict.</p>`;
}
