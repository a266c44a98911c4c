// Which cells of a grid are land.
import { foreignLand, usLand } from "./atlas.js";
import { borderNear } from "./borders.js";
import { type Box, boxAround, latOfMercatorDeg, mercatorDeg, type Site } from "./distance.js";
import { type BoxedLine, clipped, densified, projected } from "./lines.js";
import {
  boxOfGrid,
  cellCount,
  discSpans,
  type Grid,
  gridEast,
  gridNorth,
  ringSpans,
  type Spans,
  union,
} from "./spans.js";

/** The two atlases disagree on the border by up to this much; the slivers between them are not water. */
const SEAM_KM = 5;

const cornerKm = (grid: Grid): number =>
  Math.hypot(Math.max(-grid.west, gridEast(grid)), Math.max(-grid.south, gridNorth(grid)));

function spansInPlane(ringsIn: (box: Box) => BoxedLine[], center: Site, grid: Grid): Spans {
  const box = boxAround(center, cornerKm(grid) + 1);
  const near = clipped(ringsIn(box), box, "Polygon");
  return ringSpans(
    grid,
    near.map((ring) => projected(ring, center)),
  );
}

/** US land on a grid in a site's plane. */
export const usLandSpans = (center: Site, grid: Grid): Spans => spansInPlane(usLand, center, grid);

/** Any country's land on a grid in a site's plane. */
export function landSpans(center: Site, grid: Grid): Spans {
  let land = usLandSpans(center, grid);
  if (cellCount(land) === grid.columns * grid.rows) return land;
  let seam: Spans = [];
  for (const line of (["CA", "MX"] as const).flatMap((country) => borderNear(center, country, cornerKm(grid)))) {
    const path = projected(densified(line, 0.03), center);
    for (let i = 0; i < path.length; i += 2) seam = union(seam, discSpans(grid, path[i], path[i + 1], SEAM_KM));
  }
  land = union(land, spansInPlane(foreignLand, center, grid));
  return union(land, seam);
}

/** Any country's land on a grid in degrees, or on a Mercator one. */
export function landSpansInDegrees(grid: Grid & { isMercator?: boolean }): Spans {
  const { isMercator } = grid;
  const edges = boxOfGrid(grid);
  const box = isMercator
    ? { ...edges, south: latOfMercatorDeg(edges.south), north: latOfMercatorDeg(edges.north) }
    : edges;
  const spansOf = (rings: BoxedLine[]): Spans =>
    ringSpans(
      grid,
      clipped(rings, box, "Polygon").map((ring) =>
        ring.flatMap(([lon, lat]) => [lon, isMercator ? mercatorDeg(lat) : lat]),
      ),
    );
  return union(spansOf(usLand()), spansOf(foreignLand(box)));
}

export function holdsLand({ west, south, east, north }: Box): boolean {
  const cells = 500;
  const [cellWidth, cellHeight] = [(east - west) / cells, (north - south) / cells];
  return landSpansInDegrees({ west, south, cellWidth, cellHeight, columns: cells, rows: cells }).length > 0;
}
