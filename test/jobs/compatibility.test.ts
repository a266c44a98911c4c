// What users stored with a release opens in this one.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readCsv, ROOT } from "../helpers/data.js";
import { file, scratch, tablesIn } from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";

const STORED = join(ROOT, "test/stored/format-1");
const [OLD_RUN] = readdirSync(join(STORED, "out/runs"));

function restored() {
  const dir = scratch();
  cpSync(STORED, dir, { recursive: true });
  symlinkSync(join("runs", OLD_RUN), join(dir, "out/latest"));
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

describe.each(["b0807f1", "4ec7b7c", "f67186d"])("the run folder of %s", (release) => {
  const stored = join(ROOT, "test/stored", release);
  const [name] = readdirSync(join(stored, "out/runs"));

  async function rerun() {
    const dir = scratch();
    cpSync(stored, dir, { recursive: true });
    symlinkSync(join("runs", name), join(dir, "out/latest"));
    file("renamed.csv", readFileSync(join(dir, "stations.csv")), dir);
    expect(
      (await inProcess("study", "--config", join(dir, "study.json"), "--stations", join(dir, "renamed.csv"))).code,
    ).toBe(0);
    return { dir, ...tablesIn(join(dir, "out")) };
  }

  it("shows no new column as a change, and keeps every released one in its place", async () => {
    const { dir, changes, problems } = await rerun();
    expect([changes, problems.filter(({ message }) => message.includes("snapshot"))]).toEqual([[], []]);
    for (const table of ["recommendations", "channels", "conflicts", "remedies", "changes", "problems"]) {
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
  const dir = scratch();
  cpSync(join(ROOT, "test/stored/f67186d"), dir, { recursive: true });
  symlinkSync(join("runs", readdirSync(join(dir, "out/runs"))[0]), join(dir, "out/latest"));
  const night = () => inProcess("study", "--config", join(dir, "study.json"), "--quiet", "--alert");
  expect(await night()).toMatchObject({ code: 5, stdout: expect.stringMatching(/DEMO-THREE.*FAKE-280/) });
  expect(tablesIn(join(dir, "out")).changes).toEqual([]);
  expect(await night()).toMatchObject({ code: 0, stdout: "" });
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
