// §73.510(b): a directional antenna's maximum may be at most 15 dB above its minimum.
import { DEEPEST_NULL_DB, depthDb } from "../../radio/pattern.js";
import { figure } from "../../support/wording.js";
import { type Check, findingsOf } from "./finding.js";

export const patternRatio: Check = ({ proposed: { station } }) => {
  const { pass, fail, lacking } = findingsOf("73.510(b)");
  if (!station.pattern) {
    if (station.directional === false)
      return [pass(`The antenna is non-directional, so the ${DEEPEST_NULL_DB} dB limit does not apply.`)];
    const column = station.directional ? "pattern" : "directional or pattern";
    return [lacking(column, `a directional antenna's maximum may be at most ${DEEPEST_NULL_DB} dB above its minimum`)];
  }
  const fields = station.pattern.map(([, field]) => field);
  const [least, most] = [Math.min(...fields), Math.max(...fields)];
  const ratioDb = depthDb(station.pattern);
  const ratio = least > 0 ? `${figure(ratioDb, 2)} dB` : "unbounded";
  const found = `The maximum-to-minimum ratio is ${ratio} (fields ${most} and ${least}); the limit is ${DEEPEST_NULL_DB} dB.`;
  const floor = Math.ceil(1000 * most * 10 ** (-DEEPEST_NULL_DB / 20)) / 1000;
  return [ratioDb <= DEEPEST_NULL_DB + 1e-9 ? pass(found) : fail(`${found} Raise every field to at least ${floor}.`)];
};
