// The FCC's FM Query and TV Query text: one record a line, fields between bars.
import { decodeHTMLStrict } from "entities/decode";
import { isVoidStatus } from "../../rules/records.js";
import type { TextLine } from "../bytes/text.js";
import { FieldError } from "../problems.js";
import { readCoordinate } from "../table/coordinates.js";
import { withBars } from "../table/delimited.js";
import { IN_KW, IN_M, IN_MHZ, readNumber, type Units } from "../table/numbers.js";
import { lineLooksLikeData } from "../table/strays.js";
import type { Sheet } from "../table/workbook.js";
import {
  channelFrom,
  countryFrom,
  facilityIdFrom,
  type Given,
  isAntennaHeight,
  isFmServiceCode,
  isOtherTvChannel,
  serviceOf,
} from "./fields.js";
import { strongestOf } from "./polarizations.js";
import { fromSpaces } from "./query-spaces.js";

export interface QueryLine {
  line: number;
  /** The line's fields, numbered from 1 as the FCC numbers them. */
  fields: string[];
  /** Whether the line ends with its closing bar. */
  isClosed: boolean;
}

/** The number of fields in the oldest layout, which gave NAD27 positions. */
const OLDEST_FIELDS = { FM: 37, TV: 38 };
const RECORD_START = /^\|[^|]*\|[^|]*\|\s*[a-z]{2,3}\s*\|\s*\d{1,3}\s*\|/i;

/** A page saved from a browser wraps the same lines in markup. */
function withoutMarkup({ line, text: saved }: TextLine): TextLine[] {
  // A record starts with an empty field, whatever separates them.
  const text = /^("")?[,;\t|]/.test(saved) ? withBars(saved, OLDEST_FIELDS.FM) : saved;
  if (!/[<&]/.test(text)) return [{ line, text: fromSpaces(text.trim()) }];
  return text
    .split(/<\/?(?:br|pre|p|div|tr|title|h\d)\b[^<>]*>/i)
    .map((part) => ({ line, text: fromSpaces(decodeHTMLStrict(part.replace(/<[a-z/!][^<>]*>/gi, "")).trim()) }));
}

/** A sheet's rows as the lines that they were before a spreadsheet split them. */
export function linesOfSheet({ rows }: Sheet): TextLine[] {
  return rows.map(({ line, cells }) => {
    const fields = cells.map((cell) => cell.replace(/^(-?[\d.]+)e0$/, "$1"));
    if (fields.filter(Boolean).length === 1) return { line, text: fields.join("") };
    return { line, text: `${fields[0] === "" ? "" : "|"}${fields.join("|")}|` };
  });
}

export const isQueryText = (lines: TextLine[]): boolean =>
  lines.slice(0, 2000).some((line) => withoutMarkup(line).some(({ text }) => RECORD_START.test(text)));

/** Every line that is or may be a record, or part of one. The rest are titles, headers and footers. */
export function queryLines(lines: TextLine[]): QueryLine[] {
  return lines.flatMap(withoutMarkup).flatMap(({ line, text }) => {
    const fields = text.split("|").map((field) => field.trim());
    if (!text.startsWith("|") && fields.filter(Boolean).length < 12 && !lineLooksLikeData(text)) return [];
    const isClosed = text.endsWith("|");
    return [{ line, fields: isClosed ? fields.slice(0, -1) : fields, isClosed }];
  });
}

const bandOf = (fields: string[]): "FM" | "TV" =>
  isFmServiceCode(fields[3]?.toUpperCase()) || Number(fields[4]) >= 200 ? "FM" : "TV";

export const isNad27 = ({ fields, isClosed }: QueryLine): boolean =>
  isClosed && fields.length - 1 === OLDEST_FIELDS[bandOf(fields)];

/** The FCC writes an absent value as a dash or as zero. */
function quantity(field: string, text: string, units: Units): number | null {
  if (/^(-\.?)?\s*(kw|m|mhz)?$/i.test(text)) return null;
  return readNumber(field, text, ".", units) || null;
}

