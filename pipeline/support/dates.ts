// Dates in ISO form and the usual US spellings.

const MONTHS = "january february march april may june july august september october november december".split(" ");
/** FM broadcasting began in the 1940s, so a two-digit year from 40 up is of that century. */
const CENTURY_PIVOT = 40;

const monthNamed = (name: string): number => MONTHS.findIndex((month) => month.startsWith(name)) + 1;

function partsOf(text: string): [year: string, month: number, day: string] | null {
  let m = /^(\d{4})([-/.]?)(\d\d)\2(\d\d)$/.exec(text) ?? /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(text);
  if (m) return [m[1], Number(m[3]), m[4]];
  if ((m = /^(\d\d?)([-/])(\d\d?)\2(\d{4}|\d\d)$/.exec(text))) return [m[4], Number(m[1]), m[3]];
  if ((m = /^([a-z]{3,9})\.?[ -](\d\d?)(?:st|nd|rd|th)?(?:, ?|[ -])(\d{4}|\d\d)$/.exec(text)))
    return [m[3], monthNamed(m[1]), m[2]];
  if ((m = /^(\d\d?)(?:st|nd|rd|th)?[ -]?([a-z]{3,9})\.?,?[ -]?(\d{4}|\d\d)$/.exec(text)))
    return [m[3], monthNamed(m[2]), m[1]];
  return null;
}

/** YYYY-MM-DD, or null for text that is no date. All-figure dates have the month first. */
export function readDate(text: string): string | null {
  const parts = partsOf(
    text
      .slice(0, 60)
      .trim()
      .toLowerCase()
      .replace(/\s+/g, " ")
      .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "")
      .replace(/[t ]\d\d?:\d\d.*$/, ""),
  );
  if (!parts) return null;
  const [yearText, month, day] = parts;
  const year = Number(yearText) + (yearText.length === 4 ? 0 : Number(yearText) >= CENTURY_PIVOT ? 1900 : 2000);
  const date = new Date(Date.UTC(year, month - 1, Number(day)));
  const isReal = year >= 1900 && date.getUTCMonth() === month - 1 && date.getUTCDate() === Number(day);
  return isReal ? date.toISOString().slice(0, 10) : null;
}

export const DATE_HINT = "write it as 1984-12-31, 12/31/1984 or Dec 31, 1984";

/** The days from one YYYY-MM-DD date to another; negative where the second is the earlier. */
export const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / 86_400_000;

export const addDays = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export const weekdayOf = (date: string): string => WEEKDAYS[new Date(date).getUTCDay()];
