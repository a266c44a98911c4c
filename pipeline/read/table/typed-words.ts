// The words that people type in a cell in place of a figure, or around one. One rule serves every column.
import { FieldError, quoted } from "../problems.js";
import type { Field } from "./headers.js";

/** These words say that a value is missing, in any column. R writes NA, and spreadsheets write #N/A. */
const MISSING =
  /^(#?n[./]?a\.?|<na>|nan|null|nil|tb[acd]|to be (determined|announced|confirmed)|unk\.?|unknown|not (known|available|applicable)|none|\?+|[-\u2013\u2014]+)$/i;

export const saysMissing = (text: string): boolean => text.length <= 16 && MISSING.test(text);

/** The labels that name a figure, by the field that they name. */
const LABELS: [Field, string][] = [
  ["antenna_agl", "(rc)?agl|above (the )?ground( level)?"],
  ["rcamsl", "(rc)?a?msl|asl|above (mean )?sea level"],
  ["haat", "h?aat|above average terrain"],
  ["erp", "erp|effective radiated power"],
  ["tpo", "tpo|(transmitter )?(power )?output"],
  ["channel", "channel|ch"],
];

const LABEL_PATTERNS = LABELS.map(
  ([field, words]) => [field, new RegExp(`\\(?(?<![a-z])(${words})(?![a-z])[.:=]?\\)?`, "gi")] as const,
);

const ROUGHLY = /[~≈]|\(?(?<![a-z])(approximately|approx|about|around|roughly|circa|ca|estimated|est)(?![a-z])\.?\)?/gi;

/**
 * A cell's figure and unit, without a word of approximation or a label that repeats the column's meaning. A label that
 * names another figure is an error, since the number may be in the wrong column.
 */
export function bareFigure(text: string, field: Field, heading: string): string {
  if (text.length > 100) return text;
  let bare = text.replace(ROUGHLY, " ");
  for (const [named, pattern] of LABEL_PATTERNS) {
    const [label] = bare.match(pattern) ?? [];
    if (label && named !== field && /\d/.test(bare))
      throw new FieldError(
        heading,
        `${quoted(text)} is labeled ${label}, which is not what this column holds; move it to the right column, or correct it`,
      );
    if (named === field) bare = bare.replace(pattern, " ");
  }
  // A hyphen may join a figure to its unit, and word processors curl the mark for feet.
  return (
    bare
      .replace(/(?<=\d)[-\u2010\u2011](?=[a-z])/gi, " ")
      .replace(/(?<=\d\s?)[’′‘´](?!\d)/g, "'")
      .replace(/ +/g, " ")
      .trim() || text
  );
}
