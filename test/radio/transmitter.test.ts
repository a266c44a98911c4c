import { describe, expect, it } from "vitest";
import { radialKm } from "../../pipeline/radio/contour.js";
import { contourDistanceKm } from "../../pipeline/radio/curves.js";
import { relativeField } from "../../pipeline/radio/pattern.js";
import { interfering, PROTECTED, service, Transmitter } from "../../pipeline/radio/transmitter.js";

const station = (fields = {}) => ({
  service: "FM",
  stationClass: "A",
  channel: 210,
  country: "US",
  erpKw: 6,
  haatM: 100,
  rcamslM: null,
  pattern: null,
  patternRotationDeg: 0,
  ...fields,
});
const PATTERN = [
  [0, 1],
  [90, 0.5],
  [180, 0.2],
  [270, 0.5],
];
const published = (km) => ({ heightsM: null, publishedKm: new Float32Array(360).fill(km) });

describe("patterns", () => {
  it("are linear in field, through north too", () => {
    expect(relativeField(PATTERN, 0, 45)).toBeCloseTo(0.75);
    expect(relativeField(PATTERN, 0, 315)).toBeCloseTo(0.75);
    expect(
      relativeField(
        [
          [10, 1],
          [350, 0.5],
        ],
        0,
        0,
      ),
    ).toBeCloseTo(0.75);
  });

  it("scale ERP by the square of the field", () => {
    const contour = new Transmitter(station({ pattern: PATTERN })).contour(PROTECTED);
    expect(radialKm(contour, 90)).toBeCloseTo(20.597, 2);
    expect(radialKm(contour, 0)).toBeCloseTo(28.295, 2);
  });

  it("rotate clockwise", () => {
    const transmitter = new Transmitter(station({ pattern: PATTERN, patternRotationDeg: 90 }));
    expect(transmitter.radialErpKw(90)).toBeCloseTo(6);
    expect(transmitter.radialErpKw(270)).toBeCloseTo(0.24);
  });

  it("leave a directional station without one at its peak", () => {
    const transmitter = new Transmitter(station({ directional: true }));
    expect(transmitter.patternSource).toBe("unknown");
    expect(transmitter.contour(PROTECTED).minKm).toBeCloseTo(28.295, 2);
  });
});

describe("missing figures", () => {
  it("give a full-service class its maximum", () => {
    const transmitter = new Transmitter(station({ stationClass: "C", erpKw: null, haatM: null }));
    expect(Math.round(transmitter.contour(PROTECTED).maxKm)).toBe(92);
    expect(transmitter.assumptions).toEqual(["assumed-height", "assumed-power"]);
  });

  it("give any other 250 W at 30 m", () => {
    expect(new Transmitter(station({ stationClass: "D", erpKw: null, haatM: null }))).toMatchObject({
      erpKw: 0.25,
      haatM: 30,
    });
  });
});

describe("published contours", () => {
  it("stand as they are at 60 dBu, and give other levels the ERP that they imply", () => {
    const transmitter = new Transmitter(station(), published(20.597));
    expect(transmitter.contour(PROTECTED).maxKm).toBeCloseTo(20.597, 4);
    expect(transmitter.contour(interfering(40)).maxKm).toBeCloseTo(contourDistanceKm("50_10", 40, 1.5, 100), 1);
  });

  it("never imply more than the peak ERP at other levels", () => {
    const transmitter = new Transmitter(station(), published(35));
    expect(transmitter.contour(PROTECTED).maxKm).toBe(35);
    expect(transmitter.contour(interfering(40)).maxKm).toBeCloseTo(contourDistanceKm("50_10", 40, 6, 100), 3);
  });

  it("are 54 dBu for a commercial Class B, and 60 for a reserved-band one", () => {
    const classB = { stationClass: "B", erpKw: 50, haatM: 150 };
    const commercial = new Transmitter(station({ ...classB, channel: 250 }), published(65.1));
    expect(commercial.contour(service(54)).maxKm).toBeCloseTo(65.1, 4);
    expect(Math.round(commercial.contour(PROTECTED).maxKm)).toBe(52);
    expect(new Transmitter(station(classB), published(65.1)).contour(PROTECTED).maxKm).toBeCloseTo(65.1, 4);
  });
});
