// The second argument of the library's functions, which stops or follows the work.
import { join } from "node:path";
import { expect, it } from "vitest";
import { check, contour, readStations } from "../../pipeline/index.js";
import { ROOT } from "../helpers/data.js";
import { SAMPLE } from "../helpers/fixtures.js";

const CALLS = {
  check: (hooks) => check({ stations: [SAMPLE], proposals: join(ROOT, "inputs/sample/proposals.csv") }, hooks),
  readStations: (hooks) => readStations(SAMPLE, hooks),
  async contour(hooks) {
    const drawn = [];
    for await (const one of (await contour({ stations: [SAMPLE], facility: ["DEMO-KEEP", "DEMO-RES"] }, hooks))
      .contours)
      drawn.push(one);
    return drawn;
  },
};

it.each(Object.keys(CALLS))("%s reports its progress to the end, and stops when it is aborted", async (name) => {
  const shares = [];
  await CALLS[name]({ onProgress: (_, done, total) => shares.push(done / total) });
  expect([shares.length > 1, shares.at(-1)]).toEqual([true, 1]);

  const stop = new AbortController();
  await expect(CALLS[name]({ signal: stop.signal, onProgress: () => stop.abort(new Error("enough")) })).rejects.toThrow(
    "enough",
  );
});
