import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { check } from "../../../pipeline/jobs/check.js";
import { box, geojsonText, shapefileParts } from "../../helpers/boundaries.js";
import { data, hasData } from "../../helpers/data.js";
import { classD, file, scratch } from "../../helpers/fixtures.js";
import { judged } from "../../helpers/proposals.js";
import { full } from "../../helpers/suite.js";

// A 3.15 km contour covers all of the first, and half of the second's length.
const [INSIDE, HALF] = [box(-1, -1, 1, 1), box(0, -0.3, 6.3, 0.3)];
const place = (NAME, ring, STATEFP = "20") => ({ fields: { STATEFP, PLACEFP: "1", NAME, LSAD: "25" }, rings: [ring] });
const PLACES = [place("Cañon", INSIDE, "31"), place("Cañon Heights", INSIDE), place("Cañon", HALF)];

async function areaPct(path, city = "CANON") {
  const { under } = await judged([classD({ city, state: "KS" })], { channel: 250 }, { communities: [path] });
  return under("73.515")[0].figures?.after.areaPct;
}

function loose(parts) {
  const dir = scratch();
  for (const [name, bytes] of Object.entries(parts)) file(name, bytes, dir);
  return dir;
}

it.each([
  ["a zipped shapefile", () => file("c.zip", zipSync(shapefileParts(PLACES)))],
  ["a loose one", () => join(loose(shapefileParts(PLACES)), "c.shp")],
  ["a folder, in Latin-1", () => loose(shapefileParts(PLACES, { encoding: "latin1" }))],
  ["GeoJSON with a byte-order mark", () => file("c.geojson", `\uFEFF${geojsonText(PLACES)}`)],
])("finds the station's own community in %s", async (_, path) => {
  expect(Math.abs((await areaPct(path())) - 50)).toBeLessThan(1);
});

describe("what a boundary's fields say that it is", () => {
  const path = (...features) => file("c.geojson", geojsonText(features));
  const COUNTY = box(-20, -20, 20, 20);
  const warnings = async (communities) =>
    (await judged([classD({ city: "Canon", state: "KS" })], {}, { communities })).problems
      .filter(({ field }) => field === "community")
      .map(({ message }) => message);

  it.each([
    (county) => ({ COUSUBFP: "18600", COUNTYFP: county, GEOID: `20${county}18600` }),
    (county) => ({ GEOID: `20${county}18600` }),
  ])("joins a city's parts in several counties (%#)", async (fieldsIn) => {
    const parts = [
      ["079", box(0, -0.3, 2, 0.3)],
      ["131", box(2, -0.3, 6.3, 0.3)],
    ].map(([county, ring]) => ({ fields: { STATEFP: "20", NAME: "Canon", ...fieldsIn(county) }, rings: [ring] }));
    expect(Math.abs((await areaPct(path(...parts))) - 50)).toBeLessThan(1);
  });

  it.each([
    { STATE_FIPS: "20", CNTY_FIPS: "199", FIPS: "20199" },
    { STATE_FIPS: "20", COUNTY_FIPS: 199, FIPS: 20199 },
    { TYPE_2: "County" },
  ])("takes no county for its town: %j", async (fields) => {
    expect(
      await areaPct(
        path(
          { fields: { NAME: "Canon", ...fields }, rings: [COUNTY] },
          { fields: { NAME: "Canon", CNTY_FIPS: "199", STATE_FIPS: "20", FIPS: "38000" }, rings: [INSIDE] },
        ),
      ),
    ).toBe(100);
  });

  it("warns of namesakes of very different size that nothing tells apart", async () => {
    const [town, unknown] = [path(place("Canon", INSIDE)), path({ fields: { NAME: "Canon" }, rings: [COUNTY] })];
    expect(await warnings([town, unknown])).toEqual([
      expect.stringMatching(/two boundaries .* 1,6\d\d(\.\d)? sq km is used/),
    ]);
    expect(await warnings([town, path({ fields: { NAME: "Canon" }, rings: [box(-1, -1, 1.5, 1)] })])).toEqual([]);
  });

  it("unwraps a name from the Census Bureau's KML", async () => {
    expect(await areaPct(path({ fields: { Name: "<at><openparen>Canon<closeparen>" }, rings: [INSIDE] }))).toBe(100);
  });

  it("passes over a system's clutter, and warns of a GeoPackage beside the files that it reads", async () => {
    const dir = loose({
      "c.geojson": geojsonText(PLACES),
      "@eaDir/c.geojson": "junk",
      "lost+found/x.zip": "junk",
      "ours.gpkg": "SQLite format 3",
    });
    expect(await warnings([dir])).toEqual([expect.stringMatching(/skipped, since it is a GeoPackage/)]);
  });

  it.each([
    `{"features":[${"{},".repeat(2_000_000)}{}]}`,
    `{"features":[${"null,".repeat(1_000_000)}null]}`,
    `{"features":${"[".repeat(200)}`,
  ])("refuses a file past the limits (%#)", async (text) => {
    await expect(areaPct(file("big.geojson", text))).rejects.toThrow(/big\.geojson: .*the limit/);
  });
});

