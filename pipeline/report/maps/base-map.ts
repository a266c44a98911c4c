// A map of the plane around a site: water, land, state and county lines, names, a scale bar and a north arrow.
import { countyAreas, countyLines, foreignLand, stateLines, states, usLand } from "../../geo/atlas.js";
import { type BorderCountry, borderNear } from "../../geo/borders.js";
import { type Box, boxAround, offsetOf, SAME_SITE, shiftsToMeet, type Site, siteAt } from "../../geo/distance.js";
import { type BoxedLine, clipped, densified, type Path, projected } from "../../geo/lines.js";
import { cellCount, type Grid, ringSpans, type Spans, stripsOf } from "../../geo/spans.js";
import { type Contour, outlineOf } from "../../radio/contour.js";
import { sortedBy } from "../../support/collections.js";
import { figure, rounded } from "../../support/wording.js";
import { type Content, markup, Markup } from "../markup.js";
import { Labels, type Point } from "./labels.js";
import { areaKey, type LegendEntry, lineKey } from "./legend.js";

/** A disc that a map must show, in km from the site. */
export interface Disc {
  eastKm: number;
  northKm: number;
  radiusKm: number;
}

const PADDING = 1.12;
const UNSEEN_PX = 2;
const NAME_GRID = 24;
/** The most names of stations and places on one map, since more would bury the contours. */
const MOST_LABELS = 12;
/** A close-up has no room for place names. */
const NAMED_FROM_PX = 300;

/** The outline of the land is good to about a kilometer, and an error of this many pixels would mislead. */
const COAST_ERROR_KM = 1;
const NOTICED_PX = 8;

const BORDER_NAMES: Record<BorderCountry, string> = { CA: "Border with Canada", MX: "Border with Mexico" };

const TENTHS = ["", ".1", ".2", ".3", ".4", ".5", ".6", ".7", ".8", ".9"];

/** A coordinate in pixels, to a tenth. It is built from whole numbers, which turn to text far faster than fractions. */
function pxText(px: number): string {
  const tenths = Math.round(10 * Math.abs(px));
  return (px < 0 ? "-" : "") + Math.floor(tenths / 10) + TENTHS[tenths % 10];
}

export const aroundSite = (radiusKm: number): Disc => ({ eastKm: 0, northKm: 0, radiusKm });

export const BASE_LEGEND: [Markup, string][] = [
  [lineKey("state"), "State line"],
  [lineKey("county"), "County line"],
  [markup`${areaKey("water")}<path class="land" d="M1 1H25"/>`, "Coast and water"],
];

export const COMMUNITY_KEY: LegendEntry = [areaKey("community"), "Community of license"];

export class BaseMap {
  readonly labels: Labels;
  readonly pxPerKm: number;
  private readonly center: Point;
  /** The scale bar stands in the lower left corner, unless the station does. */
  private readonly isScaleOnRight: boolean;
  /** A box that holds all that the map shows. */
  readonly box: Box;

  constructor(
    private readonly site: Site,
    shown: Disc[],
    readonly width: number,
    readonly height: number,
  ) {
    const [[west, east], [south, north]] = (["eastKm", "northKm"] as const).map((axis) => [
      Math.min(...shown.map((reach) => reach[axis] - reach.radiusKm)),
      Math.max(...shown.map((reach) => reach[axis] + reach.radiusKm)),
    ]);
    this.center = [(west + east) / 2, (south + north) / 2];
    this.pxPerKm = Math.min(width / Math.max(0.01, east - west), height / Math.max(0.01, north - south)) / PADDING;
    this.box = boxAround(siteAt(site, ...this.center), (0.55 * Math.hypot(width, height)) / this.pxPerKm);
    this.labels = new Labels(width, height);
    const [homeX, homeY] = this.toPx(0, 0);
    this.isScaleOnRight = homeX < Math.min(160, width / 2) && homeY > height - 45;
    this.labels.reserve([this.isScaleOnRight ? width - 80 : 80, height - 18], 160, 36);
    this.labels.reserve([width - 18, 22], 36, 44);
  }

