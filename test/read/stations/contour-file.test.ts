import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { siteAt } from "../../../pipeline/geo/distance.js";
import { readPopulation } from "../../../pipeline/read/population.js";
import { readContourFile } from "../../../pipeline/read/stations/contour-file.js";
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
