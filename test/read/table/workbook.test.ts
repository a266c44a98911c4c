import { unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { readRequests } from "../../../pipeline/read/stations/requests.js";
import { readStations } from "../../../pipeline/read/stations/stations.js";
import { queryLine } from "../../helpers/fcc.js";
import { file } from "../../helpers/fixtures.js";
import { workbookBytes } from "../../helpers/workbook.js";

const HEADER = ["call", "channel", "latitude", "longitude", "erp_kw", "licensed_on"];
const BOOK = workbookBytes([HEADER, ["KAAA", 250, 40, -90, 6, ""]]);
const SHEET = "xl/worksheets/sheet1.xml";

/** The workbook with some of its parts rewritten. */
function read(edits) {
  const parts = unzipSync(BOOK);
  for (const [name, edit] of Object.entries(edits))
    parts[name] = Buffer.from(edit(Buffer.from(parts[name] ?? []).toString()));
  return readStations(file("a.xlsx", zipSync(parts)));
}

it("counts only the cells that hold values against its limits", async () => {
  const empty = '<row r="1048575"><c r="XFD1048575" s="1"/></row><row r="1048576" ht="12"></row></sheetData>';
  expect(await read({ [SHEET]: (xml) => xml.replace("</sheetData>", empty) })).toMatchObject({
    records: [{ call: "KAAA" }],
    problems: [],
  });
});

it("passes over a chart on a sheet of its own", async () => {
  const found = await read({
    "xl/workbook.xml": (xml) => xml.replace("</sheets>", '<sheet name="Chart" sheetId="2" r:id="rId2"/></sheets>'),
    "xl/_rels/workbook.xml.rels": (xml) =>
      xml.replace("</Rel", '<Relationship Type="http://x/chartsheet" Target="chartsheets/sheet1.xml" Id="rId2"/></Rel'),
  });
  expect(found.records).toHaveLength(1);
});

it.each(["1", "true"])("counts dates from 1904 where date1904 is %s", async (spelling) => {
  const found = await read({
    "xl/workbook.xml": (xml) => xml.replace("<sheets>", `<workbookPr date1904="${spelling}"/><sheets>`),
    "xl/_rels/workbook.xml.rels": (xml) =>
      xml.replace(
        "</Rel",
        '<Relationship Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles" Target="styles.xml" Id="rId9"/></Rel',
      ),
    "xl/styles.xml": () => '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    [SHEET]: (xml) => xml.replace("</row></sheetData>", '<c r="F2" s="1"><v>366</v></c></row></sheetData>'),
  });
  expect(found.records[0].licensedOn).toBe("1905-01-01");
});

it.each(["<f>2*3</f>", "<f>2*3</f><v></v>", "<f>2*3</f><v/>"])("never reads the formula %s as blank", async (body) => {
  expect(await read({ [SHEET]: (xml) => xml.replace("<v>6</v>", body) })).toMatchObject({
    records: [],
    problems: [{ severity: "error", line: 2, field: "erp_kw", message: expect.stringContaining("no stored value") }],
  });
});

it("reads FM Query that a spreadsheet has split into cells, and a bare list of call signs", async () => {
  const cells = queryLine({ erpKw: 1.234 })
    .split("|")
    .map((field) => field.trim())
    .map((field) => (/^[\d.]+$/.test(field) ? Number(field) : field));
  const { records } = await readStations(file("a.xlsx", workbookBytes([cells])));
  expect(records).toMatchObject([{ call: "KAAA", latDeg: 38.5, erpKw: 1.234, rcamslM: 650, antennaAglM: 90 }]);
  expect((await readRequests(file("r.xlsx", workbookBytes([["KAAA"]])), "proposals", records)).records).toHaveLength(1);
});

it("names a spreadsheet's time format in a coordinate", async () => {
  const { problems } = await readStations(
    file("a.csv", "call,channel,latitude,longitude\nKAAA,250,1899-12-31T18:28:48.000Z,-90\nKBBB,250,40,-90\n"),
  );
  expect(problems.filter(({ severity }) => severity === "error")).toMatchObject([
    { line: 2, field: "latitude", message: expect.stringContaining("time format") },
  ]);
});