  toPx(eastKm: number, northKm: number): Point {
    return [
      this.width / 2 + (eastKm - this.center[0]) * this.pxPerKm,
      this.height / 2 - (northKm - this.center[1]) * this.pxPerKm,
    ];
  }

  shows([x, y]: Point): boolean {
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  pointsOf(path: Path): Point[] {
    return Array.from({ length: path.length / 2 }, (_, i) => this.toPx(path[2 * i], path[2 * i + 1]));
  }

  /** SVG path data, leaving out points too close to the last to be seen. */
  trace(paths: Path[], end: "Z" | "" = "Z"): Markup {
    const { pxPerKm } = this;
    const [left, top] = this.toPx(0, 0);
    let data = "";
    for (const path of paths) {
      let lastX = Infinity;
      let lastY = Infinity;
      for (let i = 0; i < path.length; i += 2) {
        const x = left + path[i] * pxPerKm;
        const y = top - path[i + 1] * pxPerKm;
        if (i < path.length - 2 && Math.abs(x - lastX) + Math.abs(y - lastY) <= UNSEEN_PX) continue;
        data += (i === 0 ? "M" : " ") + pxText(x) + " " + pxText(y);
        lastX = x;
        lastY = y;
      }
      data += end;
    }
    return new Markup(data);
  }

  cells(grid: Grid, spans: Spans, style: string): Markup {
    const boxes = stripsOf(grid, spans).map(({ west, east, y }) => {
      const [left, top] = this.toPx(west, y + grid.cellHeight / 2).map(pxText);
      const [right, bottom] = this.toPx(east, y - grid.cellHeight / 2).map(pxText);
      return `M${left} ${top}H${right}V${bottom}H${left}Z`;
    });
    return markup`<path class="${style}" opacity="0.75" d="${new Markup(boxes.join(""))}"/>`;
  }

  outline(contour: Contour, style: string, offset = SAME_SITE): Markup {
    return markup`<path class="${style}" d="${this.trace([outlineOf(contour, offset)])}"/>`;
  }

  boundary(rings: Path[]): Content {
    return rings.length > 0 && markup`<path class="community" d="${this.trace(rings)}"/>`;
  }

  /** The point of the map at which a place on the earth lies. */
  pointAt(place: Site): Point {
    const { eastKm, northKm } = offsetOf(this.site, place);
    return this.toPx(eastKm, northKm);
  }

  /** Place names come last, in whatever room the subject's own labels have left. */
  draw(title: string, layers: Content): Markup {
    const { width, height } = this;
    const borders = this.borders();
    const coarseness = this.coarsenessNote();
    if (width >= NAMED_FROM_PX) this.nameAreas();
    const areas = (rings: BoxedLine[]): Markup => this.trace(this.inView(rings, "Polygon"));
    const lines = (open: BoxedLine[]): Markup => this.trace(this.inView(open, "MultiLineString"), "");
    return markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">
      <rect class="water" width="${width}" height="${height}"/>
      <path class="land foreign" d="${areas(foreignLand(this.box))}"/><path class="land" d="${areas(usLand())}"/>
      <path class="county" d="${lines(countyLines())}"/><path class="state" d="${lines(stateLines())}"/>
      ${borders}${layers}${this.labels.placed}${coarseness}${this.scaleBar()}
      <path class="ink" d="M${width - 18} 8l4 14-4-3-4 3z"/><text class="halo" x="${width - 18}" y="35" text-anchor="middle">N</text>
      <rect class="line" x="0.5" y="0.5" width="${width - 1}" height="${height - 1}"/></svg>`;
  }

  /** Each international border in view, named on the map since few maps have one. */
  private borders(): Content {
    const center = siteAt(this.site, ...this.center);
    const radiusKm = Math.hypot(this.width, this.height) / 2 / this.pxPerKm;
    return Object.entries(BORDER_NAMES).map(([country, name]) => {
      const lines = borderNear(center, country as BorderCountry, radiusKm);
      const paths = lines.map((line) => projected(densified(line, radiusKm / 2000), this.site));
      const points = paths.flatMap((path) => this.pointsOf(path)).filter((point) => this.shows(point));
      if (points.length === 0) return null;
      const fromMiddle = sortedBy(points, ([x, y]) => [Math.hypot(x - this.width / 2, y - this.height / 2)]);
      this.labels.on(fromMiddle, name, "faint");
      return markup`<path class="border" d="${this.trace(paths, "")}"/>`;
    });
  }

  private coarsenessNote(): Content {
    if (this.pxPerKm * COAST_ERROR_KM < NOTICED_PX) return null;
    const shore = this.inView(usLand(), "MultiLineString");
    if (shore.length === 0) return null;
    this.labels.reserve([100, 12], 200, 20);
    return markup`<text class="halo faint" x="6" y="14">Coastline too coarse for this scale</text>`;
  }

  private inView(lines: BoxedLine[], kind: "Polygon" | "MultiLineString"): Path[] {
    return clipped(lines, this.box, kind).map((line) => projected(line, this.site));
  }

  /** Points well inside each area's visible part, the most central first, for the largest areas first. */
  private spots(areas: { name: string; rings: BoxedLine[] }[]): { name: string; points: Point[] }[] {
    const [widthKm, heightKm] = [this.width / this.pxPerKm, this.height / this.pxPerKm];
    const grid = {
      west: this.center[0] - widthKm / 2,
      south: this.center[1] - heightKm / 2,
      cellWidth: widthKm / NAME_GRID,
      cellHeight: heightKm / NAME_GRID,
      columns: NAME_GRID,
      rows: NAME_GRID,
    };
    const visible = areas
      .filter(({ rings }) => rings.some((ring) => shiftsToMeet(ring, this.box).length > 0))
      .map(({ name, rings }) => ({
        name,
        spans: ringSpans(grid, this.inView(rings, "Polygon")),
      }))
      .filter(({ spans }) => cellCount(spans) >= 6);
    return sortedBy(visible, ({ spans }) => [-cellCount(spans)]).map(({ name, spans }) => {
      const strips = stripsOf(grid, spans);
      const middleY = strips[strips.length >> 1].y;
      const wide = strips.filter(({ west, east }) => (east - west) * this.pxPerKm >= 5 * name.length);
      return {
        name,
        points: sortedBy(wide, ({ y }) => [Math.abs(y - middleY)]).map(({ west, east, y }) =>
          this.toPx((west + east) / 2, y),
        ),
      };
    });
  }

  private nameAreas(): void {
    for (const { name, points } of this.spots(states()))
      this.labels.on(points.toReversed(), name.toUpperCase(), "faint");
    for (const { name, points } of this.spots(countyAreas())) {
      if (this.labels.count < MOST_LABELS) this.labels.on(points, name, "faint");
    }
  }

  private scaleBar(): Markup {
    const mostKm = Math.min(130, this.width / 2.5) / this.pxPerKm;
    const decade = 10 ** Math.floor(Math.log10(mostKm));
    const km = decade * [5, 2, 1].find((step) => step * decade <= mostKm * 1.0001)!;
    const [length, y] = [rounded(km * this.pxPerKm, 1), this.height - 10];
    const left = this.isScaleOnRight ? this.width - 12 - length : 12;
    return markup`<path class="line" stroke-width="1.6" d="M${left}  ${y - 5}v5h${length}v-5"/>
      <text class="halo" x="${left + length / 2}" y="${y - 6}" text-anchor="middle">${km < 1 ? `${figure(km * 1000)} m` : `${figure(km)} km`}</text>`;
  }
}
