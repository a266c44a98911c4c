// The command as a shell sees it: flags, pipes and full disks.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { parseArguments } from "../../pipeline/cli/arguments.js";
import { studyCommand } from "../../pipeline/cli/study.js";
import { UsageError } from "../../pipeline/support/errors.js";
import { readCsv, ROOT } from "../helpers/data.js";
import { hasShell } from "../helpers/data.js";
import { classd, classD, CLI, csvFile, file, row, SAMPLE, scratch, start } from "../helpers/fixtures.js";

const PROPOSALS = join(ROOT, "inputs/sample/proposals.csv");
const isLinux = process.platform === "linux";
const manifestIn = (out) => JSON.parse(readFileSync(join(out, "latest/manifest.json"), "utf8"));
const inShell = (script, ...args) =>
  start(args, { command: ["bash", "-c", script, "bash", process.execPath, CLI] }).done;
const preloading = (source) => [process.execPath, "--import", pathToFileURL(file("fault.mjs", source)).href, CLI];

describe("a flag never takes a value silently", () => {
  const commands = [studyCommand];
  it.each([
    ["--protect-pending=yes", { protectPending: true }],
    ["--protect-pending=1", { protectPending: true }],
    ["--protect-pending=TRUE", { protectPending: true }],
    ["--protect-pending=No", { protectPending: false }],
    ["--no-report=yes", { report: false }],
    ["--no-report=false", { report: true }],
    ["--no-cache", { cache: false }],
  ])("%s", async (flag, options) => {
    expect((await parseArguments(["study", flag], commands)).options).toEqual(options);
  });

  it.each([
    ["--protect-pending=maybe"],
    ["--force="],
    ["--force", "yes"],
    ["--", "more.csv"],
    ["--due-within", " "],
    ["--no-terrain"],
  ])("refuses %j", async (...args) => {
    await expect(parseArguments(["study", ...args], commands)).rejects.toThrow(UsageError);
  });

  it.each([
    ['{"keep": 3}', /names no stations/],
    ['{"stations": null}', /names no stations/],
    ['{"stations": ["a"], "stations": ["b"]}', /"stations" is given twice/],
  ])("refuses the config %s", async (text, message) => {
    await expect(parseArguments(["study", "--config", file("c.json", text)], commands)).rejects.toThrow(message);
  });

  it("takes a config with no stations where a flag gives them", async () => {
    const args = ["study", "--config", file("c.json", '{"no-cache": true}'), "--stations", "a"];
    expect((await parseArguments(args, commands)).options).toEqual({ cache: false, stations: ["a"] });
  });
});

it("gives types, choices and groups in its help", async () => {
  const { stdout } = await classd("study", "--help");
  expect(stdout).toMatch(
    /Inputs:[^]*--stations PATH\.\.\.[^]*Method:[^]*--rules 2022\|2014[^]*--grid-km NUMBER[^]*Running:[^]*--workers INTEGER/,
  );
});

describe("a closed pipe changes no outcome", () => {
  const unread = (...args) => {
    const { child, done } = start(args);
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    return done;
  };

  it("of check or contour", async () => {
    expect((await unread("check", "--stations", SAMPLE, "--proposals", PROPOSALS)).code).toBe(4);
    expect((await unread("contour", "--stations", csvFile([row(), row({ erp_kw: "lots" })]))).code).toBe(3);
  });

  it("of a study", async () => {
    const out = scratch();
    expect([(await unread("study", "--no-report", "--out", out)).code, manifestIn(out).counts.subjects]).toEqual([
      0, 5,
    ]);
  });
});

