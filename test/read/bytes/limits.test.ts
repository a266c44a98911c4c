import { truncateSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { STUDY_SPECS } from "../../../pipeline/jobs/study/options.js";
import { readConfig } from "../../../pipeline/read/config.js";
import { readPopulation } from "../../../pipeline/read/population.js";
import { readContourFile } from "../../../pipeline/read/stations/contour-file.js";
import { readRequests } from "../../../pipeline/read/stations/requests.js";
import { readStations } from "../../../pipeline/read/stations/stations.js";
import { TerrainFiles } from "../../../pipeline/read/terrain/files.js";
import { findTerrain } from "../../../pipeline/read/terrain/find.js";
import { InputError, UsageError } from "../../../pipeline/support/errors.js";
import { CONTOUR_HEADER, contourLine, queryLine } from "../../helpers/fcc.js";
import { csvOf, file, KANSAS, row, scratch } from "../../helpers/fixtures.js";
import { asciiGridText, dtedBytes, tiffBytes } from "../../helpers/terrain.js";
import { workbookBytes } from "../../helpers/workbook.js";

const HEADER = "call,channel,latitude,longitude\n";

describe("limits", () => {
  it("on a file's size", async () => {
    const path = file("big.csv", HEADER);
    truncateSync(path, 257 * 2 ** 20);
    await expect(readStations(path)).rejects.toThrow(/big\.csv: holds more than the limit of 256 MB/);
  });

  it("on what a gzip or zip unpacks to", async () => {
    const member = gzipSync(Buffer.alloc(2 ** 24, "a"));
    await expect(readStations(file("a.gz", Buffer.concat(Array(17).fill(member))))).rejects.toThrow(/limit of 256 MB/);
    const zip = Buffer.from(zipSync({ "a.csv": Buffer.alloc(100_000, "a") }));
    const claiming = (bytes) => {
      zip.writeUInt32LE(bytes, zip.lastIndexOf("PK\x01\x02") + 24);
      return file("a.zip", zip);
    };
    await expect(readStations(claiming(3e9))).rejects.toThrow(/limit of 256 MB/);
    await expect(readContourFile(claiming(3e9), [])).rejects.toThrow(/limit of 2,048 MB/);
    await expect(readStations(claiming(10))).rejects.toThrow(/corrupt/);
  });

  it("on a line's length", async () => {
    await expect(readStations(file("a.csv", HEADER + "x".repeat(100_001)))).rejects.toThrow(
      /line 2: longer than the limit/,
    );
    await expect(readContourFile(file("c.gz", gzipSync("x".repeat(5e6))), [])).rejects.toThrow(
      /line 1: longer than the limit/,
    );
  });

  it("on rows, and on a sheet's extent", async () => {
    await expect(readStations(file("a.csv", HEADER + "x\n".repeat(1_000_002)))).rejects.toThrow(
      /limit of 1,000,000 rows/,
    );
    const farCell = workbookBytes('<row r="900000"><c r="XFD900000"><v>1</v></c></row>');
    await expect(readStations(file("a.xlsx", farCell))).rejects.toThrow(/spans more than the limit/);
  });
});

describe("any bytes give records or a located error", () => {
  const SPICE = [
    '"',
    ",",
    ";",
    "|",
    "\n",
    "\r",
    "\t",
    "\0",
    "-",
    "e999",
    "°",
    "NaN",
    "constructor",
    "<",
    ":",
    " ",
    "9".repeat(400),
  ];
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.oneof(
      fc.constantFrom(...SPICE).map((s) => Buffer.from(s)),
      fc.uint8Array({ maxLength: 4 }),
    ),
  );
  const damaged = (seed) =>
    fc.oneof(
      fc.uint8Array({ maxLength: 200 }),
      fc.nat(seed.length).map((length) => seed.subarray(0, length)),
      {
        weight: 6,
        arbitrary: fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) =>
          edits.reduce((bytes, [at, cut, insert]) => {
            const from = at % (bytes.length + 1);
            return Buffer.concat([
              bytes.subarray(0, from),
              insert,
              bytes.subarray(from + (cut > 6 ? insert.length : cut)),
            ]);
          }, seed),
        ),
      },
    );

  function expectSound(read, path) {
    for (const { file, line, severity } of read.problems)
      expect([file, severity === "warning" || line > 0]).toEqual([path, true]);
    const { rows, used, setAside, rejected } = read.summary;
    expect([used + setAside + rejected, setAside >= 0]).toEqual([rows, true]);
    for (const record of read.records ?? []) {
      const { latDeg, lonDeg, erpKw = 1, haatM = 1 } = record.station ?? record;
      expect([latDeg, lonDeg, erpKw ?? 1, haatM ?? 1].every(Number.isFinite)).toBe(true);
    }
  }

  const csv = csvOf([
    row({ pattern: "0:1 90:0.5", licensed_on: "3/5/1984", city: "A, B" }),
    row({ latitude: "40-26-39.2 N", erp_kw: "10 W" }),
  ]);
  const contours = `${CONTOUR_HEADER}\n${contourLine("a", KANSAS, () => 9)}\n`;
  const readTerrain = async (path) =>
    void (await new TerrainFiles((await findTerrain([path])).tiles).rastersOf({ south: 38, west: -99 }));
  const readBeside = (header) => readTerrain(file("a.bil", Buffer.alloc(8, 1), dirname(header)));

  it.each([
    ["a.csv", csv, readStations],
    ["a.txt", `${queryLine()}\n${queryLine({ service: "DTV", channel: 6 })}`, readStations],
    ["spaces.txt", queryLine().replaceAll("|", " "), readStations],
    ["a.xlsx", workbookBytes([HEADER.trim().split(","), ["KAAA", 201, 40, -90]]), readStations],
    ["renewals.csv", csv, (path) => readRequests(path, "renewals", [])],
    ["people.csv", "population,lat,lon\n5,40,-90\n7,41,-91\n", readPopulation],
    ["contours.txt", contours, (path) => readContourFile(path, [{ ...KANSAS, lmsApplicationId: "a", call: "KAAA" }])],
    ["contours.zip", zipSync({ c: Buffer.from(contours) }), (path) => readContourFile(path, [])],
    ["config.json", '{"stations": ["a.csv"], "keep": 3}', async (path) => void (await readConfig(path, STUDY_SPECS))],
    ["n38.dt0", dtedBytes(38, -99, () => 5, 5, 5), readTerrain],
    ["a.asc", asciiGridText(38, -99, () => 5, 4), readTerrain],
    ["a.hdr", "NROWS 2\nNCOLS 2\nNBITS 16\nBYTEORDER I\nULXMAP -98.75\nULYMAP 38.75\nXDIM 0.5\nYDIM 0.5\n", readBeside],
    ["a.tif", tiffBytes(38, -99, () => 5, {}, 4), readTerrain],
  ])("%s", async (name, seed, read) => {
    const dir = scratch();
    await fc.assert(
      fc.asyncProperty(damaged(Buffer.from(seed)), async (bytes) => {
        const path = file(name, bytes, dir);
        const result = await read(path).catch((error) => error);
        if (!(result instanceof Error)) return result && expectSound(result, path);
        expect(result instanceof InputError || result instanceof UsageError).toBe(true);
        expect(result.message).toContain(path.replace(/hdr$/, ""));
        expect(result.message).not.toContain("\n");
      }),
      { numRuns: Number(process.env.CLASSD_FUZZ_RUNS ?? 200) },
    );
  });
});
