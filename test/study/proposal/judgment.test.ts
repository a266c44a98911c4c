import { describe, expect, it } from "vitest";
import { box, community } from "../../helpers/boundaries.js";
import { at, blocking, classD, farTv, file, row, tv } from "../../helpers/fixtures.js";
import { judged } from "../../helpers/proposals.js";
import { studyOne } from "../../helpers/study.js";

const own = (fields = {}) => classD({ channel: 250, city: "Here", state: "KS", ...fields });
const reasons = async (...args) => (await judged(...args)).unfitReasons;
/** Closes the commercial band and channel 200. */
const CROWDED = [...blocking(221, 300), row({ channel: 201, ...at(-2) }), farTv()];

describe("73.509(b)", () => {
  it("passes an unchanged facility that overlaps, and calls it fit where no move is open", async () => {
    const { resultOf, unfitReasons } = await judged([own(), row(at(10))], { channel: 250 });
    expect([resultOf("73.509(b)"), unfitReasons]).toEqual(["note", []]);
  });

  it.each([
    [251, ["fails-rule"]],
    [252, []],
  ])("a move onto an overlap with channel %d is unfit for %j", async (channel, expected) => {
    const { resultOf, unfitReasons } = await judged([own({ channel: 280 }), row({ channel, ...at(10) })], {
      channel: 250,
    });
    expect([resultOf("73.509(b)"), unfitReasons]).toEqual(["fail", expected]);
  });

  it("lets no waiver excuse another failed rule", async () => {
    expect(
      await reasons([own({ channel: 280 }), row({ channel: 252, ...at(10) })], {
        channel: 250,
        pattern: "0:1 180:0.1",
      }),
    ).toContain("fails-rule");
  });

  it.each([
    ["an unchanged facility", { tpo_w: 100 }, []],
    ["a move", { channel: 260, tpo_w: 10.1 }, ["high-output"]],
    ["a move within 10 W", { channel: 260, tpo_w: 10 }, []],
    ["a move with an ERP of 5 times the output", { channel: 260, tpo_w: 2 }, []],
    ["a move with more", { channel: 260, tpo_w: 1.9 }, ["unusual-power"]],
  ])("judges the transmitter output of %s", async (_, change, expected) => {
    expect(await reasons([own({ channel: 250 })], change)).toEqual(expected);
  });

  // 28.3 km and 10.2 km reach 38.5 km; the allowance adds over 1 km.
  it.each([
    [39, ["thin-margin"]],
    [43, []],
  ])("a co-channel Class A at %d km gives %j", async (km, expected) => {
    expect(await reasons([own({ channel: 280, ...at(-km / 2) }), row(at(km / 2))], { channel: 250 })).toEqual(expected);
  });

  it("is unfit for a directional change with no pattern, but not for a licensed one", async () => {
    expect(await reasons([own({ directional: "Y" })], { channel: 260 })).toEqual(["pattern-unknown"]);
    expect(await reasons([own({ directional: "Y" })], { channel: 250 })).toEqual([]);
    expect(await reasons([own({ directional: "Y", pattern: "0:1 90:0.5 180:0.5 270:0.5" })], { channel: 260 })).toEqual(
      [],
    );
  });

  it("is unfit on a list that is not whole, or beside a rejected row", async () => {
    const thin = await judged([own()], { channel: 260 }, { assumeComplete: false });
    expect([thin.unfitReasons, thin.resultOf("thin-data")]).toEqual([["thin-data"], "note"]);
    expect(thin.under("73.509(b)")[0].detail).toContain("thin-data");
    expect(await reasons([own(), row({ erp_kw: "lots", ...at(20) })], { channel: 260 })).toEqual(["rejected-nearby"]);
  });
});

it("is unfit under a deleted call sign", async () => {
  expect(await reasons([own({ call: "DKXYZ" })], { channel: 260 })).toEqual(["deleted"]);
});

