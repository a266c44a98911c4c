// All the ground where the station would fit, by channel.
import { channelsText } from "../../radio/channels.js";
import type { Contour } from "../../radio/contour.js";
import { nameOf, type Station } from "../../radio/station.js";
import type { Shapes } from "../../study/scenes/shapes.js";
import { range, sortedBy } from "../../support/collections.js";
import { capitalized, figure } from "../../support/wording.js";
import { type Markup, markup } from "../markup.js";
import { aroundSite, BASE_LEGEND, BaseMap, COMMUNITY_KEY } from "./base-map.js";
import { legend, lineKey } from "./legend.js";
import { symbol } from "./symbols.js";

/** Colors that most color-blind readers can tell apart. Each area is labeled with its channel too. */
const COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a", "#555555"];

export function sitesFigure(station: Station, today: Contour, { sites, community }: Shapes): Markup {
  const corners = sites.flatMap(({ polygons }) =>
    polygons.flatMap(([outer]) =>
      range(0, outer.length / 2 - 1).map((i) => ({ eastKm: outer[2 * i], northKm: outer[2 * i + 1] })),
    ),
  );
  const farthestKm = corners.reduce(
    (most, { eastKm, northKm }) => Math.max(most, Math.abs(eastKm), Math.abs(northKm)),
    today.maxKm,
  );
  const map = new BaseMap(station, [aroundSite(farthestKm)], 490, 320);
  const home = map.toPx(0, 0);
  map.labels.reserve(home, 12, 12);
  map.labels.beside(home, nameOf(station), "strong");
  const paint = (i: number): Markup =>
    markup`class="fits" fill="${COLORS[i % COLORS.length]}" stroke="${COLORS[i % COLORS.length]}"`;
  // The largest areas lie underneath, and the smallest are labeled first.
  const bySize = sortedBy(sites.keys(), (i) => [-sites[i].km2]);
  for (const i of bySize.toReversed()) {
    const [[outer]] = sortedBy(sites[i].polygons, ([ring]) => [-ring.length]);
    const points = map.pointsOf(outer);
    map.labels.beside(points[points.length >> 1], sites[i].channels.join(", "), "strong");
  }
  const areas = bySize.map((i) => markup`<path ${paint(i)} d="${map.trace(sites[i].polygons.flat())}"/>`);
  const key = legend([
    ...sites.map(({ channels, km2 }, i): [Markup, string] => [
      markup`<rect ${paint(i)} x="1" y="1" width="24" height="12"/>`,
      `${capitalized(channelsText(channels))}: ${km2 < 0.1 ? "under 0.1" : figure(km2, 1)} km²`,
    ]),
    [lineKey("before"), "Today's 60 dBu contour"],
    community.length > 0 && COMMUNITY_KEY,
    ...BASE_LEGEND,
  ]);
  return markup`<figure class="beside">${map.draw(`Ground where ${nameOf(station)} would fit`, [map.boundary(community), areas, map.outline(today, "before"), symbol("star", ...home, 1.5)])}<div>${key}</div></figure>`;
}
