// Terrain as GDAL writes it, and terrain that is not what it seems.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { contour, study } from "../../../pipeline/index.js";
import { profileOver } from "../../../pipeline/radio/profile.js";
import { TerrainFiles } from "../../../pipeline/read/terrain/files.js";
import { findTerrain } from "../../../pipeline/read/terrain/find.js";
import { hasGdal, ROOT } from "../../helpers/data.js";
import { at, classD, csvFile, file, KANSAS, row, scratch } from "../../helpers/fixtures.js";
import { studyOne } from "../../helpers/study.js";
import { hgtBytes } from "../../helpers/terrain.js";
import { full } from "../../helpers/suite.js";

/** Whole meters, rising 600 m a degree northwards, with enough roughness to work a compressor's tables. */
const slope = (north, east) => 600 + 600 * (north - 0.5) + (Math.round(7919 * 1200 * east + 31 * 1200 * north) % 5) - 2;
const SOURCE = file("N38W099.hgt", hgtBytes(slope));
const STATIONS = csvFile([row({ haat_m: "", rcamsl_m: 800 })]);

async function drawn(terrain, stations = STATIONS) {
  const { contours, problems } = await contour({ stations: [stations], terrain: [terrain] });
  for await (const first of contours) return { ...first, problems };
}
// The mean of 3-16 km is the ground 9.5 km out, and a degree here is 111.0 km.
const expectSlope = ({ radials }) => {
  expect(radials[0].haatM).toBeCloseTo(200 - (600 * 9.5) / 111.0, 0);
  expect(radials[180].haatM).toBeCloseTo(200 + (600 * 9.5) / 111.0, 0);
};

function translated(name, options, dir = scratch(), source = SOURCE) {
  execFileSync("gdal_translate", ["-q", ...options.split(" ").filter(Boolean), source, join(dir, name)], {
    stdio: "pipe",
  });
  return join(dir, name);
}
const zipped = (dir) =>
  file(
    "all.zip",
    zipSync(Object.fromEntries(readdirSync(dir).map((name) => [name, readFileSync(join(dir, name))])), { level: 1 }),
  );
const IN_FEET = "-ot Float32 -scale 0 0.3048 0 1";
const SCALED = "-ot Int32 -scale 100 101 0 10 -a_scale 0.1 -a_offset 100";

full(hasGdal).describe("files from GDAL", () => {
  it.each([
    ["a.tif", "-co ENDIANNESS=BIG"],
    ["a.tif", "-co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2 -co TILED=YES -co BIGTIFF=YES"],
    ["a.tif", "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES"],
    ["a.tif", "-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co ENDIANNESS=BIG"],
    ["a.tif", "-ot Float32 -co NBITS=16"],
    ["a.tif", "-ot UInt16 -a_nodata none -co NBITS=12"],
    ["a.tif", "-co COMPRESS=ZSTD"],
    ["a.tif", "-co COMPRESS=LERC"],
    ["a.tif", "-co COMPRESS=PACKBITS"],
    ["a.tif", "-mask 1 --config GDAL_TIFF_INTERNAL_MASK YES"],
    ["a.tif", `${IN_FEET} -a_srs EPSG:4269+6360`],
    ["a.tif", `${IN_FEET} -a_srs EPSG:4269+8228`],
    ["a.tif", SCALED],
    ["a.tif", `${SCALED} -a_srs EPSG:4326+5773`],
    ["a.bil", "-of EHdr"],
    ["a.bil", `-of EHdr ${SCALED}`],
    ["a.flt", "-of EHdr -ot Float32"],
    ["a.asc", "-of AAIGrid -outsize 300 600 -r average"],
  ])("%s %s", async (name, options) => {
    const found = await drawn(dirname(translated(name, options)));
    expectSlope(found);
    expect(found.problems).toEqual([]);
  });

  it.each([
    ["a.tif", ""],
    ["a.bil", "-of EHdr"],
  ])("%s in a zip", async (name, options) => {
    expectSlope(await drawn(zipped(dirname(translated(name, options)))));
  });

  it("meters whose band still says feet", async () => {
    const feet = translated("a.tif", `${IN_FEET} -a_srs EPSG:4269+8228`);
    expectSlope(await drawn(translated("b.tif", "-scale 0 1 0 0.3048 -a_srs EPSG:4269+5703", scratch(), feet)));
  });

  it("passes over a mask and a slope layer, each with a word", async () => {
    const dir = dirname(translated("z.tif", ""));
    translated("a.tif", "-ot Byte -a_nodata none -scale 0 9000 1 1", dir);
    translated("a_slope.tif", "-ot Float32 -scale 0 9000 0 9", dir);
    const found = await drawn(dir);
    expectSlope(found);
    expect(found.problems.map((problem) => basename(problem.file))).toEqual(["a.tif", "a_slope.tif"]);
  });

  it("does not take the empty blocks of a sparse file for ground", async () => {
    const holed = file(
      "N38W099.hgt",
      hgtBytes((north) => (north > 0.55 && north < 0.6 ? 0 : 500)),
    );
    const sparse = translated("a.tif", "-a_nodata none -co SPARSE_OK=TRUE -co BLOCKYSIZE=1", scratch(), holed);
    expect((await drawn(sparse)).radials[0].haatM).toBeCloseTo(300, 3);
  });

  it("names what it does not support, and the command that converts it", async () => {
    await expect(drawn(translated("a.tif", "-co COMPRESS=LZMA"))).rejects.toThrow(
      /a\.tif: has LZMA compression.*gdal_translate/,
    );
  });

  it("decodes only the blocks that radials touch, once each", async () => {
    const terrain = new TerrainFiles(
      (await findTerrain([translated("a.tif", "-co TILED=YES -co BLOCKXSIZE=64 -co BLOCKYSIZE=64")])).tiles,
    );
    await profileOver(terrain, KANSAS);
    const first = terrain.decoded;
    await profileOver(terrain, KANSAS);
    // A block is 4.65 by 5.92 km, so a circle of 16 km holds 29 and touches about 43, of 361.
    expect([first >= 29, first <= 50, terrain.decoded]).toEqual([true, true, first]);
  });

  it("works from the caller's own worker thread", async () => {
    const options = { stations: [STATIONS], terrain: [translated("a.tif", "-co COMPRESS=ZSTD")] };
    const source = `import { parentPort } from "node:worker_threads";
      import { contour } from "${pathToFileURL(join(ROOT, "dist/pipeline/index.js"))}";
      for await (const drawn of (await contour(${JSON.stringify(options)})).contours) parentPort.postMessage(drawn);`;
    const worker = new Worker(file("caller.mjs", source));
    expectSlope(await new Promise((resolve, reject) => worker.on("message", resolve).on("error", reject)));
  });
});

