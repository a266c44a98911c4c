// npm run bench [rounds]. The commands take turns, round after round, so that a busy machine slows them all alike.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { data, DATA, hasData, NATIONAL, readCsv, ROOT } from "../helpers/data.js";
import { between } from "../helpers/shapes.js";
import { distancesPerSecond, overlapSpeedUp } from "./kernels.js";

const ROUNDS = Number(process.argv[2] ?? 5);
const line = (work, measured, target, isMet) =>
  console.log(`| ${work} | ${measured} | ${target} | ${isMet ? "met" : "MISSED"} |`);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Nine more of each row, as other facilities up to half a degree away. */
function copies(rows) {
  const shifts = fc.sample(between(-0.5, 0.5), { numRuns: 18 * rows.length, seed: 1, unbiased: true });
  return rows.flatMap((row) =>
    Array.from({ length: 9 }, (_, i) => ({
      ...row,
      facility_id: `${i + 1}0${row.facility_id.padStart(7, "0")}`,
      call: `${row.call}-${i + 1}`,
      latitude: (Number(row.latitude) + shifts.pop()).toFixed(6),
      longitude: (Number(row.longitude) + shifts.pop()).toFixed(6),
    })),
  );
}

function measure(args) {
  const startMs = performance.now();
  const memory = new URL("usage.js", import.meta.url).href;
  const { status, output } = spawnSync(process.execPath, ["--import", memory, ...args], {
    cwd: ROOT,
    stdio: ["ignore", "ignore", "inherit", "pipe"],
  });
  if (status !== 0) throw new Error(`${args.join(" ")} exited ${status}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3]);
  const seconds = (performance.now() - startMs) / 1000;
  return { seconds, mb: maxRSS / 1024, cores: (userCPUTime + systemCPUTime) / 1e6 / seconds };
}

function wholeRuns(dir) {
  const out = join(dir, "out");
  const table = readCsv(NATIONAL[0]);
  const isSubject = (row) => row.service === "FM" && row.class === "D" && row.country === "US";
  const [subjects, rows] = [isSubject, (row) => !isSubject(row)].map((isCopied, i) => {
    writeFileSync(join(dir, `${i}.csv`), stringify([...table, ...copies(table.filter(isCopied))], { header: true }));
    return join(dir, `${i}.csv`);
  });
  const study = (fm, ...args) => [
    "dist/pipeline/cli/main.js",
    "study",
    "--quiet",
    "--out",
    out,
    "--stations",
    fm,
    NATIONAL[1],
    ...args,
  ];
  const commands = {
    floor: [
      "-e",
      'require("csv-parse/sync").parse(require("fs").readFileSync(process.argv[1]), { columns: true })',
      NATIONAL[0],
    ],
    flat: study(NATIONAL[0], "--no-report"),
    terrain: study(NATIONAL[0], "--no-report", "--terrain", data("terrain/dted0")),
    rows: study(rows, "--no-report"),
    subjects1: study(subjects, "--no-report", "--workers", "1"),
    subjects2: study(subjects, "--no-report", "--workers", "2"),
    report: study(NATIONAL[0]),
  };
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    console.error(`round ${round + 1} of ${ROUNDS}`);
    return Object.fromEntries(
      Object.entries(commands).map(([name, args]) => {
        rmSync(out, { recursive: true, force: true });
        // The floor is short and so noisy that it is taken three times.
        return [
          name,
          name === "floor"
            ? [0, 1, 2].map(() => measure(args)).sort((a, b) => a.seconds - b.seconds)[1]
            : measure(args),
        ];
      }),
    );
  });
  const of = (name) => ({ s: median(rounds.map((r) => r[name].seconds)), mb: median(rounds.map((r) => r[name].mb)) });
  const text = (name) =>
    `${of(name).s.toFixed(2)} s, ${of(name).mb.toFixed(0)} MB, ${median(rounds.map((r) => r[name].cores)).toFixed(2)} cores`;
  const against = (work, name, base, baseName, most, mostMb) => {
    const times = of(name).s / of(base).s;
    line(
      work,
      `${text(name)}: ${times.toFixed(1)} × ${baseName}`,
      `${most} ×, ${mostMb.toFixed(0)} MB`,
      times <= most && of(name).mb <= mostMb,
    );
  };

  console.log(`| The floor: csv-parse alone | ${text("floor")} | | |`);
  against("National run, `--no-report`", "flat", "floor", "the floor", 6, 600);
  against("The same with DTED 0 terrain", "terrain", "floor", "the floor", 20, 1024);
  against("Ten times the subjects, one worker", "subjects1", "flat", "national", 11, 10 * of("flat").mb);
  against("Ten times the station rows", "rows", "flat", "national", 11, 10 * of("flat").mb);
  const gain = of("subjects1").s / of("subjects2").s;
  line(
    "Two workers, ten times the subjects",
    `${text("subjects2")}: ${gain.toFixed(2)} × as fast as one`,
    "1.7 ×",
    gain >= 1.7,
  );
  const report = join(out, "latest/report");
  const reportMb =
    readdirSync(report, { recursive: true }).reduce((total, name) => total + statSync(join(report, name)).size, 0) /
    2 ** 20;
  const addedS = of("report").s - of("flat").s;
  line(
    "National run with the report",
    `${text("report")}: adds ${addedS.toFixed(1)} s and ${reportMb.toFixed(0)} MB of files`,
    "10 s, 50 MB",
    addedS <= 10 && reportMb <= 50,
  );
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}, median of ${ROUNDS}\n`);
console.log("| Work | Measured | Target | |\n|---|---|---|---|");
const perSecond = distancesPerSecond();
line("One contour distance", `${(perSecond / 1e6).toFixed(0)} million a second`, "10 million", perSecond >= 1e7);
const speedUp = overlapSpeedUp();
line("Overlap verdicts", `${speedUp.toFixed(0)} × Turf`, "50 ×", speedUp >= 50);

if (hasData) {
  const dir = mkdtempSync(join(tmpdir(), "classd-bench-"));
  try {
    wholeRuns(dir);
  } finally {
    rmSync(dir, { recursive: true });
  }
} else {
  console.warn(`NOTICE: no real data at ${DATA} (set CLASSD_DATA); the whole runs are skipped.`);
}
