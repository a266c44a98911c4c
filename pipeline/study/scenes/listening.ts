// Where the subject would be heard clearly on a channel, and who costs it the rest.
import { type Offset, SAME_SITE } from "../../geo/distance.js";
import { append, type Grid, type Spans, squareGrid } from "../../geo/spans.js";
import { spansOf } from "../../radio/contour.js";
import { fieldsDbu } from "../../radio/fields.js";
import { PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { sortedBy, uniqueBy } from "../../support/collections.js";
import { clearWeight, Interference } from "../channels/clear-service.js";
import { interferersOn } from "../channels/reception.js";
import { otherOf } from "../plain-data.js";
import type { StudyContext } from "../proposal/studied-facility.js";
import type { ChannelResult, OtherStation } from "../results.js";
import type { DrawnNeighbor } from "../table/station-table.js";

const CELLS_ACROSS = 80;
const MOST_CULPRITS = 4;
const LEAST_COST_PCT = 0.5;

export interface Listening {
  result: ChannelResult;
  grid: Grid;
  clear: Spans;
  /** The interfering stations, each with the share of the service area that it alone spoils, the greatest first. */
  culprits: { other: OtherStation; offset: Offset; costPct: number }[];
}

export async function listeningOn(
  context: StudyContext,
  subject: Transmitter,
  results: ChannelResult[],
): Promise<Listening[]> {
  const served = subject.contour(PROTECTED);
  const grid = squareGrid(served.maxKm, (2 * served.maxKm) / CELLS_ACROSS);
  const spans = spansOf(grid, served, SAME_SITE);
  const cells: number[] = [];
  for (let i = 0; i < spans.length; i += 2) for (let cell = spans[i]; cell < spans[i + 1]; cell++) cells.push(cell);
  const [eastKm, northKm] = [new Float64Array(cells.length), new Float64Array(cells.length)];
  cells.forEach((cell, i) => {
    eastKm[i] = grid.west + ((cell % grid.columns) + 0.5) * grid.cellWidth;
    northKm[i] = grid.south + (Math.floor(cell / grid.columns) + 0.5) * grid.cellHeight;
  });
  const points = { eastKm, northKm, weights: new Float64Array(cells.length).fill(100 / cells.length) };
  const oursDbu = fieldsDbu(subject, "50_50", SAME_SITE, points);

  const listenings: Listening[] = [];
  for (const result of results) {
    const { channel } = result;
    const heard = await interferersOn(context.table, subject, [channel]);
    const neededAgainst = (some: DrawnNeighbor[]): Float64Array =>
      new Interference(points, served.maxKm).addFor(channel, some).neededDbu(channel);
    const costs = heard.map((other) => ({
      other: otherOf(other),
      offset: other.offset,
      costPct: 100 - clearWeight(points, oursDbu, neededAgainst([other])),
    }));

    const neededDbu = neededAgainst(heard.filter((_, i) => costs[i].costPct > 1e-6));
    const clear: number[] = [];
    for (const [i, cell] of cells.entries()) if (oursDbu[i] >= neededDbu[i]) append(clear, cell, cell + 1);
    const worst = sortedBy(
      costs.filter(({ costPct }) => costPct >= LEAST_COST_PCT),
      ({ costPct, other }) => [-costPct, other.row],
    );
    const culprits = uniqueBy(worst, ({ other }) => other.facility);
    listenings.push({ result, grid, clear, culprits: culprits.slice(0, MOST_CULPRITS) });
  }
  return listenings;
}
