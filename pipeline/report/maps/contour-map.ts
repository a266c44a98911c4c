// The map of one channel: the subject's contours, those it must protect, and any overlap.
import { SAME_SITE } from "../../geo/distance.js";
import { TV_CHANNEL } from "../../radio/channels.js";
import { outlineOf } from "../../radio/contour.js";
import { nameOf, type Station } from "../../radio/station.js";
import { PROTECTED } from "../../radio/transmitter.js";
import type { ChannelResult, OtherStation } from "../../study/results.js";
import type { Protectee, Scene } from "../../study/scenes/scene.js";
import { sortedBy, unique } from "../../support/collections.js";
import { kmText } from "../../support/wording.js";
import { type Content, markup, type Markup, table } from "../markup.js";
import { facilityText, marginText } from "../words.js";
import { aroundSite, BASE_LEGEND, BaseMap, type Disc } from "./base-map.js";
import { areaKey, legend, type LegendEntry, lineKey } from "./legend.js";
import { symbol, symbolKey } from "./symbols.js";

/** A contour smaller than this on the main map gets a close-up. */
const LEAST_VISIBLE_PX = 12;
/** With no neighbor to show, a map takes in this much country so that the site can be placed. */
const LONELY_RADIUS_KM = 60;

export const labelOf = ({ other }: { other: OtherStation }): string =>
  `${other.name} (${other.channel === TV_CHANNEL ? "TV 6" : other.channel})`;

/** Every station that blocks a channel, the deepest first; empty where none does. */
export const blockersText = ({ conflicts }: ChannelResult): string => unique(conflicts.map(labelOf)).join(", ");

/**
 * The areas that the map must show: the subject's contours and every overlapped one whole, and the nearest edge of the
 * others.
 */
function reachesOf({ own, protectees }: Scene): Disc[] {
  const theirs = protectees.map(({ offset, contour, marginKm }, i): Disc => {
    if (marginKm <= 0 || (i === 0 && contour.maxKm < 50)) return { ...offset, radiusKm: contour.maxKm };
    const share = Math.max(0, 1 - (contour.minKm * 0.85) / offset.distanceKm);
    return i === 0 || marginKm < 40
      ? { eastKm: offset.eastKm * share, northKm: offset.northKm * share, radiusKm: 5 }
      : aroundSite(0);
  });
  return [
    ...own.map(({ contour }) => aroundSite(contour.maxKm)),
    ...theirs,
    aroundSite(protectees.length === 0 ? LONELY_RADIUS_KM : 0),
  ];
}

/** `under` adds what lies beneath the contours, once these have their labels. */
export function drawScene(
  map: BaseMap,
  station: Station,
  scene: Scene,
  id: string,
  under: () => Content = () => null,
): Markup {
  const { labels } = map;
  const home = map.toPx(0, 0);
  const theirs = scene.protectees.map((protectee) => ({
    protectee,
    at: map.toPx(protectee.offset.eastKm, protectee.offset.northKm),
    outline: outlineOf(protectee.contour, protectee.offset),
  }));
  for (const point of [home, ...theirs.map(({ at }) => at)]) labels.reserve(point, 12, 12);
  // The subject's name goes outside its small contours rather than over them.
  const innerPx = Math.max(6, ...scene.own.map(({ contour }) => contour.maxKm * map.pxPerKm).filter((px) => px < 32));
  labels.reserve(home, 2 * innerPx, 2 * innerPx);
  labels.beside(home, nameOf(station), "strong");
  for (const { protectee, at } of theirs) if (map.shows(at)) labels.beside(at, labelOf(protectee));
  for (const { protectee, outline } of theirs) {
    const points = sortedBy(map.pointsOf(outline), ([x, y]) => [Math.hypot(x - home[0], y - home[1])]);
    const isSiteShown = map.shows(map.toPx(protectee.offset.eastKm, protectee.offset.northKm));
    // On a crowded map, a contour whose site is named needs no name of its own.
    if (isSiteShown && (theirs.length > 2 || protectee.contour.maxKm * map.pxPerKm < 60)) continue;
    labels.on(
      points.slice(isSiteShown ? 60 : 12),
      `${isSiteShown ? protectee.other.name : labelOf(protectee)} ${protectee.level.fieldDbu} dBu`,
    );
  }
  for (const { level, contour } of scene.own.filter((drawn) => drawn.contour.maxKm * map.pxPerKm > 22)) {
    const points = map.pointsOf(outlineOf(contour, SAME_SITE));
    labels.on([...points.slice(180), ...points], `${level.fieldDbu} dBu`);
  }

  const shading = theirs.map(({ protectee: { marginKm, ours }, outline }, i) =>
    marginKm > 0
      ? null
      : markup`<clipPath id="${id}-${i}"><path d="${map.trace([outline])}"/></clipPath>
        <path class="overlap" clip-path="url(#${id}-${i})" d="${map.trace([outlineOf(ours.contour, SAME_SITE)])}"/>`,
  );
  return map.draw(`Contours of ${nameOf(station)} on channel ${scene.channel}`, [
    under(),
    theirs.map(
      ({ protectee, outline }) =>
        markup`<path class="${protectee.threat ? "threat" : "protected"}" d="${map.trace([outline])}"/>`,
    ),
    shading,
    scene.own.map(({ level, contour }) => map.outline(contour, level === PROTECTED ? "service" : "interfering")),
    theirs.map(({ at }) => map.shows(at) && symbol("triangle", ...at, 1.3)),
    symbol("star", ...home, 1.5),
  ]);
}

