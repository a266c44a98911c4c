// What a finding says must be true of the proposal beside it.
import { describe, expect, it } from "vitest";
import { box, community } from "../helpers/boundaries.js";
import { at, blocking, classD, farTv, file, row, tv } from "../helpers/fixtures.js";
import { judged } from "../helpers/proposals.js";

const own = (fields) => classD({ channel: 250, city: "Here", state: "KS", ...fields });
const said = async (rule, stations, change, options) =>
  (await judged(stations, change, options))
    .under(rule)
    .map(({ detail }) => detail)
    .join("\n");
const flat = { terrain: undefined };

// 10 W at 30 m reaches 3.15 km at 60 dBu, and 10.2 km at 40 dBu. A full Class A serves for 28.3 km.
describe("73.509", () => {
  it("gives a pass its least margin, and what it assumed of both stations", async () => {
    const stations = [own({ channel: 280, directional: "Y" }), row({ call: "KDIR", directional: "Y", ...at(48.5) })];
    expect(await said("73.509(b)", stations, { channel: 250 }, flat)).toMatch(
      /least margin is (10|9\.9)[\d.]* km, to KDIR.* For K\d+: no pattern[^.]*\. For KDIR: no pattern.*\(no-terrain\)/,
    );
    expect(await said("73.509(b)", stations.slice(0, 1), { channel: 250 }, flat)).toMatch(
      /within 100 km.* For K\d+: no pattern/,
    );
    expect(await said("73.509(b)", [own()], { channel: 260 })).toMatch(/of its contours\.$/);
  });

  it("names the overlap that may be kept, the deepest first, and no station that is clear", async () => {
    const others = [
      ["KNEXT", 36],
      ["KDEEP", -30],
      ["KCLEAR", 45],
    ].map(([call, km]) => row({ call, ...at(km) }));
    expect(await said("73.509(b)", [own({ directional: "Y" }), ...others], {}, flat)).toMatch(
      /^There is overlap with KDEEP and KNEXT, all of it allowed by 73\.509\(d\)\. For K\d+: no pattern.*\(no-terrain\)/,
    );
  });

  it("lets no kept overlap limit the ERP that cures a new one", async () => {
    // Moving 2 km west eases the overlap to the east, and makes one of 1 km to the west.
    const stations = [own(), row(at(20)), row({ call: "KWEST", ...at(-39.5) })];
    const moved = { ...at(-2), haat_m: 30 };
    const [, watts] = /KWEST.*every station is ([\d.]+) W/.exec(await said("73.509(b)", stations, moved, flat));
    const resultAt = async (erp_w) => (await judged(stations, { ...moved, erp_w }, flat)).resultOf("73.509(b)");
    expect([await resultAt(watts), await resultAt(watts * 1.02)]).toEqual(["note", "fail"]);
  });

  it.each([
    ["grows", { erp_w: 11 }, 36, /grows: .* The overlap may not be kept/],
    ["is new", { erp_w: 20 }, 39, /is new: 0 sq km before/],
    [
      "comes with a change of channel",
      { channel: 251 },
      30,
      /^Overlap may not be kept in a change of channel, here from 250 to 251/,
    ],
  ])("(d) says so of an overlap that %s", async (_, change, km, words) => {
    expect(await said("73.509(d)", [own(), row(at(km))], change, flat)).toMatch(words);
  });

  it("(d) says nothing of a new station", async () => {
    const added = { facility_id: "", call: "KNEW", class: "A", channel: 210, erp_kw: 1, haat_m: 30, ...at(5) };
    const { resultOf } = await judged([row({ channel: 210 })], added, flat);
    expect([resultOf("73.509(a)"), resultOf("73.509(d)")]).toEqual(["fail,fail", ""]);
  });

  it.each([
    [0, 1],
    [0, -1],
    [-1, 0],
  ])("(d) measures how near an overlap comes to a station at %d, %d", async (east, north) => {
    // At 3 W the 40 dBu contour is 7.4 km, so a move of 3.4 km brings it from 19.8 km to 19.2 km from the station.
    const toward = (km) => at(east * km, north * km);
    const change = { erp_w: 3, haat_m: 30, ...toward(3.4) };
    expect(await said("73.509(d)", [own(), row(toward(30))], change, flat)).toMatch(
      /comes closer to that station: from 19\.8\d? km to 19\.[12]\d? km/,
    );
  });

  it("(d) measures overlap that is received from the proposed site", async () => {
    // The Class A's 40 dBu contour is 86.7 km. The small station's service falls from 10.2 km to 5.6 km.
    const stations = [row({ channel: 210, erp_kw: 1, haat_m: 30 }), row({ channel: 210, ...at(0, 91) })];
    expect(await said("73.509(d)", stations, { erp_kw: 0.1, haat_m: 30, ...at(0, 1) }, flat)).toMatch(
      /comes closer to the proposed station: from 4\.3\d? km to 3\.3\d? km/,
    );
  });
});