it("leaves out a hole", async () => {
  const rings = [HALF, box(0.5, -0.25, 2.5, 0.25).reverse()];
  // Of 3.78 sq km, 1.89 are covered; the hole takes 1 from both.
  expect(Math.abs((await areaPct(file("c.geojson", geojsonText([{ ...PLACES[2], rings }])))) - 32)).toBeLessThan(1.5);
});

it("gives no figure for a community that is not there", async () => {
  expect(await areaPct(file("c.geojson", geojsonText(PLACES)), "Canyon")).toBeUndefined();
});

describe("in a user's own file", () => {
  const town = (NAME, ring, fields = {}) => ({ fields: { NAME, state: "KS", ...fields }, rings: [ring] });
  const pctIn = (features, city) => areaPct(file("c.geojson", geojsonText(features)), city);
  const nearly = (pct) => expect.toSatisfy((value) => Math.abs(value - pct) < 1);

  it("measures all the pieces of a town together", async () => {
    expect(await pctIn([town("Canon", INSIDE), town("Canon", box(10, 0, 16, 2))])).toEqual(nearly(25));
  });

  it("passes over a center point of the same name", async () => {
    const collection = JSON.parse(geojsonText([town("Canon", HALF)]));
    const [outline] = collection.features;
    collection.features.unshift({ ...outline, geometry: { type: "Point", coordinates: HALF[0] } });
    expect(await areaPct(file("c.geojson", JSON.stringify(collection)))).toEqual(nearly(50));
  });

  it.each([
    ["UNION TOWNSHIP", "Union"],
    ["ORCHARD LAKE", "Orchard Lake Village"],
    ["AMHERST", "Amherst Town"],
  ])("finds %s under the name %s", async (city, name) => {
    expect(await pctIn([town(name, HALF)], city)).toEqual(nearly(50));
  });

  it("prefers that file's boundary to the Census Bureau's", async () => {
    const census = zipSync(shapefileParts([place("Canon", INSIDE)]));
    const dir = loose({ "a.zip": census, "z.geojson": geojsonText([town("Canon", HALF)]) });
    expect(await areaPct(dir)).toEqual(nearly(50));
  });
});

it("leaves out a shapefile's record that is marked as deleted", async () => {
  const edited = shapefileParts([place("Canon", INSIDE), place("Canon", HALF)]);
  edited["c.dbf"].write("*", edited["c.dbf"].readUInt16LE(8));
  expect(Math.abs((await areaPct(loose(edited))) - 50)).toBeLessThan(1);
});

full(hasData).describe("the shared cases", () => {
  const at = (name) => data(`cases/communities/${name}`);
  const coverage = async (name, stations = "stations.csv") => {
    const options = { stations: [at(stations)], proposals: at("call.csv"), assumeComplete: true };
    const { findings, problems } = await check({ ...options, communities: [at(name)] });
    return { pct: findings.find(({ rule }) => rule === "73.515").figures.after.areaPct, problems };
  };

  // The areas are Shapely's.
  it.each([
    ["pieces.geojson", 16.2],
    ["deleted.shp", 31.7],
    ["points.geojson", 31.7],
    ["county", 100],
    ["own_boundary", 31.7],
    ["tigerweb.geojson", 31.7],
    ["township.geojson", 31.7, "township_stations.csv"],
  ])("%s is %d%% covered", async (name, pct, stations = undefined) => {
    expect(Math.abs((await coverage(name, stations)).pct - pct)).toBeLessThan(0.5);
  });

  it("warns of a boundary that is mostly sea", async () => {
    expect((await coverage("water.geojson")).problems.map(({ message }) => message).join()).toMatch(/water/);
  });
});

const parts = shapefileParts(PLACES);
it.each([
  ["projected", "c.zip", zipSync(shapefileParts(PLACES, { prj: 'PROJCS["Albers"]' })), /is projected.*ogr2ogr/],
  [
    "in meters",
    "c.geojson",
    geojsonText([
      place(
        "Cañon",
        HALF.map(([x, y]) => [1e5 * x, 1e5 * y]),
      ),
    ]),
    /is projected.*ogr2ogr/,
  ],
  ["without its names", "c.shp", parts["c.shp"], /no \.dbf.*together/],
  ["cut off", "c.zip", zipSync({ ...parts, "c.shp": parts["c.shp"].subarray(0, -9) }), /cut off/],
  [
    "of something else",
    "c.geojson",
    geojsonText([{ fields: { ROAD: "K-4" }, rings: [HALF] }]),
    /no NAME field.*fetch --with communities/,
  ],
  ["a GeoPackage", "c.gpkg", Buffer.from(`SQLite format 3\0${"\0".repeat(52)}GPKG${"\0".repeat(40)}`), /ogr2ogr/],
  ["a table", "c.csv", "call,city\n", /neither a shapefile nor GeoJSON/],
])("refuses a file that is %s", async (_, name, contents, message) => {
  await expect(areaPct(file(name, contents))).rejects.toThrow(message);
});
