// What people really type in a worksheet or a proposal.
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { study } from "../../../pipeline/index.js";
import { readRequests } from "../../../pipeline/read/stations/requests.js";
import { readStations } from "../../../pipeline/read/stations/stations.js";
import { at, classD, csvFile, file, row, scratch, tablesIn } from "../../helpers/fixtures.js";
import { judged } from "../../helpers/proposals.js";
import { workbookBytes } from "../../helpers/workbook.js";

const own = classD({ facility_id: 1, call: "KOWN", channel: 250, state: "KS" });
const { records: stations } = await readStations(
  csvFile([own, classD({ facility_id: 2, call: "KTWO-FM", ...at(50) })]),
);
const read = (cells, role = "proposals") => readRequests(csvFile([{ call: "KOWN", ...cells }]), role, stations);

it.each([
  ["Transmitter coordinates", "38°30′36.00″N 98°30′36.00″W"],
  ["Coordinates", "38.51, -98.51"],
  ["lat/long", "N38 30 36 W98 30 36"],
  ["New site location", "(38,51; -98,51)"],
  ["GPS", "38°30′36″N 98°30′36″W / 38.51°N 98.51°W"],
  ["coords", "Lat 38.51 Long -98.51"],
])("reads a position under %j from the one cell %j", async (heading, text) => {
  const { records, problems } = await read({ [heading]: text });
  expect([records[0].station.latDeg.toFixed(5), records[0].station.lonDeg.toFixed(5), problems]).toEqual([
    "38.51000",
    "-98.51000",
    [],
  ]);
});

it.each([
  [{ "New mast position": "roof of the town hall" }, true],
  [{ Location: "12 Main Street, floor 3" }, true],
  [{ "Power wanted": "50" }, true],
  [{ "Roof elevation": "540" }, true],
  [{ tpo_w: "a lot" }, true],
  [{ "Power wanted": "50", erp_w: 50 }, false],
  [{ "Roof elevation": "TBD" }, false],
  [{ Website: "kown.example", "Long name": "Our station" }, false],
])("makes a proposal with %j unfit for an unread figure: %s", async (cells, isUnfit) => {
  expect((await judged([own], cells)).unfitReasons.includes("unread-figure")).toBe(isUnfit);
});

it.each([
  [{ rcamsl_m: "approximately 589 meters AMSL" }, { rcamslM: 589 }],
  [{ rcamsl_m: "589 m (above sea level)" }, { rcamslM: 589 }],
  [{ antenna_agl_m: "~10 m AGL" }, { antennaAglM: 10 }],
  [{ antenna_agl_m: "about 100’" }, { antennaAglM: 30.48 }],
  [{ tpo_w: "10-watt" }, { tpoW: 10 }],
  [{ erp_w: "ERP: 8 W" }, { erpKw: 0.008 }],
  [
    { haat_m: "TBD", licensee: "NA", directional: "n/a", renewal_filed_on: "#N/A", city: "unknown" },
    { haatM: 30, licensee: undefined, city: "" },
  ],
  [{ asr_number: "ASR #1234567" }, { asrNumber: "1234567" }],
  [{ asr_number: "A1234567" }, { asrNumber: "1234567" }],
  ...["No", "0", "None", "Does not require registration"].map((asr_number) => [{ asr_number }, { asrNumber: "none" }]),
  [{ asr_number: "N/A" }, { asrNumber: undefined }],
])("reads %j", async (cells, station) => {
  expect(await read(cells)).toMatchObject({ records: [{ station }], problems: [] });
});

it.each([
  [{ rcamsl_m: "10 m AGL" }, /is labeled AGL/],
  [{ haat_m: "589 m AMSL" }, /is labeled AMSL/],
  [{ erp_w: "10 W TPO" }, /is labeled TPO/],
  [{ Coordinates: "38.51, -98.51", ...at(5) }, /latitude/],
])("rejects the proposal %j", async (cells, cause) => {
  expect(await read(cells)).toMatchObject({
    records: [],
    problems: [{ severity: "error", line: 2, message: expect.stringMatching(cause) }],
  });
});

it.each(["ask facilities", "12345"])("leaves the tower number %j blank, with a warning", async (asr_number) => {
  expect(await read({ asr_number })).toMatchObject({
    records: [{ station: { asrNumber: undefined } }],
    problems: [{ severity: "warning", field: "asr_number" }],
  });
});

