// The rules that turn on a full-service station's class.
import { describe, expect, it } from "vitest";
import { at, classD, row } from "../helpers/fixtures.js";
import { judged } from "../helpers/proposals.js";

const OHIO = { latDeg: 39.5, lonDeg: -83 };
const flat = (stations, change) => judged(stations, change, { terrain: undefined });

describe("73.507", () => {
  const spacing = async (own, ...others) =>
    (await flat([row({ channel: 220, ...own }), ...others], {})).under("73.507");
  const firstAdjacent = row({ channel: 221, ...at(0, 50) });

  it.each([
    ["named, where the facilities fit a smaller one", { class: "C1" }, "Class C1 must be 133 km"],
    ["named, and not the first of the same reach", { class: "B1", erp_kw: 25 }, "Class B1 must be 96 km"],
    ["needed, where the named one is too small", { erp_kw: 50 }, "Class C2, which its facilities need, must be 106 km"],
    ["needed for its height alone", { haat_m: 150 }, "Class C3, which its facilities need, must be 89 km"],
    ["named, where there is no ERP", { erp_kw: "" }, "Class A must be 72 km"],
    ["the largest, where none fits", { erp_kw: 200 }, "Class C, which its facilities need, must be 165 km"],
    ["needed, where none is named", { class: "", erp_kw: 1 }, "Class A, which its facilities need, must be 72 km"],
  ])("spaces by the class %s", async (_, own, words) => {
    expect(await spacing(own, firstAdjacent)).toMatchObject([
      { result: "fail", detail: expect.stringContaining(words) },
    ]);
  });

  it("holds a Class C to its own spacing where Zone I has no class for it", async () => {
    const other = row({ channel: 221, ...at(0, 50, OHIO) });
    const [{ detail }] = await spacing({ class: "C", erp_kw: 200, ...at(0, 0, OHIO) }, other);
    expect(detail).toContain("Class C must be 165 km");
  });

  it.each([
    ["3 kW of unknown height as AA", { erp_kw: 3, haat_m: "" }, 111],
    ["3 kW at 120 m as AA", { erp_kw: 3, haat_m: 120 }, 111],
    ["Class B as B", { class: "B", erp_kw: 50 }, 163],
  ])("toward Mexico takes %s", async (_, own, km) => {
    const [{ detail }] = await spacing(own, row({ channel: 220, country: "MX", ...at(50) }));
    expect(detail).toMatch(new RegExp(`must be ${km} km.*, MX, .*contour showing`));
  });

  it("lists the shortest spacing first, and offers no treaty's showing at home", async () => {
    const found = await spacing({}, row({ call: "KLESS", channel: 222, ...at(30) }), {
      ...firstAdjacent,
      call: "KMORE",
    });
    expect(
      found.map(({ detail }) => /from (\w+).*rounds to (\d+) km.*change channel\.$/.exec(detail).slice(1)),
    ).toEqual([
      ["KMORE", "50"],
      ["KLESS", "30"],
    ]);
  });

  it("passes no class that the rules lack, and warns where a pass rests on the list", async () => {
    expect(await spacing({ class: "L1" })).toMatchObject([
      { result: "note", detail: expect.stringMatching(/no FM class/) },
    ]);
    expect((await spacing({}))[0].detail).toContain("(no-terrain)");
  });
});

describe("73.511(c), for 90 kW at 200 m in Zone I since 1960", () => {
  const existing = row({ class: "B", channel: 210, erp_kw: 90, haat_m: 200, ...at(0, 0, OHIO) });
  const since1960 = { licensed_on: "1960-01-01" };

  it.each([
    ["less power", { erp_kw: 80 }, "pass"],
    ["more power at a height that reaches less far", { erp_kw: 91, haat_m: 150 }, "fail"],
    ["more height", { haat_m: 210 }, "fail"],
    ["another channel", { channel: 211 }, "fail"],
    ["another site", { ...at(2, 0, OHIO), haat_m: 200 }, "fail"],
  ])("%s: %j is a %s", async (_, change, result) => {
    expect((await flat([existing], { ...since1960, ...change })).resultOf("73.511(c)")).toBe(result);
  });

  it("cannot be shown of a record with no ERP", async () => {
    const { resultOf } = await flat([{ ...existing, erp_kw: "" }], { ...since1960, erp_kw: 50 });
    expect(resultOf("73.511(c)")).toBe("fail");
  });

  it.each([
    [since1960, /but 73\.511\(c\) lets it continue/],
    [{}, /depends on licensed_on/],
    [{ erp_kw: 91, haat_m: 100 }, /91 kW at 100 m reaches [\d.]+ km.*Lower the ERP to 50 kW/],
  ])("says under (b) what follows from %j", async (change, words) => {
    expect((await flat([existing], change)).under("73.511(b)")[0].detail).toMatch(words);
  });
});

it("73.511(b) offers an ERP that then passes", async () => {
  const tall = row({ class: "B", channel: 210, erp_kw: 50, haat_m: 300, ...at(0, 0, OHIO) });
  const [, kw] = /Lower the ERP to ([\d.]+) kW/.exec(
    (await flat([tall], { channel: 211 })).under("73.511(b)")[0].detail,
  );
  // Class B's published equivalent at 300 m is 12.5 kW.
  expect([Math.round(kw * 2) / 2, (await flat([tall], { erp_kw: kw })).resultOf("73.511(b)")]).toEqual([12.5, "pass"]);
});

it("leaves out the findings that do not concern a proposal", async () => {
  const rulesOf = async (own) => (await flat([own], { erp_kw: 0.009 })).findings.map(({ rule }) => rule);
  const [fullService, commercialD] = [await rulesOf(row({ channel: 210 })), await rulesOf(classD({ channel: 250 }))];
  expect(
    ["73.3573", "1.1307(b)", "73.512(a)", "73.525"].map((rule) =>
      [fullService, commercialD].map((rules) => rules.includes(rule)),
    ),
  ).toEqual([
    [false, true],
    [false, true],
    [false, true],
    [true, false],
  ]);
});
