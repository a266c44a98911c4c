// Reads Excel workbooks into rows of cells.
import { sum } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { figure } from "../../support/wording.js";
import { collect, reading, withZip, zippedChunks } from "../bytes/files.js";
import { MAX_COLUMNS, MAX_ROWS, MAX_WORKBOOK_BYTES, tooLarge, tooManyRows } from "../bytes/limits.js";
import type { Row } from "./delimited.js";

export interface Sheet {
  name: string;
  rows: Row[];
}

/** This text is put in a cell whose formula was never calculated, which the workbook library would read as blank. */
export const UNSAVED_FORMULA = "#UNSAVED";

const MAX_CELLS = 20_000_000;

/** A sheet with only the cells that hold something, and with formula errors as text, which the library would blank. */
function tidiedSheet(xml: string): string {
  const tidiedCell = (cell: string, prefix = "", attributes: string, body = ""): string => {
    if (/<(\w+:)?(v|t)\b[^<>]*>[^<]/.test(body)) return cell.replace(' t="e"', ' t="str"');
    // A formula may rightly give empty text.
    if (!/<(\w+:)?f\b/.test(body) || (/ t="str"/.test(attributes) && /<(\w+:)?v\b/.test(body)))
      return /\sr=/.test(attributes) ? "" : cell;
    return `<${prefix}c${attributes.replace(/ t="\w*"/, "")} t="str"><${prefix}v>${UNSAVED_FORMULA}</${prefix}v></${prefix}c>`;
  };
  return xml
    .replace(/<(\w+:)?c(\s[^<>]*?|)(?:\/>|>((?:[^<]|<(?!\/?(?:\w+:)?c[\s>/]))*)<\/(?:\w+:)?c>)/g, tidiedCell)
    .replace(/<(\w+:)?row\s[^<>]*?(\/>|>\s*<\/(\w+:)?row>)/g, (row) => (/\sr=/.test(row) ? "" : row))
    .replace(/<(\w+:)?dimension\s[^<>]*\/>/, "");
}

/** The library fails on a sheet that is a chart, and knows one spelling of the 1904 date system. */
function tidiedIndex(xml: string, relationships: string): string {
  const charts = (relationships.match(/<[^<>]*\/(?:chart|dialog)sheet"[^<>]*>/g) ?? []).map(
    (relationship) => / Id=("[^"]*")/.exec(relationship)?.[1],
  );
  return xml
    .replace(/date1904=["']true["']/, 'date1904="1"')
    .replace(/<(\w+:)?sheet\s[^<>]*\/>/g, (sheet) => (charts.some((id) => sheet.includes(`:id=${id}`)) ? "" : sheet));
}

/** The library fills a sheet's whole rectangle, so one far-off cell in a tiny file could exhaust memory. */
function checkExtent(path: string, xml: string): void {
  let rows = 0;
  let columns = 0;
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([A-Z]{0,9})(\d{1,12})["']/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (rows > MAX_ROWS) throw tooManyRows(path);
  if (columns > MAX_COLUMNS || rows * columns > MAX_CELLS) {
    throw new InputError(
      `${path}: a sheet spans more than the limit of ${figure(MAX_COLUMNS)} columns or ${figure(MAX_CELLS)} cells; ` +
        "copy the table to a new workbook, or save it as CSV",
    );
  }
}

const attributeIn = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(tag)?.[2];

/** For each sheet in order, the numbers of its hidden rows, which the library does not give. */
function hiddenRows(parts: Record<string, Buffer>, index: string, relationships: string): Set<number>[] {
  const targets = relationships.match(/<(\w+:)?Relationship\s[^<>]*>/g) ?? [];
  return (index.match(/<(\w+:)?sheet\s[^<>]*>/g) ?? []).map((sheet) => {
    const target = targets.find((tag) => attributeIn(tag, "Id") === attributeIn(sheet, "\\w+:id")) ?? "";
    const xml = String(parts[`xl/${attributeIn(target, "Target")?.replace(/^\/?(xl\/)?/, "")}`] ?? "");
    const hidden = new Set<number>();
    let line = 0;
    for (const [tag] of xml.matchAll(/<(\w+:)?row(\s[^<>]*)?>/g)) {
      line = Number(attributeIn(tag, "r") ?? line + 1);
      if (tag.includes("hidden") && /^(1|true)$/.test(attributeIn(tag, "hidden") ?? "")) hidden.add(line);
    }
    return hidden;
  });
}

/** The workbook's XML, tidied, checked and packed again, and each sheet's hidden rows. */
const checkedCopy = (path: string, bytes: Buffer): Promise<{ copy: Buffer; hidden: Set<number>[] }> =>
  withZip(path, bytes, async (files, zip) => {
    if (sum(files.map((file) => file.uncompressedSize)) > MAX_WORKBOOK_BYTES) throw tooLarge(path, MAX_WORKBOOK_BYTES);
    const parts: Record<string, Buffer> = {};
    for (const file of files.filter(({ fileName }) => /\.(xml|rels)$/.test(fileName))) {
      const xml = (
        await collect(path, zippedChunks(path, zip, file, MAX_WORKBOOK_BYTES), MAX_WORKBOOK_BYTES)
      ).toString();
      const sheet = xml.includes("sheetData") && tidiedSheet(xml);
      if (sheet) checkExtent(path, sheet);
      parts[file.fileName] = Buffer.from(sheet || xml);
    }
    const [index, relationships] = ["xl/workbook.xml", "xl/_rels/workbook.xml.rels"];
    parts[index] = Buffer.from(tidiedIndex(String(parts[index]), String(parts[relationships])));
    return {
      copy: Buffer.from((await import("fflate")).zipSync(parts, { level: 0 })),
      hidden: hiddenRows(parts, String(parts[index]), String(parts[relationships])),
    };
  });

const [DAY_0_MS, DAY_0_OF_1904_MS] = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
const MS_PER_HOUR = 3_600_000;

/** A time is stored as a date within days of the calendar's start. People type coordinates so, and it is read as shown. */
function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return "#DATE";
  const ms = [DAY_0_MS, DAY_0_OF_1904_MS]
    .map((startMs) => date.getTime() - startMs)
    .find((since) => Math.abs(since) <= 360 * MS_PER_HOUR);
  if (ms === undefined) return date.toISOString().slice(0, 10);
  const size = Math.abs(ms);
  return `${ms < 0 ? "-" : ""}${Math.floor(size / MS_PER_HOUR)}:${Math.floor(size / 60_000) % 60}:${(size % 60_000) / 1000}`;
}

function textOf(value: unknown): string {
  if (value instanceof Date) return dateText(value);
  // A stored number has no thousands mark, so 1.234 is written with an exponent to keep it from being read as 1,234.
  if (typeof value === "number" && /^-?[1-9]\d{0,2}\.\d{3}$/.test(String(value))) return `${value}e0`;
  return String(value ?? "");
}

export const workbookSheets = (path: string, bytes: Buffer): Promise<Sheet[]> =>
  reading(path, async () => {
    const { default: readWorkbook } = await import("read-excel-file/node");
    const { copy, hidden } = await checkedCopy(path, bytes);
    return (await readWorkbook(copy)).map(({ sheet, data }, at) => ({
      name: sheet,
      rows: data
        .map((cells, i) => ({ line: i + 1, cells: cells.map(textOf), isHidden: hidden[at]?.has(i + 1) }))
        .filter(({ cells }) => cells.some((cell) => cell.trim() !== "")),
    }));
  });
