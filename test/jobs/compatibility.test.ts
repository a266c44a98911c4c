// What users stored with a release opens in this one.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hasLinks, readCsv, ROOT } from "../helpers/data.js";
import { file, newestRunIn, scratch, tablesIn } from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";

const STORED = join(ROOT, "test/stored/format-1");
const [OLD_RUN] = readdirSync(join(STORED, "out/runs"));

/** A copy of what a release stored. Git does not keep its link to the latest run, so that is made again where it can be. */
function copyOf(release) {
  const dir = scratch();
  cpSync(join(ROOT, "test/stored", release), dir, { recursive: true });
  if (hasLinks) symlinkSync(newestRunIn(join(dir, "out")), join(dir, "out/latest"));
  return dir;
}

function restored() {
  const dir = copyOf("format-1");
  const run = async () => {
    expect((await inProcess("study", "--config", join(dir, "study.json"), "--no-report")).code).toBe(0);
    return tablesIn(join(dir, "out"));
  };
  return { dir, run };
}

it("opens the config, and puts a new answer down to the method and not to a station", async () => {
  const { dir, run } = restored();
  // A neighbor that changed, but blocks the same channels, is no cause.
  const stations = join(dir, "stations.csv");
  writeFileSync(stations, readFileSync(stations, "utf8").replace("-98.5,100,600", "-98.5,99,600"));
  // 250 clears by about 0.5 km, so it now ranks after 270.
  expect((await run()).changes).toMatchObject([
    { call: "DEMO-ONE", change: "channel", before: "250", after: "270", cause: "the program's method changed" },
  ]);
  expect((await run()).changes).toEqual([]);
});

it("still names a station that did change the answer", async () => {
  const { dir, run } = restored();
  const stations = join(dir, "stations.csv");
  writeFileSync(stations, readFileSync(stations, "utf8").replace("38.2385", "38.3"));
  expect((await run()).changes[0].cause).toMatch(/^FAKE-252 .* moved/);
});

it("keeps every released column, in its place", async () => {
  const { dir, run } = restored();
  await run();
  for (const name of ["recommendations", "channels", "conflicts", "changes", "problems"]) {
    const [before, after] = [join("runs", OLD_RUN), "latest"].map((folder) =>
      readFileSync(join(dir, "out", folder, `${name}.csv`), "utf8")
        .split("\n")[0]
        .split(","),
    );
    expect(after.slice(0, before.length)).toEqual(before);
  }
});

it("prunes the old run in its turn, report and all, and leaves the user's notes", async () => {
  const { dir, run } = restored();
  const old = join(dir, "out/runs", OLD_RUN);
  file("notes.txt", "mine", old);
  await run();
  expect(existsSync(join(old, "report/index.html"))).toBe(true);
  await run();
  expect(readdirSync(old)).toEqual(["notes.txt"]);
});

describe.each(["b0807f1", "4ec7b7c", "f67186d", "32f560c"])("the run folder of %s", (release) => {
  const stored = join(ROOT, "test/stored", release);
  const [name] = readdirSync(join(stored, "out/runs"));

  async function rerun() {
    const dir = copyOf(release);
    file("renamed.csv", readFileSync(join(dir, "stations.csv")), dir);
    expect(
      (await inProcess("study", "--config", join(dir, "study.json"), "--stations", join(dir, "renamed.csv"))).code,
    ).toBe(0);
    return { dir, ...tablesIn(join(dir, "out")) };
  }

  it("shows no new column as a change, and keeps every released one in its place", async () => {
    const { dir, changes, problems } = await rerun();
    // This release prefers a backup that is farther from the filing's channel.
    const unexplained = changes.filter(
      ({ change, cause }) => change !== "backup_channel" || cause !== "the program's method changed",
    );
    expect([unexplained, problems.filter(({ message }) => message.includes("snapshot"))]).toEqual([[], []]);
    const tables = Object.keys(tablesIn(join(dir, "out"), join("runs", name)));
    expect(tables.length).toBeGreaterThanOrEqual(6);
    for (const table of tables) {
      const [before, after] = [join("runs", name), "latest"].map(
        (run) => readFileSync(join(dir, "out", run, `${table}.csv`), "utf8").split("\n")[0],
      );
      expect(after.slice(0, before.length)).toBe(before);
    }
  });

  it("has remedies that check still reads and passes", async () => {
    const { code, stdout } = await inProcess(
      "check",
      "--config",
      join(stored, "study.json"),
      "--proposals",
      join(stored, "out/runs", name, "remedies.csv"),
    );
    const { length } = readCsv(join(stored, "out/runs", name, "remedies.csv"));
    expect([code, stdout.match(/73\.509\(b\),pass/g).length]).toEqual([0, length]);
  });
});

it("raises the threat that f67186d had already seen as an alert, once, and not as a change", async () => {
  const dir = copyOf("f67186d");
  const night = () => inProcess("study", "--config", join(dir, "study.json"), "--quiet", "--alert");
  expect(await night()).toMatchObject({ code: 5, stdout: expect.stringMatching(/DEMO-THREE.*FAKE-280/) });
  expect(tablesIn(join(dir, "out")).changes).toEqual([]);
  expect(await night()).toMatchObject({ code: 0, stdout: "" });
});

describe("the watch that 32f560c kept", () => {
  const run = (dir, asOf, ...flags) =>
    inProcess("study", "--config", join(dir, "study.json"), "--quiet", "--no-report", "--as-of", asOf, ...flags);
  const edit = (dir, change) =>
    writeFileSync(join(dir, "stations.csv"), change(readFileSync(join(dir, "stations.csv"), "utf8")));

  it("goes on without printing its alerts again, or reminding of them", async () => {
    const dir = copyOf("32f560c");
    for (const asOf of ["2026-12-21", "2027-01-05"])
      expect(await run(dir, asOf, "--alert")).toMatchObject({ code: 0, stdout: "" });
    expect(tablesIn(join(dir, "out")).alerts.map(({ first_seen, urgency }) => `${first_seen} ${urgency}`)).toEqual([
      "2026-12-20 now",
      "2026-12-20 soon",
      "2026-12-20 now",
    ]);
  });

  it("loses nothing to a daytime run that prunes it before the first night", async () => {
    const dir = copyOf("32f560c");
    edit(dir, (text) => text.replace(/^1,DEMO-ONE.*\n/m, "").replace("NE,APP", "NE,LIC"));
    await run(dir, "2026-12-21", "--keep", 1);
    expect((await run(dir, "2026-12-22", "--alert")).stdout).toMatch(
      /DEMO-THREE: apply now.*73\.512\(d\)[^]*DEMO-ONE has left/,
    );
  });

  it("has a worksheet that still opens", async () => {
    const dir = copyOf("32f560c");
    const worksheet = join(dir, "out", newestRunIn(join(dir, "out")), "worksheet.csv");
    expect((await run(dir, "2026-12-21", "--renewals", worksheet)).code).toBe(0);
    expect(tablesIn(join(dir, "out")).summary).toHaveLength(4);
  });
});

it("blames no new name for what an upgrade changed", async () => {
  const { dir, run } = restored();
  const stations = join(dir, "stations.csv");
  writeFileSync(
    stations,
    readFileSync(stations, "utf8").replaceAll("DEMO-ONE", "DEMO-UNO").replaceAll("FAKE-", "MOCK-"),
  );
  expect((await run()).changes).toMatchObject([{ change: "channel", cause: "the program's method changed" }]);
});
