import { readFileSync } from "node:fs";
import { coordAll } from "@turf/turf";
import { describe, expect, it } from "vitest";
import { borderDistanceKm } from "../../pipeline/geo/borders.js";
import { distanceKm } from "../../pipeline/geo/distance.js";
import { holdsLand, landSpans } from "../../pipeline/geo/land.js";
import { densified } from "../../pipeline/geo/lines.js";
import { cellAt, cellCount, hasCell, squareGrid } from "../../pipeline/geo/spans.js";
import { stateAt, statesWithin } from "../../pipeline/geo/states.js";
import { data, hasData } from "../helpers/data.js";
import { full } from "../helpers/suite.js";

const site = (latDeg, lonDeg) => ({ latDeg, lonDeg });

describe("borders", () => {
  it("lie on the 49th parallel in Montana", () => {
    expect(Math.abs(borderDistanceKm(site(46, -108), "CA") - 3 * 111.18)).toBeLessThan(1);
  });

  it("run out to sea", () => {
    expect(borderDistanceKm(site(45.52, -122.68), "CA")).toBeLessThan(312); // Portland, to Juan de Fuca
    expect(borderDistanceKm(site(41.28, -70.1), "CA")).toBeLessThan(275); // Nantucket, to the Gulf of Maine
    expect(borderDistanceKm(site(34.42, -119.7), "MX")).toBeLessThan(295); // Santa Barbara
  });

  full(hasData).it.each([
    ["CA", "us_canada"],
    ["MX", "us_mexico"],
  ])("of %s agree with the official line within 5 km, from 250 to 500 km", (country, name) => {
    const { features } = JSON.parse(readFileSync(data(`borders/${name}.geojson`), "utf8"));
    const lines = features.flatMap((f) => (f.geometry.type === "LineString" ? [coordAll(f)] : f.geometry.coordinates));
    const official = lines
      .flatMap((line) => densified(line, 0.02))
      .filter((_, i) => i % 3 === 0)
      .map(([lon, lat]) => site(lat, lon));
    const errorsKm = [];
    for (let lat = 25.2; lat < 71; lat += 0.9) {
      for (let lon = -155.3; lon < -67; lon += 1.3) {
        const here = site(lat, lon);
        const ourKm = borderDistanceKm(here, country);
        if (ourKm < 200 || ourKm > 560 || statesWithin(here, 1).length === 0) continue;
        const near = official.filter(({ latDeg }) => Math.abs(latDeg - lat) < 5.1);
        const trueKm = near.reduce((least, point) => Math.min(least, distanceKm(here, point)), Infinity);
        if (trueKm >= 250 && trueKm <= 500) errorsKm.push(Math.abs(ourKm - trueKm));
      }
    }
    expect(errorsKm.length).toBeGreaterThan(30);
    expect(Math.max(...errorsKm)).toBeLessThan(5);
  });
});

describe("land", () => {
  const grid = squareGrid(1, 0.5);
  it.each([
    ["Kansas", 38.5, -98.5, true],
    ["Ontario", 44.5, -80, true],
    ["Sonora", 30, -111, true],
    ["Guam", 13.45, 144.78, true],
    ["Attu, past 180°", 52.9, 172.95, true],
    ["Canada's side of Lake Erie", 42.4, -81.2, true],
    ["Lake Michigan", 43.5, -87.1, false],
    ["the Atlantic", 39, -73, false],
  ])("%s", (_, lat, lon, isLand) => {
    expect(hasCell(landSpans(site(lat, lon), grid), cellAt(grid, 0, 0))).toBe(isLand);
  });

  it.each([
    [49, -110],
    [31.4, -106.0],
    [64, -141],
  ])("has no gap along the border at %d, %d", (lat, lon) => {
    const fine = squareGrid(30, 0.05);
    expect(cellCount(landSpans(site(lat, lon), fine))).toBe(fine.rows * fine.columns);
  });

  it("is in a square or not", () => {
    expect(holdsLand({ west: -124, south: 36, east: -123, north: 37 })).toBe(false);
    expect(holdsLand({ west: -123, south: 37, east: -122, north: 38 })).toBe(true);
  });

  it("belongs to a state, a little way offshore too", () => {
    expect([site(38.5, -98.5), site(40.5, -73.3), site(30, -50)].map(stateAt)).toEqual(["KS", "NY", null]);
    expect(statesWithin(site(37.2, -98.5), 100)).toEqual(["KS", "OK"]);
  });
});
