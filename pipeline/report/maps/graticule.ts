// Lines of latitude and longitude, each named at the map's edge.
import { kmPerDegLat, kmPerDegLon, wrapLonDeg } from "../../geo/distance.js";
import { range } from "../../support/collections.js";
import { rounded } from "../../support/wording.js";
import { type Markup, markup } from "../markup.js";
import type { BaseMap } from "./base-map.js";

const STEPS_MINUTES = [0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300];
const LEAST_APART_PX = 95;
const SAMPLES = 60;

function angleText(minutes: number, sides: string): string {
  const size = Math.abs(minutes);
  return `${Math.floor(size / 60)}°${String(Math.floor(size % 60)).padStart(2, "0")}'${size % 1 ? '30"' : ""}${sides[Number(minutes < 0)]}`;
}

/** Draws the grid. It must be called before any other label is placed. */
export function graticule(map: BaseMap): Markup {
  const { west, south, east, north } = map.box;
  const along = (from: number, to: number): number[] =>
    range(0, SAMPLES).map((i) => from + ((to - from) * i) / SAMPLES);
  const marks = (fromDeg: number, toDeg: number, kmPerDeg: number): number[] => {
    const step = STEPS_MINUTES.find((minutes) => (minutes / 60) * kmPerDeg * map.pxPerKm >= LEAST_APART_PX) ?? 600;
    return range(Math.ceil((60 * fromDeg) / step), Math.floor((60 * toDeg) / step)).map((i) => i * step);
  };
  const middleDeg = (south + north) / 2;
  const lines = [
    ...marks(south, north, kmPerDegLat(middleDeg)).map((minutes) => ({
      text: angleText(minutes, "NS"),
      points: along(west, east).map((lonDeg) => map.pointAt({ latDeg: minutes / 60, lonDeg })),
    })),
    ...marks(west, east, kmPerDegLon(middleDeg)).map((minutes) => ({
      text: angleText(Math.round(120 * wrapLonDeg(minutes / 60)) / 2, "EW"),
      points: along(north, south).map((latDeg) => map.pointAt({ latDeg, lonDeg: minutes / 60 })),
    })),
  ];
  for (const { points, text } of lines)
    map.labels.on(points.filter((point) => map.shows(point)).slice(0, 10), text, "faint");
  // The grid's labels do not count against the most names that a map may have.
  map.labels.count = 0;
  const data = lines.map(
    ({ points }) =>
      `M${points
        .filter((_, i) => i % 10 === 0)
        .flat()
        .map((px) => rounded(px, 1))
        .join(" ")}`,
  );
  return markup`<path class="grid" d="${data.join("")}"/>`;
}
