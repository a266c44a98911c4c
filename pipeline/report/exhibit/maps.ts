// The exhibit's maps, each with a title and coordinates.
import { SAME_SITE } from "../../geo/distance.js";
import type { Path } from "../../geo/lines.js";
import { channelsText, channelText, TV_CHANNEL } from "../../radio/channels.js";
import { outlineOf } from "../../radio/contour.js";
import { communityOf, nameOf, type Station } from "../../radio/station.js";
import { PROTECTED } from "../../radio/transmitter.js";
import { CLASS_D_LEVELS } from "../../rules/prohibited-overlap.js";
import type { Exhibit } from "../../study/exhibit.js";
import { CLOSE_UP_KM, scenesByContour } from "../../study/scenes/allocation.js";
import type { Landmark } from "../../study/scenes/landmarks.js";
import type { Protectee, Scene } from "../../study/scenes/scene.js";
import { range, sortedBy, unique } from "../../support/collections.js";
import { kmText, marginKmText } from "../../support/wording.js";
import { aroundSite, BASE_LEGEND, BaseMap, COMMUNITY_KEY } from "../maps/base-map.js";
import { contourMap, drawScene, labelOf } from "../maps/contour-map.js";
import { graticule } from "../maps/graticule.js";
import type { Point } from "../maps/labels.js";
import { areaKey, type LegendEntry, lineKey } from "../maps/legend.js";
import { symbol, symbolKey } from "../maps/symbols.js";
import type { Content, Markup } from "../markup.js";
import { siteDmsText } from "../words.js";
import { type Block, printed, subheading, TEXT_WIDTH, together } from "./blocks.js";
import { drawing, keyOf, PT_PER_PX } from "./figures.js";

/** The gap between two maps, in points. */
const GAP = 8;
const HALF_WIDTH = (TEXT_WIDTH - GAP) / 2;
const MAPS_PER_PAGE = 4;
const MAP_HEIGHT = { whole: 250, half: 235, community: 190 };
/** A community that reaches past this many times the contour's radius is shown only in part. */
const MOST_RADII = 4;

function titled(title: string, svg: Markup, width: number): Block {
  return {
    width,
    stack: [{ text: printed(title.slice(0, 200)), bold: true, fontSize: 8, margin: [0, 4, 0, 2] }, drawing(svg, width)],
  } as Block;
}

const pxOf = (width: number, height = width === TEXT_WIDTH ? MAP_HEIGHT.whole : MAP_HEIGHT.half): [number, number] => [
  Math.round(width / PT_PER_PX),
  Math.round(height / PT_PER_PX),
];

function landmarkSymbols(map: BaseMap, landmarks: Landmark[]): Content {
  return landmarks.map(({ name, offset }) => {
    const at = map.toPx(offset.eastKm, offset.northKm);
    return map.shows(at) && map.labels.beside(at, name, "faint") && symbol("ring", ...at, 0.8);
  });
}

function sceneMap({ station, landmarks, community }: Exhibit, scene: Scene, width: number, id: string): Block {
  const [{ level, contour }] = scene.own;
  const around = landmarks.slice(0, 5).map(({ offset }) => ({ ...offset, radiusKm: 10 }));
  const map =
    scene.protectees.length > 0
      ? contourMap(station, scene, ...pxOf(width))
      : new BaseMap(station, [aroundSite(Math.max(40, 1.5 * contour.maxKm)), ...around], ...pxOf(width));
  const grid = graticule(map);
  const svg = drawScene(map, station, scene, id, () => [
    grid,
    scene.protectees.length === 0 && map.boundary(community),
    landmarkSymbols(map, landmarks),
  ]);
  const channels = unique(scene.protectees.map(({ other }) => other.channel));
  const against =
    channels.length === 0 ? "" : `, against ${channels.includes(TV_CHANNEL) ? "TV channel 6" : channelsText(channels)}`;
  const size = contour.maxKm * map.pxPerKm < 6 ? ` (${kmText(contour.maxKm)}, under the star)` : "";
  return titled(`The ${level.fieldDbu} dBu contour${size}${against}`, svg, width);
}

/** The place where the facility's contour comes nearest to one that it protects. */
function gapMap(scene: Scene, protectee: Protectee, id: string): Block {
  const { ours, contour, offset, marginKm } = protectee;
  const pointsOf = (path: Path): Point[] => range(0, path.length / 2 - 1).map((i) => [path[2 * i], path[2 * i + 1]]);
  const theirs = pointsOf(outlineOf(contour, offset));
  const [[eastKm, northKm]] = sortedBy(pointsOf(outlineOf(ours.contour, SAME_SITE)), ([x, y]) => [
    Math.min(...theirs.map(([theirX, theirY]) => Math.hypot(theirX - x, theirY - y))),
  ]);
  const map = new BaseMap(
    scene.station,
    [{ eastKm, northKm, radiusKm: Math.max(1, 2.5 * marginKm) }],
    ...pxOf(HALF_WIDTH),
  );
  const grid = graticule(map);
  const svg = drawScene(map, scene.station, { ...scene, protectees: [protectee] }, id, () => grid);
  return titled(`Close-up of the ${marginKmText(marginKm)} gap to ${labelOf(protectee)}`, svg, HALF_WIDTH);
}

