import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { readStations } from "../../../pipeline/read/stations/stations.js";
import { readDate } from "../../../pipeline/support/dates.js";
import { csvFile, file, row } from "../../helpers/fixtures.js";
import { workbookBytes } from "../../helpers/workbook.js";

const CELLS = [
  ["facility_id", "call", "class", "channel", "latitude", "longitude", "erp_kw", "haat_m", "city"],
  [1, "KAAA", "D", 201, 40.4442, -79.9533, 0.01, -21.3, "Cañon’s End"],
  [2, "KBBB", "C", 250, 41.5, -100.25, 1.234, 1234.5, "Big"],
  [3, "KCCC", "A", 300, 42.5, -101.25, "", "", "Small"],
];
const EXPECTED = [
  {
    facilityId: "1",
    call: "KAAA",
    stationClass: "D",
    channel: 201,
    latDeg: 40.4442,
    lonDeg: -79.9533,
    erpKw: 0.01,
    haatM: -21.3,
    city: "Cañon’s End",
  },
  { facilityId: "2", channel: 250, erpKw: 1.234, haatM: 1234.5, service: "FM", status: "LIC", country: "US" },
  { facilityId: "3", channel: 300, erpKw: null, haatM: null, rcamslM: null },
];
const text = (separator = ",", cellOf = String, end = "\n") =>
  CELLS.map((cells) => cells.map((cell) => cellOf(cell)).join(separator)).join(end) + end;
const withCommas = (cell) => (typeof cell === "number" ? String(cell).replace(".", ",") : cell);
const read = (contents) => readStations(file("stations", contents));
const readOne = (fields) => readStations(csvFile([row(fields)]));

describe("gives the clean file's result", () => {
  it.each([
    ["as it is", text()],
    ["with a byte-order mark", `\uFEFF${text()}`],
    ["in UTF-16", Buffer.from(`\uFEFF${text("\t")}`, "utf16le")],
    ["in big-endian UTF-16", Buffer.from(`\uFEFF${text()}`, "utf16le").swap16()],
    ["in UTF-16 with no mark", Buffer.from(text(), "utf16le")],
    ["in Windows-1252", Buffer.from(text().replace("’", "\x92"), "latin1")],
    ["with CRLF", text(",", String, "\r\n")],
    ["with CR", text(",", String, "\r")],
    ["with semicolons and decimal commas", `sep=;\n${text(";", withCommas)}`],
    ["with quoted decimal commas", text(",", (cell) => `"${withCommas(cell)}"`)],
    ["with a title and empty rows", `Our stations, by call\n\n,,,,\n${text(",", String, "\n,,,,,,,,\n\n")}`],
    ["with stray spaces", text(",", (cell) => `  ${cell}\u00A0`)],
    ["with spaces around quotes", text(",", (cell) => ` "${cell}" `)],
    [
      "in other letter case",
      text()
        .replace(/^.*/, (header) => header.toUpperCase())
        .replace("KAAA,D", "kaaa,d"),
    ],
    ["with a separator ending each row", text(",", String, ",\n").replace("city,", "city")],
    [
      "with headers as people write them",
      text().replace(/^.*/, "Facility ID,Call Sign,Class,Chan,Lat,Long,ERP (kW),HAAT (m),Community"),
    ],
    ["with the header repeated", text().replace("3,KCCC", `${CELLS[0].join()}\n3,KCCC`)],
    ["with a thousands mark", text().replace("1234.5", '"1,234.5"')],
    ["gzipped", gzipSync(text())],
    ["zipped", zipSync({ "a.csv": Buffer.from(text()) })],
    ["as a workbook, on its second sheet", workbookBytes([["Notes"]], [["A title"], [], ...CELLS])],
  ])("%s", async (_, contents) => {
    expect(await read(contents)).toMatchObject({ records: EXPECTED, problems: [] });
  });
});

