import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { akimaSurface } from "../../pipeline/radio/akima.js";
import { classCeilingKw, classNamed, isWithinClass } from "../../pipeline/radio/classes.js";
import { contourDistanceKm, serviceFieldFor1KwDbu } from "../../pipeline/radio/curves.js";
import { data, hasData, readCsv } from "../helpers/data.js";
import { between } from "../helpers/shapes.js";
import { full } from "../helpers/suite.js";

const curve = fc.constantFrom("50_50", "50_10");

describe("contour distance", () => {
  it.each([
    [6, 100, 28],
    [25, 100, 39],
    [50, 150, 52],
    [100, 299, 72],
    [100, 450, 83],
    [100, 600, 92],
  ])("gives the class distance of 73.211 for %d kW at %d m", (erpKw, haatM, km) => {
    expect(Math.round(contourDistanceKm("50_50", 60, erpKw, haatM))).toBe(km);
  });

  it("gives Class A its unrounded 28.295 km", () => {
    expect(contourDistanceKm("50_50", 60, 6, 100)).toBeCloseTo(28.295, 2);
  });

  it("uses free space short of 1.5 km, capped there", () => {
    expect(contourDistanceKm("50_10", 100, 0.01, 30)).toBeCloseTo(10 ** ((106.92 - 20 - 100) / 20), 6);
    // Free space alone would give 1.57 km.
    expect(contourDistanceKm("50_10", 80, 0.005, 30)).toBe(1.5);
  });

  it("holds HAAT to 30-1600 m", () => {
    expect(contourDistanceKm("50_50", 60, 1, -200)).toBe(contourDistanceKm("50_50", 60, 1, 30));
    expect(contourDistanceKm("50_50", 60, 1, 2500)).toBe(contourDistanceKm("50_50", 60, 1, 1600));
  });

  it("never falls as ERP rises", () => {
    const rises = (c, dbu, dbk, stepDb, haatM) =>
      contourDistanceKm(c, dbu, 10 ** ((dbk + stepDb) / 10), haatM) >=
      contourDistanceKm(c, dbu, 10 ** (dbk / 10), haatM);
    fc.assert(fc.property(curve, between(15, 110), between(-35, 25), between(0.001, 1), between(0, 1700), rises), {
      numRuns: 20_000,
    });
  });

  it("stays within the room that the cheap bounds allow for a lower antenna", () => {
    const bounded = (c, dbu, a, b) =>
      contourDistanceKm(c, dbu, 1, Math.min(a, b)) <= contourDistanceKm(c, dbu, 1, Math.max(a, b)) * 1.02 + 0.2;
    fc.assert(fc.property(curve, between(-10, 110), between(30, 1600), between(30, 1600), bounded), {
      numRuns: 20_000,
    });
  });

  it("inverts the field strength", () => {
    fc.assert(
      fc.property(between(2, 250), between(30, 1600), (km, haatM) => {
        expect(contourDistanceKm("50_50", serviceFieldFor1KwDbu(km, haatM), 1, haatM)).toBeCloseTo(km, 1);
      }),
    );
  });

  it("refuses nonsense", () => {
    expect(() => contourDistanceKm("50_90", 60, 1, 30)).toThrow(RangeError);
    expect(() => contourDistanceKm("50_50", 60, -1, 30)).toThrow(RangeError);
    expect(() => contourDistanceKm("50_50", 60, 1, NaN)).toThrow(RangeError);
    expect(contourDistanceKm("50_50", 60, 0, 30)).toBe(0);
  });

  full(hasData).it("matches the FCC's program: 95% within 0.01 km, all within 0.2 km", () => {
    const errors = readCsv(data("curves/reference_distances.csv")).map((r) =>
      Math.abs(contourDistanceKm(r.curve, +r.field_dbu, +r.erp_kw, +r.haat_m) - +r.distance_km),
    );
    expect(errors.filter((km) => km <= 0.01).length / errors.length).toBeGreaterThanOrEqual(0.95);
    expect(Math.max(...errors)).toBeLessThanOrEqual(0.2);
  });
});

it("Akima's surface reproduces a bilinear function, inside the table and past its edge", () => {
  const [xs, ys] = [
    [0, 1, 3, 4, 8],
    [0, 2, 3, 7],
  ];
  const f = (x, y) => 2 + 3 * x - y + 0.5 * x * y;
  const surface = akimaSurface(
    xs,
    ys,
    xs.map((x) => ys.map((y) => f(x, y))),
  );
  fc.assert(fc.property(between(-1, 9), between(-1, 8), (x, y) => Math.abs(surface(y)(x) - f(x, y)) < 1e-9));
});

describe("classes", () => {
  it("lowers ERP above the reference height to hold the distance", () => {
    expect(classCeilingKw(classNamed("A"), 60)).toBe(6);
    expect(contourDistanceKm("50_50", 60, classCeilingKw(classNamed("A"), 300), 300)).toBeCloseTo(28.295, 1);
  });

  it("allows Puerto Rico its greater heights", () => {
    expect(isWithinClass(classNamed("A", "PR"), 6, 240)).toBe(true);
    expect(isWithinClass(classNamed("A"), 6, 240)).toBe(false);
  });
});
