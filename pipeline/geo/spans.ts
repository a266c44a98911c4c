// Areas as runs of grid cells. The cost grows with the rows and not the cells, so a grid can have very many columns.
import type { Box } from "./distance.js";
import type { Path } from "./lines.js";

/** Cell (column, row) has index row × columns + column, and belongs to a shape when its center does. */
export interface Grid {
  west: number;
  south: number;
  cellWidth: number;
  cellHeight: number;
  columns: number;
  rows: number;
}

/** Ascending runs of cell indexes, as start, end, start, end and so on. Each end is excluded. */
export type Spans = readonly number[];

/** Square cells about the origin, with one centered on it. */
export function squareGrid(radius: number, cell: number): Grid {
  const count = 2 * Math.ceil(radius / cell) + 1;
  const edge = (-count * cell) / 2;
  return { west: edge, south: edge, cellWidth: cell, cellHeight: cell, columns: count, rows: count };
}

/** Thin strips over a rectangle, for measuring areas. */
export function stripGrid(west: number, south: number, east: number, north: number, rows: number): Grid {
  const columns = 65536;
  return { west, south, cellWidth: (east - west) / columns, cellHeight: (north - south) / rows, columns, rows };
}

export const wholeGrid = (grid: Grid): Spans => [0, grid.columns * grid.rows];
export const gridEast = (grid: Grid): number => grid.west + grid.columns * grid.cellWidth;
export const gridNorth = (grid: Grid): number => grid.south + grid.rows * grid.cellHeight;
export const boxOfGrid = (grid: Grid): Box => ({
  west: grid.west,
  south: grid.south,
  east: gridEast(grid),
  north: gridNorth(grid),
});

const rowY = (grid: Grid, row: number): number => grid.south + (row + 0.5) * grid.cellHeight;
const firstRowFrom = (grid: Grid, y: number): number =>
  Math.max(0, Math.min(grid.rows, Math.ceil((y - grid.south) / grid.cellHeight - 0.5)));
const firstCellFrom = (grid: Grid, row: number, x: number): number =>
  (row * grid.columns + Math.max(0, Math.min(grid.columns, Math.ceil((x - grid.west) / grid.cellWidth - 0.5)))) | 0;

/** The cell that holds a point, or −1 off the grid. */
export function cellAt(grid: Grid, x: number, y: number): number {
  const column = Math.floor((x - grid.west) / grid.cellWidth);
  const row = Math.floor((y - grid.south) / grid.cellHeight);
  return column < 0 || row < 0 || column >= grid.columns || row >= grid.rows ? -1 : row * grid.columns + column;
}

/** Appends a run that starts no earlier than the last, joining the two where they meet. */
export function append(spans: number[], start: number, end: number): void {
  if (start >= end) return;
  const last = spans.length - 1;
  if (last < 0 || start > spans[last]) spans.push(start, end);
  else if (end > spans[last]) spans[last] = end;
}

export function discSpans(grid: Grid, x: number, y: number, radius: number): Spans {
  const spans: number[] = [];
  for (let row = firstRowFrom(grid, y - radius), end = firstRowFrom(grid, y + radius); row < end; row++) {
    const up = rowY(grid, row) - y;
    const half = Math.sqrt(Math.max(0, radius * radius - up * up));
    append(spans, firstCellFrom(grid, row, x - half), firstCellFrom(grid, row, x + half));
  }
  return spans;
}

// Where the edges of some rings cross the rows. The arrays are reused, since a run fills some tens of thousands of rings.
let [crossings, crossingRows, inOrder] = [0, 1, 2].map(() => new Int32Array(8192));
let rowEnds = new Int32Array(0);

function makeRoom(): void {
  [crossings, crossingRows, inOrder] = [crossings, crossingRows, inOrder].map((old) => {
    const larger = new Int32Array(2 * old.length);
    larger.set(old);
    return larger;
  });
}

