// FM Query and TV Query lines that have spaces for bars. Columns drift, so fields are known by their shapes and units.

const NUMBER = String.raw`-?[\d.]*(?:e-?\d+)?`;
const quantity = (unit: string): string => `(${NUMBER} ?${unit})`;

const START = String.raw`^(\S+) ([\d.]+ ?MHz|-) ([A-Z]{2,3}) ?(\d{1,3}) (DA|ND|-) `;
const recordOf = (country: string): RegExp =>
  new RegExp(
    [
      String.raw`${START}(?:(\S) )?(\S{1,3}) (\S\S?) (CP MOD|\S+)`, // hours, which may be blank; class; status
      String.raw`(.{1,40}) (\S\S?) (${country}) (?:(.{1,30}?) )??(?!0\d)${quantity("kW")}`, // city, state, country, file number (may be blank, or 0000123), ERP
      String.raw`(${NUMBER} ?kW|-) (\S+) (\S+) (-?\d+)`, // vertical ERP, HAAT, facility id
      String.raw`([NS]) (\d+) (\d+) ([\d.]+) ([EW]) (\d+) (\d+) ([\d.]+)`,
      String.raw`(.{0,120}?) ?(\S+ km) (\S+ mi) (\S+ deg) ${quantity("m")}(?: (${NUMBER} ?m|[HVCE]))?`, // licensee, RCAMSL
      String.raw`(\S+) (\S+) (\S+) (${NUMBER} ?m|\S+) (.+)$`, // antenna, tower, its height, application ids
    ].join(" "),
    "i",
  );
// A city may end in two letters, and a file number start with two, so the usual countries are tried first.
const [USUAL_RECORD, ANY_RECORD] = ["US|CA|MX", "[A-Z]{2}"].map(recordOf);
const SPACED_START = new RegExp(START, "i");
const LONGEST_LINE = 1000;

const squeezed = (text: string): string => text.slice(0, LONGEST_LINE).replace(/\s+/g, " ");

/** Puts the bars back into a query line that has spaces for them, as far as it can be read. Any other line is unchanged. */
export function fromSpaces(text: string): string {
  if (text.includes("|")) return text;
  const line = squeezed(text);
  const start = SPACED_START.exec(line);
  if (!start) return text;
  const fields = (USUAL_RECORD.exec(line) ?? ANY_RECORD.exec(line))?.slice(1);
  // The start of a line is enough to set aside an allotment, and to report any other record.
  if (!fields) return `|${start.slice(1).join("|")}|${line.slice(start[0].length)}`;
  return `|${[...fields.slice(0, -1), ...fields.at(-1)!.split(" ")].join("|")}|`;
}