const siteKey = (station: Station): LegendEntry => [symbolKey("star"), siteDmsText(station)];

/** One map for each interfering contour, so that no contour is drawn over a station against which it is not tested. */
export function allocationMaps(exhibit: Exhibit): Block[] {
  const { station, allocation, result, facility, method, landmarks, community } = exhibit;
  const [level] = CLASS_D_LEVELS[method.rules];
  const tested = scenesByContour(station, allocation, result.channel);
  const alone: Scene = {
    station,
    channel: result.channel,
    role: "recommended",
    own: [{ level, contour: facility.contour(level) }],
    protectees: [],
  };
  const scenes = tested.length > 0 ? tested : [alone];
  const key = [
    siteKey(station),
    [lineKey("interfering"), "Its interfering contour"],
    tested.length > 0 && [symbolKey("triangle"), "Station tested against it (channel)"],
    tested.length > 0 && [areaKey("protected"), "That station's protected contour"],
    allocation.some(({ marginKm }) => marginKm <= 0) && [areaKey("overlap"), "Overlap"],
    tested.length === 0 && community.length > 0 && COMMUNITY_KEY,
    landmarks.length > 0 && [symbolKey("ring"), "Another community's FM site"],
    ...BASE_LEGEND,
  ].filter((entry) => entry !== false) as LegendEntry[];

  const narrow = scenes.flatMap((scene) =>
    scene.protectees
      .filter(({ marginKm }) => marginKm > 0 && marginKm < CLOSE_UP_KM)
      .map((protectee) => ({ scene, protectee })),
  );
  const width = scenes.length + narrow.length === 1 ? TEXT_WIDTH : HALF_WIDTH;
  const maps = [
    ...scenes.map((scene, i) => sceneMap(exhibit, scene, width, `map-${i}`)),
    ...narrow.map(({ scene, protectee }, i) => gapMap(scene, protectee, `gap-${i}`)),
  ];
  const title = subheading(
    `Allocation ${maps.length === 1 ? "map" : "maps"}: ${nameOf(station).slice(0, 40)} on ${channelText(result.channel)}`,
  );
  // Four maps fill a page, and each page of them has its own key.
  return range(0, Math.ceil(maps.length / MAPS_PER_PAGE) - 1).map((page) => {
    const own = maps.slice(MAPS_PER_PAGE * page, MAPS_PER_PAGE * (page + 1));
    const hasRoom = width === HALF_WIDTH && own.length % 2 === 1;
    const cells = hasRoom
      ? [...own, { width: HALF_WIDTH, stack: [keyOf(key, 1)], margin: [0, 14, 0, 0] } as Block]
      : own;
    const rows = range(0, Math.ceil(cells.length / 2) - 1).map((row): Block => ({
      columns: cells.slice(2 * row, 2 * row + 2),
      columnGap: GAP,
    }));
    return together(...(page === 0 ? [title] : []), ...rows, ...(hasRoom ? [] : [keyOf(key, 3)]));
  });
}

/** The map of the 60 dBu contour, with the licensed contour and the community's boundary where those exist. */
export function communityMap({ station, facility, community, licensedService }: Exhibit): Block {
  const served = facility.contour(PROTECTED);
  const corners = community.flatMap((path) =>
    range(0, path.length / 2 - 1).map((i) => ({ eastKm: path[2 * i], northKm: path[2 * i + 1], radiusKm: 0 })),
  );
  const awayKm = ({ eastKm, northKm }: (typeof corners)[number]): number => Math.hypot(eastKm, northKm);
  const shownKm =
    MOST_RADII * served.maxKm + corners.reduce((least, corner) => Math.min(least, awayKm(corner)), Infinity);
  const step = Math.ceil(corners.length / 500);
  const shown = [
    aroundSite(served.maxKm),
    ...corners.filter((corner, i) => i % step === 0 && awayKm(corner) <= shownKm),
    ...(licensedService ? [{ ...licensedService.offset, radiusKm: licensedService.contour.maxKm }] : []),
  ];
  const width = 0.66 * TEXT_WIDTH;
  const map = new BaseMap(station, shown, ...pxOf(width, MAP_HEIGHT.community));
  const [grid, home] = [graticule(map), map.toPx(0, 0)];
  map.labels.reserve(home, 12, 12);
  map.labels.beside(home, nameOf(station), "strong");
  const title = `The 60 dBu contour${community.length > 0 ? ` and ${communityOf(station)}` : ""}`;
  const svg = map.draw(title, [
    grid,
    map.boundary(community),
    licensedService && map.outline(licensedService.contour, "before", licensedService.offset),
    map.outline(served, "service"),
    symbol("star", ...home, 1.5),
  ]);
  const key = [
    siteKey(station),
    [lineKey("service"), "Its 60 dBu contour"],
    !!licensedService && [lineKey("before"), "The licensed 60 dBu contour"],
    community.length > 0 && COMMUNITY_KEY,
    ...BASE_LEGEND,
  ].filter((entry) => entry !== false) as LegendEntry[];
  return { columns: [titled(title, svg, width), { stack: [keyOf(key, 1)], margin: [0, 14, 0, 0] }], columnGap: GAP };
}
