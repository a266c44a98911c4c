import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";

import { contour } from "../../../pipeline/jobs/contour.js";
import { TerrainFiles } from "../../../pipeline/read/terrain/files.js";
import { findTerrain } from "../../../pipeline/read/terrain/find.js";
import { data, hasData } from "../../helpers/data.js";
import { csvFile, file, row, scratch } from "../../helpers/fixtures.js";
import { asciiGridText, dtedBytes, elevationM, hgtBytes, tiffBytes } from "../../helpers/terrain.js";
import { full } from "../../helpers/suite.js";

/** 600 m at the center, rising 600 m a degree northwards and 120 m a degree eastwards. */
const slope = (north, east) => 600 + 600 * (north - 0.5) + 120 * (east - 0.5);
const SLOPE_HGT = hgtBytes(slope);
const flat = (heightM) => hgtBytes(() => heightM);

async function drawn(terrain, fields) {
  const { contours } = await contour({ stations: [csvFile([row(fields)])], terrain: [terrain].flat() });
  for await (const first of contours) return first;
}

describe("every format gives the same heights", () => {
  it.each([
    ["N38W099.hgt", SLOPE_HGT],
    ["n38w099.hgt.gz", gzipSync(SLOPE_HGT)],
    ["N38W099.SRTMGL3.hgt.zip", zipSync({ "N38W099.hgt": SLOPE_HGT }, { level: 1 })],
    ["w099/n38.dt0", dtedBytes(38, -99, slope)],
    ["narrow.dt0", dtedBytes(38, -99, slope, 61)],
    ["any.tif", tiffBytes(38, -99, slope)],
    ["really-ascii.tif", asciiGridText(38, -99, slope)],
  ])("%s", async (name, bytes) => {
    const { radials, heightSource } = await drawn(file(name, bytes), { rcamsl_m: 800 });
    // The mean of 3-16 km is the ground 9.5 km out; a degree here is 111.0 km north and 87.2 km east.
    expect(radials[0].haatM).toBeCloseTo(200 - (600 * 9.5) / 111.0, 0);
    expect(radials[270].haatM).toBeCloseTo(200 + (120 * 9.5) / 87.2, 0);
    expect(heightSource).toBe("terrain+rcamsl");
  });
});

it("takes the antenna from HAAT, else as 30 m above the ground", async () => {
  const tile = file("N38W099.hgt", SLOPE_HGT);
  const [fromHaat, assumed] = [await drawn(tile, {}), await drawn(tile, { haat_m: "" })];
  expect([fromHaat.heightSource, assumed.heightSource, assumed.assumptions]).toEqual([
    "terrain+haat",
    "terrain+assumed",
    ["assumed-height"],
  ]);
  expect(fromHaat.radials[180].haatM).toBeCloseTo(100 + (600 * 9.5) / 111.0, 0);
  expect(assumed.radials[180].haatM).toBeCloseTo(30 + (600 * 9.5) / 111.0, 0);
});

it("lets the finest data win in any order, and the coarser fill its voids", async () => {
  const fine = file(
    "N38W099.hgt",
    hgtBytes((north) => (north > 0.7 ? -32768 : 500)),
  );
  const coarse = file(
    "n38.dt0",
    dtedBytes(38, -99, () => 900),
  );
  expect([await elevationM([coarse, fine], 38.5, -98.5), await elevationM([fine, coarse], 38.5, -98.5)]).toEqual([
    500, 500,
  ]);
  expect(await elevationM([fine, coarse], 38.9, -98.5)).toBeCloseTo(900);
});

it.each([
  ["N38W099.hgt", hgtBytes((north) => (north > 0.55 && north < 0.6 ? -32768 : 500))],
  ["n38.dt0", dtedBytes(38, -99, (north) => (north > 0.55 && north < 0.6 ? -32767 : 500))],
  ["a.tif", tiffBytes(38, -99, (north) => (north > 0.55 && north < 0.6 ? 7777 : 500), { GDAL_NODATA: "7777" })],
])("skips the voids of %s", async (name, bytes) => {
  expect((await drawn(file(name, bytes), { rcamsl_m: 600 })).radials[0].haatM).toBeCloseTo(100, 3);
});

