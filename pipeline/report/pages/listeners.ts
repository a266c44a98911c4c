// The section on what listeners get, on the present channel and on the filing's.
import { compassPoint } from "../../geo/distance.js";
import { channelRole } from "../../study/advice/headline.js";
import type { Recommendation, SubjectStudy } from "../../study/results.js";
import type { Listening } from "../../study/scenes/listening.js";
import type { Shapes } from "../../study/scenes/shapes.js";
import { counted, figure, kmText } from "../../support/wording.js";
import { labelOf } from "../maps/contour-map.js";
import { listeningLegend, listeningMap } from "../maps/listening-map.js";
import { folded, markup, type Markup, table, type TableColumn } from "../markup.js";

type Culprit = Listening["culprits"][number];

const COLUMNS: TableColumn<Culprit>[] = [
  { heading: "Station that costs it most", cell: labelOf },
  { heading: "Lies", cell: ({ offset }) => `${kmText(offset.distanceKm)} ${compassPoint(offset)}` },
  { heading: "Area spoiled", cell: ({ costPct }) => `${figure(costPct)}%`, isNumber: true },
];

export function listenersSection(
  answer: Recommendation,
  study: SubjectStudy,
  { listening, community }: Shapes,
): Markup {
  const { station } = answer;
  const parts = listening.map((one) => {
    const { channel, clearPct, clearPeople } = one.result;
    const role = channelRole(answer, channel);
    return markup`<div><p><b>${role} channel ${channel}: ${figure(clearPct, 1)}% clear</b>${!!clearPeople && `, ${counted(Math.round(clearPeople), "person", "people")}`}</p>
      ${listeningMap(station, study.contours.service, one, community)}
      ${one.culprits.length > 0 ? table(COLUMNS, one.culprits) : markup`<p class="quiet">No station spoils any of it to speak of.</p>`}</div>`;
  });
  return folded(
    "What listeners get",
    markup`<p class="lead">The 60 dBu contour holds ${figure(study.serviceKm2, 1)} km²${study.servicePeople !== null && ` and ${counted(Math.round(study.servicePeople), "person", "people")}`}.
    The station is heard clearly where it beats every other by the ratios of §73.215(a)(2).</p>
    <figure><div class="halves">${parts}</div>${listeningLegend(community)}</figure>`,
  );
}
