import { describe, expect, it } from "vitest";
import { check } from "../../pipeline/jobs/check.js";
import { contourDistanceKm } from "../../pipeline/radio/curves.js";
import { contourLine } from "../helpers/fcc.js";
import { at, classD, csvFile, farTv, file, KANSAS, row } from "../helpers/fixtures.js";

const service = (erpKw, haatM) => contourDistanceKm("50_50", 60, erpKw, haatM);
const interfering = (dbu, erpKw, haatM) => contourDistanceKm("50_10", dbu, erpKw, haatM);
const OHIO = { latitude: 39.5, longitude: -83 };
const ALASKA = { latitude: 64, longitude: -155 };

async function findings(rule, proposal, stations = [], options = {}) {
  const distant = row({ channel: 300, latitude: 33, longitude: -84 });
  const checked = await check({
    stations: [csvFile([distant, ...stations])],
    proposals: csvFile([proposal]),
    ...options,
  });
  expect(checked.problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return checked.findings.filter((finding) => finding.rule === rule);
}
const results = async (...args) => (await findings(...args)).map(({ result }) => result).join();
const detail = async (...args) => (await findings(...args)).map((finding) => finding.detail).join();
const classA = (fields = {}) => row({ channel: 210, ...fields });
const change = (existing, fields) => ({ facility_id: existing.facility_id, ...fields });

describe("73.506 and 73.508", () => {
  it("note over 10 W of output, and fail it only with too large a contour", async () => {
    expect(await results("73.506", classD({ tpo_w: 10, erp_kw: 0.05 }))).toBe("pass");
    expect(await results("73.506", classD({ tpo_w: 10.1 }))).toBe("note");
    expect(await results("73.506", classD({ tpo_w: 100, erp_kw: 0.101 }))).toBe("fail,note");
    expect(await results("73.506", classA({ tpo_w: 500 }))).toBe("pass");
  });

  it("note a Class D that would reach farther than 100 W at 30 m, and farther than it does today", async () => {
    const existing = classD({ erp_kw: 0.27 });
    const most = async (...args) =>
      /The most ERP that stays within .* is (\d+) W/.exec(await detail("73.506", ...args))?.[1];
    const of = (fields) => most(change(existing, fields), [existing]);
    // The 60 dBu distance is 5.5 km for 32 W at 50 m, so 5.64 km takes a little more.
    expect([await most(classD({ erp_kw: 0.1 })), await most(classD({ erp_kw: 0.101 }))]).toEqual([undefined, "100"]);
    expect(Math.abs((await most(classD({ erp_kw: 0.05, haat_m: 50 }))) - 34)).toBeLessThanOrEqual(2);
    expect([await of({}), await of({ channel: 250 }), await of({ erp_kw: 0.28 })]).toEqual([
      undefined,
      undefined,
      "270",
    ]);
  });

  it("name the standards on each side of 10 W", async () => {
    expect(await detail("73.508", classD({ tpo_w: 10 }))).toMatch(/73\.310.*73\.508\(c\)/);
    expect(await detail("73.508", classD({ tpo_w: 11 }))).toMatch(/73\.317.*73\.316/);
  });
});

describe("73.507", () => {
  it.each([
    ["Class C 1 apart", { channel: 220 }, { class: "C", channel: 221 }, 165],
    ["Class B 53 apart", {}, { class: "B", channel: 263 }, 15],
    ["a Canadian B on the same reserved channel", {}, { class: "B", channel: 210, country: "CA" }, 210],
    ["a Mexican A, as AA", {}, { channel: 210, country: "MX" }, 111],
    ["a Mexican A, at 3 kW", { erp_kw: 3 }, { channel: 210, country: "MX" }, 100],
    ["Class A, with the facilities of a C3", { channel: 220, erp_kw: 20 }, { channel: 221 }, 89],
  ])("spaces Class A from %s", async (_, own, other, km) => {
    expect(await results("73.507", classA(own), [row({ ...other, ...at(km - 0.45) })])).toBe("pass");
    expect(await results("73.507", classA(own), [row({ ...other, ...at(km - 0.55) })])).toBe("fail");
  });

  it("binds neither Class D, nor toward translators, nor within the reserved band", async () => {
    expect(await results("73.507", classD({ channel: 220 }), [row({ channel: 221 })])).toBe("pass");
    expect(
      await results("73.507", classA({ channel: 220 }), [row({ channel: 221, service: "FX" }), row({ channel: 219 })]),
    ).toBe("pass");
  });

  it("says that a treaty shortfall may be cured by contours", async () => {
    expect(await detail("73.507", classA(), [row({ channel: 210, country: "CA", ...at(100) })])).toMatch(
      /151 km.*contour showing/,
    );
  });
});

describe("73.509(a) and (b)", () => {
  const small = { channel: 210, erp_kw: 0.1, haat_m: 30 };
  const edgeKm = interfering(40, 6, 100) + service(0.1, 30);

  it.each([
    ["caused", classA(), (km) => row({ ...small, ...at(km) }), /^Caused/],
    ["received", classA(small), (km) => classA(at(km)), /^Received/],
  ])("prohibit overlap %s under (a)", async (_, proposal, other, wording) => {
    expect(await results("73.509(a)", proposal, [other(edgeKm + 0.05)])).toBe("pass");
    expect(await results("73.509(a)", proposal, [other(edgeKm - 0.05)])).toBe("fail");
    expect(await detail("73.509(a)", proposal, [other(edgeKm - 0.05)])).toMatch(wording);
  });

  it("protect translators under (b) only, and one way", async () => {
    const translator = (km) => row({ service: "FX", channel: 210, ...at(km) });
    const km = interfering(40, 0.01, 30) + service(6, 100);
    expect(await results("73.509(a)", classA(), [translator(5)])).toBe("pass");
    expect(await results("73.509(b)", classD(), [translator(km - 0.05)])).toBe("fail");
    expect(await results("73.509(b)", classD(), [translator(km + 0.05)])).toBe("pass");
  });

  it("follow the edition", async () => {
    const other = [row({ channel: 212, ...at(29.3) })];
    expect(await results("73.509(b)", classD(), other)).toBe("pass");
    expect(await results("73.509(b)", classD(), other, { rules: "2014" })).toBe("fail");
  });

  it("give the most ERP that passes", async () => {
    const other = [row({ ...small, ...at(interfering(40, 2.005, 100) + service(0.1, 30)) })];
    expect(await detail("73.509(a)", classA(), other)).toContain("is 2 kW.");
    expect(await detail("73.509(a)", classA(), [classA(at(5))])).toContain("No useful ERP");
  });
});

describe("73.509(d)", () => {
  const existing = classD({ erp_kw: 0.05 });
  const other = row({ channel: 210, ...at(40) });
  const outcome = async (fields, stations = [existing, other]) => [
    await results("73.509(b)", change(existing, fields), stations),
    await results("73.509(d)", change(existing, fields), stations),
  ];

  it("keeps an overlap that does not grow, with both areas", async () => {
    expect(await outcome({})).toEqual(["note", "note"]);
    expect(await outcome({ erp_kw: 0.049 })).toEqual(["note", "note"]);
    expect(await detail("73.509(d)", change(existing, { erp_kw: 0.049 }), [existing, other])).toMatch(
      /[\d.]+ sq km before and [\d.]+ sq km after/,
    );
    // A facility that does not change has no before and after.
    expect(await detail("73.509(d)", change(existing, {}), [existing, other])).not.toMatch(/before|after|change/);
  });

  it("refuses one that grows", async () => {
    expect(await outcome({ erp_kw: 0.051 })).toEqual(["fail", "fail"]);
  });

  it("refuses a new station's overlap beside a kept one", async () => {
    const west = row({ channel: 210, ...at(-(interfering(40, 0.05, 30) + service(6, 100) + 0.5)) });
    expect(await outcome(at(-1), [existing, other, west])).toEqual(["fail", "note,fail"]);
  });

  it.each([
    [0.4, "note"],
    [0.6, "fail"],
  ])("with a smaller overlap %d km closer: %s", async (closerKm, result) => {
    const eastKm = interfering(40, 0.05, 30) - interfering(40, 0.003, 30) + closerKm;
    const fields = { erp_kw: 0.003, ...at(eastKm) };
    const near = [existing, row({ channel: 210, ...at(35) })];
    expect(await outcome(fields, near)).toEqual([result, result]);
    if (result === "fail") expect(await detail("73.509(d)", change(existing, fields), near)).toContain("comes closer");
  });

  it("is not fooled by a published contour larger than the calculated one", async () => {
    const listed = { ...existing, erp_kw: 0.05, lms_application_id: "abc" };
    const contours = file(
      "contours.txt",
      contourLine("abc", KANSAS, () => 9),
    );
    const near = [listed, row({ channel: 212, erp_kw: 0.1, haat_m: 30, ...at(4.5) })];
    const grown = change(listed, { class: "A", erp_kw: 0.051 });
    expect(await results("73.509(d)", grown, near, { contours })).toBe("fail");
    expect(await results("73.509(d)", { ...grown, erp_kw: 0.049 }, near, { contours })).toBe("note");
  });

  it("never applies to a change of channel", async () => {
    expect(await outcome({ channel: 211, erp_kw: 0.01 }, [existing, row({ channel: 210, ...at(20) })])).toEqual([
      "fail",
      "fail",
    ]);
  });
});

it("73.509(e) excuses an overlap over Lake Michigan, and not over land", async () => {
  const milwaukee = { latDeg: 43.05, lonDeg: -87.9 };
  const pair = (from) => [
    classD({ erp_kw: 0.25, haat_m: 60, ...at(0, 0, from) }),
    [row({ channel: 210, erp_kw: 100, haat_m: 1200, ...at(138, 0, from) })],
  ];
  expect([await results("73.509(b)", ...pair(milwaukee)), await results("73.509(e)", ...pair(milwaukee))]).toEqual([
    "note",
    "note",
  ]);
  expect([await results("73.509(b)", ...pair()), await results("73.509(e)", ...pair())]).toEqual(["fail", ""]);
});

it("73.510(b) allows 15 dB, which is a field of 0.178", async () => {
  expect(await results("73.510(b)", classA({ pattern: "0:1 180:0.178" }))).toBe("pass");
  expect(await results("73.510(b)", classA({ pattern: "0:1 180:0.177" }))).toBe("fail");
  expect(await detail("73.510(b)", classA({ pattern: "0:1 180:0" }))).toContain("at least 0.178");
  expect(await results("73.510(b)", classA({ directional: "N" }))).toBe("pass");
});

describe("73.511", () => {
  it.each([
    [{ erp_kw: 0.1, haat_m: -20 }, "pass"],
    [{ erp_kw: 0.08, haat_m: 30 }, "fail"], // 5.3 km
    [{ erp_kw: 0.095, haat_m: 30 }, "pass"], // 5.6 km
    [{ erp_kw: 0.02, haat_m: 100 }, "pass"],
    [{ class: "D", erp_kw: 0.01, haat_m: 30 }, "fail"],
    [{ class: "D", erp_kw: 0.01, haat_m: 30, ...ALASKA }, "pass"],
  ])("(a): a new station of %j: %s", async (fields, result) => {
    expect(await results("73.511(a)", classA(fields))).toBe(result);
  });

  it("(a) binds a Class D only when it upgrades, and its cure passes", async () => {
    const existing = classD();
    expect(await results("73.511(a)", change(existing, {}), [existing])).toBe("pass");
    const [, watts] = /Raise the ERP to (\d+) W/.exec(
      await detail("73.511(a)", change(existing, { class: "A" }), [existing]),
    );
    expect(await results("73.511(a)", change(existing, { class: "A", erp_w: watts }), [existing])).toBe("pass");
  });

  it.each([
    [{ class: "B", erp_kw: 50, haat_m: 150, ...OHIO }, "pass"],
    [{ class: "B", erp_kw: 50.1, haat_m: 100, ...OHIO }, "fail"],
    [{ class: "B", erp_kw: 50, haat_m: 160, ...OHIO }, "fail"],
    [{ class: "C1", erp_kw: 10, haat_m: 100, ...OHIO }, "fail"],
    [{ class: "B", erp_kw: 50, haat_m: 472, latitude: 18.2, longitude: -66.5 }, "pass"],
    [{ class: "C", erp_kw: 100, haat_m: 600 }, "pass"],
    [{ class: "C", erp_kw: 100, haat_m: 640 }, "fail"],
  ])("(b): %j: %s", async (fields, result) => {
    expect(await results("73.511(b)", classA(fields))).toBe(result);
  });

  it.each([
    [{ licensed_on: "1984-12-30" }, "note", "pass"],
    [{ licensed_on: "1984-12-31" }, "fail", "fail"],
    [{ licensed_on: "1960-01-01", erp_kw: 91 }, "fail", "fail"],
    [{}, "note", "note"],
  ])("(c): 90 kW in Zone I with %j", async (fields, b, c) => {
    const existing = classA({ class: "B", erp_kw: 90, haat_m: 200, ...OHIO });
    expect(await results("73.511(b)", change(existing, fields), [existing])).toBe(b);
    expect(await results("73.511(c)", change(existing, fields), [existing])).toBe(c);
  });
});

describe("73.512", () => {
  const existing = classD({ city: "St. Paul", state: "KS" });
  const touchKm = 2 * service(0.01, 30);

  it("(c) allows a new Class D in Alaska only", async () => {
    expect([await results("73.512(c)", classD()), await results("73.512(c)", classD(ALASKA))]).toEqual([
      "fail",
      "pass",
    ]);
  });

  it.each([
    [{ channel: 250 }, "pass"],
    [{ channel: 200 }, "pass"],
    [{ channel: 200, class: "A" }, "fail"],
    [{ city: "SAINT PAUL" }, "pass"],
    [{ city: "Elsewhere" }, "fail"],
    [at(touchKm - 0.05), "pass"],
    [at(touchKm + 0.05), "fail"],
  ])("(c): a change of %j: %s", async (fields, result) => {
    expect(await results("73.512(c)", change(existing, fields), [existing])).toBe(result);
  });

  it("(c) keeps channel 200 from a new station, even in Alaska", async () => {
    expect(await results("73.512(c)", classD({ channel: 200, ...ALASKA }))).toBe("fail");
  });

  it("(a)(2) applies the borders and TV 6 to channel 200", async () => {
    const on200 = (fields, stations) => results("73.512(a)(2)", classD({ channel: 200, ...fields }), stations);
    expect(await on200({}, [farTv()])).toBe("pass");
    expect(await on200({}, [])).toBe("note");
    expect(await on200({}, [{ ...farTv(), ...at(50) }])).toBe("fail");
    expect(await on200({ latitude: 47, longitude: -108 }, [farTv()])).toBe("fail");
  });
});

it.each([
  ["73.506", classD(), "tpo_w"],
  ["73.508", classD(), "tpo_w"],
  ["73.507", classA({ class: "" }), "class"],
  ["73.509(a)", classA({ erp_kw: "" }), "erp_kw"],
  ["73.509(a)", classA({ haat_m: "" }), "haat_m"],
  ["73.510(b)", classA({ directional: "Y" }), "pattern"],
  ["73.511(a)", classA({ erp_kw: 0.05, haat_m: "" }), "haat_m"],
  ["73.511(b)", classA({ haat_m: "" }), "haat_m"],
  ["73.512(c)", classD({ class: "" }), "class"],
])("%s is a note, not a pass, for want of a column", async (rule, proposal, column) => {
  expect(await findings(rule, proposal)).toMatchObject([
    { result: "note", detail: expect.stringContaining(`without ${column}`) },
  ]);
});
