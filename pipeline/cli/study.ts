import { join } from "node:path";
import { settingsOf, STUDY_SPECS, type StudyOptions } from "../jobs/study/options.js";
import { study, type StudyRun } from "../jobs/study/study.js";
import { latestOf } from "../read/runs.js";
import { type Outcome, OUTCOMES } from "../study/results.js";
import { counted } from "../support/wording.js";
import { type Command, EXIT, hasErrors, print, tell, tellProblems } from "./command.js";
import { interruption } from "./interrupt.js";
import { Progress } from "./progress.js";

const MOST_ERRORS_SHOWN = 5;

const MEANINGS: Record<Outcome, string> = {
  commercial: "a commercial channel is free",
  "channel-200": "channel 200 is free",
  reserved: "a reserved channel is free",
  none: "no compliant channel; see fallback_channel",
  error: "could not be studied",
};

function summaryOf({ manifest, runDir }: StudyRun): string {
  const { counts, options, ruleEdition, timingsMs } = manifest;
  const latest = latestOf(options.out as string);
  return [
    `Studied ${counted(counts.subjects, "station")} under the ${ruleEdition} rules in ${(timingsMs.total / 1000).toFixed(1)} s.`,
    ...OUTCOMES.map((outcome) => `  ${outcome.padEnd(12)}${String(counts[outcome]).padStart(5)}  ${MEANINGS[outcome]}`),
    counts.changes === null
      ? "Changes:  no earlier run to compare with"
      : `Changes:  ${counted(counts.changes, "change")} since the previous run (changes.csv)`,
    `Problems: ${counted(counts.errors, "error")}, ${counted(counts.warnings, "warning")} (problems.csv)`,
    `Files:    ${latest} -> ${runDir}`,
    `Start at: ${options.report ? join(latest, "report", "index.html") : join(latest, "recommendations.csv")}`,
    "",
  ].join("\n");
}

export const studyCommand: Command<StudyOptions> = {
  name: "study",
  summary: "Find each Class D station's channel under 47 CFR 73.512(a)",
  specs: STUDY_SPECS,
  examples: [
    ["", "Study the bundled sample"],
    ["--stations fm.txt tv.txt", "Study every Class D station in the FCC's lists"],
    ["--stations fm.txt tv.txt --renewals ours.csv --terrain srtm/", "Study some stations, over terrain"],
    ["--config inputs/downloads/study.json --keep 30", "Study what fetch brought, and keep 30 runs"],
  ],
  async run(options, quiet) {
    if (settingsOf(options).isSample && !quiet)
      tell("No --stations given, so this studies the bundled sample. Its stations are invented.");
    const progress = new Progress(quiet);
    const run = await study(options, { signal: interruption(), onProgress: progress.show }).finally(() =>
      progress.stop(),
    );
    tellProblems(run.problems, true, MOST_ERRORS_SHOWN);
    if (run.recommendations.length === 0) tell("warning: no station was studied; problems.csv says why");
    for (const message of run.notPruned) tell(`warning: ${message}`);
    if (!quiet) await print(summaryOf(run));
    return hasErrors(run.problems) ? EXIT.partial : EXIT.done;
  },
};
