// The map of the area where a new station could no longer be built.
import { nameOf, type Station } from "../../radio/station.js";
import type { Shapes } from "../../study/scenes/shapes.js";
import { type Markup, markup } from "../markup.js";
import { aroundSite, BASE_LEGEND, BaseMap } from "./base-map.js";
import { areaKey, legend } from "./legend.js";
import { symbol, symbolKey } from "./symbols.js";

export function preclusionFigure(station: Station, { result, grid, taken, open }: Shapes["precluded"]): Markup {
  const map = new BaseMap(station, [aroundSite(-grid.west * 1.1)], 720, 250);
  const home = map.toPx(0, 0);
  map.labels.reserve(home, 12, 12);
  map.labels.beside(home, nameOf(station), "strong");
  const layers = [map.cells(grid, taken, "taken"), map.cells(grid, open, "open"), symbol("star", ...home, 1.5)];
  return markup`<figure>${map.draw(`Area precluded on channel ${result.channel}`, layers)}
    ${legend([
      [symbolKey("star"), nameOf(station)],
      [areaKey("open"), "Newly closed to a new station on at least one channel"],
      [areaKey("taken"), "Also taken, but other stations close it already"],
      ...BASE_LEGEND,
    ])}
    <figcaption>The table's figures add this area over each of up to seven channels, so they can exceed the area drawn.
    ${taken.length === 0 && "The map data has no US land this near the site."}</figcaption></figure>`;
}
