import { readFileSync } from "node:fs";
import { decode } from "fast-png";
import { expect, it } from "vitest";
import { contour, study } from "../../../pipeline/index.js";
import { data, hasData } from "../../helpers/data.js";
import { classD, csvFile, file, row, scratch } from "../../helpers/fixtures.js";
import { elevationM, terrariumBytes, tileAt } from "../../helpers/terrain.js";
import { full } from "../../helpers/suite.js";

/** Every tile within a fifth of a degree of latitude, and a third of one of longitude. */
function tilesAround(z, lat, lon, heightAt, colorOf?) {
  const dir = scratch();
  const [first, last] = [tileAt(z, lat + 0.2, lon - 0.33), tileAt(z, lat - 0.2, lon + 0.33)];
  for (let x = first.x; x <= last.x; x++) {
    for (let y = first.y; y <= last.y; y++)
      file(`${z}/${x % 2 ** z}/${y}.png`, terrariumBytes({ z, x, y }, heightAt, colorOf), dir);
  }
  return dir;
}

async function drawn(terrain, fields) {
  for await (const first of (await contour({ stations: [csvFile([row(fields)])], terrain: [terrain] })).contours)
    return first;
}

// Four tiles of zoom 8 meet here, and so do those of every finer zoom.
const CORNER = { latitude: 38.82259, longitude: -98.4375 };
const slope = (lat, lon) => 550 + 600 * (lat - CORNER.latitude) + 300 * (lon - CORNER.longitude);

it.each([6, 8, 11])("gives a slope's heights at zoom %d, across the edges of tiles", async (z) => {
  const dir = tilesAround(z, CORNER.latitude, CORNER.longitude, slope);
  const { radials } = await drawn(dir, { ...CORNER, haat_m: "", rcamsl_m: 750 });
  // The mean of 3-16 km is the ground 9.5 km out; a degree here is 111.0 km north and 86.8 km east.
  expect(radials[0].haatM).toBeCloseTo(200 - (600 * 9.5) / 111.0, 0);
  expect(radials[270].haatM).toBeCloseTo(200 + (300 * 9.5) / 86.8, 0);
  for (const offDeg of [-1e-4, 1e-4]) {
    const place = [CORNER.latitude + offDeg, CORNER.longitude + offDeg];
    expect(await elevationM([dir], ...place)).toBeCloseTo(slope(...place), 1);
  }
});

it("is continuous across 180°", async () => {
  const ramp = (_, lon) => 200 + 500 * (lon - 180);
  const dir = tilesAround(8, 51.95, 180, ramp);
  expect([await elevationM([dir], 51.95, 179.999), await elevationM([dir], 51.95, -179.999)]).toEqual([
    expect.closeTo(199.5, 1),
    expect.closeTo(200.5, 1),
  ]);
});

it.each([
  ["the Pacific", 37.3, -122.9, -900, 0],
  ["Lake Michigan", 43.5, -87.0, 60, 176],
  ["Lake Superior", 47.6, -87.5, -60, 183],
  ["Canada's side of Lake Ontario", 43.6, -79.1, -30, 74],
  ["Death Valley", 36.25, -116.8, -80, -80],
])("reads %s at its surface", async (_, lat, lon, floorM, surfaceM) => {
  expect(await elevationM([tilesAround(8, lat, lon, () => floorM)], lat, lon)).toBeCloseTo(surfaceM, 1);
});

it("takes a missing tile of land for no terrain, and a black one for suspect", async () => {
  const id = tileAt(8, 38.7, -98.5);
  const dir = scratch();
  file(
    `8/${id.x}/${id.y}.png`,
    terrariumBytes(id, () => 550),
    dir,
  );
  expect((await drawn(dir, { latitude: 38.7 })).assumptions).toEqual(["no-terrain"]);
  const black = tilesAround(8, 38.7, -98.5, (lat) => (lat > CORNER.latitude ? -32768 : 550));
  expect((await drawn(black, { latitude: 38.75 })).assumptions).toEqual(["suspect-terrain"]);
});

it("refuses Terrain-RGB and a cut-off tile, with the cure", async () => {
  const mapbox = tilesAround(
    8,
    38.5,
    -98.5,
    () => 550,
    (heightM) => 10 * (heightM + 10000),
  );
  await expect(drawn(mapbox, {})).rejects.toThrow(/\.png.* is in Mapbox's Terrain-RGB.*coarse-terrain/);
  const cut = file("8/57/98.png", terrariumBytes({ z: 8, x: 57, y: 98 }, () => 550).subarray(0, -20));
  await expect(drawn(cut, {})).rejects.toThrow(/98\.png: is truncated/);
});

it("is served by the cache", async () => {
  const options = {
    stations: [csvFile([classD()])],
    terrain: [tilesAround(8, 38.5, -98.5, () => 550)],
    out: scratch(),
    report: false,
  };
  const decoded = async () => (await study(options)).manifest.terrain.blocksDecoded;
  expect([(await decoded()) > 0, await decoded()]).toEqual([true, 0]);
});

full(hasData).it("places the real tile, and doubts none of it", async () => {
  const dir = data("terrain/terrarium");
  expect(await elevationM([dir], 36.1021, -112.0602)).toBeCloseTo(1179.04, -0.5);
  const pixels = decode(readFileSync(`${dir}/11/386/803.png`));
  for (const [column, down] of [
    [5, 5],
    [250, 40],
    [90, 250],
    [200, 140],
  ]) {
    const [red, green, blue] = pixels.data.subarray(pixels.channels * (256 * down + column));
    const lat = (Math.atan(Math.sinh(Math.PI * (1 - (803 + (down + 0.5) / 256) / 1024))) * 180) / Math.PI;
    expect(await elevationM([dir], lat, ((386 + (column + 0.5) / 256) / 2048) * 360 - 180)).toBeCloseTo(
      256 * red + green + blue / 256 - 32768,
      1,
    );
  }
});

it("passes over surface normals beside good tiles, and refuses them alone", async () => {
  // Level ground points straight up: (128, 128, 255), which as a height is 129 m.
  const normals = tilesAround(
    9,
    38.5,
    -98.5,
    () => 0,
    () => 0x8080ff,
  );
  await expect(elevationM([normals], 38.5, -98.5)).rejects.toThrow(/normal/);
  expect(await elevationM([normals, tilesAround(8, 38.5, -98.5, () => 550)], 38.5, -98.5)).toBeCloseTo(550, 1);
});

it.each([
  ["8/57/98.webp", Buffer.from("RIFF\0\0\0\0WEBPVP8L"), /is a WebP image/],
  ["8/57/157.png", terrariumBytes({ z: 8, x: 57, y: 98 }, () => 550), /counts y from the south/],
])("names the cause for %s", async (name, bytes, cause) => {
  await expect(drawn(file(name, bytes), {})).rejects.toThrow(cause);
});
