import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { beforeAll, describe, expect, it } from "vitest";
import { study } from "../../pipeline/index.js";
import { at, classd, classD, csvFile, csvOf, file, row, SAMPLE, scratch, tablesIn } from "../helpers/fixtures.js";
import { full } from "../helpers/suite.js";
import { inProcess } from "../helpers/in-process.js";
import { onThreads } from "../helpers/piscina.js";
import { asciiGridText, dtedBytes, hgtBytes, tiffBytes } from "../helpers/terrain.js";

const CSVS = ["recommendations", "channels", "conflicts", "changes", "problems", "remedies"];
const csvsIn = (out) => CSVS.map((name) => readFileSync(join(out, "latest", `${name}.csv`), "utf8"));
const run = (out, ...args) => inProcess("study", "--no-report", "--out", out, ...args);
const runOnThreads = (out, ...args) => classd("study", "--no-report", "--out", out, ...args);

describe("the sample, with workers run from source", () => {
  const out = scratch();
  let done;
  beforeAll(async () => void (done = await onThreads(() => study({ out, asOf: "2026-12-20", report: false }))));

  it("reaches all four outcomes, those that need attention first", () => {
    expect(tablesIn(out).recommendations.map((r) => [r.call, r.outcome, r.action])).toEqual([
      ["DEMO-NONE", "none", "review"],
      ["DEMO-MOVE", "commercial", "move"],
      ["DEMO-200", "channel-200", "move"],
      ["DEMO-RES", "reserved", "move"],
      ["DEMO-KEEP", "commercial", "keep"],
    ]);
  });

  it("has a reserved-band choice decided by non-zero preclusion", () => {
    const { channels } = tablesIn(out);
    const [first, second] = channels
      .filter((r) => r.call === "DEMO-RES" && r.verdict === "pass")
      .map((r) => +r.preclusion_km2);
    expect(first).toBeGreaterThan(0);
    expect(second).toBeGreaterThan(first + 1);
    expect(channels).toHaveLength(5 * 101);
  });

  it("gives no channel, only a fallback, where none complies", () => {
    expect(tablesIn(out).recommendations[0]).toMatchObject({
      channel: "",
      frequency_mhz: "",
      fallback_channel: "212",
      file_by: "2029-04-01",
    });
  });

  it("records what it read", () => {
    const sha256 = createHash("sha256").update(readFileSync(SAMPLE)).digest("hex");
    const manifest = JSON.parse(readFileSync(join(out, "latest/manifest.json"), "utf8"));
    expect(manifest).toMatchObject({
      formatVersion: 1,
      ruleEdition: "2022",
      inputs: [{ sha256, rejected: 0 }, { role: "communities" }],
      counts: { subjects: 5 },
    });
    expect(manifest.run).toBe(done.manifest.run);
  });
});

full().it("gives byte-identical CSVs whatever the worker count or the order of the rows", async () => {
  const [header, ...rows] = readFileSync(SAMPLE, "utf8").trim().split("\n");
  // Twins make ties, and terrain makes the workers share heights.
  rows.push(...rows.filter((_, i) => i % 3 === 0).map((line) => `1${line.replace(/-/, "X-")}`));
  const terrain = scratch();
  const hills = hgtBytes((north, east) => 550 + 250 * Math.sin(40 * north) * Math.cos(30 * east));
  for (const name of ["N38W099.hgt", "N31W100.hgt"]) file(name, hills, terrain);
  // Enough subjects for three workers, some with remedies.
  for (let i = 0; i < 20; i++)
    rows.push(
      `${i + 1},DEMO-${i},FM,D,LIC,218,${31.3 + 0.02 * i},${-99.3 - 0.15 * (i % 3)},0.01,30,,N,,Invented,TX,US,,,,,`,
    );
  const dir = scratch();
  const orders = [rows, ...fc.sample(fc.shuffledSubarray(rows, { minLength: rows.length }), 2)];
  const results = [];
  for (const [i, order] of orders.entries()) {
    const out = scratch();
    const stations = file("stations.csv", [header, ...order].join("\n"), dir);
    expect(
      (
        await runOnThreads(
          out,
          "--stations",
          stations,
          "--terrain",
          terrain,
          "--workers",
          i + 1,
          "--as-of",
          "2026-12-20",
          "--assume-complete",
        )
      ).code,
    ).toBe(0);
    results.push(csvsIn(out));
  }
  expect(results[0][0]).toContain("displaced");
  expect(results[0][5]).toMatch(/,pattern,[^]*,site,/);
  expect(results[1]).toEqual(results[0]);
  expect(results[2]).toEqual(results[0]);
});

it.each([
  ["N38W099.hgt", hgtBytes(() => 500)],
  ["N38W099.hgt.gz", gzipSync(hgtBytes(() => 500))],
  ["N38W099.hgt.zip", zipSync({ "N38W099.hgt": hgtBytes(() => 500) }, { level: 1 })],
  ["n38.dt0", dtedBytes(38, -99, () => 500)],
  ["a.tif", tiffBytes(38, -99, () => 500)],
  ["a.asc", asciiGridText(38, -99, () => 500)],
])("reads %s inside a worker", async (name, bytes) => {
  const out = scratch();
  const stations = csvFile([classD({ haat_m: "", rcamsl_m: 545 })]);
  expect((await runOnThreads(out, "--stations", stations, "--terrain", file(name, bytes))).code).toBe(0);
  const [answer] = tablesIn(out).recommendations;
  expect([answer.outcome, answer.height_source, Number(answer.haat_m)]).toEqual(["commercial", "terrain+rcamsl", 45]);
});

