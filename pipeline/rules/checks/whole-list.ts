// Not a rule, but every pass on overlap or spacing claims that no other station is there.
import { gapsText } from "../records.js";
import { type Check, findingsOf } from "./finding.js";

export const wholeList: Check = ({ gaps }) => {
  if (gaps.length === 0) return [];
  const { note } = findingsOf("thin-data");
  return [
    note(
      `${gapsText(gaps)}, so these findings are not fit to file. Check against the FCC's whole list, or pass --assume-complete if this one is whole.`,
    ),
  ];
};
