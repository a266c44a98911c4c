// Traces the outlines of an area of square cells.
import { contours } from "d3-contour";
import type { Path } from "./lines.js";
import { type Grid, type Spans, stripsOf } from "./spans.js";

/** Each polygon is its outer ring, then its holes, as closed paths in the grid's plane. */
export function outlinesOf(grid: Grid, spans: Spans): Path[][] {
  const strips = stripsOf(grid, spans);
  if (strips.length === 0) return [];
  const cell = grid.cellWidth;
  const west = strips.reduce((least, strip) => Math.min(least, strip.west), Infinity);
  const south = strips[0].y - cell / 2;
  const columnOf = (x: number): number => Math.round((x - west) / cell);
  const columns = strips.reduce((most, strip) => Math.max(most, columnOf(strip.east)), 0);
  const rows = Math.round((strips.at(-1)!.y - south) / cell + 0.5);
  const filled = new Uint8Array(columns * rows);
  for (const strip of strips) {
    const start = Math.floor((strip.y - south) / cell) * columns;
    filled.fill(1, start + columnOf(strip.west), start + columnOf(strip.east));
  }
  const { coordinates } = contours()
    .size([columns, rows])
    .smooth(false)
    .contour(filled as unknown as number[], 0.5);
  const bends = ([x, y]: number[], i: number, ring: number[][]): boolean =>
    i === 0 ||
    i === ring.length - 1 ||
    (x - ring[i - 1][0]) * (ring[i + 1][1] - y) !== (y - ring[i - 1][1]) * (ring[i + 1][0] - x);
  return coordinates.map((polygon) =>
    polygon.map((ring) => ring.filter(bends).flatMap(([x, y]) => [west + x * cell, south + y * cell])),
  );
}
