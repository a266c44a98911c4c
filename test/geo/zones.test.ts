import { expect, it } from "vitest";
import { zoneAt } from "../../pipeline/geo/zones.js";
import { data, hasData, readCsv } from "../helpers/data.js";
import { full } from "../helpers/suite.js";

// Each row is one stretch of the line of §73.205: a town inside, then one outside.
it.each([
  ["Virginia, east", [37.54, -77.44], [36.69, -77.54]], // Richmond, Emporia
  ["Virginia, coast", [36.85, -76.29], [36.29, -76.25]], // Norfolk, Elizabeth City
  ["Virginia, west", [38.15, -79.07], [37.27, -79.94]], // Staunton, Roanoke
  ["West Virginia and Virginia", [37.78, -81.19], [36.95, -81.08]], // Beckley, Wytheville
  ["West Virginia and Kentucky", [38.35, -81.63], [37.48, -82.52]], // Charleston, Pikeville
  ["Ohio and Kentucky", [39.16, -84.46], [38.05, -84.5]], // Norwood, Lexington
  ["Indiana and Kentucky", [38.02, -87.57], [37.77, -87.15]], // Evansville, Owensboro
  ["Illinois and Kentucky", [37.73, -88.93], [37.05, -88.65]], // Marion, Paducah
  ["Illinois and Missouri", [38.52, -89.98], [38.63, -90.3]], // Belleville, St. Louis
  ["Illinois and Iowa", [40.95, -90.37], [41.66, -91.53]], // Galesburg, Iowa City
  ["Illinois and Wisconsin", [42.42, -90.43], [42.73, -90.48]], // Galena, Platteville
  ["Wisconsin, 90° W", [43.07, -89.4], [42.96, -90.13]], // Madison, Dodgeville
  ["Wisconsin, 43.5° N", [43.43, -88.18], [43.77, -88.44]], // West Bend, Fond du Lac
  ["Michigan", [43.42, -83.95], [43.62, -84.25]], // Saginaw, Midland
  ["New York, west", [43.05, -76.15], [43.97, -75.91]], // Syracuse, Watertown
  ["New York, east", [43.31, -73.64], [43.85, -73.42]], // Glens Falls, Ticonderoga
  ["Vermont", [42.85, -72.56], [43.61, -72.97]], // Brattleboro, Rutland
  ["New Hampshire", [43.21, -71.54], [43.76, -71.69]], // Concord, Plymouth
  ["Maine, south", [43.66, -70.26], [44.05, -70.71]], // Portland, Bridgton
  ["Maine, middle", [44.31, -69.78], [44.77, -69.72]], // Augusta, Skowhegan
  ["Maine, 45° N", [44.8, -68.77], [45.36, -68.5]], // Bangor, Lincoln
  ["Maine, east", [44.72, -67.46], [45.17, -67.3]], // Machias, Calais
])("Zone I ends at %s", (_, inside, outside) => {
  expect([inside, outside].map(([latDeg, lonDeg]) => zoneAt({ latDeg, lonDeg }))).toEqual(["I", "II"]);
});

it.each([
  ["Chico", 39.73, -121.84, "I-A"],
  ["Red Bluff", 40.18, -122.24, "II"],
  ["Reno", 39.53, -119.81, "II"],
  ["San Juan", 18.44, -66.08, "I-A"],
  ["Charlotte Amalie", 18.34, -64.93, "I-A"],
  ["Anchorage", 61.2, -149.9, "II"],
])("%s", (_, latDeg, lonDeg, zone) => {
  expect(zoneAt({ latDeg, lonDeg })).toBe(zone);
});

full(hasData).it("agrees with the classes that the FCC has granted", () => {
  const stations = readCsv(data("stations/us_fm_2026-08-17.csv")).filter(
    (r) => r.service === "FM" && r.country === "US",
  );
  const agreement = (classes, isZoneII) => {
    const these = stations.filter((r) => classes.test(r.class));
    return (
      these.filter((r) => (zoneAt({ latDeg: +r.latitude, lonDeg: +r.longitude }) === "II") === isZoneII).length /
      these.length
    );
  };
  expect(agreement(/^B/, false)).toBeGreaterThan(0.98);
  expect(agreement(/^C/, true)).toBeGreaterThan(0.99);
});