describe("a full-service proposal", () => {
  // At 10 km its 100 dBu contour is inside the other's 60 dBu contour.
  it.each([
    [{ channel: 213 }, "fail"],
    [{ channel: 214 }, "pass"],
    [{ channel: 211, service: "FX", class: "D" }, "pass"],
  ])("beside %j gets a %s under 73.509(a)", async (other, result) => {
    const { under } = await judged([row({ channel: 205 }), row({ ...other, ...at(10) })], { channel: 210 });
    expect(under("73.509(a)")[0].result).toBe(result);
  });

  it("may not trade an overlap that it receives for a smaller one that it causes, under 73.509(d)", async () => {
    // The other interferes to 87 km and serves to 28. At 50 kW and 150 m ours interferes to 138 km and serves to 52.
    const stations = [row({ channel: 210, erp_kw: 0.1, haat_m: 30, ...at(0, 80) }), row({ channel: 210 })];
    const { under } = await judged(
      stations,
      { class: "C2", erp_kw: 50, haat_m: 150, ...at(0, 165) },
      { terrain: undefined },
    );
    expect(under("73.509(d)")).toMatchObject([
      { result: "fail", detail: expect.stringContaining("that station received none") },
    ]);
  });

  it("is not judged on spacing where it may be Class D", async () => {
    const { under } = await judged([row({ class: "", erp_kw: 0.01, haat_m: 30 }), row(at(50))], { channel: 251 });
    expect(under("73.507")).toMatchObject([{ result: "note", detail: expect.stringContaining("class") }]);
  });

  it("is told of its worst spacing first", async () => {
    // Two Class A stations need 115 km on one channel, and 72 km one apart.
    const others = [row({ call: "KNEAR", channel: 261, ...at(70) }), row({ call: "KWORST", channel: 260, ...at(-90) })];
    const { under } = await judged([row(), ...others], { channel: 260 });
    expect(under("73.507").map(({ detail }) => /KNEAR|KWORST/.exec(detail)[0])).toEqual(["KWORST", "KNEAR"]);
  });
});

describe("73.512(a)", () => {
  const orderOf = async (rows, channel) => (await judged(rows, { channel })).under("73.512(a)")[0];
  const PASSED_OVER = { result: "note", unfitReasons: ["preferred-channel-free"] };

  it("notes a commercial channel that is passed over", async () => {
    const rows = [own({ channel: 210 }), ...blocking(221, 290), farTv()];
    const earlier = [291, 292, 293, 294, 295, 296, 297, 298, 299, 300];
    for (const channel of [200, 210, 212])
      expect(await orderOf(rows, channel)).toMatchObject({ ...PASSED_OVER, figures: { earlier } });
    expect(await orderOf(rows, 300)).toMatchObject({ result: "pass" });
  });

  it("notes channel 200", async () => {
    const rows = [own({ channel: 210 }), ...blocking(221, 300), farTv()];
    expect(await orderOf(rows, 212)).toMatchObject({ ...PASSED_OVER, figures: { earlier: [200], lessPreclusive: [] } });
    expect(await orderOf(rows, 200)).toMatchObject({ result: "pass" });
  });

  it("does not count a channel that a pending application has", async () => {
    const pending = blocking(291, 300).map((one) => ({ ...one, status: "APP" }));
    expect(await orderOf([own({ channel: 210 }), ...blocking(221, 290), ...pending, farTv()], 200)).toMatchObject({
      result: "pass",
    });
  });

  it("notes a move to a reserved channel that precludes more than another, but not a stay", async () => {
    // Beside the station on 201, channel 205 shares its neighbors with ground that is closed already; 211 shares none.
    const rows = [own({ channel: 212 }), ...CROWDED];
    const worse = await orderOf(rows, 211);
    expect(worse).toMatchObject(PASSED_OVER);
    expect(worse.figures.lessPreclusive).toContain(205);
    // A translator takes 205 away, and changes no channel's preclusion.
    const translator = classD({ service: "FX", channel: 205, ...at(10) });
    expect((await orderOf([...rows, translator], 211)).figures.lessPreclusive).not.toContain(205);
    expect(await orderOf(rows, worse.figures.lessPreclusive[0])).toMatchObject({ result: "pass" });
    expect(await orderOf(rows, 212)).toMatchObject({ result: "pass" });
  });

  it("is unfit where a commercial channel is closed only by a pattern that is not on record", async () => {
    // At 15 dB down a Class A serves for 12 km, not 28.
    const on200 = (directional) =>
      reasons([own({ channel: 210 }), ...blocking(221, 297), row({ channel: 300, directional, ...at(20) }), farTv()], {
        channel: 200,
      });
    expect([await on200("Y"), await on200("N")]).toEqual([["pattern-unknown"], []]);
  });

  it("has a thin margin past step 1 within 5 km of channel 200's limit from Mexico", async () => {
    // The limit of 320 km lies at 34.67° N here.
    const isThin = async (latitude, channel) =>
      (await reasons([own({ latitude, longitude: -107.3 }), farTv()], { channel })).includes("thin-margin");
    expect([await isThin(34.69, 200), await isThin(34.8, 200), await isThin(34.69, 260)]).toEqual([true, false, false]);
  });

  it("needs TV records only past the first step", async () => {
    const rows = [own({ channel: 210 }), ...blocking(221, 290)];
    expect([await reasons(rows, { channel: 300 }), await reasons(rows, { channel: 210 })]).toEqual([
      [],
      ["no-tv-data", "preferred-channel-free"],
    ]);
  });
});

