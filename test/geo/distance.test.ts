import { bearing } from "@turf/turf";
import fc from "fast-check";
import { expect, it } from "vitest";
import { distanceKm, offsetOf, siteAt } from "../../pipeline/geo/distance.js";
import { shareSites, SiteIndex } from "../../pipeline/geo/site-index.js";
import { between } from "../helpers/shapes.js";

const anySite = fc.record({ latDeg: between(-15, 70), lonDeg: between(-180, 180) });
const step = between(-200, 200);

it("follows the formula of 73.208(c)", () => {
  fc.assert(
    fc.property(anySite, between(-3, 3), between(-3, 3), (a, up, across) => {
      const cos = (times) => Math.cos((times * (a.latDeg + up / 2) * Math.PI) / 180);
      const north = up * (111.13209 - 0.56605 * cos(2) + 0.0012 * cos(4));
      const east = across * (111.41513 * cos(1) - 0.09455 * cos(3) + 0.00012 * cos(5));
      expect(distanceKm(a, { latDeg: a.latDeg + up, lonDeg: a.lonDeg + across })).toBeCloseTo(
        Math.hypot(north, east),
        8,
      );
    }),
  );
});

it("wraps at 180°", () => {
  expect(Math.round(distanceKm({ latDeg: 51.95, lonDeg: 179.6 }, { latDeg: 51.95, lonDeg: -179.95 }))).toBe(31);
});

it("gives true bearings at both ends, where meridians converge", () => {
  const { eastKm, northKm, turnRad } = offsetOf({ latDeg: 62, lonDeg: -150 }, { latDeg: 62, lonDeg: -146 });
  const outDeg = (Math.atan2(eastKm, northKm) * 180) / Math.PI;
  expect(outDeg).toBeCloseTo(bearing([-150, 62], [-146, 62]), 1);
  expect(outDeg + (turnRad * 180) / Math.PI - 180).toBeCloseTo(bearing([-146, 62], [-150, 62]), 1);
});

it("goes from the plane to the globe and back", () => {
  fc.assert(
    fc.property(anySite, step, step, (site, eastKm, northKm) => {
      const back = offsetOf(site, siteAt(site, eastKm, northKm));
      expect(Math.hypot(back.eastKm - eastKm, back.northKm - northKm)).toBeLessThan(0.001);
    }),
  );
});

it("indexes the same sites that a full search finds, across 180° too", () => {
  const nearDateLine = fc.record({
    latDeg: between(50, 70),
    lonDeg: between(172, 188).map((l) => (l > 180 ? l - 360 : l)),
  });
  fc.assert(
    fc.property(
      fc.array(nearDateLine, { maxLength: 60, size: "max" }),
      nearDateLine,
      between(0, 700),
      (sites, center, km) => {
        const found = new SiteIndex(shareSites(sites)).within(center, km).map(({ row }) => row);
        expect(found).toEqual([...sites.keys()].filter((i) => distanceKm(center, sites[i]) <= km));
      },
    ),
  );
});
