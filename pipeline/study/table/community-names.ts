// A community's name, with and without its legal ending. A record says UNION TOWNSHIP where the Census Bureau says
// Union, and ORCHARD LAKE where it says Orchard Lake Village.

import { plainName } from "../../radio/station.js";

const LEGAL_PREFIX = /^(city|town|township|village|borough) of\s+/i;
/** The Bureau writes these in lower case. With a capital, City is part of the name: Union City is not Union. */
const CENSUS_ENDING = /(?<=\p{Lu}.*)\s+(city and borough|city|town|village|borough|municipality|CDP)$/u;
const LEGAL_ENDING = /\s+((charter\s+)?(township|twp)|town|village|borough|boro)\.?$/i;

/** A key that is the same for every way of writing one community's name. */
export const communityStem = (name: string): string =>
  plainName(
    name
      .slice(0, 200)
      .trim()
      .replace(/\s*\(balance\)$/i, "")
      .replace(LEGAL_PREFIX, "")
      .replace(CENSUS_ENDING, "")
      .replace(LEGAL_ENDING, ""),
  );

/** The whole name, for telling Union Township from the borough of Union. */
export const legalName = (name: string): string => plainName(name.replace(/\btwp\b/i, "township"));
