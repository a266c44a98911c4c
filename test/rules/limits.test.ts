// The small rules, on both sides of each limit.
import { expect, it } from "vitest";
import { facilityOrder } from "../../pipeline/radio/station.js";
import { interfering, PROTECTED, Transmitter } from "../../pipeline/radio/transmitter.js";
import { asAuthorized, authorizedErpW } from "../../pipeline/rules/authorized-figures.js";
import { crossesBorder } from "../../pipeline/rules/border-zones.js";
import { barText } from "../../pipeline/rules/channel-200.js";
import { patternCouldClear } from "../../pipeline/rules/conflict-kinds.js";
import { radialsOffUsLand } from "../../pipeline/rules/omitted-radials.js";
import { clashKm, Encounter } from "../../pipeline/rules/prohibited-overlap.js";
import { isProtected, isUsClassD, principalRecords } from "../../pipeline/rules/records.js";
import { spacedChannels, widestSpacingKm } from "../../pipeline/rules/spacing.js";
import { tv6Compliance, tv6Text } from "../../pipeline/rules/tv6-interference.js";
import { coveringRadiusM, fieldAtSiteDbu, staysAloft } from "../../pipeline/rules/waiver.js";
import { offset } from "../helpers/shapes.js";

const transmitter = (fields) =>
  new Transmitter({
    service: "FM",
    stationClass: "D",
    channel: 250,
    country: "US",
    erpKw: 0.01,
    haatM: 30,
    rcamslM: null,
    pattern: null,
    patternRotationDeg: 0,
    ...fields,
  });

it("73.313(d)(2) could leave out only the radials with no US land", () => {
  expect(radialsOffUsLand({ latDeg: 38.5, lonDeg: -98.5 })).toEqual([]);
  // On Lake Michigan's east shore, at Ludington.
  const omitted = radialsOffUsLand({ latDeg: 43.95, lonDeg: -86.46 });
  expect([270, 225, 90, 45].map((azimuthDeg) => omitted.includes(azimuthDeg))).toEqual([true, true, false, false]);
});

it("73.313(d)(2) keeps a radial that is only partly over water", () => {
  // Lake Michigan begins some 7 km west of Muskegon.
  expect(radialsOffUsLand({ latDeg: 43.23, lonDeg: -86.25 })).toEqual([]);
});

it.each([
  [2.99, 2.95],
  [3.09, 3],
  [9.99, 9.9],
  [10.49, 10],
  [29.9, 29.5],
  [99.9, 99],
  [104, 100],
  [299, 295],
  [999, 990],
  [2999, 2950],
  [3099, 3000],
  [3.3, 3.3],
])("73.212 authorizes %d W as %d W", (erpW, expected) => {
  expect(authorizedErpW(erpW)).toBe(expected);
});

it("73.212 has whole meters, and a site to 0.1 arc-second", () => {
  const station = { latDeg: 38.50001, lonDeg: -98.500028, haatM: 29.6, rcamslM: null, antennaAglM: 12.4 };
  expect(asAuthorized(station)).toEqual({
    latDeg: 38.5,
    lonDeg: -98.500028,
    haatM: 30,
    rcamslM: null,
    antennaAglM: 12,
  });
  expect(asAuthorized({ ...station, rcamslM: 500.2, antennaAglM: 0.3 })).toMatchObject({
    rcamslM: 500,
    antennaAglM: 1,
  });
});

it("names the border that bars channel 200", () => {
  expect([barText({ canadaKm: 402, mexicoKm: 2000 }), barText({ canadaKm: 2000, mexicoKm: 300 })]).toEqual([
    expect.stringContaining("402 km from Canada"),
    expect.stringContaining("300 km from Mexico"),
  ]);
});

it("prints a waiver's radius rounded up", () => {
  expect([12.31, 12.3].map(coveringRadiusM)).toEqual([12.4, 12.3]);
});

it("two stations clash out to the longer of the two ways", () => {
  const reach =
    (serviceKm, interferingKm) =>
    ({ fieldDbu }) =>
      fieldDbu === 60 ? serviceKm : interferingKm;
  expect([clashKm(0, reach(3, 10), reach(28, 87)), clashKm(0, reach(28, 87), reach(3, 10))]).toEqual([90, 90]);
});

it.each([
  ["LIC", true, true],
  ["CP", true, true],
  ["APP", false, true],
  ["CNL", false, false],
])("protects status %s: %s, and with pending ones %s", (status, ...expected) => {
  expect([false, true].map((protectPending) => isProtected({ service: "FM", status }, protectPending))).toEqual(
    expected,
  );
});