describe("cells", () => {
  it.each([
    [{ erp_kw: "10 W" }, { erpKw: 0.01 }],
    [{ erp_kw: "", erp_w: "7" }, { erpKw: 0.007 }],
    [{ erp_kw: "", erp_w: "1,200" }, { erpKw: 1.2 }],
    [{ erp_kw: "1.0E-02" }, { erpKw: 0.01 }],
    [{ erp_kw: "n/a" }, { erpKw: null }],
    [{ haat_m: "98 ft" }, { haatM: 29.8704 }],
    [{ haat_m: "", "HAAT (ft)": 100 }, { haatM: 30.48 }],
    [{ haat_m: "−29" }, { haatM: -29 }],
    [{ channel: "", Freq: "88.1 MHz" }, { channel: 201 }],
    [
      { latitude: "-14.3", longitude: "-170.7" },
      { latDeg: -14.3, lonDeg: -170.7 },
    ],
    [{ latitude: "13.5", longitude: "144.8" }, { lonDeg: 144.8 }],
    [
      { erp_kw: 380, country: "Canada", latitude: 46, longitude: -72 },
      { erpKw: 380, country: "CA" },
    ],
    [
      { state: "Kansas", facility_id: "007.0" },
      { state: "KS", facilityId: "7" },
    ],
    [
      { call: "KAAA", Station: "Campus Radio", stn: "x", licensee: "y" },
      { call: "KAAA", state: "" },
    ],
    [{ city: "Two\nlines, too" }, { city: "Two lines, too" }],
  ])("%j", async (fields, expected) => {
    expect(await readOne(fields)).toMatchObject({ records: [expected], problems: [] });
  });

  it.each([
    ["40-26-39.2 N", "79-57-12 W"],
    [`40°26'39.2"N`, `79°57'12"W`],
    ["40° 26′ 39.2″ N", "79° 57′ 12″ W"],
    ["N 40 26 39.2", "W 79 57 12"],
    ["40:26:39,2", "-79:57:12"],
    ["40d26m39.2s N", "79d57m12sW"],
    ["402639.2N", "0795712W"],
    ["40 26.65333 north", "79.953333° W"],
  ])("%s, %s", async (latitude, longitude) => {
    const [{ latDeg, lonDeg }] = (await readOne({ latitude, longitude })).records;
    expect([latDeg, lonDeg]).toEqual([expect.closeTo(40.444222, 5), expect.closeTo(-79.953333, 5)]);
  });

  it("reads unquoted seconds marks", async () => {
    const { records } = await read(
      `call,channel,lat,lon,erp_kw\nKAAA,201,40°26'39"N,79°57'12"W,1\nKBBB,202,41°00'00"N,80°00'00"W,1`,
    );
    expect(records).toMatchObject([{ call: "KAAA" }, { latDeg: 41, lonDeg: -80 }]);
  });

  it.each([
    "1984-03-05",
    "3/5/1984",
    "03/05/84",
    "3-5-1984",
    "March 5, 1984",
    "Mar. 5 1984",
    "5-Mar-84",
    "19840305",
    "1984-03-05T00:00:00",
  ])("reads the date %s", (date) => expect(readDate(date)).toBe("1984-03-05"));

  it.each(["13/5/1984", "2/30/1984", "5.3.1984", "soon", "30746"])("refuses the date %s", (date) =>
    expect(readDate(date)).toBeNull(),
  );
});

describe("warns of what it assumes", () => {
  it.each([
    [{ longitude: 98.5 }, { lonDeg: -98.5 }, /read as west/],
    [{ erp_kw: 0 }, { erpKw: null }, /unknown/],
    [{ status: "XYZ" }, { status: "XYZ" }, /protected/],
    [{ latitude: -38.5 }, { latDeg: 38.5 }, /read as north/],
    [{ country: "MX" }, { latDeg: 38.5 }, /far from country MX/],
    [{ erp_kw: "", ERP: 3 }, { erpKw: 3 }, /read as kW/],
    [{ "Power out": 3 }, {}, /is ignored/],
  ])("%j", async (fields, expected, message) => {
    expect(await readOne(fields)).toMatchObject({
      records: [expected],
      problems: [{ severity: "warning", message: expect.stringMatching(message) }],
    });
  });
});

