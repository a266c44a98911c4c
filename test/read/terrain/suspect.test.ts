// Ground that cannot be right, in every format.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { contour, study } from "../../../pipeline/index.js";
import { squaresOf, SUSPECT } from "../../../pipeline/geo/ground.js";
import { profileOver } from "../../../pipeline/radio/profile.js";
import { TerrainFiles } from "../../../pipeline/read/terrain/files.js";
import { findTerrain } from "../../../pipeline/read/terrain/find.js";
import { GroundProfiles } from "../../../pipeline/read/terrain/profiles.js";
import { shareSamples } from "../../../pipeline/read/terrain/tile-sampler.js";
import { data, hasData, hasGdal } from "../../helpers/data.js";
import { at, classD, csvFile, file, row, scratch } from "../../helpers/fixtures.js";
import { studyOne } from "../../helpers/study.js";
import { asciiGridText, dtedBytes, hgtBytes, terrariumBytes, tiffBytes } from "../../helpers/terrain.js";
import { full } from "../../helpers/suite.js";

const WRITERS = {
  "N38W099.hgt": hgtBytes,
  "n38.dt0": (heightAt) => dtedBytes(38, -99, heightAt),
  "a.tif": (heightAt) => tiffBytes(38, -99, heightAt),
  "a.asc": (heightAt) => asciiGridText(38, -99, heightAt),
  "7/28/49.png": (heightAt) => terrariumBytes({ z: 7, x: 28, y: 49 }, (lat, lon) => heightAt(lat - 38, lon + 99)),
};
const SITE = { latitude: 38.4, longitude: -98.7 };

async function drawn(terrain, fields = {}) {
  const { contours, problems } = await contour({
    stations: [csvFile([row({ ...SITE, haat_m: "", rcamsl_m: 600, ...fields })])],
    terrain: [terrain].flat(),
  });
  const all = [];
  for await (const one of contours) all.push(one);
  return {
    ...all[0],
    warnings: problems.filter(({ message }) => message.includes("suspect-terrain")).map((problem) => problem.file),
  };
}

describe.each(Object.entries(WRITERS))("%s", (name, bytesOf) => {
  it.each([
    ["a fill of 0", (north) => (north > 0.45 ? 0 : 500)],
    ["a seam 3,000 m high", (_, east) => (Math.abs(east - 0.3) < 0.012 ? 3000 : 500)],
    ["feet taken for meters", () => 1640],
  ])("is not trusted with %s, and is named", async (_, heightAt) => {
    const path = file(name, bytesOf(heightAt));
    expect(await drawn(path, { haat_m: 100 })).toMatchObject({
      heightSource: "haat",
      assumptions: ["suspect-terrain"],
      warnings: [path],
    });
  });

  it("skips a lone spike", async () => {
    const { radials, assumptions } = await drawn(
      file(
        name,
        bytesOf((north, east) => (Math.hypot(north - 0.48, east - 0.3) < 0.008 ? 5000 : 500)),
      ),
    );
    expect([assumptions, radials[0].haatM]).toEqual([[], expect.closeTo(100, 2)]);
  });
});

it("sees a fill of 0 in the hills of a square that has a coast", async () => {
  const zeros = file(
    "N37W123.hgt",
    hgtBytes(() => 0),
  );
  expect((await drawn(zeros, { latitude: 37.3, longitude: -122.22 })).assumptions).toContain("suspect-terrain");
});

it("lets sound coarser terrain serve in place of suspect ground", async () => {
  const paths = [
    file(
      "N38W099.hgt",
      hgtBytes(() => 0),
    ),
    file(
      "n38.dt0",
      dtedBytes(38, -99, () => 500),
    ),
  ];
  expect(await drawn(paths)).toMatchObject({ assumptions: [], warnings: [] });
});