it.each(["utf8", "utf16le"])("reads an ASCII grid in %s with dx, dy and nan cells", async (encoding) => {
  const text = "ncols 4\nnrows 2\nxllcorner -99\nyllcorner 38\ndx 0.25\ndy 0.5\nnan 500 500 500\n500 500 500 NaN\n";
  expect((await drawn(file("a.asc", Buffer.from(`\uFEFF${text}`, encoding)))).radials[90].haatM).toBeCloseTo(300, 3);
});

it("reads big-endian GridFloat", async () => {
  const dir = scratch();
  file(
    "a.hdr",
    "ncols 2\nnrows 2\nxllcorner -99\nyllcorner 38\ncellsize 0.5\nNODATA_value -9999\nbyteorder MSBFIRST\n",
    dir,
  );
  file("a.flt", Buffer.from(new Float32Array(4).fill(500).buffer).swap32(), dir);
  expect((await drawn(dir)).radials[0].haatM).toBeCloseTo(300, 3);
});

it("skips no likely terrain file without a word", async () => {
  const dir = dirname(file("N38W099.hgt", readFileSync(SOURCE)));
  for (const name of ["n39.img", "more.tar", "README.txt", "a.prj"]) file(name, "x", dir);
  expect((await drawn(dir)).problems.map((problem) => basename(problem.file))).toEqual(["more.tar", "n39.img"]);
});

it.each([
  ["the sea", "N37W123.hgt", { latitude: 37.5, longitude: -122.49 }, (_, east) => east < 0.49, 0],
  ["Lake Michigan", "N43W087.hgt", { latitude: 43.5, longitude: -86.47 }, (_, east) => east < 0.51, 176],
])("takes no data over %s as its surface", async (_, name, site, isVoid, surfaceM) => {
  const tile = file(
    name,
    hgtBytes((north, east) => (isVoid(north, east) ? -32768 : 200)),
  );
  const { heightSource, radials } = await drawn(tile, csvFile([row({ ...site, haat_m: "", rcamsl_m: 400 })]));
  expect([heightSource, radials[270].haatM]).toEqual(["terrain+rcamsl", expect.closeTo(400 - surfaceM, 0)]);
});

describe("terrain and record that disagree", () => {
  const flat = file(
    "N38W099.hgt",
    hgtBytes(() => 500),
  );

  it.each([
    [100, 649, 149, false],
    [100, 651, 151, true],
    [100, 551, 51, false],
    [100, 549, 100, true],
    [760, 56, 760, true],
    ["", 56, 56, true], // a height above ground in place of that above the sea
  ])("HAAT %s and RCAMSL %d over ground at 500 m give %d m", async (haat_m, rcamsl_m, haatM, isMismatch) => {
    const { radials, assumptions } = await drawn(flat, csvFile([row({ haat_m, rcamsl_m })]));
    expect([radials[0].haatM, assumptions.includes("height-mismatch")]).toEqual([haatM, isMismatch]);
  });

  it("protect a neighbor that its low RCAMSL would hide", async () => {
    const rows = [classD({ channel: 250 }), row({ haat_m: 760, rcamsl_m: 56, latitude: 38.84, longitude: -98.2 })];
    // 6 kW from 760 m reaches over 60 km.
    expect((await studyOne(rows, { terrain: [flat] })).on(250)).toMatchObject({
      verdict: "fail",
      caveats: ["height-mismatch"],
    });
  });

  it("make the terrain itself suspect, if many do", async () => {
    const rows = [classD({ rcamsl_m: 180 }), ...[5, 10, 15].map((km) => row({ rcamsl_m: 250, ...at(km) }))];
    const { problems } = await study({ stations: [csvFile(rows)], terrain: [flat], out: scratch(), report: false });
    expect(problems.find(({ field }) => field === "terrain").message).toMatch(/terrain itself is suspect.*4 of 4/);
  });
});