describe("rejects a misleading row, naming line, field and cure", () => {
  it.each([
    [{ class: "D", erp_kw: 10 }, "erp_kw", /watts.*0\.01/],
    [{ service: "FL", erp_kw: 100 }, "erp_kw", /LPFM.*0\.1/],
    [{ erp_kw: -3 }, "erp_kw", /negative/],
    [{ erp_kw: "ten" }, "erp_kw", /not a number/],
    [{ erp_kw: "0x10" }, "erp_kw", /not a number/],
    [{ erp_kw: "30 m" }, "erp_kw", /unit/],
    [{ erp_w: 10 }, "erp_w", /disagrees/],
    [{ latitude: -98.5, longitude: 38.5 }, "latitude", /swapped/],
    [{ latitude: 75.5, longitude: 40.5 }, "latitude", /swapped/],
    [{ latitude: "98 30 W", longitude: "38 30 N" }, "latitude", /swapped/],
    [{ latitude: "40 61 00 N" }, "latitude", /past 60/],
    [{ latitude: "" }, "latitude", /blank/],
    [{ latitude: 0, longitude: 0 }, "latitude", /missing position/],
    [{ frequency_mhz: 88.1 }, "channel", /disagree/],
    [{ channel: "", frequency_mhz: 88.2 }, "frequency_mhz", /odd tenths/],
    [{ channel: 88.1 }, "channel", /channel 201/],
    [{ channel: 6 }, "channel", /set service to TV/],
    [{ service: "AM" }, "service", /not a known service/],
    [{ facility_id: "", call: "" }, "facility_id", /neither/],
  ])("%j", async (fields, field, message) => {
    expect(await readOne(fields)).toMatchObject({
      records: [],
      problems: [{ severity: "error", line: 2, field, message: expect.stringMatching(message) }],
    });
  });

  it.each([
    ["an extra separator", text().replace("Big", "Big,City"), 3],
    ["an extra separator before a blank last cell", text().replace("1234.5,Big", "1,234.5,"), 3],
    ["a lost separator", text().replace("1234.5,Big", "1234.5"), 3],
    ["a quote never closed", text().replace("Big", '"Big'), 3],
    ["a stray quote that a later one would close", text().replace("Big", '"Big').replace("Small", 'Small"'), 3],
    ["a number that could be thousands", text(";", withCommas).replace("1234,5", "1.234"), 3],
    [
      "a formula error",
      workbookBytes([[], ...CELLS.map((cells) => cells.map((cell) => (cell === 1.234 ? "#REF!" : cell)))]),
      4,
    ],
  ])("%s", async (_, contents, line) => {
    const { records, problems } = await read(contents);
    expect(records.map(({ call }) => call)).toEqual(["KAAA", "KCCC"]);
    expect(problems).toMatchObject([{ severity: "error", line }]);
  });

  it.each(["0:1 90", "0:1 90:1.5", "0:1 400:0.5", "0:1 360:0.5", "0:0 90:0", "0:1 90:-0.2"])(
    "keeps a station with the malformed pattern %s at peak ERP, and reports an error",
    async (pattern) => {
      expect(await readOne({ pattern })).toMatchObject({
        records: [{ pattern: null, directional: true }],
        problems: [{ severity: "error", field: "pattern" }],
      });
    },
  );
});

it("sets aside kinds that are never protected, however garbled", async () => {
  const rows = [
    row({ service: "FA", latitude: "??" }),
    row({ service: "TV", channel: 7, erp_kw: "x" }),
    row({ status: "VAC", channel: "" }),
  ];
  expect(await readStations(csvFile(rows))).toMatchObject({ problems: [], summary: { rows: 3, setAside: 3 } });
});

describe("refuses a whole file in one line", () => {
  it.each([
    ["", /is empty/],
    ["call,channel,latitude\nKAAA,201,40", /line 1: the header has no column for longitude/],
    ["<html><body>Service unavailable</body></html>", /neither FM Query/],
    [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0, 0, 0, 0]), /save it as CSV/],
    [gzipSync(text()).subarray(0, 40), /truncated or corrupt/],
    [workbookBytes(CELLS, CELLS), /sheets "Sheet1" and "Sheet2"/],
  ])("%#", async (contents, message) => {
    await expect(read(contents)).rejects.toThrow(message);
  });
});