it.each([
  [29, true],
  [31, false],
])("doubts a channel that clears by %d km a station with no ground", async (gapKm, isDoubted) => {
  // 28.3 km and 10.2 km are the two contours. The other station stands in the next square.
  const answer = await studyOne([classD({ channel: 250 }), row({ channel: 220, ...at(200) }), row(at(38.5 + gapKm))], {
    terrain: [
      file(
        "n38.dt0",
        dtedBytes(38, -99, () => 500),
      ),
    ],
  });
  expect([answer.on(250).caveats.includes("no-terrain"), answer.unfitReasons]).toEqual([
    isDoubted,
    isDoubted ? ["no-terrain"] : [],
  ]);
});

it.each(["N38W099T11.hgt", "n38w099_t02.hgt"])("refuses the piece of a tile %s", async (name) => {
  await expect(
    drawn(
      file(
        name,
        hgtBytes(() => 500),
      ),
    ),
  ).rejects.toThrow(/piece of a tile.*use the whole tile/);
});

full(hasGdal).it.each([
  ["a.tif", "-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK NO"],
  ["a.tif", "-a_nodata none -mask mask,1 -co TILED=YES --config GDAL_TIFF_INTERNAL_MASK NO"],
  ["a.bil", "-a_nodata none -mask mask,1 -of EHdr"],
  ["a.tif", "-a_nodata none -co COMPRESS=LERC", NaN],
  ["a.tif", "-a_nodata none -co COMPRESS=LERC_DEFLATE -co TILED=YES", NaN],
  ["a.tif", "-a_nodata none -co COMPRESS=LERC_ZSTD", NaN],
])("skips what the mask of %s %s hides", async (name, options, filler = 0) => {
  const source = file(
    "in.tif",
    tiffBytes(38, -99, (north) => (north > 0.45 && north < 0.52 ? filler : 500), { GDAL_NODATA: "0" }),
  );
  const dir = scratch();
  execFileSync("gdal_translate", ["-q", ...options.split(" "), source, join(dir, name)]);
  const { radials, assumptions } = await drawn(dir);
  expect([assumptions, radials[0].haatM]).toEqual([[], expect.closeTo(100, 2)]);
});

full().it("unpacks each fine tile once, and gives what sampling site by site gives", async () => {
  const terrain = scratch();
  const hills = (north, east) => 520 + 90 * Math.sin(40 * north) * Math.cos(30 * east);

  for (const [south, west] of [
    [38, -99],
    [38, -98],
    [39, -99],
    [39, -98],
  ]) {
    file(`N${south}W0${-west}.hgt.gz`, gzipSync(hgtBytes(hills), { level: 1 }), terrain);
  }
  const rows = Array.from({ length: 24 }, (_, i) =>
    classD({ channel: 221 + 3 * i, latitude: 38.8 + 0.017 * i, longitude: -98.2 + 0.09 * (i % 5) }),
  );
  const { manifest, recommendations } = await study({
    stations: [csvFile(rows)],
    terrain: [terrain],
    out: scratch(),
    workers: 3,
    report: false,
  });
  expect(manifest.terrain.blocksDecoded).toBe(4);

  const { tiles } = await findTerrain([terrain]);
  const sites = recommendations.map(({ station }) => station);
  const harvested = new GroundProfiles(
    tiles,
    null,
    undefined,
    shareSamples(Float64Array.from(sites.flatMap(({ latDeg, lonDeg }) => [latDeg, lonDeg]))),
  );
  const files = new TerrainFiles(tiles);
  for (const site of sites) expect(await harvested.at(site)).toEqual(await profileOver(files, site));
});

full(hasData).it.each(["dted0", "hgt", "geotiff", "terrarium"])(
  "doubts not one post of the real terrain/%s",
  async (dir) => {
    const { tiles } = await findTerrain([data(`terrain/${dir}`)]);
    const files = new TerrainFiles(tiles);
    let [posts, suspects] = [0, 0];
    for (const square of tiles.flatMap(({ box }) =>
      squaresOf({ ...box, east: box.east - 1e-6, north: box.north - 1e-6 }),
    )) {
      for (const { heightsM } of await files.rastersOf(square)) {
        posts += heightsM.length;
        for (const heightM of heightsM) if (heightM === SUSPECT) suspects++;
      }
    }
    expect([posts > 50_000, suspects]).toEqual([true, 0]);
  },
);
