// The changes to a facility that would make a channel comply.
import { channelText } from "../../radio/channels.js";
import type { Pattern } from "../../radio/pattern.js";
import { REMEDY_NAMES } from "../../study/advice/courses.js";
import { communityIn } from "../../study/proposal/judgment.js";
import { shareText } from "../../study/remedies/detail.js";
import type { Recommendation, Remedy } from "../../study/results.js";
import type { RemedyScene } from "../../study/scenes/remedy-scene.js";
import type { Shapes } from "../../study/scenes/shapes.js";
import { range, unique } from "../../support/collections.js";
import { figure, kmText, powerText } from "../../support/wording.js";
import { polarPlot } from "../maps/polar-plot.js";
import { remedyFigure } from "../maps/remedy-map.js";
import { sitesFigure } from "../maps/sites-map.js";
import { type Content, folded, markup, type Markup, table, type TableColumn } from "../markup.js";
import { siteText, withMinus } from "../words.js";

const POINTS_PER_TABLE = 9;

const COLUMNS: TableColumn<Remedy>[] = [
  { heading: "Remedy", cell: ({ kind }) => REMEDY_NAMES[kind] },
  { heading: "Channel", cell: ({ station }) => station.channel },
  { heading: "ERP", cell: ({ erpKw }) => powerText(erpKw), isNumber: true },
  { heading: "Moved", cell: ({ kind, movedKm }) => (kind === "site" ? kmText(movedKm) : "–"), isNumber: true },
  { heading: "Clear service kept", cell: ({ clearKeptPct }) => shareText(clearKeptPct), isNumber: true },
  { heading: "Area kept", cell: ({ keptPct }) => shareText(keptPct), isNumber: true },
  {
    heading: "Community covered",
    cell: ({ judgment }) => communityIn(judgment) && shareText(communityIn(judgment)!.after.areaPct),
    isNumber: true,
  },
  { heading: "Change", cell: ({ changeClass }) => changeClass },
  { heading: "Limited by", cell: ({ limiting }) => unique(limiting.map(({ name }) => name)).join(", ") },
  { heading: "Unfit to file", cell: ({ judgment }) => judgment.unfitReasons.join(", ") },
];

function patternFigure({ station, erpKw }: Remedy): Markup {
  const pattern = station.pattern!;
  const columns: TableColumn<Pattern[number]>[] = [
    { heading: "Azimuth", cell: ([azimuthDeg]) => `${azimuthDeg}°`, isNumber: true },
    { heading: "Field", cell: ([, field]) => field.toFixed(3), isNumber: true },
  ];
  const tables = range(0, pattern.length / POINTS_PER_TABLE - 1).map((i) =>
    table(columns, pattern.slice(POINTS_PER_TABLE * i, POINTS_PER_TABLE * (i + 1))),
  );
  return markup`<figure class="pattern">${polarPlot(pattern)}<div><div class="quarters">${tables}</div>
    <figcaption>Relative field from true north, with no rotation, at a peak ERP of ${powerText(erpKw)}. These are limits: the antenna as built may not exceed them.</figcaption></div></figure>`;
}

function remedyPart(answer: Recommendation, scene: RemedyScene): Markup {
  const { remedy } = scene;
  const { station, kind } = remedy;
  const heights = [
    station.haatM !== null && `HAAT ${withMinus(figure(station.haatM, 1))} m`,
    station.rcamslM !== null && `${figure(station.rcamslM, 1)} m above sea level`,
  ];
  return markup`<h3>${REMEDY_NAMES[kind]}, on ${channelText(station.channel)}</h3>
    <p class="lead">${remedy.detail} ${kind === "site" && `The site is ${[siteText(station), ...heights].filter(Boolean).join("; ")}.`}</p>
    ${remedyFigure(answer.station, answer.study!.contours.service, scene)}${kind === "pattern" && patternFigure(remedy)}`;
}

export function remediesSection(answer: Recommendation, shapes: Shapes): Content {
  const { remedies, sites } = shapes;
  const { station, study, chosen } = answer;
  if (!study?.remedies) return null;
  const heading = chosen ? `Remedies on the present channel, ${station.channel}` : "Remedies";
  if (remedies.length === 0) return folded(heading, markup`<p>There is no remedy: ${study.remedies.whyNone}.</p>`);
  const isSampled = study.heightSource.startsWith("terrain") || !!station.pattern;
  return folded(
    heading,
    markup`<p class="lead">Each is one change that makes a channel pass §73.509(b) as printed, with the allowance for the FCC's own terrain. They are for a station that must change, and those that nothing stands in the way of come first. Each is a row of remedies.csv that <code>classd check</code> can test and <code>classd exhibit</code> can write up. <i>Area kept</i> is the share of today's 60 dBu area inside the new contour, and <i>clear service kept</i> compares the part of it heard clearly with today's.</p>${table(COLUMNS, answer.remedies)}
    ${remedies.map((scene) => remedyPart(answer, scene))}
    ${
      sites.length > 0 &&
      markup`<h3>Where to look for a site</h3><p class="lead">On the shaded ground the station would fit, and its 60 dBu contour would still touch today's (§73.512(c)).
      Look for a roof or a mast there; the GeoJSON and KML files have the same areas. ${isSampled && "The ground was tried at intervals, so "}${isSampled ? "test" : "Test"} any real site with <code>classd check</code>.</p>
      ${sitesFigure(station, study.contours.service, shapes)}`
    }`,
  );
}
