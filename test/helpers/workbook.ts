import { zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const columnName = (index) => (index < 26 ? "" : "A") + String.fromCharCode(65 + (index % 26));

function cellXml(value, ref) {
  if (value === "") return "";
  if (typeof value === "number") return `<c r="${ref}"><v>${value}</v></c>`;
  if (value.startsWith("#")) return `<c r="${ref}" t="e"><v>${value}</v></c>`;
  return `<c r="${ref}" t="inlineStr"><is><t>${value.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</t></is></c>`;
}

/** The least that makes an .xlsx. Each sheet is rows of cells, or its own XML. */
export function workbookBytes(...sheets) {
  const rowsXml = (rows) =>
    rows
      .map((cells, r) => `<row r="${r + 1}">${cells.map((v, c) => cellXml(v, columnName(c) + (r + 1))).join("")}</row>`)
      .join("");
  const each = (xmlOf) => sheets.map((_, i) => xmlOf(i + 1)).join("");
  const parts = {
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELS}"><sheets>${each((n) => `<sheet name="Sheet${n}" sheetId="${n}" r:id="rId${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((n) => `<Relationship Id="rId${n}" Type="${RELS}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      sheets.map((rows, i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        `<worksheet ${MAIN}><sheetData>${typeof rows === "string" ? rows : rowsXml(rows)}</sheetData></worksheet>`,
      ]),
    ),
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)]))));
}
