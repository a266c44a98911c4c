import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readStations } from "../../../pipeline/read/stations/stations.js";
import { data, hasData } from "../../helpers/data.js";
import { queryLine } from "../../helpers/fcc.js";
import { file } from "../../helpers/fixtures.js";
import { full } from "../../helpers/suite.js";

const read = (...lines) => readStations(file("query.txt", lines.join("\n")));
const TWO = [queryLine({ raw: { 10: "A & B" } }), queryLine({ call: "KBBB", id: 2 })];

it.each([
  [
    "a vertical-only station below average terrain",
    { 14: "-. kW", 15: ".25 kW", 16: "0.0", 17: "-21.3", 31: "0.0 m" },
    { erpKw: 0.25, haatM: -21.3, rcamslM: 650 },
  ],
  ["the height of an unused polarization", { 15: "0. kW", 17: "300" }, { haatM: 100 }],
  ["a translator with no HAAT", { 3: "FX", 16: "0.0", 17: "0.0" }, { service: "FX", haatM: null }],
  [
    "a foreign record with no call, id or ERP",
    { 1: "-", 18: "-1", 14: "- kW", 15: "0. kW" },
    { call: "", facilityId: "", erpKw: null },
  ],
  ["Samoa", { 11: "AS", 19: "S", 20: 14, 24: 170 }, { latDeg: -14.5, lonDeg: -170.5 }],
  ["Guam", { 11: "GU", 20: 13, 23: "E", 24: 144 }, { lonDeg: 144.5 }],
  ["a directional antenna", { 5: "DA" }, { directional: true, pattern: null, lmsApplicationId: "lms1" }],
])("reads %s", async (_, raw, expected) => {
  expect(await read(queryLine({ raw }))).toMatchObject({ records: [expected], problems: [] });
});

it("decodes only whole entities in a licensee's name", async () => {
  const { records } = await read(
    queryLine({ raw: { 27: "SMITH&REGAN" } }),
    queryLine({ call: "KBBB", id: 2, raw: { 27: "SMITH &amp; REGAN" } }),
  );
  expect(records.map(({ licensee }) => licensee)).toEqual(["SMITH&REGAN", "SMITH & REGAN"]);
});

full(hasData).it("reads a whole file in today's layout, and loses no line", async () => {
  const path = data("stations/fm_query_ne_sd_ks_2025.txt");
  const statuses = readFileSync(path, "latin1")
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .map((line) => line.split("|")[9].trim());
  const { records, problems } = await readStations(path);
  expect([statuses.length, problems.filter(({ severity }) => severity === "error")]).toEqual([507, []]);
  expect(records.map(({ status }) => status).sort()).toEqual(statuses.sort());
});

it("keeps TV channel 6, and sets aside other channels and garbled allotments", async () => {
  const lines = [
    queryLine({ service: "LPD", channel: 6 }),
    queryLine({ service: "DTV", channel: 7 }),
    queryLine({ service: "FA", raw: { 20: "x" } }),
  ];
  expect(await read(...lines)).toMatchObject({
    records: [{ service: "TV", lmsApplicationId: "lms1" }],
    problems: [],
    summary: { setAside: 2 },
  });
});

it("says that the older layout is NAD27", async () => {
  const { problems } = await read(queryLine().replace(/lms1.*/, ""));
  expect(problems).toMatchObject([{ severity: "warning", message: expect.stringContaining("NAD27") }]);
});

it.each([
  [
    "in a pre element",
    `<html><head><title>FM Query</title></head><body><pre>${TWO.join("\r\n").replaceAll("&", "&amp;")}</pre></body></html>`,
  ],
  [
    "with links and breaks",
    `<p>${TWO.join("<br>").replace("KAAA", '<a href="x?a=1">KAAA</a>').replaceAll("  ", "&nbsp; ")}</p>`,
  ],
  ["and then by a spreadsheet, with tabs", TWO.join("\n").replaceAll("|", "\t")],
  ["and then by a spreadsheet, quoted", `${TWO.map((line) => `"${line.replaceAll("|", '","')}"`).join("\n")}\n||||`],
  ["under a title", `FM Query results | today\n\n${TWO.join("\n\n")}\n*** 2 records ***`],
])("reads text saved from a browser %s", async (_, page) => {
  expect(await read(page)).toMatchObject({
    records: [{ call: "KAAA", city: "A & B" }, { call: "KBBB" }],
    problems: [],
  });
});

it.each([
  ["cut off", TWO[1].slice(0, 200)],
  ["cut off in its last fields", TWO[1].replace(/3 +\|lms2.*/, "")],
  ["with a bar in the licensee", TWO[1].replace("SMITH &", "SMITH |")],
  ["with a bar in the city", TWO[1].replace("INVENTED", "IN|VENTED")],
  ["whose channel and frequency disagree", queryLine({ raw: { 4: 211 } })],
])("rejects a line %s", async (_, line) => {
  expect(await read(TWO[0], line)).toMatchObject({
    records: [{ call: "KAAA" }],
    problems: [{ severity: "error", line: 2 }],
  });
});

full(hasData).describe("the FCC's own files", () => {
  it.each([
    ["fm_query_ny_pa_2023.txt", 2408],
    ["fm_query_fl_2016.txt", 1384],
    ["fm_query_ch200-207_2016.txt", 2497],
    ["fm_query_2026_lines.txt", 8],
    ["fm_query_spaces_fl.txt", 41],
    ["tv_query_ch6_2013.txt", 136],
    ["tv_query_2026_line.txt", 1],
  ])("%s has no row rejected", async (name, rows) => {
    expect((await readStations(data(`stations/${name}`))).summary).toMatchObject({ rows, rejected: 0 });
  });
});

it.each([
  {},
  { 9: "CP MOD", 10: "SOUTH LAKE, ET" },
  { 3: "FX", 6: "", 14: "1.35E-5 kW", 15: "-. kW" },
  { 13: "", 36: "m" },
  { 13: "0000123456" },
])("reads spaces for bars as it does the bars: %j", async (raw) => {
  const line = queryLine({ raw });
  const [barred, spaced] = [await read(line), await read(line.replaceAll("|", " "))];
  expect(spaced).toMatchObject({ records: [{ ...barred.records[0], file: expect.any(String) }], problems: [] });
});

it("reports a spaced line that is cut off", async () => {
  const lines = TWO.map((line) => line.replaceAll("|", " "));
  expect((await read(lines[0], lines[1].slice(0, 150))).problems).toMatchObject([{ severity: "error", line: 2 }]);
});
