// Two reports for the tests of the pages: the sample's, and one whose stations have hostile names and odd places.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { study } from "../../pipeline/index.js";
import { at, classD, csvFile, row, scratch } from "./fixtures.js";
import { inProcess } from "./in-process.js";

const HOSTILE = `</title><script>window.hacked=1</script><img src=x onerror="window.hacked=1">]]>&amp;\u0007`;

export const subjectsIn = (out) => join(out, "latest/report/subjects");
export const pagesIn = (out) => readdirSync(subjectsIn(out)).filter((name) => name.endsWith(".html"));
export const textOf = (out, name) => readFileSync(join(subjectsIn(out), name), "utf8");

export async function reports() {
  const outs = { sample: scratch(), odd: scratch() };
  const sample = await study({ out: outs.sample, asOf: "2026-12-20" });
  const stations = csvFile([
    classD({ facility_id: "../../x", call: HOSTILE, city: HOSTILE }),
    row({ call: `2${HOSTILE}`, channel: 210, ...at(30) }),
    classD({ facility_id: "", call: "CON", ...at(200) }),
    classD({ facility_id: "", call: "CON.", ...at(400) }),
    classD({ facility_id: 7, call: "KFAR", latitude: 51.95, longitude: 179.6 }),
    row({ call: "KEAST", channel: 210, latitude: 51.95, longitude: -179.95 }),
    row({ erp_kw: HOSTILE }),
  ]);
  expect((await inProcess("study", "--stations", stations, "--out", outs.odd)).code).toBe(3);
  return { outs, sample };
}
