import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { prepareLatest } from "../../pipeline/write/publish.js";
import { at, classd, classD, CLI, csvFile, file, scratch, start, tablesIn } from "../helpers/fixtures.js";
import { hasLinks } from "../helpers/data.js";
import { inProcess } from "../helpers/in-process.js";
import { full } from "../helpers/suite.js";

const run = (out, ...args) => inProcess("study", "--no-report", "--out", out, ...args);
const runsIn = (out) => readdirSync(join(out, "runs")).sort();
const latestIn = (out) => realpathSync(join(out, "latest"));
const isPosix = process.platform !== "win32";

/** Enough subjects that the run is still going well after its first line of progress. */
const many = () => csvFile(Array.from({ length: 300 }, (_, i) => classD(at(30 * (i % 20), 30 * Math.floor(i / 20)))));

/** Node, with a module loaded first in every thread. */
const preloading = (source) => [process.execPath, "--import", pathToFileURL(file("fault.mjs", source)).href, CLI];

async function afterGoodRun(mishap) {
  const out = scratch();
  await run(out);
  const [before, runs] = [latestIn(out), runsIn(out)];
  const result = await mishap(out);
  expect([latestIn(out), runsIn(out)]).toEqual([before, runs]);
  expect(tablesIn(out).recommendations).toHaveLength(5);
  const leftovers = readdirSync(out).filter((name) => name.startsWith("."));

  expect((await run(out)).code).toBe(0);
  expect(latestIn(out)).not.toBe(before);
  expect(readdirSync(out).sort()).toEqual(["latest", "runs"]);
  return { ...result, leftovers };
}

function signalled(out, signal) {
  const { child, done } = start(["study", "--out", out, "--stations", many()]);
  child.stderr.once("data", () => child.kill(signal));
  return done;
}

full(hasLinks).describe("latest still leads to the previous run, and the next needs no help, after", () => {
  it("a kill in mid-run", async () => {
    const { signal, leftovers } = await afterGoodRun((out) => signalled(out, "SIGKILL"));
    expect([signal, leftovers.length]).toEqual(["SIGKILL", 1]);
  });

  it.runIf(isPosix)("Ctrl-C, which cleans up", async () => {
    expect(await afterGoodRun((out) => signalled(out, "SIGINT"))).toMatchObject({
      code: 130,
      leftovers: [],
      stderr: expect.stringContaining("interrupted"),
    });
  });

  it("a kill while it holds the lock", async () => {
    const command = preloading(`
      import fs from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      fs.renameSync = () => process.kill(process.pid, "SIGKILL");
      syncBuiltinESMExports();`);
    const { leftovers } = await afterGoodRun((out) => start(["study", "--no-report", "--out", out], { command }).done);
    expect(leftovers).toContain(".classd-lock");
  });

  it("a full disk", async () => {
    const command = preloading(`
      import fs from "node:fs/promises";
      import { syncBuiltinESMExports } from "node:module";
      const { writeFile } = fs;
      fs.writeFile = async (path, contents, options) => {
        if (!path.endsWith("conflicts.csv")) return writeFile(path, contents, options);
        await writeFile(path, contents.slice(0, 100));
        throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
      };
      syncBuiltinESMExports();`);
    expect(await afterGoodRun((out) => start(["study", "--quiet", "--out", out], { command }).done)).toMatchObject({
      code: 1,
      leftovers: [],
      stderr: expect.stringMatching(/^classd: .*the disk is full; free some space\n$/),
    });
  });

  it.each(["process.exit(9)", 'throw new Error("boom")'])("a worker that crashes: %s", async (crash) => {
    const command = preloading(`
      import { isMainThread, MessagePort } from "node:worker_threads";
      const { postMessage } = MessagePort.prototype;
      if (!isMainThread) MessagePort.prototype.postMessage = function (message, ...rest) {
        if (message?.taskId === undefined) return postMessage.call(this, message, ...rest);
        ${crash};
      };`);
    expect(await afterGoodRun((out) => start(["study", "--quiet", "--out", out], { command }).done)).toMatchObject({
      code: 1,
      leftovers: [],
      stderr: expect.stringMatching(/^classd: a worker stopped.*\n$/),
    });
  });
});

full(hasLinks).it("lets runs that share a folder all finish whole", async () => {
  const out = scratch();
  const runs = [1, 2, 3].map(() => classd("study", "--no-report", "--out", out));
  expect((await Promise.all(runs)).map(({ code }) => code)).toEqual([0, 0, 0]);
  const texts = runsIn(out).map((name) => readFileSync(join(out, "runs", name, "channels.csv"), "utf8"));
  expect([texts.length, new Set(texts).size]).toEqual([3, 1]);
  expect(latestIn(out)).toBe(realpathSync(join(out, "runs", runsIn(out)[2])));
});

it("prunes old runs, and nothing that it did not write", async () => {
  const out = scratch();
  for (let i = 0; i < 3; i++) await inProcess("study", "--out", out);
  const [plain, annotated, recent] = runsIn(out);
  const inRuns = (...parts) => join(out, "runs", ...parts);
  cpSync(inRuns(plain), inRuns(`${plain} copy`), { recursive: true });
  file("notes.txt", "mine", inRuns(annotated));
  writeFileSync(inRuns(annotated, "channels.csv"), "edited");
  file("report/.DS_Store", "the Finder's", inRuns(plain));
  file("data.csv", "mine", inRuns("2020-01-01T000000.000Z"));

  await run(out, "--keep", 2);
  expect(runsIn(out).slice(0, -1)).toEqual(["2020-01-01T000000.000Z", `${plain} copy`, annotated, recent]);
  expect(readdirSync(inRuns(annotated)).sort()).toEqual(["channels.csv", "notes.txt"]);
  expect(existsSync(inRuns(recent, "channels.csv"))).toBe(true);
});

it("leaves alone a folder of the user's named latest, and another machine's fresh staging", async () => {
  const out = scratch();
  const [fresh, old] = ["aaaaaa", "bbbbbb"].map((tag) => join(out, `.classd-draft-00000000-99999999-${tag}`));
  for (const dir of [fresh, old]) mkdirSync(dir);
  utimesSync(old, 0, 0);
  await run(out);
  expect([fresh, old].map(existsSync)).toEqual([true, false]);

  const other = scratch();
  file("latest/mine.txt", "mine", other);
  expect(await run(other)).toMatchObject({ code: 1, stderr: expect.stringContaining("is not a link") });
  expect(readdirSync(join(other, "latest"))).toEqual(["mine.txt"]);
});

it.skipIf(!hasLinks)("replaces latest by the Windows steps too", async () => {
  const out = scratch();
  for (const name of ["a", "b"]) {
    file("name", name, join(out, "runs", name));
    await prepareLatest(out, name, join(out, `spare-${name}`), "win32")();
    expect(readFileSync(join(out, "latest/name"), "utf8")).toBe(name);
  }
});
