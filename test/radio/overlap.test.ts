import { booleanIntersects, destination, featureCollection, intersect, polygon } from "@turf/turf";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { offsetOf } from "../../pipeline/geo/distance.js";
import { cellAt, hasCell, squareGrid } from "../../pipeline/geo/spans.js";
import { areaKm2, circle, encloses, lobed } from "../../pipeline/radio/contour.js";
import { spansWithin } from "../../pipeline/radio/grown.js";
import { gapKm, overlapKm2, overlaps } from "../../pipeline/radio/overlap.js";
import { anyContour, between, lobes, offset, polygonOf, ringOf } from "../helpers/shapes.js";

const shoelace = (ring) => Math.abs(ring.slice(1).reduce((t, [x, y], i) => t + ring[i][0] * y - x * ring[i][1], 0)) / 2;

function pointToRing([x, y], ring) {
  let least = Infinity;
  for (let i = 1; i < ring.length; i++) {
    const [[ax, ay], [bx, by]] = [ring[i - 1], ring[i]];
    const t = Math.max(
      0,
      Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
    );
    least = Math.min(least, Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y));
  }
  return least;
}

/** Two contours at a distance where they may or may not meet. */
const anyPair = fc
  .tuple(anyContour, anyContour, between(0, 1.2), between(0, 6.28), between(-0.05, 0.05))
  .map(([a, b, share, angle, turn]) => {
    const km = share * (a.maxKm + b.maxKm);
    return { a, b, at: offset(km * Math.sin(angle), km * Math.cos(angle), turn) };
  });

describe("circles", () => {
  it("have a gap of distance less both radii, and touching counts", () => {
    expect(gapKm(circle(10), circle(20), offset(0, 45))).toBe(15);
    expect(gapKm(circle(1), circle(20), offset(3, 4))).toBe(-16);
    expect(overlaps(circle(10), circle(20), offset(30, 0))).toBe(true);
    expect(overlaps(circle(10), circle(20), offset(30.001, 0))).toBe(false);
  });

  it("overlap in a lens", () => {
    expect(overlapKm2(circle(1), circle(1), offset(1, 0))).toBeCloseTo((2 * Math.PI) / 3 - Math.sqrt(3) / 2, 9);
    expect(overlapKm2(circle(1), circle(9), offset(1, 0))).toBeCloseTo(Math.PI, 9);
  });
});

describe("lobed contours", () => {
  it("get Turf's verdict", () => {
    const seen = new Set();
    fc.assert(
      fc.property(anyPair, ({ a, b, at }) => {
        const expected = booleanIntersects(polygonOf(a), polygonOf(b, at));
        seen.add(expected);
        expect([overlaps(a, b, at), gapKm(a, b, at) <= 0]).toEqual([expected, expected]);
      }),
      { numRuns: 400 },
    );
    expect(seen.size).toBe(2);
  });

  it("get the gap that brute force finds, or Turf's area", () => {
    fc.assert(
      fc.property(anyPair, ({ a, b, at }) => {
        const common = intersect(featureCollection([polygonOf(a), polygonOf(b, at)]));
        if (common) {
          const { type, coordinates } = common.geometry;
          const rings = (type === "Polygon" ? [coordinates] : coordinates).map(([outer, ...holes]) =>
            holes.reduce((area, hole) => area - shoelace(hole), shoelace(outer)),
          );
          const expected = rings.reduce((total, area) => total + area);
          expect(Math.abs(overlapKm2(a, b, at) - expected)).toBeLessThan(
            0.01 * expected + 0.001 * Math.min(areaKm2(a), areaKm2(b)),
          );
        } else {
          const [ringA, ringB] = [ringOf(a), ringOf(b, at)];
          const expected = Math.min(
            ...ringA.map((p) => pointToRing(p, ringB)),
            ...ringB.map((p) => pointToRing(p, ringA)),
          );
          expect(gapKm(a, b, at)).toBeCloseTo(expected, 6);
        }
      }),
      { numRuns: 80 },
    );
  });

  it("overlap when one lies wholly inside the other, either way round", () => {
    const [small, large] = [lobes(0.3, 0.5, 3, 0), lobes(50, 0.3, 5, 1)];
    expect(gapKm(small, large, offset(5, 5))).toBeLessThan(-25);
    expect(gapKm(large, small, offset(5, 5))).toBeLessThan(-25);
    expect(overlapKm2(small, large, offset(5, 5))).toBeCloseTo(shoelace(ringOf(small)), 6);
  });

  it("overlap when co-sited and nearly equal", () => {
    const [a, b] = [lobes(20, 0.4, 4, 0), lobes(20.00001, 0.4, 4, 1e-7)];
    expect(overlaps(a, b, offset(0, 0))).toBe(true);
    expect(overlapKm2(a, b, offset(0, 0)) / shoelace(ringOf(a))).toBeCloseTo(1, 2);
  });

  it("overlap where two spikes cross with no point of one inside the other", () => {
    const spike = (radial) => lobed(Float32Array.from({ length: 360 }, (_, i) => (i === radial ? 40 : 1)));
    expect(overlaps(spike(45), spike(315), offset(30, 0))).toBe(true);
    expect(gapKm(spike(45), spike(315), offset(30, 0))).toBeLessThanOrEqual(0);
  });

  it("are clear when one sits in the other's null", () => {
    const halved = lobed(Float32Array.from({ length: 360 }, (_, i) => (i < 180 ? 50 : 0)));
    expect(gapKm(circle(5), halved, offset(20, 0))).toBeCloseTo(15, 2);
  });

  it("agree with shapes laid out on the globe, across 180°", () => {
    const [west, east] = [
      { latDeg: 51.95, lonDeg: 179.6 },
      { latDeg: 51.95, lonDeg: -179.95 },
    ];
    const onGlobe = (contour, lonDeg) => {
      const ring = [...contour.radialsKm].map((km, i) => destination([lonDeg, 51.95], km, i).geometry.coordinates);
      return polygon([[...ring, ring[0]]]);
    };
    fc.assert(
      fc.property(anyContour, anyContour, (a, b) => {
        const marginKm = gapKm(a, b, offsetOf(west, east));
        // Turf's sphere and the rule's ellipsoid differ by 0.3%.
        fc.pre(Math.abs(marginKm) > 0.3);
        expect(marginKm <= 0).toBe(booleanIntersects(onGlobe(a, 0), onGlobe(b, 0.45)));
      }),
      { numRuns: 60 },
    );
  });

  it("grow to the places at a given distance from them", () => {
    fc.assert(
      fc.property(
        between(5, 40),
        between(0, 0.5),
        between(4, 20),
        between(0, 6.28),
        (sizeKm, depth, radiusKm, angle) => {
          const contour = lobes(sizeKm, depth, 3, 0);
          const ring = ringOf(contour);
          // A grid astride the edge, which only some of the radials face.
          const [east, north] = [Math.sin(angle), Math.cos(angle)].map((part) => part * (sizeKm + radiusKm));
          const grid = squareGrid(8, 1);
          const spans = spansWithin(grid, contour, radiusKm, offset(east, north));
          for (let i = 0; i < 17 * 17; i++) {
            const [x, y] = [(i % 17) - 8, Math.floor(i / 17) - 8];
            const pastKm = encloses(contour, x - east, y - north)
              ? -radiusKm
              : pointToRing([x - east, y - north], ring) - radiusKm;
            if (Math.abs(pastKm) > 0.05) expect(hasCell(spans, cellAt(grid, x, y))).toBe(pastKm < 0);
          }
        },
      ),
      { numRuns: 30 },
    );
  });
});
