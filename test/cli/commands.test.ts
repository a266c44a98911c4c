import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { findingsTable } from "../../pipeline/cli/check.js";
import { parseCsv, ROOT } from "../helpers/data.js";
import {
  classD,
  classd,
  csvFile,
  csvOf,
  farTv,
  file,
  row,
  SAMPLE,
  scratch,
  start,
  tablesIn,
} from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";
import { full } from "../helpers/suite.js";

const PROPOSALS = join(ROOT, "inputs/sample/proposals.csv");

full().it("says that it runs the sample, and sums up", async () => {
  const cwd = scratch();
  const { code, stdout, stderr } = await start(["study", "--no-report"], { cwd }).done;
  expect([code, existsSync(join(cwd, "outputs/latest/recommendations.csv"))]).toEqual([0, true]);
  expect(stderr).toMatch(/bundled sample.*invented[^]*Studying: 5 of 5/);
  expect(stderr).not.toContain("\u001b");
  expect(stdout).toMatch(/^NEW ALERT: DEMO-KEEP[^]*Stations: 1 threatened, 3 to move and 1 to stay[^]*outputs/);
});

it.each(["study", "contour", "check", "fetch"])("%s --help has examples", async (command) => {
  expect(await inProcess(command, "--help")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(`Examples:\n +classd ${command}`),
  });
});

full().it("gives its version", async () => {
  expect((await classd("--version")).stdout.trim()).toBe(
    JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version,
  );
});

it.each([
  ["study --staions a.csv", /did you mean --stations\?/],
  ["study --no-reprot", /did you mean --no-report\?/],
  ["study a.csv", /--stations a.csv/],
  ["stduy", /did you mean study\?/],
  ["", /Name a command/],
  ["study --stations", /one or more paths/],
  ["study --rules 2020", /2022 or 2014/],
  ["study --workers 0", /from 1 to 64/],
  ["study --keep two", /whole number/],
  ["study --out a --out b", /one value/],
  ["study --as-of 31/12/2026", /a date/],
  ["study --rank-by population", /needs --population/],
  ["contour", /--stations is required/],
  ["check --stations a.csv", /--proposals is required/],
])("refuses %j with exit 2", async (args, message) => {
  const { code, stderr } = await classd(...args.split(" ").filter(Boolean));
  expect([code, stderr.trim().split("\n").length]).toEqual([2, 1]);
  expect(stderr).toMatch(message);
});

it.each([
  ["a missing file", () => "nowhere.csv", /nowhere.csv: cannot be read: no such file/],
  ["a folder", scratch, /it is a folder/],
  ["TV records only", () => csvFile([farTv()]), /no usable FM station/],
  ["bad rows only", () => csvFile([row({ latitude: "x" })]), /no usable FM station.*line 2, latitude/],
])("exits 1 with one line for %s", async (_, path, message) => {
  const out = join(scratch(), "out");
  const { code, stderr } = await inProcess("study", "--stations", path(), "--out", out);
  expect([code, stderr.trim().split("\n").length, existsSync(out)]).toEqual([1, 1, false]);
  expect(stderr).toMatch(message);
});

describe("--config", () => {
  it("takes paths from its own folder, and gives way to flags", async () => {
    const dir = scratch();
    file("fm.csv", csvOf([classD({ call: "KCFG" })]), dir);
    const settings = {
      stations: "fm.csv",
      out: "night",
      rules: 2014,
      "as-of": "1/2/2030",
      noReport: true,
      quiet: true,
    };
    const config = file("classd.json", `\uFEFF${JSON.stringify(settings)}`, dir);
    expect(await inProcess("study", "--config", config, "--rules", "2022")).toMatchObject({
      code: 0,
      stdout: "",
      stderr: "",
    });
    expect(tablesIn(join(dir, "night")).recommendations).toMatchObject([
      { call: "KCFG", rule_edition: "2022", license_expires: "2037-06-01" },
    ]);
    expect(existsSync(join(dir, "night/latest/report"))).toBe(false);
  });

  it.each([
    ['{"staions": []}', 2, /"staions" is not an option; did you mean stations\?/],
    ['{\n"keep": 3,\n}', 1, /line 3: is not valid JSON/],
  ])("refuses %j", async (text, code, message) => {
    expect(await inProcess("study", "--config", file("c.json", text))).toMatchObject({
      code,
      stderr: expect.stringMatching(message),
    });
  });
});

describe("contour", () => {
  const stations = csvFile([row({ call: "KAAA", pattern: "0:1 90:0.5 180:0.2 270:0.5" }), row({ facility_id: 5 })]);

  it("prints 360 radials of every station", async () => {
    const rows = parseCsv((await inProcess("contour", "--stations", stations)).stdout);
    expect(rows).toHaveLength(720);
    expect(rows[90]).toMatchObject({
      call: "KAAA",
      azimuth_deg: "90",
      haat_m: "100",
      erp_kw: "1.5",
      distance_km: "20.597",
      pattern_source: "pattern",
    });
  });

  it("selects by id or call sign, and suggests one", async () => {
    const { stdout } = await inProcess(
      "contour",
      "--stations",
      stations,
      "--facility",
      "5",
      "--field",
      "40",
      "--curve",
      "50_10",
    );
    // The FCC's spacing for two Class A stations, 115 km, is this distance and 28.3 km.
    expect(Math.round(Number(parseCsv(stdout)[0].distance_km) + 28.3)).toBe(115);
    expect(await inProcess("contour", "--stations", stations, "--facility", "kaab")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("did you mean KAAA?"),
    });
  });
});

describe("check", () => {
  it("prints CSV when piped, and exits 4 on a failure", async () => {
    const { code, stdout } = await inProcess("check", "--stations", SAMPLE, "--proposals", PROPOSALS);
    const failures = parseCsv(stdout).filter(({ result }) => result === "fail");
    expect([code, new Set(failures.map(({ line }) => line))]).toEqual([4, new Set(["2"])]);
  });

  it.each([
    ["call\nDEMO-KEEP", 0],
    ["call\nDEMO-KEEP\nDEMO-KEPT", 3],
  ])("exits for %j with %d", async (text, code) => {
    expect((await inProcess("check", "--stations", SAMPLE, "--proposals", file("p.csv", text))).code).toBe(code);
  });

  it("wraps its table to the terminal", () => {
    const station = { call: "KAAA", stationClass: "A", channel: 201 };
    const lines = findingsTable(
      [{ station, line: 2, rule: "73.507", result: "fail", detail: "word ".repeat(50).trim() }],
      80,
    ).split("\n");
    expect(lines[1]).toMatch(/^ {2}73\.507 +FAIL +word/);
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
  });
});
