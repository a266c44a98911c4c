// §73.509(e): an overlap that lies wholly over water is ignored.
import { type Offset, SAME_SITE, type Site } from "../geo/distance.js";
import { landSpans } from "../geo/land.js";
import {
  cellAt,
  cellCount,
  discSpans,
  grownSpans,
  hasCell,
  intersection,
  type Spans,
  stripGrid,
  union,
} from "../geo/spans.js";
import { type Contour, encloses, spansOf } from "../radio/contour.js";
import { reachesKm } from "../radio/overlap.js";
import { lazy } from "../support/collections.js";
import type { OverWaterTest } from "./prohibited-overlap.js";

const STRIP_KM = 0.1;
/** The coastline is coarse, so this much water along every shore counts as land. */
const SHORE_KM = 2;

/** The test for overlaps with a station's own contours, which may reach as far as the radius. */
export function overWaterAround(site: Site, radiusKm: number): OverWaterTest {
  // The grid has whole strips, so that a study and a check of the same site cut the map alike.
  const edgeKm = STRIP_KM * Math.ceil((radiusKm + 1 + SHORE_KM) / STRIP_KM);
  const grid = stripGrid(-edgeKm, -edgeKm, edgeKm, edgeKm, Math.min(8000, Math.round((2 * edgeKm) / STRIP_KM)));
  const land = lazy(() => landSpans(site, grid));
  const isInland = lazy(() => cellCount(land()) === grid.columns * grid.rows);
  // A transmitter stands on land even where the map leaves out its island or spit.
  const shore = lazy(() => grownSpans(grid, union(land(), discSpans(grid, 0, 0, STRIP_KM)), SHORE_KM));

  /** A quick test: most overlaps hold the point midway between the two outlines, and most such points are on land. */
  function middleIsLand(own: Contour, theirs: Contour, offset: Offset): boolean {
    const [ownKm, theirKm] = reachesKm(own, theirs, offset);
    const nearKm = offset.distanceKm - theirKm;
    if (nearKm <= 0) return true;
    const share = (nearKm + Math.min(ownKm, offset.distanceKm)) / 2 / offset.distanceKm;
    return nearKm <= ownKm && hasCell(land(), cellAt(grid, offset.eastKm * share, offset.northKm * share));
  }

  // The last neighbor's cells are kept, since a search for the most ERP asks about one neighbor many times over.
  let last: { theirs: Contour; offset: Offset; cells: Spans; dry: Spans; nearShore: () => Spans } | undefined;

  return (own, theirs, offset) => {
    if (own.maxKm > edgeKm - SHORE_KM || encloses(own, offset.eastKm, offset.northKm)) return false;
    if (middleIsLand(own, theirs, offset) || isInland()) return false;
    if (last?.theirs !== theirs || last.offset !== offset) {
      const cells = spansOf(grid, theirs, offset);
      const nearShore = lazy(() =>
        intersection(cells, union(shore(), discSpans(grid, offset.eastKm, offset.northKm, SHORE_KM))),
      );
      last = { theirs, offset, cells, dry: intersection(cells, land()), nearShore };
    }
    const ours = spansOf(grid, own, SAME_SITE);
    // An overlap too thin to sample is not shown to be over water, so it stands.
    if (intersection(ours, last.dry).length > 0 || intersection(ours, last.cells).length === 0) return false;
    return intersection(ours, last.nearShore()).length === 0;
  };
}