it("reads the sea floor as 0 m, and Death Valley as it is", async () => {
  expect(await elevationM([file("N37W123.hgt", flat(-60))], 37.3, -122.9)).toBe(0);
  expect(await elevationM([file("N36W117.hgt", flat(-60))], 36.25, -116.8)).toBeCloseTo(-60);
  expect(
    await elevationM(
      [
        file(
          "n36.dt0",
          dtedBytes(36, -117, () => -60),
        ),
      ],
      36.25,
      -116.8,
    ),
  ).toBeCloseTo(-60);
});

it("falls back where a tile over land is missing, and takes a missing tile of open sea as 0 m", async () => {
  const overLand = await drawn(file("N38W099.hgt", flat(500)), { latitude: 38.95, rcamsl_m: 900 });
  expect(overLand).toMatchObject({ heightSource: "haat", assumptions: ["no-terrain"] });
  expect(overLand.radials[0].haatM).toBe(100);
  // Off northern California the radials cross 124° W, into a square with no land.
  const offshore = await drawn(file("N38W124.hgt", flat(0)), { latitude: 38.8, longitude: -123.9, rcamsl_m: 70 });
  expect([offshore.heightSource, offshore.radials[270].haatM]).toEqual(["terrain+rcamsl", 70]);
});

it("reads across 180°", async () => {
  const dir = scratch();
  file("N51E179.hgt", flat(10), dir);
  file("N51W180.hgt", flat(10), dir);
  const { radials } = await drawn(dir, { latitude: 51.5, longitude: 179.95, rcamsl_m: 100 });
  expect(radials[90].haatM).toBeCloseTo(90, 3);
});

it("holds no more tiles than its cache allows", async () => {
  const dir = scratch();
  const wests = [-99, -100, -101, -102];
  for (const west of wests) file(`N38W${String(-west).padStart(3, "0")}.hgt`, SLOPE_HGT, dir);
  const terrain = new TerrainFiles((await findTerrain([dir])).tiles, 2.5 * SLOPE_HGT.length);
  for (const west of [...wests, ...wests]) expect(await terrain.rastersOf({ south: 38, west })).toHaveLength(1);
  expect(terrain.cachedBytes).toBe(2 * SLOPE_HGT.length);
});

describe("names the file and the cause", () => {
  const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 0x55, at, at + 1);
  it.each([
    ["N38W099.hgt", SLOPE_HGT.subarray(0, 1000), /truncated.*not 1,000/],
    ["N38W099.hgt.gz", gzipSync(SLOPE_HGT).subarray(0, 1000), /truncated or corrupt/],
    ["N38W099.hgt.gz", flipped(gzipSync(SLOPE_HGT), 2000), /truncated or corrupt/],
    ["N38W099.zip", flipped(zipSync({ "N38W099.hgt": SLOPE_HGT }, { level: 0 }), 2000), /checksum/],
    ["tile.hgt", SLOPE_HGT, /south-west corner/],
    ["n38.dt0", dtedBytes(38, -99, slope).subarray(0, 9000), /header calls for/],
    ["n38.dt0", flipped(dtedBytes(38, -99, slope), 5000), /checksum/],
    ["a.tif", tiffBytes(38, -99, slope).subarray(0, 9000), /past the end/],
    ["a.tif", tiffBytes(38, -99, slope, { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32614 }), /projected.*gdalwarp/],
    ["a.asc", asciiGridText(38, -99, slope).slice(0, 9000), /fewer than/],
    ["a.asc", asciiGridText(4200000, 500000, slope), /projected/],
    ["a.tif", flipped(tiffBytes(38, -99, slope), 26), /past the end/], // a header that claims gigabytes
    ["a.tif", Buffer.from("not a picture"), /truncated or corrupt/],
    ["notes.txt", "hello", /holds no terrain/],
  ])("%s %#", async (name, bytes, cause) => {
    const path = file(name, bytes);
    const { message } = await drawn(path, {}).catch((error) => error);
    expect(message).toMatch(cause);
    expect(message.startsWith(`${path}: `)).toBe(true);
  });
});

full(hasData).it.each([
  ["terrain/hgt", 37.4, -122.1, null],
  ["terrain/hgt", 44.27, -71.304, 1917], // Mount Washington
  ["terrain/geotiff", 40.15, -105.5, null],
  ["terrain/geotiff", 47.85, -121.5, null],
])("real tiles in %s agree with DTED and the known ground", async (dir, lat, lon, summitM) => {
  const heightM = await elevationM([data(dir)], lat, lon);
  expect(Math.abs(heightM - (summitM ?? (await elevationM([data("terrain/dted0")], lat, lon))))).toBeLessThan(
    summitM ? 25 : 100,
  );
});
