// The cells in which a station answers the worksheet's questions in words of its own.
import { channelAt, isFmBand } from "../../radio/channels.js";
import { unique } from "../../support/collections.js";
import { DATE_HINT, readDate } from "../../support/dates.js";
import { FieldError, quoted } from "../problems.js";
import type { Column } from "../table/headers.js";
import { facilityIdFrom } from "./fields.js";

const SAYS_UNREGISTERED =
  /^(none|no|0+|exempt|unregistered|(is )?not (registered|required|needed)|(does not|doesn.t) (require|need)( a)? registration|(no registration|none|registration (is )?not)( (required|needed))?)\.?$/i;

/** Seven digits, or "none" for a mast that is too short to be registered. Null for any other text. */
export function asrNumberFrom(text: string): string | null {
  if (SAYS_UNREGISTERED.test(text)) return "none";
  const digits = facilityIdFrom(
    text.replace(/^(fcc )?(asrn?|a|reg(istration)?\.?)?\s*(number|no\.?)?\s*[#:-]?\s*/i, ""),
  );
  return /^\d{7}$/.test(digits) ? digits : null;
}

/** A channel, a frequency, or both together as the advice prints them. */
export function readChosenChannel(text: string, { heading }: Column): number {
  const words = text
    .slice(0, 60)
    .replace(/channel|ch\.?|mhz|fm|[()/]/gi, " ")
    .trim()
    .split(/\s+/);
  const channels = unique(
    words.map((word) => {
      const number = Number(word.replace(",", "."));
      return Number.isInteger(number) && isFmBand(number) ? number : channelAt(number);
    }),
  );
  if (channels.length === 1 && channels[0] !== null) return channels[0];
  throw new FieldError(
    heading,
    `${quoted(text)} is not one FM channel; write a channel from 200 to 300, or its frequency, such as 92.9`,
  );
}

export function readDateCell(text: string, { heading }: Column): string {
  const date = readDate(text);
  if (date === null) throw new FieldError(heading, `${quoted(text)} is not a date; ${DATE_HINT}`);
  return date;
}
