import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { stringify } from "csv-stringify/sync";
import { inject } from "vitest";
import { siteAt } from "../../pipeline/geo/distance.js";
import { hasLinks, readCsv, ROOT } from "./data.js";
import { inProcess } from "./in-process.js";
import { isFull } from "./suite.js";

export const scratch = () => mkdtempSync(join(inject("scratchRoot"), "d"));

export function file(name, contents, dir = scratch()) {
  const path = join(dir, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

export const SAMPLE = join(ROOT, "inputs/sample/stations.csv");
export const CLI = join(ROOT, "dist/pipeline/cli/main.js");

/** Far from every border and coast, in Zone II. */
export const KANSAS = { latDeg: 38.5, lonDeg: -98.5 };

export function at(eastKm, northKm = 0, from = KANSAS) {
  const { latDeg, lonDeg } = siteAt(from, eastKm, northKm);
  return { latitude: latDeg, longitude: lonDeg };
}

let nextId = 1000;
/** A CSV row: a full Class A station unless told otherwise. */
export const row = (fields = {}) => ({
  facility_id: ++nextId,
  call: `K${nextId}`,
  service: "FM",
  class: "A",
  channel: 250,
  ...at(0),
  erp_kw: 6,
  haat_m: 100,
  ...fields,
});
export const classD = (fields = {}) => row({ class: "D", channel: 210, erp_kw: 0.01, haat_m: 30, ...fields });
export const farTv = () => row({ service: "TV", class: "", channel: 6, latitude: 33, longitude: -84 });

export const tv = (fields) => row({ service: "TV", class: "", channel: 6, erp_kw: 3, ...fields });

/** Strong stations on the site that between them block these channels and, at the ends, up to three more. */
export const blocking = (first, last, where = at(2)) =>
  Array.from({ length: Math.ceil((last - first + 1) / 7) }, (_, i) =>
    row({ channel: Math.min(last, first + 3 + 7 * i), ...where }),
  );

export function csvOf(rows) {
  return stringify(rows, { header: true, columns: [...new Set<string>(rows.flatMap(Object.keys))] });
}
export const csvFile = (rows, name = "stations.csv") => file(name, csvOf(rows));

export const newestRunIn = (out) => join("runs", readdirSync(join(out, "runs")).sort().at(-1));

export const tablesIn = (out, run = hasLinks ? "latest" : newestRunIn(out)) =>
  Object.fromEntries(
    readdirSync(join(out, run))
      .filter((name) => name.endsWith(".csv"))
      .map((name) => [basename(name, ".csv"), readCsv(join(out, run, name))]),
  );

/** Starts the built command. `done` gives its exit code and output. */
export function start(args, { command = [process.execPath, CLI], ...options } = {}) {
  const child = spawn(command[0], [...command.slice(1), ...args.map(String)], options);
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (chunk) => (output.stdout += chunk));
  child.stderr.on("data", (chunk) => (output.stderr += chunk));
  const done = new Promise((resolve) => child.on("close", (code, signal) => resolve({ code, signal, ...output })));
  return { child, done };
}
/** Runs a command: the built one in the full suite, and otherwise the same code in this process. */
export const classd = (...args) => (isFull ? start(args).done : inProcess(...args));
