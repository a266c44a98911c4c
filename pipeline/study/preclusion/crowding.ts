// How many facilities block each cell of a grid, kept as the cells where that number changes.
import { hasCell, type Spans } from "../../geo/spans.js";

export class Crowding {
  /**
   * Each change is twice its cell's index, plus one where a run starts. So where one run ends and another starts, the
   * end sorts first.
   */
  private readonly changes: Int32Array;
  private readonly areas: Spans[];

  constructor(areas: Iterable<Spans>) {
    this.areas = [...areas];
    this.changes = new Int32Array(this.areas.reduce((total, spans) => total + spans.length, 0));
    let at = 0;
    for (const spans of this.areas) {
      for (let i = 0; i < spans.length; i++) this.changes[at++] = 2 * spans[i] + (1 - (i % 2));
    }
    this.changes.sort();
  }

  /**
   * For some cells: how many nothing blocks, their count weighted by 1 / (1 + blockers), and the people on the
   * unblocked ones.
   */
  tally(cells: Spans, centers: { cell: number; people: number }[]): { open: number; weighted: number; people: number } {
    const { changes } = this;
    let open = 0;
    let weighted = 0;
    let blockers = 0;
    let next = 0;
    for (let i = 0; i < cells.length; i += 2) {
      for (let from = cells[i]; from < cells[i + 1];) {
        while (next < changes.length && changes[next] >> 1 <= from) blockers += changes[next++] & 1 ? 1 : -1;
        const to = next < changes.length ? Math.min(cells[i + 1], changes[next] >> 1) : cells[i + 1];
        weighted += (to - from) / (1 + blockers);
        if (blockers === 0) open += to - from;
        from = to;
      }
    }
    let people = 0;
    for (const center of open > 0 ? centers : []) {
      if (hasCell(cells, center.cell) && !this.areas.some((spans) => hasCell(spans, center.cell)))
        people += center.people;
    }
    return { open, weighted, people };
  }
}
