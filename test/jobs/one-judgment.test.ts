// `study`, `check` and `exhibit` say the same of the same proposal.
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { check, exhibit } from "../../pipeline/index.js";
import { box, community } from "../helpers/boundaries.js";
import { at, blocking, classD, csvFile, farTv, row, scratch } from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";
import { terrain } from "../helpers/proposals.js";
import { between } from "../helpers/shapes.js";
import { studyOne } from "../helpers/study.js";
import { full } from "../helpers/suite.js";

const own = classD({
  channel: 250,
  city: "Here",
  state: "KS",
  antenna_agl_m: 30,
  rcamsl_m: 530,
  asr_number: "none",
  tpo_w: 10,
});
const options = { terrain, assumeComplete: true, communities: community("Here", box(0, -1, 6, 1)) };
const said = (findings) => findings.map(({ rule, result, detail }) => [rule, result, detail]);

full().it("for drawn proposals", async () => {
  const neighbor = fc.record({
    channel: fc.integer({ min: 248, max: 253 }),
    km: between(8, 30),
    status: fc.constantFrom("LIC", "APP"),
  });
  const change = fc
    .record(
      {
        erp_w: fc.constantFrom(3, 30),
        antenna_agl_m: fc.constantFrom(3, 45),
        latitude: fc.constant(38.52),
        longitude: fc.constant(-98.5),
      },
      { requiredKeys: [] },
    )
    .map(({ latitude, longitude, ...rest }) => (latitude && longitude ? { ...rest, latitude, longitude } : rest));
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(neighbor, { maxLength: 3 }), change, fc.boolean(), async (others, fields, isCrowded) => {
      const rows = [
        own,
        farTv(),
        ...others.map(({ km, ...rest }) => row({ ...rest, ...at(km) })),
        ...(isCrowded ? blocking(200, 300) : []),
      ];
      const { filing } = await studyOne(rows, { ...options, renewals: csvFile([{ call: own.call, ...fields }]) });
      const given = {
        ...options,
        stations: [csvFile(rows)],
        proposals: csvFile([{ call: own.call, ...fields, channel: filing.station.channel }]),
      };
      const { findings } = await check(given);
      const [made] = (await exhibit({ ...given, out: scratch() })).exhibits;
      expect([said(findings), said(made.findings)]).toEqual([said(filing.findings), said(filing.findings)]);
      expect([made.unfitReasons, made.isDraft]).toEqual([
        filing.unfitReasons,
        filing.unfitReasons.length > 0 || made.blanks.length > 0,
      ]);
      expect(made.failedRules.length > 0).toBe(findings.some(({ result }) => result === "fail"));
      seen.add(made.unfitReasons.length > 0);
    }),
    { numRuns: 10, unbiased: true },
  );
  expect(seen.size).toBe(2);
});

it.each([
  ["an unchanged facility that overlaps", { channel: 250 }, 0],
  ["a move into overlap", { channel: 251 }, 4],
  ["too much transmitter power, on a free channel", { channel: 280, tpo_w: 450, erp_w: 400 }, 4],
])("and exit alike for %s", async (_, change, code) => {
  const args = [
    "--stations",
    csvFile([own, row(at(10))]),
    "--assume-complete",
    "--proposals",
    csvFile([{ call: own.call, ...change }]),
  ];
  const both = [
    await inProcess("check", ...args),
    await inProcess("exhibit", ...args, "--out", join(scratch(), "out")),
  ];
  expect(both.map((one) => one.code)).toEqual([code, code]);
});

it("lets an engineer accept any reason but a failed rule", async () => {
  const given = { ...options, stations: [csvFile([own])], out: scratch() };
  const isDraft = async (fields, accept?) =>
    (
      await exhibit({
        ...given,
        accept,
        proposals: csvFile([{ call: own.call, erp_horizontal_w: 10, erp_vertical_w: 10, ...fields }]),
      })
    ).exhibits[0].isDraft;
  expect([
    await isDraft({ antenna_agl_m: 3 }),
    await isDraft({ antenna_agl_m: 3 }, ["rf-exposure"]),
    await isDraft({ channel: 260, tpo_w: 11 }),
  ]).toEqual([true, false, true]);
  await expect(isDraft({ tpo_w: 11 }, ["fails-rule"])).rejects.toThrow(/fails-rule/);
});