const RELATIONS = { clear: "clear", overlap: "overlap", "over-water": "overlap over water, ignored" };

export const contourMap = (station: Station, scene: Scene, width: number, height: number): BaseMap =>
  new BaseMap(station, reachesOf(scene), width, height);

function contourLegend(station: Station, scene: Scene): LegendEntry[] {
  const levels = scene.own
    .slice(1)
    .map(({ level }) => level.fieldDbu)
    .sort((a, b) => a - b);
  const name = nameOf(station);
  const hasOthers = scene.protectees.length > 0;
  const entries: (LegendEntry | false)[] = [
    [symbolKey("star"), name],
    [lineKey("service"), "Its 60 dBu service contour"],
    [lineKey("interfering"), `Its interfering ${levels.join(", ")} dBu`],
    hasOthers && [symbolKey("triangle"), "Other station (channel)"],
    hasOthers && [areaKey("protected"), "Contour to protect"],
    scene.protectees.some(({ threat }) => threat) && [
      areaKey("threat"),
      "Threat: a full-service permit or application",
    ],
    scene.protectees.some(({ marginKm }) => marginKm <= 0) && [areaKey("overlap"), "Overlap"],
    ...BASE_LEGEND,
  ];
  return entries.filter((entry) => entry !== false);
}

export function contourFigure(scene: Scene): Markup {
  const id = `${scene.role}-${scene.channel}`;
  const { station } = scene;
  const map = contourMap(station, scene, 490, 290);
  const hidden = scene.protectees.find(
    ({ marginKm, ours }) => marginKm <= 0 && ours.contour.maxKm * map.pxPerKm < LEAST_VISIBLE_PX,
  );
  const closeUp = hidden && new BaseMap(station, [aroundSite(1.15 * hidden.ours.contour.maxKm)], 220, 100);
  const key = legend(contourLegend(station, scene));
  return markup`<figure class="beside">${drawScene(map, station, scene, id)}
    <div>${key}${
      closeUp &&
      markup`<div>${drawScene(closeUp, station, scene, `${id}-near`)}
    <figcaption>Close-up of the overlap</figcaption></div>`
    }</div></figure>`;
}

export function protecteeTable(scene: Scene): Markup {
  if (scene.protectees.length === 0)
    return markup`<p>No station within three channels has a protected contour within 100 km of the interfering one.</p>`;
  const stations = table<Protectee>(
    [
      { heading: "Station to protect", cell: labelOf },
      { heading: "Distance", cell: ({ other }) => kmText(other.distanceKm), isNumber: true },
      { heading: "Facility", cell: ({ other }) => facilityText(other) },
      {
        heading: "Contours compared",
        cell: ({ ours, level }) => markup`<span class="tight">${ours.level.fieldDbu} to ${level.fieldDbu} dBu</span>`,
      },
      { heading: "Margin, km", cell: ({ marginKm }) => marginText(marginKm), isNumber: true },
      { heading: "Finding", cell: ({ relation, threat }) => (threat ? `threat (${threat})` : RELATIONS[relation]) },
    ],
    scene.protectees,
  );
  return markup`${stations}${scene.own.length > 2 && markup`<p class="quiet">Each station is tested against only the interfering contour in its row.</p>`}`;
}