describe("pending applications", () => {
  const pending = row({ status: "APP", file_number: "0000123456", ...at(22) });

  it.each([
    [{ channel: 251 }, ["pending-conflict"]],
    [{ channel: 260 }, []],
    [{ channel: 250 }, []],
    [{ erp_w: 20 }, ["pending-conflict", "community-unknown"]],
    [{ erp_w: 5 }, ["community-unknown"]],
  ])("%j is unfit for %j, and fails no rule", async (change, expected) => {
    const { unfitReasons, findings } = await judged([own(), pending], change);
    expect([unfitReasons, findings.filter(({ result }) => result === "fail")]).toEqual([expected, []]);
  });

  it("bind a full-service proposal too", async () => {
    const { under } = await judged([row({ channel: 205 }), { ...pending, channel: 210 }], { channel: 210 });
    expect(under("73.3573")).toMatchObject([{ unfitReasons: ["pending-conflict"] }]);
  });
});

describe("1.1307(b)", () => {
  // 33.4 × 20 W / (h - 2 m)² is 200 at 3.83 m.
  it.each([
    [3.9, "pass", 185.04, []],
    [3.8, "note", 206.17, ["rf-exposure"]],
    [2, "note", Infinity, ["rf-exposure"]],
    [1, "note", Infinity, ["rf-exposure"]],
  ])("10 W at %d m", async (antenna_agl_m, result, densityUwCm2, unfit) => {
    const { under, unfitReasons } = await judged([own({ haat_m: 4 })], { antenna_agl_m });
    expect([under("1.1307(b)"), unfitReasons]).toMatchObject([
      [{ result, figures: { densityUwCm2: expect.closeTo(densityUwCm2, 1), leastSafeAglM: 3.9 } }],
      unfit,
    ]);
  });

  it("is not judged without the height or the power, nor for another class", async () => {
    expect((await judged([own()], { channel: 260 })).under("1.1307(b)")).toMatchObject([
      { result: "note", figures: { densityUwCm2: null } },
    ]);
    expect((await judged([own({ erp_kw: "" })], { antenna_agl_m: 30 })).resultOf("1.1307(b)")).toBe("note");
    const { under } = await judged([row()], { antenna_agl_m: 100 });
    expect([under("1.1307(b)"), under("73.512(a)"), under("fit-to-file")]).toEqual([[], [], []]);
  });
});

it("notes the treaty within 320 km of Mexico", async () => {
  // New Mexico's border runs along 31° 47' N.
  const at107 = async (latitude) =>
    (await judged([own({ latitude, longitude: -107.3 })], { channel: 260 })).resultOf("73.504");
  expect([await at107(34.6), await at107(34.75)]).toEqual(["note", ""]);
});

