import fc from "fast-check";
import { expect, it } from "vitest";
import { check } from "../../../pipeline/index.js";
import { authorizedErpW } from "../../../pipeline/rules/authorized-figures.js";
import { nextInput } from "../../../pipeline/study/advice/next-inputs.js";
import { at, blocking, classD, csvFile, farTv, file, row } from "../../helpers/fixtures.js";
import { between } from "../../helpers/shapes.js";
import { studyOne, studyRows } from "../../helpers/study.js";
import { dtedBytes } from "../../helpers/terrain.js";

const terrain = [
  file(
    "n38.dt0",
    dtedBytes(38, -99, () => 500),
  ),
];

it.each([
  [[], {}, []],
  [["assumed-height"], { haat_m: "" }, []],
  [["assumed-power"], { erp_kw: "" }, []],
  [["height-mismatch"], { rcamsl_m: 600 }, []],
  [["deleted"], { call: "DKAAA" }, []],
  // A neighbor's assumed power errs toward protecting it.
  [[], {}, [row({ channel: 253, service: "FX", erp_kw: "", ...at(20) })]],
  [["unknown-height-nearby"], {}, [row({ service: "FX", erp_kw: 0.25, haat_m: "", ...at(22) })]],
  [["thin-margin"], at(-19.5), [row(at(19.5))]],
  [["no-tv-data"], { channel: 210 }, blocking(221, 300)],
])("is unfit for %j", async (unfitReasons, own, others) => {
  const answer = await studyOne([classD({ channel: 250, ...own }), ...others], { terrain });
  expect(answer).toMatchObject({ unfitReasons, fitToFile: unfitReasons.length === 0 });
});

it("names the input that would make the most answers fit", async () => {
  const rows = [
    classD({ channel: 250 }),
    classD({ channel: 260, ...at(9) }),
    classD({ channel: 270, haat_m: "", ...at(-9) }),
  ];
  expect(nextInput(await studyRows(rows), {})).toMatch(/^Terrain .* could make 2 more answers fit/);
  expect(nextInput(await studyRows(rows, { terrain }), { terrain })).toMatch(/own heights.* 1 more answer fit/);
  expect(nextInput(await studyRows(rows.slice(0, 2), { terrain }), { terrain })).toBeNull();
});

it("keeps to its limits, and never hides a loss of listeners", async () => {
  const neighbor = fc.record({
    channel: fc.integer({ min: 201, max: 222 }),
    km: between(3, 42),
    angle: between(0, 6.28),
    service: fc.constantFrom("FM", "FX"),
    directional: fc.constantFrom("Y", "N"),
  });
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.array(neighbor, { minLength: 4, maxLength: 22 }),
      fc.constantFrom(205, 216, 250),
      fc.boolean(),
      async (others, channel, isCrowded) => {
        const placed = others.map(({ km, angle, ...rest }) =>
          row({ ...rest, ...at(km * Math.sin(angle), km * Math.cos(angle)) }),
        );
        const tv = row({ service: "TV", class: "", channel: 6, erp_kw: 3, ...at(25) });
        const answer = await studyOne([
          classD({ channel }),
          tv,
          farTv(),
          ...placed,
          ...blocking(isCrowded ? 221 : 240, 300),
        ]);
        const { advice, basis, chosen, filing } = answer;
        seen.add(answer.outcome);
        expect(advice.split(" ").length).toBeLessThanOrEqual(70);
        if (!answer.backup || answer.situation !== "conflict") expect(advice).toMatch(/with terrain data\.$/);
        expect(Math.max(...basis.split(". ").map((sentence) => sentence.split(" ").length))).toBeLessThanOrEqual(35);
        const isWorse = (result) => result && result.clearPct < answer.on(channel).clearPct - 0.1;
        if (isWorse(answer.on(filing.station.channel))) expect(advice).toMatch(/cuts your reach/);
        if (!chosen) expect(advice).toMatch(new RegExp(`^Stay on channel ${channel}`));
        expect(advice).not.toMatch(/Audio Division|waiver to stay/);
      },
    ),
    { numRuns: 40, unbiased: true },
  );
  expect([...seen].sort()).toEqual(["commercial", "none", "reserved"]);
});

it.each([
  [{}, /does not change/],
  [{ erp_kw: 0.005 }, /minor change/],
  [{ channel: 213 }, /minor change/],
  [{ channel: 214 }, /major change, since it moves 4 channels.*accepted even so/],
  [{ city: "Elsewhere" }, /major change, since it changes the community/],
  [at(7), /major change, since it leaves the old 60 dBu area/],
])("check says what %j is, and notes the community", async (change, detail) => {
  const own = classD({ city: "Here" });
  const { findings } = await check({ stations: [csvFile([own])], proposals: csvFile([{ ...own, ...change }]) });
  expect(findings.filter(({ rule }) => ["73.515", "73.3573"].includes(rule))).toMatchObject([
    { result: "note" },
    { result: "note", detail: expect.stringMatching(detail) },
  ]);
});

it("classes each channel's change", async () => {
  const answer = await studyOne([classD()]);
  expect([210, 207, 206].map((channel) => answer.on(channel).changeClass)).toEqual(["none", "minor", "major"]);
  expect(answer.changeClass).toBe("major");
});

it("rounds power down to the steps of 73.212", () => {
  expect([1.14, 2.99, 3.09, 9.99, 10.49, 29.9, 99.9, 104, 309, 1.15].map(authorizedErpW)).toEqual([
    1.1, 2.95, 3, 9.9, 10, 29.5, 99, 100, 300, 1.15,
  ]);
});