describe.runIf(isLinux && hasShell)("output that cannot be written", () => {
  it("fails a table, even where only its last write is cut short", async () => {
    const path = join(scratch(), "table.csv");
    const { code, stderr } = await inShell(
      `trap '' XFSZ; ulimit -f 8; "$@" > ${path}`,
      "contour",
      "--stations",
      SAMPLE,
      "--facility",
      "DEMO-RES",
    );
    expect([code, statSync(path).size, stderr]).toEqual([
      1,
      8192,
      expect.stringContaining("standard output cannot be written"),
    ]);
  });

  it("does not fail a study that published", async () => {
    expect(await inShell('"$@" > /dev/full', "study", "--no-report", "--out", scratch())).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("disk is full"),
    });
  });

  it("has no control characters on a terminal", () => {
    const stations = csvFile([row({ call: "K\u001b[2JA\u009bA" })]);
    const shown = execFileSync("script", [
      "-qec",
      `"${process.execPath}" "${CLI}" contour --stations "${stations}"`,
      "/dev/null",
    ]).toString();
    expect(shown).toContain("K [2JA A");
  });
});

it("starts no more workers than there is work for", async () => {
  const log = join(scratch(), "started");
  const command = preloading(`
    import { appendFileSync } from "node:fs";
    import { isMainThread } from "node:worker_threads";
    if (!isMainThread) appendFileSync(${JSON.stringify(log)}, "x");`);
  expect((await start(["study", "--workers", 64, "--out", scratch()], { command }).done).code).toBe(0);
  expect(readFileSync(log, "utf8")).toBe("x");
});

it("refuses a crowd of subjects on one site in one line", async () => {
  const { code, stderr } = await classd(
    "study",
    "--out",
    scratch(),
    "--stations",
    csvFile(Array.from({ length: 5000 }, () => classD())),
  );
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^classd: .*5,000 stations .* limit is 500;.*\n$/)]);
});

it("keeps the run where latest cannot be a link, and says where it is", async () => {
  const out = scratch();
  const command = preloading(`
    import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    fs.symlinkSync = () => { throw Object.assign(new Error("operation not permitted"), { code: "EPERM" }); };
    syncBuiltinESMExports();`);
  const run = () => start(["study", "--no-report", "--out", out], { command }).done;
  const { code, stdout } = await run();
  const dir = join(out, "runs", readdirSync(join(out, "runs"))[0]);
  expect([code, readCsv(join(dir, "recommendations.csv")).length, stdout]).toEqual([
    0,
    5,
    expect.stringContaining(`Start at: ${dir}`),
  ]);
  expect((await run()).stdout).toContain("0 changes since the previous run");
});

it("takes a lock dated in the future for stale", async () => {
  const out = scratch();
  const nextYear = new Date(Date.now() + 365 * 86_400_000);
  mkdirSync(join(out, ".classd-lock"));
  utimesSync(join(out, ".classd-lock"), nextYear, nextYear);
  expect((await classd("study", "--no-report", "--out", out)).code).toBe(0);
});

it.each([
  [29, false],
  [31, true],
])("for a stations file of %d days, warns: %s", async (days, warns) => {
  const [stations, out] = [csvFile([classD()]), scratch()];
  const then = new Date(Date.now() - days * 86_400_000 - 60_000);
  utimesSync(stations, then, then);
  const { stdout } = await classd("study", "--stations", stations, "--out", out);
  const index = readFileSync(join(out, "latest/report/index.html"), "utf8");
  expect([stdout, index].map((text) => text.includes(`${days} days old`))).toEqual([warns, warns]);
});

it.each([
  ["18.20.4", 1],
  ["20.18.0", 1],
  ["22.12.0", 1],
  ["22.13.0", 0],
  ["24.0.0", 0],
])("on Node %s exits %i, with one line", async (version, code) => {
  const pretending = file("old.cjs", `Object.defineProperty(process.versions, "node", { value: "${version}" });`);
  const ran = await start(["--version"], { command: [process.execPath, "--require", pretending, CLI] }).done;
  expect([ran.code, ran.stdout + ran.stderr]).toEqual([
    code,
    expect.stringMatching(code ? new RegExp(`^classd: .*${version}.*20\\.19.*22\\.13.*\n$`) : /^[\d.]+\n$/),
  ]);
});