describe("73.525", () => {
  it("names every TV station within the rule's distance, harmed or not, the nearest first", async () => {
    // The distance for channel 210 is 196 km.
    const stations = [
      tv({ call: "KOUT", ...at(0, 198) }),
      tv({ call: "KIN", ...at(0, -194) }),
      tv({ call: "KNEAR", ...at(25) }),
    ];
    const [{ figures }] = (await judged([own(), ...stations], { channel: 210 })).under("73.525");
    expect(figures.affected.map(({ station }) => station.call)).toEqual(["KNEAR", "KIN"]);
  });

  it.each([
    [3000, []],
    [3001, ["tv6-consent"]],
    [null, ["no-population"]],
  ])("with %s people harmed is unfit for %j", async (people, expected) => {
    const { latitude, longitude } = at(0.1);
    const population =
      people && file("people.csv", `POPULATION,LATITUDE,LONGITUDE\n${people},${latitude},${longitude}\n`);
    const { under } = await judged([own(), tv(at(25))], { channel: 205 }, population ? { population } : {});
    expect(under("73.525")[0].unfitReasons).toEqual(expected);
  });

  it("is unfit where a TV station's unknown height could decide it", async () => {
    const [{ figures, unfitReasons }] = (
      await judged([own(), tv({ call: "KLOW", haat_m: "", ...at(30) }), tv({ haat_m: "", ...at(0, 190) })], {
        channel: 205,
      })
    ).under("73.525");
    expect([figures.unknownHeights, unfitReasons.includes("unknown-height-nearby")]).toEqual([["KLOW"], true]);
  });
});

describe("73.515", () => {
  // 10 W at 30 m reaches 3.15 km. Of a strip that starts at the site, it covers that much of the length.
  const strip = (lengthKm) => ({ communities: community("Here", box(0, -0.3, lengthKm, 0.3)) });
  const coverage = async (change, options) => {
    const { under, unfitReasons } = await judged([own()], change, options);
    return { ...under("73.515")[0], unfitReasons };
  };

  it.each([
    ["covers half", { erp_w: 9.9 }, 6, "pass", 52.3, []],
    ["falls below half", { erp_w: 5 }, 6, "note", 44.5, ["community-coverage"]],
    ["was below half, and keeps what it had", { erp_w: 9.5 }, 10, "note", 31.1, []],
    ["was below half, and shrinks", { erp_w: 5 }, 10, "note", 26.7, ["community-coverage"]],
    ["only changes channel", { channel: 260 }, 10, "note", 31.5, []],
  ])("a station that %s", async (_, change, lengthKm, result, areaPct, unfitReasons) => {
    const found = await coverage(change, strip(lengthKm));
    expect(found).toMatchObject({ result, unfitReasons });
    expect(Math.abs(found.figures.after.areaPct - areaPct)).toBeLessThan(1);
  });

  it("without a boundary is unfit only for an altered contour, and takes no other town's", async () => {
    const other = { communities: community("There", box(-1, -1, 1, 1)) };
    expect(await coverage({ channel: 260 }, other)).toMatchObject({ result: "note", unfitReasons: [] });
    const { figures, unfitReasons } = await coverage({ erp_w: 5 }, other);
    expect([figures, unfitReasons]).toEqual([undefined, ["community-unknown"]]);
  });

  it("says how far a licensed site is from a community that it misses", async () => {
    const { figures } = await coverage({ channel: 260 }, { communities: community("Here", box(20, -1, 22, 1)) });
    expect([figures.missedByKm, (await coverage({ channel: 260 }, strip(6))).figures.missedByKm]).toEqual([
      expect.closeTo(20, 0),
      null,
    ]);
  });
});

it("takes a city typed with its state as the same community", async () => {
  for (const city of ["Here, KS", "Here KS", "HERE, Kansas"])
    expect((await judged([own()], { city })).resultOf("73.512(c)")).toBe("pass");
  expect((await judged([own()], { city: "There, KS" })).resultOf("73.512(c)")).toBe("fail");
});

it("refuses half of a symmetric pattern, and does not bridge it", async () => {
  const { problems, resultOf } = await judged([own()], { pattern: "0:1 30:0.9 60:0.7 90:0.5 120:0.4 150:0.3 180:0.2" });
  expect([resultOf("73.510(b)"), problems.filter(({ severity }) => severity === "error")]).toMatchObject([
    "note",
    [{ field: "pattern" }],
  ]);
});

it("describes the licensed facility's overlaps from the licensed facility", async () => {
  const { remedies } = await studyOne([own(), row({ call: "KBIG", ...at(36.5) })]);
  const { judgment } = remedies.find(({ kind }) => kind === "power");
  expect(judgment.licensedConflicts).toMatchObject([{ marginKm: expect.closeTo(-2, 0) }]);
});
