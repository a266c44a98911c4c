// How figures and lists are put in sentences.

/** Rounds to a number of decimals, and never gives −0. */
export const rounded = (value: number, decimals: number): number =>
  (Math.sign(value) * Math.round(Math.abs(value) * 10 ** decimals)) / 10 ** decimals + 0;

/** A margin to 10 m, keeping its sign, since the sign is the verdict. */
export const roundedMarginKm = (km: number): number => rounded(km, 2) || Math.sign(km) * 0.01 + 0;

function toDigits(value: number, digits: number, whole: (units: number) => number): number {
  if (value <= 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(value)) - digits + 1);
  return Number((whole(value / unit) * unit).toPrecision(digits));
}

/** Rounds down to some significant digits, since a limit must still hold after rounding. */
export const roundedDown = (value: number, digits: number): number =>
  toDigits(value, digits, (units) => Math.floor(units + 1e-9));
export const roundedUp = (value: number, digits: number): number =>
  toDigits(value, digits, (units) => Math.ceil(units - 1e-9));

export const figure = (value: number, decimals = 0): string =>
  rounded(value, decimals)
    .toString()
    .replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));

/** A distance to 100 m, or to 10 m when it is short. */
export const kmText = (km: number): string =>
  `${figure(Math.abs(km) < 1 ? roundedMarginKm(km) : km, Math.abs(km) < 1 ? 2 : 1)} km`;

/** A margin or a depth of overlap, rounded as in every table, so that a sentence and its table agree. */
export const marginKmText = (km: number): string => `${Math.abs(roundedMarginKm(km)).toFixed(2)} km`;

export const powerText = (erpKw: number): string =>
  erpKw < 1 ? `${figure(erpKw * 1000, 3)} W` : `${figure(erpKw, 3)} kW`;

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${figure(count)} ${count === 1 ? one : many}`;

/** "a, b and c", or "a, b, c and 4 more". */
export function listed(items: (string | number)[], most = Infinity, word = "and"): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${word} ${shown.at(-1)}`;
}

export function wrapped(text: string, width: number): string[] {
  const lines = [""];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (lines[last] !== "" && lines[last].length + word.length >= width) lines.push(word);
    else lines[last] += (lines[last] === "" ? "" : " ") + word;
  }
  return lines;
}

export const capitalized = (text: string): string => text.slice(0, 1).toUpperCase() + text.slice(1);

/** A name for a list whose items have spaces between them, or for a sentence whose words are counted. */
export const asOneWord = (name: string): string => name.replace(/\s+/g, "-");

/** A sentence as the end of a message, which follows a colon and has no period. */
export const asClause = (sentence: string): string => sentence[0].toLowerCase() + sentence.slice(1).replace(/\.$/, "");

/** Those sentences that apply, as one text. */
export const joinedSentences = (...all: (string | false | null | undefined)[]): string => all.filter(Boolean).join(" ");
