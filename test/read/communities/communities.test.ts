import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { box, geojsonText, shapefileParts } from "../../helpers/boundaries.js";
import { classD, file, scratch } from "../../helpers/fixtures.js";
import { judged } from "../../helpers/proposals.js";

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

it("leaves out a hole", async () => {
  const rings = [HALF, box(0.5, -0.25, 2.5, 0.25).reverse()];
  // Of 3.78 sq km, 1.89 are covered; the hole takes 1 from both.
  expect(Math.abs((await areaPct(file("c.geojson", geojsonText([{ ...PLACES[2], rings }])))) - 32)).toBeLessThan(1.5);
});

it("gives no figure for a community that is not there", async () => {
  expect(await areaPct(file("c.geojson", geojsonText(PLACES)), "Canyon")).toBeUndefined();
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
  ["a table", "c.csv", "call,city\n", /neither a shapefile nor GeoJSON/],
])("refuses a file that is %s", async (_, name, contents, message) => {
  await expect(areaPct(file(name, contents))).rejects.toThrow(message);
});
