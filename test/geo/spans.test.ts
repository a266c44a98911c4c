import { booleanPointInPolygon } from "@turf/turf";
import fc from "fast-check";
import { expect, it } from "vitest";
import { outlinesOf } from "../../pipeline/geo/outlines.js";
import {
  areaOf,
  cellAt,
  difference,
  discSpans,
  grownSpans,
  hasCell,
  intersection,
  ringSpans,
  squareGrid,
  union,
} from "../../pipeline/geo/spans.js";
import { anyContour, between, offset, polygonOf, ringOf } from "../helpers/shapes.js";

const grid = squareGrid(20, 1);
const cells = [...Array(grid.rows * grid.columns).keys()];
const anyDisc = fc.tuple(between(-30, 30), between(-30, 30), between(0, 40)).map((args) => discSpans(grid, ...args));

it("measures a disc", () => {
  const fine = squareGrid(11, 0.05);
  expect(areaOf(fine, discSpans(fine, 0.3, 0.2, 10))).toBeCloseTo(100 * Math.PI, 0);
});

it("combines areas as sets", () => {
  fc.assert(
    fc.property(anyDisc, anyDisc, (a, b) => {
      const members = (spans) => cells.filter((cell) => hasCell(spans, cell)).join();
      const where = (test) => cells.filter((cell) => test(hasCell(a, cell), hasCell(b, cell))).join();
      expect(members(union(a, b))).toBe(where((x, y) => x || y));
      expect(members(intersection(a, b))).toBe(where((x, y) => x && y));
      expect(members(difference(a, b))).toBe(where((x, y) => x && !y));
    }),
  );
});

it("fills the cells whose centers Turf puts inside a ring", () => {
  const whole = fc.integer({ min: -20, max: 20 });
  fc.assert(
    fc.property(anyContour, whole, whole, (contour, x, y) => {
      const at = offset(3.123, -7.456);
      const spans = ringSpans(grid, [ringOf(contour, at).flat()]);
      expect(hasCell(spans, cellAt(grid, x, y))).toBe(booleanPointInPolygon([x, y], polygonOf(contour, at)));
    }),
  );
});

it("grows a disc by a distance into the larger disc", () => {
  const grid = squareGrid(10, 0.05);
  expect(areaOf(grid, grownSpans(grid, discSpans(grid, 1, -1, 3), 2)) / (25 * Math.PI)).toBeCloseTo(1, 1);
});

it("outlines a ring as one polygon with a hole, of the same area", () => {
  const grid = squareGrid(10, 0.1);
  const [rings, ...others] = outlinesOf(grid, difference(discSpans(grid, 1, 2, 5), discSpans(grid, 1, 2, 3)));
  expect([rings.length, others]).toEqual([2, []]);
  expect(areaOf(grid, ringSpans(grid, rings)) / (16 * Math.PI)).toBeCloseTo(1, 2);
});