/** The height above ground bears on no verdict, so a garbled one is taken as unknown. */
function antennaAglIn(text: string): number | null {
  const aglM = parseFloat(text);
  return isAntennaHeight(aglM) ? aglM : null;
}

export function queryPosition({ fields }: QueryLine): Given {
  const angle = (axis: "latitude" | "longitude", at: number): number => {
    const parts = fields.slice(at, at + 4);
    if (parts.length < 4 || parts.includes("")) throw new FieldError(axis, "is incomplete; download the list again");
    return readCoordinate(axis, parts.join(" "));
  };
  return { latDeg: angle("latitude", 19), lonDeg: angle("longitude", 23) };
}

function checkShape({ fields, isClosed }: QueryLine, band: "FM" | "TV"): void {
  const count = fields.length - 1;
  if (fields[0] !== "" || count < OLDEST_FIELDS[band] || (!isClosed && count < OLDEST_FIELDS[band] + 1)) {
    throw new FieldError(
      "row",
      `the line is not ${OLDEST_FIELDS[band]} or more fields between bars, so it is cut off, wrapped or of another format; download the list again, or put it in a file of its own`,
    );
  }
  if (
    (!/^[NS]$/i.test(fields[19]) && /^[NS]$/i.test(fields[20])) ||
    /km$/i.test(fields[29]) ||
    /km$/i.test(fields[27])
  ) {
    throw new FieldError(
      "row",
      "a bar too many or too few has shifted the fields; correct the line, or download the list again",
    );
  }
}

/** Null for a line of a kind that is never protected, whose other fields may be garbled. */
export function givenInQuery(query: QueryLine): Given | null {
  const { fields } = query;
  const band = bandOf(fields);
  const code = (at: number): string => (fields[at] === "-" ? "" : (fields[at] ?? "").toUpperCase());
  const isWhole = fields[0] === "" && fields.length > 5;
  const service = band === "TV" || !isWhole ? "TV" : serviceOf(code(3));
  if (service === null || (isWhole && band === "TV" && /^\d+$/.test(fields[4]) && isOtherTvChannel(Number(fields[4]))))
    return null;
  checkShape(query, band);
  if (isVoidStatus(code(9))) return null;

  const polarizations = (band === "FM" ? [0, 1] : [0]).map((side) => ({
    erpKw: quantity("erp_kw", fields[14 + side], IN_KW),
    haatM: quantity("haat_m", fields[16 + side], IN_M),
    rcamslM: quantity("rcamsl_m", fields[31 + side], IN_M),
  }));
  const mhz = band === "FM" ? quantity("frequency_mhz", fields[2], IN_MHZ) : null;
  const lmsField = OLDEST_FIELDS[band] + 1;
  return {
    ...queryPosition(query),
    isNad27: isNad27(query),
    call: code(1),
    service,
    channel: channelFrom(readNumber("channel", fields[4], "."), mhz)!,
    directional: code(5) === "" ? null : code(5) === "DA",
    stationClass: band === "FM" ? code(7) : "",
    status: code(9) || "-",
    city: fields[10] === "-" ? "" : fields[10],
    state: code(11),
    country: countryFrom(code(12) || "US"),
    fileNumber: code(13).replace(/\s+/g, ""),
    facilityId: facilityIdFrom(fields[18]),
    ...strongestOf(polarizations),
    antennaAglM: antennaAglIn(fields[36]),
    polarizedErpKw:
      band === "FM" && polarizations.some(({ erpKw }) => erpKw)
        ? { horizontal: polarizations[0].erpKw ?? 0, vertical: polarizations[1].erpKw ?? 0 }
        : undefined,
    licensee: code(27) ? fields[27] : undefined,
    asrNumber: facilityIdFrom(fields[35]) || undefined,
    lmsApplicationId: code(lmsField).toLowerCase(),
  };
}
