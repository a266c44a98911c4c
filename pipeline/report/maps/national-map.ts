// Every subject on one map, with close-ups of the regions where they crowd.
import { geoAlbersUsa, geoConicEqualArea, geoPath, type GeoProjection } from "d3-geo";
import { states } from "../../geo/atlas.js";
import { type Box, RAD_PER_DEG, shiftsToMeet, WORLD } from "../../geo/distance.js";
import type { Line } from "../../geo/lines.js";
import { nameOf } from "../../radio/station.js";
import { headlineOf, SITUATION_WORDS, situationCounts } from "../../study/advice/headline.js";
import type { Recommendation, Situation } from "../../study/results.js";
import { listed, rounded } from "../../support/wording.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Point } from "./labels.js";
import { legend } from "./legend.js";
import { type Shape, symbol, symbolKey } from "./symbols.js";

const SHAPES: Record<Situation, Shape> = {
  conflict: "solidTriangle",
  threatened: "triangle",
  "no-filing": "square",
  filed: "disc",
  move: "diamond",
  stay: "ring",
};
const APART_PX = 11;
/** A region with fewer subjects than this needs no close-up. */
const CROWD = 8;

const REGIONS = [
  { name: "The Northeast", box: { west: -77.6, south: 38.6, east: -69.8, north: 43.6 } },
  { name: "Alaska", box: { west: -177, south: 51.5, east: -130, north: 71.5 } },
];

type HrefOf = (answer: Recommendation) => string;

const holds = ({ west, south, east, north }: Box, { station }: Recommendation): boolean =>
  station.lonDeg >= west && station.lonDeg <= east && station.latDeg >= south && station.latDeg <= north;

/** The nearest place to a point that no earlier mark covers. */
function roomNear([x, y]: Point, taken: Point[]): Point {
  const near = taken.filter((other) => Math.hypot(other[0] - x, other[1] - y) < 6 * APART_PX);
  for (let i = 0; i < 200; i++) {
    const spot: Point = [x + 3.5 * Math.sqrt(i) * Math.cos(2.4 * i), y + 3.5 * Math.sqrt(i) * Math.sin(2.4 * i)];
    if (near.every((other) => Math.hypot(other[0] - spot[0], other[1] - spot[1]) >= APART_PX)) return spot;
  }
  return [x, y];
}

/** A line without the points that are too close to the one before to be seen. */
function thinned(line: Line, stepDeg: number): Line {
  let last = line[0];
  return line.filter((point, i) => {
    const isSeen =
      i === 0 || i === line.length - 1 || Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) > stepDeg;
    if (isSeen) last = point;
    return isSeen;
  });
}

function panel(
  title: string,
  [width, height]: Point,
  projection: GeoProjection,
  within: Box,
  answers: Recommendation[],
  hrefOf: HrefOf,
  notes: Content,
): Markup {
  const trace = geoPath(projection.precision(0)).digits(1);
  const stepDeg = 1.5 / (projection.scale() * RAD_PER_DEG);
  const outlines = states().map(({ rings }) => {
    const shown = rings
      .filter((ring) => shiftsToMeet(ring, within).length > 0)
      .map(({ points }) => thinned(points, stepDeg));
    // The rings are drawn as lines, since a polygon that thinning has turned inside out would cover the globe.
    return trace({ type: "MultiLineString", coordinates: shown.filter(({ length }) => length > 3) });
  });
  const taken: Point[] = [];
  const placed = answers.map((answer) => {
    const at = projection([answer.station.lonDeg, answer.station.latDeg])!;
    taken.push(roomNear(at, taken));
    return { answer, at, spot: taken.at(-1)! };
  });
  const leaders = placed
    .filter(({ at, spot }) => at[0] !== spot[0])
    .map(({ at, spot }) => `M${[...at, ...spot].map((px) => rounded(px, 1)).join(" ")}`);
  return markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">
    ${outlines.map((outline) => outline && markup`<path fill="#f1eee2" stroke="#a59d86" stroke-width="0.7" d="${outline}"/>`)}
    <path class="line" stroke-width="0.5" d="${leaders.join("")}"/>${notes}
    ${placed.map(({ answer, spot }) => markup`<a href="${hrefOf(answer)}"><title>${nameOf(answer.station)}: ${headlineOf(answer)}</title>${symbol(SHAPES[answer.situation], ...spot, 1.3)}</a>`)}</svg>`;
}

export function nationalMap(answers: Recommendation[], hrefOf: HrefOf): Markup {
  const country = geoAlbersUsa().scale(1220).translate([510, 290]);
  const crowded = REGIONS.map((region) => ({
    ...region,
    own: answers.filter((answer) => holds(region.box, answer)),
  })).filter(({ own }) => own.length >= CROWD);
  const rest = answers.filter((answer) => !crowded.some(({ box }) => holds(box, answer)));
  const isShown = ({ station }: Recommendation): boolean => country([station.lonDeg, station.latDeg]) !== null;
  const elsewhere = rest.filter((answer) => !isShown(answer)).map(({ station }) => nameOf(station));

  const pointers = crowded.map(({ box, own }) => {
    const [x, y] = country([(box.west + box.east) / 2, (box.south + box.north) / 2])!.map((px) => rounded(px, 1));
    return markup`<text class="halo strong" x="${x}" y="${y}" text-anchor="middle">${own.length}: see below</text>`;
  });
  const closeUps = crowded.map(({ name, box, own }) => {
    const projection = geoConicEqualArea()
      .parallels([box.south, box.north])
      .rotate([-(box.west + box.east) / 2, 0]);
    const corners = [box.west, (box.west + box.east) / 2, box.east].flatMap((lon) => [
      [lon, box.south],
      [lon, box.north],
    ]);
    projection.fitExtent(
      [
        [12, 24],
        [468, 368],
      ],
      { type: "MultiPoint", coordinates: corners },
    );
    const frame = markup`<rect class="line" x="0.5" y="0.5" width="479" height="379"/><text class="halo strong" x="8" y="16">${name}</text>`;
    return panel(
      name,
      [480, 380],
      projection,
      { west: box.west - 3, south: box.south - 1, east: box.east + 3, north: box.north + 1 },
      own,
      hrefOf,
      frame,
    );
  });
  const insets = markup`<text class="faint" x="110" y="584">Alaska (smaller scale)</text><text class="faint" x="290" y="584">Hawaii</text>`;
  return markup`<figure>${panel("Map of the stations studied", [960, 590], country, WORLD, rest.filter(isShown), hrefOf, [insets, pointers])}
    ${legend(situationCounts(answers).map(({ situation }) => [symbolKey(SHAPES[situation]), SITUATION_WORDS[situation].name]))}
    ${elsewhere.length > 0 && markup`<figcaption>Beyond this map: ${listed(elsewhere, 20)}.</figcaption>`}</figure>
    ${closeUps.length > 0 && markup`<figure class="halves">${closeUps}</figure>`}`;
}