/** Sorts the crossings by row and then by column. A row has few crossings, so insertion sort is quickest. */
function sortedByRow({ rows }: Grid, count: number): Int32Array {
  if (rowEnds.length <= rows) rowEnds = new Int32Array(2 * rows);
  const [ends, cells, cellRows, sorted] = [rowEnds, crossings, crossingRows, inOrder];
  ends.fill(0, 0, rows + 1);
  for (let i = 0; i < count; i++) ends[cellRows[i] + 1]++;
  for (let row = 1; row <= rows; row++) ends[row] += ends[row - 1];
  for (let i = 0; i < count; i++) sorted[ends[cellRows[i]]++] = cells[i];
  for (let i = 1; i < count; i++) {
    const cell = sorted[i];
    let at = i;
    for (; at > 0 && sorted[at - 1] > cell; at--) sorted[at] = sorted[at - 1];
    sorted[at] = cell;
  }
  return sorted;
}

/** The cells inside closed rings. A ring within a ring is a hole. */
export function ringSpans(grid: Grid, rings: Path[]): Spans {
  let count = 0;
  for (const ring of rings) {
    let x0 = ring[ring.length - 2];
    let y0 = ring[ring.length - 1];
    let row0 = firstRowFrom(grid, y0);
    for (let i = 0; i < ring.length; i += 2) {
      const x1 = ring[i];
      const y1 = ring[i + 1];
      const row1 = firstRowFrom(grid, y1);
      for (let row = Math.min(row0, row1), end = Math.max(row0, row1); row < end; row++) {
        if (count === crossings.length) makeRoom();
        crossingRows[count] = row;
        crossings[count++] = firstCellFrom(grid, row, x0 + ((x1 - x0) * (rowY(grid, row) - y0)) / (y1 - y0));
      }
      x0 = x1;
      y0 = y1;
      row0 = row1;
    }
  }
  const sorted = sortedByRow(grid, count);
  const spans: number[] = [];
  for (let i = 0; i < count; i += 2) append(spans, sorted[i], sorted[i + 1]);
  return spans;
}

export function union(a: Spans, b: Spans): Spans {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const spans: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (j >= b.length || (i < a.length && a[i] <= b[j])) append(spans, a[i++], a[i++]);
    else append(spans, b[j++], b[j++]);
  }
  return spans;
}

export function intersection(a: Spans, b: Spans): Spans {
  const spans: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    append(spans, Math.max(a[i], b[j]), Math.min(a[i + 1], b[j + 1]));
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return spans;
}

/** The cells of a that are not in b. */
export const difference = (a: Spans, b: Spans): Spans => intersection(a, [0, ...b, 2 ** 30]);

export function cellCount(spans: Spans): number {
  let count = 0;
  for (let i = 0; i < spans.length; i += 2) count += spans[i + 1] - spans[i];
  return count;
}

export const areaOf = (grid: Grid, spans: Spans): number => cellCount(spans) * grid.cellWidth * grid.cellHeight;

export function hasCell(spans: Spans, cell: number): boolean {
  let low = 0;
  for (let high = spans.length; low < high;) {
    const middle = (low + high) >> 1;
    if (spans[middle] <= cell) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

/** A run of cells within one row: its two ends, and the height of its center line. */
export interface Strip {
  west: number;
  east: number;
  y: number;
}

export function stripsOf(grid: Grid, spans: Spans): Strip[] {
  const strips: Strip[] = [];
  for (let i = 0; i < spans.length; i += 2) {
    for (let start = spans[i]; start < spans[i + 1];) {
      const row = Math.floor(start / grid.columns);
      const end = Math.min(spans[i + 1], (row + 1) * grid.columns);
      const west = grid.west + (start % grid.columns) * grid.cellWidth;
      strips.push({ west, east: west + (end - start) * grid.cellWidth, y: rowY(grid, row) });
      start = end;
    }
  }
  return strips;
}

/** Every cell within a distance of some cells. */
export function grownSpans(grid: Grid, spans: Spans, distance: number): Spans {
  const strips = stripsOf(grid, spans);
  const reachRows = Math.floor(distance / grid.cellHeight);
  let grown = spans;
  for (let up = -reachRows; up <= reachRows; up++) {
    const half = Math.sqrt(Math.max(0, distance ** 2 - (up * grid.cellHeight) ** 2));
    const shifted: number[] = [];
    for (const { west, east, y } of strips) {
      const row = Math.floor((y - grid.south) / grid.cellHeight) + up;
      if (row >= 0 && row < grid.rows)
        append(shifted, firstCellFrom(grid, row, west - half), firstCellFrom(grid, row, east + half));
    }
    grown = union(grown, shifted);
  }
  return grown;
}
