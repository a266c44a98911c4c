// Numbers as people type them, with units, thousands marks and decimal commas.
import { FieldError, quoted } from "../problems.js";

/** The decimal mark that a file's other numbers show; null where they show neither, or both. */
export type DecimalMark = "." | "," | null;

/** The size of each spelling of a unit, in the column's base unit. */
export type Units = Record<string, number>;

const spelled = (spellings: string, size: number): Units =>
  Object.fromEntries(spellings.split(" ").map((s) => [s, size]));
const WATTS = "w watt watts";
const KILOWATTS = "kw kilowatt kilowatts";
export const IN_KW: Units = { ...spelled(KILOWATTS, 1), ...spelled(WATTS, 0.001) };
export const IN_W: Units = { ...spelled(KILOWATTS, 1000), ...spelled(WATTS, 1) };
export const IN_M: Units = { ...spelled("m meter meters metre metres", 1), ...spelled("ft feet foot '", 0.3048) };
export const IN_MHZ: Units = spelled("mhz fm", 1);
export const IN_DEG: Units = spelled("° º deg degree degrees", 1);

export const PLAIN_NUMBER = /^-?(?:\d{1,15}|\d{0,15}\.\d{1,20})$/;
/** Matches 1,234 and 1.234, which are a fraction in one country and thousands in another. */
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** The decimal mark that a cell proves, if it proves one. */
export function markShownBy(cell: string): DecimalMark {
  const digits = /[\d.,]*[.,]\d+(?![\d.,]*e)/i.exec(cell.slice(0, 40))?.[0];
  if (!digits || EITHER_WAY.test(digits)) return null;
  const last = digits.lastIndexOf(".") > digits.lastIndexOf(",") ? "." : ",";
  return digits.indexOf(last) === digits.lastIndexOf(last) ? last : null;
}

/** Undoes what spreadsheets and word processors do to a number. */
export const withPlainSigns = (text: string): string =>
  text
    .replace(/^'|^="|(?<=^=".*)"$/g, "")
    .replace(/[\u2212\u2010-\u2015]/g, "-")
    .replace(/^\((.*)\)$/, "-$1");

function digitsValue(field: string, digits: string, mark: DecimalMark): number {
  if (EITHER_WAY.test(digits)) {
    const [whole, part] = digits.split(/[.,]/);
    const used = digits.includes(".") ? "." : ",";
    if (mark === used || (mark === null && used === ".")) return Number(`${whole}.${part}`);
    if (mark === ".") return Number(whole + part);
    throw new FieldError(
      field,
      `${quoted(digits)} could be ${whole}${part} or a fraction; write it without a thousands mark, or add a decimal place`,
    );
  }
  if (/^\d*[.,]?\d*$/.test(digits)) return Number(digits.replace(",", "."));
  const grouped = /^(\d{1,3}([.,\s'\u2019])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/.exec(digits);
  return grouped ? Number(`${grouped[1].replace(/\D/g, "")}.${grouped[3] ?? ""}`) : NaN;
}

/** One number in the base unit. A unit in the cell overrules the heading's. */
function readOne(field: string, text: string, mark: DecimalMark, units: Units, headingUnit: string): number {
  let value = NaN;
  let unit = headingUnit;
  if (mark !== "," && PLAIN_NUMBER.test(text)) {
    value = Number(text);
  } else if (text.length <= 60) {
    const parts = /^([+-]?)\s*([\d.,](?:[\d.,\s'\u2019]*[\d.,])?)(?:e([+-]?\d{1,3}))?\s*([a-z°º']*)\.?$/.exec(
      withPlainSigns(text).toLowerCase(),
    );
    if (parts?.[4] && !Object.hasOwn(units, parts[4])) {
      const known = Object.keys(units).filter((name) => /^[a-z]{1,3}$/.test(name));
      throw new FieldError(
        field,
        `${quoted(text)} has a unit that does not fit; ${known.length > 0 ? `use ${known.join(" or ")}` : "write the number alone"}`,
      );
    }
    if (parts && /\d/.test(parts[2])) {
      const size = parts[3] ? Number(`${parts[2].replace(",", ".")}e${parts[3]}`) : digitsValue(field, parts[2], mark);
      value = parts[1] === "-" ? -size : size;
      unit = parts[4] || unit;
    }
  }
  if (!Number.isFinite(value))
    throw new FieldError(field, `${quoted(text)} is not a number; correct it, or leave it blank if unknown`);
  const size = Object.hasOwn(units, unit) ? units[unit] : 1;
  // The product is rounded so that 7 W is the very same number as 0.007 kW.
  return size === 1 ? value : Number((value * size).toPrecision(12));
}

const POLARIZATION = /\s*\(?\b(?:horizontal|vertical|horiz|vert|h|v)\b\.?\)?(?:[,;/&]|\s+and\b)?\s*/i;

/** A cell's number. It may be given for each polarization, of which the larger counts, or again in another unit. */
export function readNumber(
  field: string,
  text: string,
  mark: DecimalMark,
  units: Units = {},
  headingUnit = "",
): number {
  if (text.length < 6 || text.length > 100 || PLAIN_NUMBER.test(text))
    return readOne(field, text, mark, units, headingUnit);
  const sides = text
    .replace(/^(.*\S)\s+\(?h\s?[&/]\s?v\)?$/i, "$1")
    .split(POLARIZATION)
    .filter(Boolean);
  const values = (sides.length > 0 ? sides : [text]).map((side) => {
    const [, first = side, again] = /^([^()]*\d[^()]*?)\s*\(([^()]*\d\s*[a-z']+\.?)\)$/i.exec(side) ?? [];
    const value = readOne(field, first, mark, units, headingUnit);
    // The figure in each of the two units may have been rounded to a whole number.
    const slack = 0.02 * Math.abs(value) + (units === IN_M ? 1 : 0);
    if (again && Math.abs(readOne(field, again, mark, units, headingUnit) - value) > slack) {
      throw new FieldError(field, `${quoted(text)} gives two values that disagree; keep the right one`);
    }
    return value;
  });
  return Math.max(...values);
}
