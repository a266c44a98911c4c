// Proposals judged on this thread, over level ground.
import { check } from "../../pipeline/jobs/check.js";
import { csvFile, file, row } from "./fixtures.js";
import { dtedBytes } from "./terrain.js";

export const GROUND_M = 500;
export const terrain = [
  file(
    "n38.dt0",
    dtedBytes(38, -99, () => GROUND_M),
  ),
];

/** The findings on a change to the first of some stations, with its unfit reasons. */
export async function judged([own, ...others], change, options = {}) {
  const distant = row({ channel: 300, latitude: 33, longitude: -84 });
  const { findings, problems } = await check({
    stations: [csvFile([own, distant, ...others])],
    proposals: csvFile([{ facility_id: own.facility_id, ...change }]),
    terrain,
    assumeComplete: true,
    ...options,
  });
  const under = (rule) => findings.filter((finding) => finding.rule === rule);
  return {
    findings,
    problems,
    under,
    resultOf: (rule) =>
      under(rule)
        .map(({ result }) => result)
        .join(),
    unfitReasons: under("fit-to-file")[0]?.unfitReasons ?? [],
  };
}