it.each([
  [[...blocking(221, 300)], 212, /^Channel 200 is free .* prefers that channel to channel 212/],
  [[...blocking(221, 290)], 212, /^Channels 291.300 are free .* prefers a commercial channel/],
  [[], 260, /first step/],
  [[...blocking(221, 300)], 200, /^No channel that the rule prefers/],
])("73.512(a) says which channels come first (%#)", async (others, channel, words) => {
  expect(await said("73.512(a)", [own({ channel: 210 }), ...others, farTv()], { channel })).toMatch(words);
});

describe("73.512(a)(2)", () => {
  const tvAt = (call, km) => tv({ call, ...at(km) });

  it("goes by the tightest TV station, wherever it is listed", async () => {
    const on200 = (...stations) => said("73.512(a)(2)", [own(), ...stations], { channel: 200 }, flat);
    expect(await on200(tvAt("KFAR", 90), tvAt("KNEAR", -50), tvAt("KMID", 70))).toMatch(
      /overlaps the 40 dBu contour of KNEAR/,
    );
    expect(await on200(farTv())).toMatch(/No TV channel 6 station is within range/);
  });

  it("is no finding on another channel", async () => {
    expect(await said("73.512(a)(2)", [own(), tvAt("KNEAR", 50)], { channel: 201 })).toBe("");
  });
});

describe("73.515", () => {
  const strip = { communities: community("Here", box(0, -0.3, 10, 0.3)) };
  const { latitude, longitude } = at(8);
  const population = file(
    "people.csv",
    `POPULATION,LATITUDE,LONGITUDE\n${`100,${latitude},${longitude}\n`.repeat(10)}`,
  );

  it.each([
    [{ channel: 260 }, strip, /of the area of Here, KS \(6 sq km\), less than the half.* covers what it does today\.$/],
    [{ channel: 260 }, { ...strip, population }, /of the area and 0% of the people of Here/],
    [{ erp_w: 5 }, strip, /licensed facility covers 31\.\d% of the area, so the proposal loses coverage\.$/],
    [{ erp_w: 9.5 }, strip, /no more than 2 points below that\.$/],
    [{ channel: 260 }, {}, /^No boundary was given for Here, KS.* covers what it does today\.$/],
  ])("says how %j compares with today (%#)", async (change, options, words) => {
    expect(await said("73.515", [own()], change, options)).toMatch(words);
  });

  it("gives a station no credit for what it covered of a community that was not its own", async () => {
    const { under, unfitReasons } = await judged([own({ city: "There" })], { city: "Here" }, strip);
    expect([under("73.515"), unfitReasons]).toMatchObject([
      [{ detail: expect.stringMatching(/the rule asks for\.$/), figures: { before: null } }],
      ["fails-rule", "community-coverage"],
    ]);
  });
});

describe("73.3573", () => {
  const pattern = "0:1 90:0.5 180:0.5 270:0.5";

  it.each([
    [{}, { channel: 253 }, /^This is a minor change/],
    [{}, { channel: 254 }, /moves 4 channels.*accepted even so/],
    [{}, { ...at(6), haat_m: 30 }, /^This is a minor change/],
    [{}, { ...at(6.6), haat_m: 30 }, /since it leaves the old 60 dBu area altogether\.$/],
    [{}, { state: "NE" }, /since it changes the community\.$/],
    [{}, { class: "A" }, /leaving Class D/],
    [{ pattern }, { pattern: "0:1 90:0.4 180:0.5 270:0.4" }, /^This is a minor change/],
    [{ pattern }, { pattern_rotation_deg: 10 }, /^This is a minor change/],
    [{ pattern }, { pattern }, /does not change/],
  ])("classes a change from %j to %j", async (record, change, words) => {
    expect(await said("73.3573", [own(record)], change, flat)).toMatch(words);
  });

  it("names the pending application that comes first, and the depth of the overlap", async () => {
    const pending = row({ call: "KAPP", status: "APP", file_number: "0000123456", ...at(30) });
    expect(await said("73.3573", [own({ channel: 280 }), pending], { channel: 250 }, flat)).toMatch(
      /pending application 0000123456 of KAPP .* by 8\.[45]\d km\. The application was filed first/,
    );
  });
});

it("73.510(b) gives no figure in dB for a null of zero", async () => {
  expect(await said("73.510(b)", [own()], { pattern: "0:1 90:0.5 180:0 270:0.5" })).toContain("ratio is unbounded");
});
