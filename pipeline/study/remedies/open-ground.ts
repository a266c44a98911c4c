// The ground around a subject where it could stand on a channel, as far as can be told without the terrain there.
import { SAME_SITE } from "../../geo/distance.js";
import { usLandSpans } from "../../geo/land.js";
import { difference, discSpans, type Grid, intersection, type Spans, squareGrid, union } from "../../geo/spans.js";
import { type Contour, RADIALS } from "../../radio/contour.js";
import { MIN_HAAT_M, toDbk } from "../../radio/curves.js";
import { spansWithin } from "../../radio/grown.js";
import { distanceToKm, type Level, PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { lazy, range, remember, sortedBy } from "../../support/collections.js";
import type { DrawnNeighbor } from "../table/station-table.js";
import { guardedLevelOf, type Search, type Trial } from "./trial.js";

/** Cells are this wide across a small search, and coarser only where there would be too many. */
const FINEST_KM = 0.05;
const MOST_ROWS = 1200;

/** Distances are least at the lowest height that the curves know, and in a pattern's null. */
function leastReachKm(facility: Transmitter, level: Level): number {
  if (facility.isRound) return facility.contour(level).maxKm;
  const erpKw = Math.min(...range(0, facility.gainsDb ? RADIALS - 1 : 0).map((radial) => facility.radialErpKw(radial)));
  return distanceToKm(level, toDbk(erpKw), facility.heightSource.startsWith("terrain") ? MIN_HAAT_M : facility.haatM);
}

export class OpenGround {
  readonly grid: Grid;
  /** Whether every cell that is left does fit, since the contours are the same circles from every site. */
  readonly isExact: boolean;
  private readonly reachKm: number;
  private readonly inReach: () => Spans;
  private readonly leastKm = new Map<Level, number>();
  private readonly closed = new Map<Transmitter, Map<Level, Spans>>();

  constructor(
    { subject }: Search,
    private readonly facility: Transmitter,
  ) {
    this.isExact = facility.isRound;
    // A remedy must keep a tenth of today's area. Two equal circles share that much where one's center is 0.62 of a
    // radius outside the other.
    const [today, own] = [subject, facility].map((one) => one.contour(PROTECTED));
    const ownKm = own.maxKm * (this.isExact ? 0.65 : 0.85);
    this.reachKm = today.maxKm + ownKm;
    this.grid = squareGrid(this.reachKm, FINEST_KM * Math.ceil((2 * this.reachKm) / FINEST_KM / MOST_ROWS));
    this.inReach = lazy(() => {
      const touching = [today, own].map((contour) => spansWithin(this.grid, contour, ownKm - this.slackKm, SAME_SITE));
      // The station's own ground is land, even where the coarse coastline leaves it out.
      const land = union(usLandSpans(subject.station, this.grid), discSpans(this.grid, 0, 0, 0.3));
      return intersection(intersection(touching[0], touching[1]), land);
    });
  }

  /** The distance from a cell's middle to its corner, which is allowed so that the whole of a cell fits. */
  private get slackKm(): number {
    return this.grid.cellWidth * Math.SQRT1_2;
  }

  async on(trial: Trial): Promise<Spans> {
    const leastKm = (level: Level): number =>
      remember(this.leastKm, level, () => leastReachKm(this.facility, level)) + this.slackKm;
    const near = await trial.within((level) => this.reachKm + leastKm(level));
    const contourOf = (other: DrawnNeighbor): Contour => other.transmitter.contour(guardedLevelOf(other));
    // Most channels are settled by one station whose contour holds the whole search.
    if (
      near.some(
        (other) => other.offset.distanceKm + this.reachKm <= contourOf(other).minKm + leastKm(trial.levelToward(other)),
      )
    )
      return [];
    let open = this.inReach();
    for (const other of sortedBy(near, (one) => [one.offset.distanceKm - contourOf(one).maxKm])) {
      if (open.length === 0) break;
      const level = trial.levelToward(other);
      const closed = remember(
        remember(this.closed, other.transmitter, () => new Map<Level, Spans>()),
        level,
        () => spansWithin(this.grid, contourOf(other), leastKm(level), other.offset),
      );
      open = difference(open, closed);
    }
    return open;
  }
}