it("lists a bad row, goes on, warns the subjects near it and exits 3", async () => {
  const out = scratch();
  const stations = csvFile([
    classD({ call: "KNEAR" }),
    row({ erp_kw: "lots" }),
    classD({ call: "KFAR", latitude: 33, longitude: -84 }),
  ]);
  expect(await run(out, "--stations", stations)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("line 3, erp_kw"),
  });
  const { problems, recommendations } = tablesIn(out);
  expect(problems[0]).toMatchObject({ severity: "error", file: stations, line: "3", field: "erp_kw" });
  expect(recommendations.map((r) => [r.call, r.caveats.includes("rejected-nearby")])).toEqual([
    ["KNEAR", true],
    ["KFAR", false],
  ]);
});

it("gives a subject that fails the outcome error, and studies the rest", async () => {
  const out = scratch();
  const tile = gzipSync(hgtBytes((north, east) => 900 * north * east));
  const terrain = file("N38W099.hgt.gz", tile.fill(7, 3000, 3010));
  const stations = csvFile([classD({ latitude: 33, longitude: -84 }), classD()]);
  expect(await run(out, "--stations", stations, "--terrain", terrain, "--assume-complete")).toMatchObject({
    code: 3,
    stderr: expect.stringContaining(terrain),
  });
  expect(tablesIn(out).recommendations.map((r) => [r.outcome, r.action])).toEqual([
    ["error", "review"],
    ["commercial", "move"],
  ]);
});

it("publishes empty tables and a warning where there is no subject", async () => {
  const out = scratch();
  expect((await run(out, "--stations", csvFile([row()]))).code).toBe(0);
  const { recommendations, channels, problems } = tablesIn(out);
  expect([recommendations, channels, problems.filter(({ severity }) => severity !== "warning")]).toEqual([[], [], []]);
  expect(problems.map(({ message }) => message).join()).toMatch(/no .*Class D/i);
});

it("keeps users' text as text in a spreadsheet, and numbers as numbers", async () => {
  const out = scratch();
  await run(
    out,
    "--assume-complete",
    "--stations",
    csvFile([classD({ call: "=1+1", city: '@Cañon, "X"' }), row({ call: "-2+3", ...at(5) })]),
  );
  const { recommendations, conflicts } = tablesIn(out);
  expect(recommendations[0]).toMatchObject({
    call: "'=1+1",
    city: `'@Cañon, "X"`,
    basis: expect.stringContaining("=1+1"),
  });
  expect(conflicts[0]).toMatchObject({ other_call: "'-2+3", margin_km: expect.stringMatching(/^-\d/) });
  expect(csvsIn(out).map((text) => text.startsWith("\uFEFF"))).toEqual([true, false, false, false, false, false]);
});

it("refuses a stations file that has lost over a tenth of its rows, unless forced", async () => {
  const out = scratch();
  const rows = [classD(), ...Array.from({ length: 99 }, () => row())];
  const stations = csvFile(rows);
  const withRows = async (count, ...args) => {
    writeFileSync(stations, csvOf(rows.slice(0, count)));
    return run(out, "--stations", stations, ...args);
  };
  await withRows(100);
  await run(out); // A run on other files in between does not reset the guard.
  expect(await withRows(89)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/from 100 rows.* to 89.*--force/),
  });
  expect((await withRows(90)).code).toBe(0);
  expect((await withRows(10, "--force")).code).toBe(0);
});

it("keeps control characters out of every CSV", async () => {
  const out = scratch();
  const stations = csvFile([
    classD({ call: "KA\x1b[2JA", city: "Ne\x07w\x7f\u0085\u202Eark", facility_id: "1\x08" }),
    row({ call: "\x01=cmd", ...at(5) }),
  ]);
  await run(out, "--stations", stations);
  expect(csvsIn(out).join("")).not.toMatch(/[^\P{Cc}\n]|\u202E/u);
  expect(tablesIn(out).conflicts[0].other_call).toBe("' =CMD");
});

it("gives the sample fit answers, and its invented ground to nobody else", async () => {
  const fitnessOf = async (...args) => {
    const out = scratch();
    await run(out, ...args);
    return tablesIn(out).recommendations.map((r) => `${r.fit_to_file} ${r.unfit_reasons}`.trim());
  };
  expect(await fitnessOf()).toEqual(Array(5).fill("Y"));
  expect(await fitnessOf("--renewals", csvFile([classD({ latitude: 41.7, longitude: -99.9 })]))).toEqual([
    "N no-terrain",
  ]);
  expect(
    (await fitnessOf("--stations", file("mine.csv", readFileSync(SAMPLE)), "--assume-complete")).every((one) =>
      one.startsWith("N no-terrain"),
    ),
  ).toBe(true);
});
