// npm run bench [rounds] [nights]. The commands take turns, round after round, so that a busy machine slows them all alike.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { data, DATA, hasData, NATIONAL, ROOT } from "../helpers/data.js";
import { fineTiles, tenfold, tile3dep, written } from "./inputs.js";
import { distancesPerSecond, overlapSpeedUp } from "./kernels.js";
import { firstFineNight, median, wholeNights } from "./nights.js";

const ROUNDS = Number(process.argv[2] ?? 5);
const PART = process.argv[3];
const CLI = "dist/pipeline/cli/main.js";
const line = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function timed(work) {
  const startMs = performance.now();
  return { result: work(), seconds: (performance.now() - startMs) / 1000 };
}

function node(...args) {
  const memory = new URL("usage.js", import.meta.url).href;
  const { result, seconds } = timed(() =>
    spawnSync(process.execPath, ["--import", memory, ...args], {
      cwd: ROOT,
      stdio: ["ignore", "ignore", "pipe", "pipe"],
    }),
  );
  if (result.status !== 0) throw new Error(`${args.join(" ")} exited ${result.status}: ${result.stderr}`);
  return { seconds, mb: JSON.parse(result.output[3]).maxRSS / 1024 };
}

/** Short, and so noisy that it is taken three times. */
function floor() {
  const parse = 'require("csv-parse/sync").parse(require("fs").readFileSync(process.argv[1]), { columns: true })';
  return [0, 1, 2].map(() => node("-e", parse, NATIONAL[0])).sort((a, b) => a.seconds - b.seconds)[1];
}

/** Each has a name, how to run it, and what it is measured against. A warm one has had a run into its folder. */
async function cases(dir) {
  const at = (name) => join(dir, name);
  function study(name, args, { fm = NATIONAL[0], isWarm = false } = {}) {
    const out = at(name);
    const run = () => node(CLI, "study", "--quiet", "--out", out, "--stations", fm, NATIONAL[1], ...args);
    if (isWarm) run();
    return () => {
      if (!isWarm) rmSync(out, { recursive: true, force: true });
      const measured = run();
      const { terrain } = JSON.parse(readFileSync(join(out, "latest/manifest.json"), "utf8"));
      if (isWarm && terrain.blocksDecoded !== 0) throw new Error(`the warm run "${name}" unpacked terrain`);
      return measured;
    };
  }
  console.error("making the inputs and warming the caches: some minutes");
  const isSubject = (row) => row.service === "FM" && row.class === "D" && row.country === "US";
  const subjects = tenfold(at("subjects.csv"), isSubject);
  const rows = tenfold(at("rows.csv"), (row) => !isSubject(row));
  const dted0 = ["--terrain", data("terrain/dted0")];
  const fine = ["--terrain", await fineTiles(at("tiles"))];
  console.log(`\n${await firstFineNight(fine[1], at("fine"))}`);
  const people = ["--population", data("population/block_groups_2020.csv"), "--communities", data("communities")];
  const one = ["--renewals", written(at("one.csv"), "call\nWKET\n")];
  const tile = tile3dep(at("3dep.tif"));
  const site = written(at("site.csv"), "call,class,channel,lat,lon,erp_kw,rcamsl_m\nDEMO,A,250,44.5,-71.5,6,900\n");
  const warm = { isWarm: true };
  return {
    floor: ["The floor", floor],
    flat: ["National, no terrain, `--no-report`", study("flat", ["--no-report"]), "floor"],
    cold: ["National, DTED 0, `--no-report`, cold", study("cold", [...dted0, "--no-report"]), "floor"],
    dted0: ["The same, warm", study("dted0", [...dted0, "--no-report"], warm), "floor"],
    full: [
      "The same with population, communities and the report, warm",
      study("full", [...dted0, ...people], warm),
      "floor",
    ],
    one: ["One station, DTED 0, with its page, warm", study("one", [...dted0, ...one], warm), "floor"],
    exhibit: [
      "One exhibit, DTED 0, population and communities, cold",
      () =>
        node(
          CLI,
          "exhibit",
          "--quiet",
          "--out",
          at("exhibits"),
          "--stations",
          ...NATIONAL,
          ...dted0,
          ...people,
          "--facility",
          "WCNM",
        ),
    ],
    all: [
      "`exhibit --all`, with the same inputs",
      () =>
        node(CLI, "exhibit", "--all", "--quiet", "--out", at("all"), "--stations", ...NATIONAL, ...dted0, ...people),
      "full",
    ],
    fine: ["National, 1 arc-second tiles, `--no-report`, warm", study("fine", [...fine, "--no-report"], warm), "dted0"],
    gdal: ["`gdalinfo -checksum` of a 3DEP tile", () => timed(() => execFileSync("gdalinfo", ["-checksum", tile]))],
    tile: [
      "One station's contour on that tile, cold",
      () => node(CLI, "contour", "--stations", site, "--facility", "DEMO", "--terrain", tile),
      "gdal",
    ],
    subjects: ["Ten times the subjects, no terrain", study("subjects", ["--no-report"], { fm: subjects }), "flat"],
    rows: ["Ten times the other rows, no terrain", study("rows", ["--no-report"], { fm: rows }), "flat"],
  };
}

async function wholeRuns(dir) {
  const all = Object.entries(await cases(dir));
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    console.error(`round ${round + 1} of ${ROUNDS}`);
    return Object.fromEntries(all.map(([name, [, run]]) => [name, run()]));
  });
  const of = (name, key = "seconds") => median(rounds.map((round) => round[name][key]));
  console.log("\n| Work | Time | Memory | Ratio |\n|---|---|---|---|");
  for (const [name, [work, , base]] of all) {
    const mb = of(name, "mb");
    const ratio = base ? `${(of(name) / of(base)).toFixed(1)} × ${base}` : "";
    line(work, `${of(name).toFixed(2)} s`, mb ? `${mb.toFixed(0)} MB` : "", ratio);
  }
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}, median of ${ROUNDS}\n`);
console.log(`Contour distances: ${(distancesPerSecond() / 1e6).toFixed(0)} million a second`);
console.log(`Overlap verdicts: ${overlapSpeedUp().toFixed(0)} × as fast as Turf`);

if (hasData) {
  const dir = mkdtempSync(join(tmpdir(), "classd-bench-"));
  try {
    console.log(`\n${await wholeNights(dir, ROUNDS)}`);
    if (PART !== "nights") await wholeRuns(dir);
  } finally {
    rmSync(dir, { recursive: true });
  }
} else {
  console.warn(`NOTICE: no real data at ${DATA} (set CLASSD_DATA); the whole runs are skipped.`);
}