it("spaces the channels within 3, and 53 or 54 away", () => {
  expect(spacedChannels(202)).toEqual([200, 201, 202, 203, 204, 205, 255, 256]);
  expect([widestSpacingKm("B", 220, 221), widestSpacingKm("B", 220, 230)]).toEqual([217, 0]);
});

it.each([
  [0, 0, null, "none", /^No interference/],
  [5, null, null, "uncounted", /yet to be counted/],
  [5, 3000, null, "within", /3,000 people, within/],
  [5, 3001, null, "over", /3,001 people, over/],
])("73.525 on %d sq km and %s people", (km2, people, exchange, compliance, text) => {
  const harm = { km2, people, exchange };
  expect([tv6Compliance(harm), tv6Text(harm)]).toEqual([compliance, expect.stringMatching(text)]);
});

it.each([
  [19.9, null, true],
  [20, null, false],
  [29.9, 30, true],
  [30, 30, false],
  [15, 10, false],
])("a waiver's radius of %d m on a mast of %s m stays aloft: %s", (radiusM, antennaAglM, expected) => {
  expect(staysAloft(radiusM, { antennaAglM })).toBe(expected);
});

it("orders facility ids by number, and any others last", () => {
  expect(["9", "10", "x10", "10x"].map((facilityId) => facilityOrder({ facilityId, call: "KAAA" })[0])).toEqual([
    9,
    10,
    Infinity,
    Infinity,
  ]);
});

it("reaches Canada only where the 34 dBu contour itself crosses the border", () => {
  // 10 W at 30 m reaches some 14 km, and 6 km in a null of 15 dB. The border is 10 km north.
  const pattern = [
    [0, 0.18],
    [80, 0.18],
    [180, 1],
    [280, 0.18],
  ];
  const reaches = (fields) => crossesBorder(transmitter({ latDeg: 48.91, lonDeg: -110, ...fields }), "CA");
  expect([reaches({}), reaches({ pattern }), reaches({ pattern, patternRotationDeg: 180 })]).toEqual([
    true,
    false,
    true,
  ]);
});

it.each([
  ["US", "FM", false],
  ["CA", "FM", true],
  ["US", "FX", true],
])("73.316(b) holds only US full service to a null of 15 dB: %s %s", (country, service, couldClear) => {
  // A full Class A serves for 12 km at 15 dB down, and 3 km at 40 dB. Our 40 dBu contour ends 8 km from it.
  const other = transmitter({ country, service, stationClass: "A", erpKw: 6, haatM: 100, directional: true });
  const encounter = new Encounter(
    transmitter({}),
    interfering(40),
    { transmitter: other, offset: offset(18.2, 0) },
    PROTECTED,
  );
  expect(patternCouldClear(encounter)).toBe(couldClear);
});

it("takes a waiver's field on the neighbor's radial that faces the subject", () => {
  const pattern = [
    [0, 1],
    [90, 0.5],
    [180, 0.2],
    [270, 0.1],
  ];
  const downDb = (...at) => {
    const [round, shaped] = [null, pattern].map((pattern) =>
      fieldAtSiteDbu({ transmitter: transmitter({ pattern }), offset: offset(...at) }),
    );
    return Math.round(round - shaped);
  };
  // Neighbors to the south, west, north and east; and one to the south whose north is a quarter turn from ours.
  expect(
    [
      [0, -5],
      [-5, 0],
      [0, 5],
      [5, 0],
      [0, -5, Math.PI / 2],
    ].map((at) => downDb(...at)),
  ).toEqual([0, 6, 14, 20, 6]);
});

it("studies only US stations of Class D", () => {
  const stations = [{}, { country: "CA" }, { stationClass: "A" }, { service: "FX" }];
  expect(stations.map((fields) => isUsClassD(transmitter(fields).station))).toEqual([true, false, false, false]);
});

it("lets a facility's license speak for it before its permit, and the stronger before the weaker", () => {
  const records = [
    ["APP", 9],
    ["CP", 6],
    ["LIC", 1],
    ["LIC", 3],
  ].map(([status, erpKw]) => ({ facilityId: "1", service: "FM", country: "US", status, erpKw }));
  const principal = (count) => principalRecords(records.slice(0, count), (record) => record);
  expect([2, 3, 4].flatMap(principal)).toEqual(records.slice(1));
});
