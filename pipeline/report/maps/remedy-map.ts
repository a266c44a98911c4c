// One remedy: the contours before and after, against the stations that limit it.
import { type Contour, outlineOf } from "../../radio/contour.js";
import { nameOf, type Station } from "../../radio/station.js";
import type { RemedyScene } from "../../study/scenes/remedy-scene.js";
import { sortedBy } from "../../support/collections.js";
import { type Markup, markup } from "../markup.js";
import { aroundSite, BaseMap, type Disc } from "./base-map.js";
import { labelOf } from "./contour-map.js";
import { areaKey, legend, lineKey } from "./legend.js";
import { symbol, symbolKey } from "./symbols.js";

/** A contour smaller than this on the main map gets a close-up. */
const LEAST_VISIBLE_PX = 14;

function drawRemedy(map: BaseMap, station: Station, today: Contour, scene: RemedyScene): Markup {
  const { remedy, offset, protectees } = scene;
  const [home, there] = [map.toPx(0, 0), map.toPx(offset.eastKm, offset.northKm)];
  const sites = protectees.map((protectee) => map.toPx(protectee.offset.eastKm, protectee.offset.northKm));
  for (const point of [home, there, ...sites]) map.labels.reserve(point, 14, 14);
  if (remedy.kind === "site") map.labels.beside(there, "New site", "strong");
  protectees.forEach((protectee, i) => {
    if (map.shows(sites[i]) && map.labels.beside(sites[i], labelOf(protectee))) return;
    const points = map.pointsOf(outlineOf(protectee.contour, protectee.offset));
    map.labels.on(
      sortedBy(points, ([x, y]) => [Math.abs(Math.hypot(x - there[0], y - there[1]) - map.height / 2.6)]),
      labelOf(protectee),
    );
  });
  return map.draw(`${nameOf(station)} on channel ${remedy.station.channel}, before and after`, [
    protectees.map((protectee) => map.outline(protectee.contour, "protected", protectee.offset)),
    map.outline(today, "before"),
    scene.interfering.map(({ before, after }) => [
      map.outline(before, "before dashed"),
      map.outline(after, "interfering", offset),
    ]),
    map.outline(remedy.contours.service, "service", offset),
    sites.map((at) => map.shows(at) && symbol("triangle", ...at, 1.3)),
    symbol("star", ...home, 1.3),
    remedy.kind === "site" && symbol("diamond", ...there, 1.2),
  ]);
}

export function remedyFigure(station: Station, today: Contour, scene: RemedyScene): Markup {
  const { remedy, offset, interfering: pairs } = scene;
  const shown = (befores: Contour[], afters: Contour[]): Disc[] => [
    ...befores.map(({ maxKm }) => aroundSite(maxKm)),
    ...afters.map(({ maxKm }) => ({ ...offset, radiusKm: maxKm })),
  ];
  const map = new BaseMap(
    station,
    shown([today, ...pairs.map(({ before }) => before)], [remedy.contours.service, ...pairs.map(({ after }) => after)]),
    490,
    250,
  );
  const small = pairs.find(({ before }) => before.maxKm * map.pxPerKm < LEAST_VISIBLE_PX);
  const closeUp = small && new BaseMap(station, [{ ...offset, radiusKm: 1.3 * small.before.maxKm }], 220, 100);
  const levels = `${pairs
    .map(({ level }) => level.fieldDbu)
    .sort((a, b) => a - b)
    .join(", ")} dBu`;
  const key = legend([
    [symbolKey("star"), "Present site"],
    remedy.kind === "site" && [symbolKey("diamond"), "New site"],
    [lineKey("before"), "60 dBu before"],
    [lineKey("service"), "60 dBu after"],
    pairs.length > 0 && [lineKey("before dashed"), `Interfering ${levels} before`],
    pairs.length > 0 && [lineKey("interfering"), `Interfering ${levels} after`],
    [areaKey("protected"), "Contour to protect"],
  ]);
  return markup`<figure class="beside">${drawRemedy(map, station, today, scene)}<div>${key}
    ${closeUp && markup`<div>${drawRemedy(closeUp, station, today, scene)}<figcaption>Close-up</figcaption></div>`}</div></figure>`;
}
