import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { contour } from "../../../pipeline/index.js";
import { Cache } from "../../../pipeline/read/terrain/cache.js";
import { classd, csvFile, file, row, scratch } from "../../helpers/fixtures.js";
import { asciiGridText, dtedBytes, hgtBytes } from "../../helpers/terrain.js";
import { hasLinks } from "../../helpers/data.js";
import { full } from "../../helpers/suite.js";

const STATIONS = csvFile([row({ haat_m: "", rcamsl_m: 1000, latitude: 38.95 })]);
const level = (heightM, south = 38) => dtedBytes(south, -99, () => heightM);

async function haatM(terrain, cache) {
  for await (const { radials } of (await contour({ stations: [STATIONS], terrain: [terrain], cache })).contours)
    return radials[180].haatM;
}

function tiles() {
  const dir = scratch();
  file("n39.dt0", level(500, 39), dir);
  file("n38.dt0", level(500), dir);
  return dir;
}

it("never answers for a tile that was replaced, removed or added", async () => {
  const [dir, cache] = [tiles(), scratch()];
  const path = join(dir, "n38.dt0");
  utimesSync(path, 1000, 1000);
  // What the files cover, and the profiles.
  expect([await haatM(dir, cache), readdirSync(cache).length]).toEqual([500, 2]);
  // The same name, size and date.
  writeFileSync(path, level(600));
  utimesSync(path, 1000, 1000);
  expect(await haatM(dir, cache)).toBe(400);
  // The northern radials cross into this tile, and without it the station has no terrain.
  rmSync(join(dir, "n39.dt0"));
  expect(await haatM(dir, cache)).toBe(30);
  file("n39.dt0", level(500, 39), dir);
  file(
    "N38W099.hgt",
    hgtBytes(() => 700),
    dir,
  );
  expect(await haatM(dir, cache)).toBe(300);
});

it.skipIf(!hasLinks)("keeps nothing under the name of a folder that was replaced during the run", async () => {
  const [first, second, cache, link] = [tiles(), tiles(), scratch(), join(scratch(), "terrain")];
  file("n38.dt0", level(600), second);
  const point = (to) => (existsSync(link) && unlinkSync(link), symlinkSync(to, link));
  point(first);
  const { contours } = await contour({ stations: [STATIONS], terrain: [link], cache });
  point(second);
  await expect(contours[Symbol.asyncIterator]().next()).rejects.toThrow(/replaced or removed during the run/);
  point(first);
  expect(await haatM(link, cache)).toBe(500);
});

it("heeds a change to the file beside a grid", async () => {
  const [dir, cache] = [tiles(), scratch()];
  rmSync(join(dir, "n38.dt0"));
  file(
    "a.asc",
    asciiGridText(38, -99, () => 500),
    dir,
  );
  expect(await haatM(dir, cache)).toBe(500);
  file("a.asc.aux.xml", "<PAMDataset><Scale>1.5</Scale></PAMDataset>", dir);
  expect(await haatM(dir, cache)).toBe(250);
});

it("gives the same answer whatever is done to its bytes", async () => {
  const [dir, cache] = [tiles(), scratch()];
  await haatM(dir, cache);
  const path = join(cache, readdirSync(cache)[0]);
  const whole = readFileSync(path);
  await fc.assert(
    fc.asyncProperty(fc.nat(whole.length - 1), fc.boolean(), async (at, cuts) => {
      writeFileSync(path, cuts ? whole.subarray(0, at) : Buffer.from(whole).fill(whole[at] ^ 0x40, at, at + 1));
      expect(await haatM(dir, cache)).toBe(500);
    }),
    { numRuns: 40 },
  );
});

it("does without a folder that cannot be written", async () => {
  expect(await haatM(tiles(), join(file("plain", "x"), "cache"))).toBe(500);
});

it("keeps to its size, and removes only its own files", () => {
  const dir = dirname(file("mine.txt", "x".repeat(9000)));
  const cache = new Cache(dir, 3500);
  for (const key of "abcdef") cache.write(key, Buffer.alloc(1000));
  cache.trim();
  expect([readdirSync(dir).length, existsSync(join(dir, "mine.txt"))]).toEqual([4, true]);
});

full().it(
  "lets a warm study decode nothing, and write the same bytes as a cold one, two at once, or none",
  async () => {
    const terrain = file(
      "N31W100.hgt.gz",
      gzipSync(
        hgtBytes((north, east) => 500 + 60 * Math.sin(40 * north) * Math.cos(30 * east)),
        { level: 1 },
      ),
    );
    const [out, bare] = [scratch(), scratch()];
    const run = async (into, ...args) => {
      expect((await classd("study", "--no-report", "--terrain", terrain, "--out", into, ...args)).code).toBe(0);
      const text = (name) => readFileSync(join(into, "latest", name), "utf8");
      return {
        decoded: JSON.parse(text("manifest.json")).terrain.blocksDecoded,
        tables: ["recommendations", "channels", "remedies"].map((name) => text(`${name}.csv`)),
      };
    };
    const uncached = await run(bare, "--no-cache");
    const [cold] = await Promise.all([run(out), run(out)]);
    const warm = await run(out);
    expect([uncached.decoded, warm.decoded, existsSync(join(bare, "cache"))]).toEqual([1, 0, false]);
    expect(warm.tables[2]).toContain("site");
    expect([cold.tables, warm.tables]).toEqual([uncached.tables, uncached.tables]);
  },
);
