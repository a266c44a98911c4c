import fc from "fast-check";
import { expect, it } from "vitest";
import { contourDistanceKm } from "../../pipeline/radio/curves.js";
import { fieldsDbu } from "../../pipeline/radio/fields.js";
import { Transmitter } from "../../pipeline/radio/transmitter.js";
import { between, offset } from "../helpers/shapes.js";

const station = (fields) => ({
  erpKw: 3.8,
  haatM: 123,
  rcamslM: null,
  pattern: null,
  patternRotationDeg: 0,
  ...fields,
});
const fieldAt = (transmitter, curve, from, eastKm, northKm) =>
  fieldsDbu(transmitter, curve, from, { eastKm: [eastKm], northKm: [northKm], weights: [1] })[0];

it("gives the FCC's figure: 3.8 kW at 123 m is 77.3 dBu at 10.47 km", () => {
  expect(fieldAt(new Transmitter(station()), "50_50", offset(10.47, 0), 0, 0)).toBeCloseTo(77.3, 1);
});

it("is free space inside 1.5 km", () => {
  expect(fieldAt(new Transmitter(station({ erpKw: 1 })), "50_10", offset(0, 0), 0, 1)).toBeCloseTo(106.92, 6);
});

it("gives a contour's level on its outline, by each radial's own height and power", () => {
  const heightsM = Float32Array.from({ length: 360 }, (_, i) => 300 + 250 * Math.sin(i / 20));
  const shaped = new Transmitter(
    station({
      pattern: [
        [0, 1],
        [90, 0.5],
        [200, 0.3],
      ],
    }),
    { heightsM, publishedKm: null },
  );
  fc.assert(
    fc.property(
      fc.nat(359),
      between(-150, 150),
      between(-150, 150),
      between(-0.02, 0.02),
      fc.constantFrom(["50_50", 60], ["50_10", 40]),
      (radial, east, north, turnRad, [curve, fieldDbu]) => {
        const km = contourDistanceKm(curve, fieldDbu, shaped.radialErpKw(radial), heightsM[radial]);
        const angle = (radial * Math.PI) / 180 - turnRad;
        const found = fieldAt(
          shaped,
          curve,
          offset(east, north, turnRad),
          east + km * Math.sin(angle),
          north + km * Math.cos(angle),
        );
        expect(Math.abs(found - fieldDbu)).toBeLessThan(0.1);
        expect(shaped.contour({ curve, fieldDbu }).radialsKm[radial]).toBeCloseTo(km, 2);
      },
    ),
  );
});
