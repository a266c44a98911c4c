import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { check, contourDistanceKm, study } from "../../../pipeline/index.js";
import { ceilingErpKw } from "../../../pipeline/study/improvements/most-erp.js";
import { parseCsv } from "../../helpers/data.js";
import { at, blocking, classD, csvFile, farTv, row, scratch, tablesIn } from "../../helpers/fixtures.js";
import { inProcess } from "../../helpers/in-process.js";
import { studyOne, studyRows } from "../../helpers/study.js";

const own = (fields = {}) => classD({ facility_id: 1, call: "KOWN", channel: 250, ...fields });
const briefly = ({ improvements }) =>
  improvements.map(({ kind, station, erpKw }) => `${kind} ${station.channel} ${1000 * erpKw}`);

it("holds the 60 dBu distance under 5.5 km", () => {
  expect([-20, 30, 50].map(ceilingErpKw)).toEqual([0.09, 0.09, 0.032]);
});

it.each([
  ["more power where there is room", [own()], ["power 250 90"]],
  ["nothing at the ceiling", [own({ erp_kw: 0.09 })], []],
  ["nothing for less than a quarter more", [own({ erp_kw: 0.07 })], []],
  ["the lowest of the best other channels, where its own is hemmed in", [own(), row(at(40))], ["channel 221 90"]],
  [
    "today's power above the ceiling",
    [own({ erp_kw: 0.1 }), row({ service: "FX", erp_kw: 0.25, ...at(20) })],
    ["channel 221 100"],
  ],
  [
    "no channel that an application has asked for",
    [own(), row(at(40)), row({ channel: 221, status: "APP", ...at(10) })],
    ["channel 225 90"],
  ],
  ["nothing for a station that has filed", [own(), own({ channel: 230, status: "CP" })], []],
])("finds %s", async (_, rows, expected) => {
  expect(briefly(await studyOne(rows))).toEqual(expected);
});

it("offers a small waiver at today's power, with its price and no promise", async () => {
  const { improvements, improvement } = await studyOne([own({ channel: 210 }), ...blocking(200, 300, at(8)), farTv()]);
  expect(improvements.at(-1)).toMatchObject({
    kind: "waiver",
    erpKw: 0.01,
    detail: expect.stringMatching(/a permit and a waiver of [\d.]+ m radius\. A waiver is never certain/),
  });
  expect(improvement).toMatch(/waiver of [\d.]+ m radius/);
});

it("keeps clear of another subject's move", async () => {
  const [stayer, mover] = await studyRows([
    own(),
    row(at(40)),
    own({ facility_id: 2, call: "KTWO", channel: 210, ...at(-1) }),
  ]);
  expect([mover.filing.station.channel, briefly(stayer)]).toEqual([221, ["channel 225 90"]]);
});

/** §73.509(b) with the allowance, for round contours on level ground, from the curves alone. */
function passes(erpW, haatM, channel, others) {
  const grown = (km, leastKm) => km + Math.min(1, Math.max(leastKm, 0.04 * km));
  return others.every((one) => {
    const fieldDbu = [40, 54, 100, 100][Math.abs(one.channel - channel)];
    return (
      !fieldDbu ||
      grown(contourDistanceKm("50_10", fieldDbu, erpW / 1000, haatM), 0) +
        grown(contourDistanceKm("50_50", 60, 6, 100), 0.2) <
        one.km
    );
  });
}

it("raises the power to the last step that passes with the allowance, and is under the ceiling", async () => {
  const neighbor = fc.record({
    channel: fc.integer({ min: 248, max: 252 }),
    km: fc.integer({ min: 340, max: 520 }).map((tenths) => tenths / 10),
  });
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.array(neighbor, { maxLength: 3 }),
      fc.constantFrom(20, 45, 90),
      fc.constantFrom(1, 3),
      async (others, haat_m, todayW) => {
        const answer = await studyOne([
          own({ haat_m, erp_kw: todayW / 1000 }),
          ...others.map(({ channel, km }) => row({ channel, ...at(0, km) })),
        ]);
        expect(answer.filing.station.erpKw).toBe(todayW / 1000);
        for (const { station, erpKw, gainPct } of answer.improvements.filter((one) => 1000 * one.erpKw > todayW)) {
          const erpW = 1000 * erpKw;
          const nextW = erpW + (erpW < 3 ? 0.05 : erpW < 10 ? 0.1 : erpW < 30 ? 0.5 : 1);
          const isUnder = (watts) => contourDistanceKm("50_50", 60, watts / 1000, haat_m) < 5.5;
          expect([passes(erpW, haat_m, station.channel, others), isUnder(erpW), gainPct >= 24.9]).toEqual([
            true,
            true,
            true,
          ]);
          expect(passes(nextW, haat_m, station.channel, others) && isUnder(nextW)).toBe(false);
          seen.add(isUnder(nextW));
        }
      },
    ),
    { numRuns: 25, unbiased: true },
  );
  expect(seen.size).toBe(2);
});

it("writes rows that check reads as they are, and that a station can adopt", async () => {
  const [stations, out] = [
    [csvFile([own({ channel: 210 }), row({ channel: 221, ...at(44) }), ...blocking(226, 300)])],
    scratch(),
  ];
  const { runDir } = await study({ stations, out, report: false, assumeComplete: true });
  const { improvements, summary } = tablesIn(out);
  const { code, stdout } = await inProcess(
    "check",
    "--compare",
    "--assume-complete",
    "--stations",
    ...stations,
    "--proposals",
    join(runDir, "improvements.csv"),
  );
  const [best] = improvements;
  const { channel, erp_w, clear_km2, gain_pct, margin_km, unfit_reasons } = best;
  expect([code, parseCsv(stdout)[0]]).toMatchObject([
    0,
    { line: "2", verdict: "pass", channel, erp_w, most_erp_w: erp_w, clear_km2, gain_pct, margin_km, unfit_reasons },
  ]);
  expect(summary[0].improvement).toContain(`at ${erp_w} W, which needs a permit and probably more than 10 W`);

  const adopted = await study({
    stations,
    out,
    report: false,
    assumeComplete: true,
    renewals: csvFile([{ call: "KOWN", chosen_channel: channel, erp_w }]),
  });
  const [{ filing }] = adopted.recommendations;
  expect([filing.station.channel, 1000 * filing.study.erpKw, filing.reception.clearKm2.toFixed(2)]).toEqual([
    Number(channel),
    Number(erp_w),
    Number(clear_km2).toFixed(2),
  ]);
});

it("compares what-ifs, with no most ERP inside another station's contour", async () => {
  const proposals = csvFile([
    { call: "KOWN", channel: 230 },
    { call: "KOWN", erp_w: 90 },
  ]);
  const { comparisons } = await check({
    stations: [csvFile([own(), row({ channel: 230, ...at(10) })])],
    proposals,
    compare: true,
  });
  expect(comparisons).toMatchObject([
    { verdict: "fail", mostErpW: null },
    { verdict: "pass", mostErpW: 90 },
  ]);
  // The 60 dBu distance grows from 3.15 km to 5.49.
  expect(comparisons[1].gainPct).toBeCloseTo(100 * ((5.49 / 3.15) ** 2 - 1), -1);
});
