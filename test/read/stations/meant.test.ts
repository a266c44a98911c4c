// Rows that once meant one thing and were read as another.
import { describe, expect, it } from "vitest";
import { readStations } from "../../../pipeline/index.js";
import { readPopulation } from "../../../pipeline/read/population.js";
import { readRequests } from "../../../pipeline/read/stations/requests.js";
import { at, classD, csvFile, file, row } from "../../helpers/fixtures.js";

const PATTERN = "0:1 90:0.5 180:0.2 270:0.5";
const read = (...rows) => readStations(csvFile(rows));

describe("a pattern's rotation", () => {
  it.each(["Antenna Rotation", "rotation (deg)", "ant_rotation", "DA rotation"])(
    "is read under %s",
    async (heading) => {
      expect((await read(row({ pattern: PATTERN, [heading]: 180 }))).records).toMatchObject([
        { patternRotationDeg: 180 },
      ]);
    },
  );

  it.each(["Orientation", "Azimuth", "main lobe", "Drehung"])(
    "is reported under %s, and the station kept at its peak",
    async (heading) => {
      const { records, problems } = await read(row({ pattern: PATTERN, [heading]: 180 }), row());
      expect(records[0]).toMatchObject({ pattern: null, directional: true });
      expect(problems.filter(({ severity }) => severity === "error")).toMatchObject([
        { line: 2, field: heading, message: expect.stringContaining("pattern_rotation_deg") },
      ]);
    },
  );

  it("is not seen in columns of other things", async () => {
    const others = { score: 12, distance_km: 40, owner: "Smith", Azimuth: 0 };
    expect(await read(row({ pattern: PATTERN, ...others }), row({ ...others, Azimuth: 75 }))).toMatchObject({
      problems: [],
      records: [{ pattern: { length: 4 } }, {}],
    });
  });
});

it.each([
  [36, "\t"],
  [36, ","],
  [360, " "],
  [36, ":"],
])("reads a pattern pasted as %d lines with %j within each", async (count, mark) => {
  const points = Array.from({ length: count }, (_, i) => [(360 * i) / count, i === 0 ? 1 : 0.5]);
  const { records, problems } = await read(
    row({ pattern: points.map((point) => point.join(mark)).join("\r\n") }),
    row({ call: "KEND" }),
  );
  expect([records[0].pattern, records[1].call, records[1].line, problems]).toEqual([points, "KEND", count + 2, []]);
});

describe("a renewal's file number", () => {
  const records = [
    classD({ facility_id: 1, call: "KAAA", file_number: "BLED-20050101AAA" }),
    classD({ facility_id: 1, call: "KAAA", status: "APP", file_number: "0000123456", ...at(5) }),
  ];
  const renewing = async (fields) =>
    readRequests(csvFile([{ call: "KAAA", ...fields }]), "renewals", (await read(...records)).records);

  it.each(["0000123456", "123456", "123456.0", "1.23456E+05", "123,456"])(
    "finds the application by %s",
    async (file_number) => {
      expect((await renewing({ file_number })).records).toMatchObject([
        { station: { status: "APP", fileNumber: "0000123456" } },
      ]);
    },
  );

  it("is an error where it matches no record", async () => {
    expect(await renewing({ file_number: "123457" })).toMatchObject({
      records: [],
      problems: [{ severity: "error", line: 2, field: "file_number", message: expect.stringContaining("0000123456") }],
    });
  });
});

it.each([
  ["erp_kw", 0.05, false],
  ["erp_w", 50, true],
])("tells the user to head %s anew only if that would help", async (heading, erp, isTold) => {
  const { problems } = await readStations(
    file("s.csv", `call,class,channel,latitude,longitude,${heading}\nKBBB,B,250,40,-90,${erp}\n`),
  );
  expect(problems.map(({ message }) => message.includes("head it erp_kw"))).toEqual([isTold]);
});

it("reads a plain population file just as it reads an untidy one", async () => {
  const text =
    "STATEFP,POPULATION,LATITUDE,LONGITUDE\r\n20,500,+38.510000,-098.510000\r\n20,0,+38.620000,-098.400000\r\n";
  for (const saved of [text, text.replaceAll(",", ";"), `Centers\n${text}`]) {
    expect([...(await readPopulation(file("p.csv", saved))).centers]).toEqual([38.51, -98.51, 500, 38.62, -98.4, 0]);
  }
});
