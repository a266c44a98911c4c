// Guards that run before JSON is parsed, since a small file can hold more than the parser or its callers can take.
import { readFileSync } from "node:fs";
import { InputError, orNull } from "../../support/errors.js";
import { figure } from "../../support/wording.js";

/** Real files nest under ten deep. */
const MOST_DEPTH = 100;
/** A national file of boundaries has some 100,000 objects, and the largest file that is read has room for 12 million points. */
const MOST_OBJECTS = 2_000_000;
const MOST_LISTS = 15_000_000;
const MOST_VALUES = 40_000_000;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,[]{}'].map((mark) =>
  mark.charCodeAt(0),
);

export function checkJsonSize(path: string, text: string): void {
  let [depth, objects, lists, values] = [0, 0, 0, 0];
  const refusal = (what: string): InputError => new InputError(`${path}: ${what}; check that it is the right file`);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      for (i++; i < text.length && text.charCodeAt(i) !== QUOTE; i++) if (text.charCodeAt(i) === BACKSLASH) i++;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      depth--;
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > MOST_DEPTH) throw refusal(`is nested deeper than the limit of ${MOST_DEPTH} levels`);
      if (code === OPEN_OBJECT && ++objects > MOST_OBJECTS)
        throw refusal(`holds more than the limit of ${figure(MOST_OBJECTS)} objects`);
      if (code === OPEN_LIST && ++lists > MOST_LISTS)
        throw refusal(`holds more than the limit of ${figure(MOST_LISTS)} lists`);
    } else if (code === COMMA && ++values > MOST_VALUES) {
      throw refusal(`holds more than the limit of ${figure(MOST_VALUES)} values`);
    }
  }
}

/** Reads a JSON file that this program wrote. Null where it is missing or damaged. */
export const storedJson = <T>(path: string): T | null =>
  orNull(() => {
    const text = readFileSync(path, "utf8").trim();
    checkJsonSize(path, text);
    return JSON.parse(text);
  });