it.each([
  [{ rcamsl_m: "ask the roofer" }],
  [{ latitude: "38.6", longitude: "the gym" }],
  [{ erp_kw: "10" }],
  [{ pattern: "cardioid" }],
  [{ chosen_channel: "92.8" }],
  [{ permit_expires: "next spring", haat_m: "9999" }],
])("studies a renewal without its bad cells %j", async (cells) => {
  const { records, problems } = await read({ ...cells, tpo_w: 9 }, "renewals");
  expect(records).toMatchObject([
    {
      station: {
        latDeg: 38.5,
        erpKw: 0.01,
        haatM: 30,
        pattern: null,
        tpoW: 9,
        unreadColumns: expect.arrayContaining(Object.keys(cells)),
      },
    },
  ]);
  expect(new Set(problems.map(({ severity, line }) => `${severity} ${line}`))).toEqual(new Set(["error 2"]));
});

it("reads call signs with a frequency or a footnote, and blames only the line that is none", async () => {
  for (const call of ["KOWN 97.9 FM", "97.9 KOWN-FM", "KOWN[1]", "KOWN*", "kown (97.9 MHz)"]) {
    const { records, problems } = await readRequests(
      file("list.txt", `${call}\nKTWO\nand a few others\n`),
      "renewals",
      stations,
    );
    expect([records.map(({ station }) => station.call), problems.map(({ line }) => line)]).toEqual([
      ["KOWN", "KTWO-FM"],
      [3],
    ]);
  }
});

describe("a workbook's hidden row", () => {
  function withSecondRowHidden(rows) {
    const parts = unzipSync(workbookBytes(rows));
    const name = Object.keys(parts).find((one) => one.includes("worksheets/"));
    parts[name] = strToU8(strFromU8(parts[name]).replace('<row r="2"', '<row r="2" hidden="1"'));
    return file("book.xlsx", zipSync(parts));
  }

  it("never wins, and the warning names both lines", async () => {
    const renewals = await readRequests(
      withSecondRowHidden([
        ["call", "erp_w"],
        ["KOWN", 90],
        ["KOWN", 8],
      ]),
      "renewals",
      stations,
    );
    const list = await readStations(
      withSecondRowHidden([
        Object.keys(own),
        Object.values({ ...own, erp_kw: 0.09 }),
        Object.values({ ...own, erp_kw: 0.008 }),
      ]),
    );
    expect([renewals.records.map(({ station }) => station.erpKw), list.records.map(({ erpKw }) => erpKw)]).toEqual([
      [0.008],
      [0.008],
    ]);
    for (const { problems } of [renewals, list])
      expect(problems).toMatchObject([
        { severity: "warning", message: expect.stringMatching(/line 3 and on the hidden line 2/) },
      ]);
  });

  it("is still read where it is the station's only row", async () => {
    expect(
      (await readRequests(withSecondRowHidden([["call"], ["KOWN"], ["KTWO"]]), "renewals", stations)).records,
    ).toHaveLength(2);
  });
});

it("keeps every row and cell of a worksheet that is given back night after night", async () => {
  const [out, second] = [
    scratch(),
    classD({ facility_id: 2, call: "KTWO", state: "TX", latitude: 31, longitude: -99 }),
  ];
  let renewals = file(
    "ours.csv",
    "call,erp_kw,tpo_w,=Notes\nKOWN,ask Pat,9,roof key\nKTWO,,7,-5\nKNOT,,6,\nKODD,1,2,3,4\n",
  );
  const worksheets = [];
  for (const [rows, options] of [[[own, second]], [[own]], [[own, second], { dueWithin: 1 }], [[own, second]]]) {
    const { runDir } = await study({
      stations: [csvFile([...rows, row(at(0, 400))])],
      renewals,
      out,
      asOf: "2027-01-01",
      report: false,
      assumeComplete: true,
      ...options,
    });
    renewals = join(runDir, "worksheet.csv");
    worksheets.push(tablesIn(out).worksheet);
  }
  for (const worksheet of worksheets)
    expect(worksheet).toMatchObject([
      { call: "KOWN", erp_kw: "ask Pat", tpo_w: "9", "'=Notes": "roof key" },
      { call: "KTWO", tpo_w: "7", "'=Notes": "-5" },
      { call: "KNOT", tpo_w: "6" },
      { call: "KODD", tpo_w: "", unread_row: "KODD | 1 | 2 | 3 | 4" },
    ]);
  expect(tablesIn(out).recommendations.find(({ call }) => call === "KOWN")).toMatchObject({
    filing_unfit_reasons: expect.stringContaining("unread-figure"),
  });
});
