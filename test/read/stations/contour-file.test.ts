import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { siteAt } from "../../../pipeline/geo/distance.js";
import { readPopulation } from "../../../pipeline/read/population.js";
import { readContourFile } from "../../../pipeline/read/stations/contour-file.js";
import { contourOf } from "../../../pipeline/read/stations/contour-row.js";
import { CONTOUR_HEADER, contourLine } from "../../helpers/fcc.js";
import { file, KANSAS } from "../../helpers/fixtures.js";

const station = { ...KANSAS, call: "KAAA", facilityId: "1", lmsApplicationId: "abc" };
const LINE = contourLine("ABC", KANSAS, (azimuth) => 10 + azimuth / 10);
const others = Array.from({ length: 200 }, (_, i) => LINE.replace("ABC", `other${i}`));
const TEXT = [CONTOUR_HEADER, "<br><b>Warning</b>", ...others, LINE, ""].join("\n");
const read = (contents) => readContourFile(file("contours", contents), [station]);

it.each([
  ["plain", TEXT],
  ["zipped", zipSync({ "contours.txt": Buffer.from(TEXT) })],
  ["gzipped", gzipSync(TEXT)],
  ["in UTF-16 with CRLF", Buffer.from(`\uFEFF${TEXT.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["with semicolons", TEXT.replaceAll("|", ";")],
  ["with CR", TEXT.replaceAll("\n", "\r")],
])("joins a contour to its station, %s", async (_, contents) => {
  const { contours, problems, summary } = await read(contents);
  expect([0, 90, 359].map((azimuth) => contours.get(station)[azimuth])).toEqual(
    [10, 19, 45.9].map((km) => expect.closeTo(km, 2)),
  );
  expect([problems, summary.rows, summary.used]).toEqual([[], 201, 1]);
});

it.each([
  [0.45, 1],
  [0.55, 0],
])("with the site %d km off, uses %d", async (km, used) => {
  expect((await read(contourLine("abc", siteAt(KANSAS, km, 0), () => 10))).contours.size).toBe(used);
});

// 6 kW at 100 m reaches 28.3 km, and four fifths of that is 22.6 km.
it.each([
  [{}, 22.8, 1],
  [{}, 22.4, 0],
  [{ directional: true }, 15, 1],
  [{ erpKw: null }, 15, 1],
])("for a Class A record with %j and a contour of %d km, uses %d", async (fields, km, used) => {
  const record = {
    ...station,
    service: "FM",
    stationClass: "A",
    channel: 250,
    erpKw: 6,
    haatM: 100,
    directional: false,
  };
  const { contours, problems } = await readContourFile(
    file(
      "contours",
      contourLine("abc", KANSAS, () => km),
    ),
    [{ ...record, ...fields }],
  );
  expect([contours.size, problems.map(({ field }) => field)]).toEqual([used, used ? [] : ["contour"]]);
});

it("reads a row as the FCC writes it just as it reads the same row spaced otherwise", () => {
  const sites = fc.record({
    latDeg: fc.double({ min: -15, max: 70, noNaN: true }),
    lonDeg: fc.double({ min: -175, max: 175, noNaN: true }),
  });
  fc.assert(
    fc.property(sites, fc.integer({ min: 1, max: 90 }), (site, km) => {
      const row = contourLine("abc", site, (azimuth) => km + azimuth / 100);
      expect(contourOf(row)).toEqual(contourOf(row.replaceAll("|", "| ")));
    }),
    { seed: 73, numRuns: 30 },
  );
});

it("refuses a 361st point that does not close the ring", () => {
  const points = LINE.split("|").filter((field) => field.includes(","));
  const rowWith = (last) => `1|FM|abc|01|${[...points.slice(0, 361), last].join("|")}|^|`;
  expect(contourOf(rowWith(points[1])).radialsKm[0]).toBeCloseTo(10, 2);
  expect(() => contourOf(rowWith(points[2]))).toThrow("361 points");
});

it("reads a large zip, and refuses it once damaged", async () => {
  const zip = zipSync({ "contours.txt": Buffer.from(`${others[0]}\n`.repeat(2300) + LINE) }, { level: 1 });
  expect((await read(zip)).summary).toMatchObject({ rows: 2301, used: 1 });
  zip[zip.length >> 1] ^= 0xff;
  await expect(read(zip)).rejects.toThrow(/truncated or corrupt|is not UTF-8/);
});

it("lists a broken contour with its line, past the first megabyte", async () => {
  const { problems } = await read(TEXT.replace(LINE, LINE.slice(0, 3000)).replaceAll("\n", "\r\n"));
  expect(problems[0]).toMatchObject({ severity: "error", line: 203, message: expect.stringContaining("not 360") });
});

it("reads the Census Bureau's population layout, and never a blank as 0", async () => {
  const text = '\uFEFFSTATEFP,POPULATION,LATITUDE,LONGITUDE\n01,"1,575",+32.464466,-086.486302\n01,,+32.4,-086.4\n';
  expect(await readPopulation(file("people.txt", text))).toMatchObject({
    centers: Float64Array.of(32.464466, -86.486302, 1575),
    problems: [{ severity: "error", line: 3, field: "population" }],
  });
});
