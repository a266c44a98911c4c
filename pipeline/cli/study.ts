import { join } from "node:path";
import { settingsOf, STUDY_SPECS, type StudyOptions } from "../jobs/study/options.js";
import { study, type StudyRun } from "../jobs/study/study.js";
import { latestOf, staleFiles } from "../read/runs.js";
import { UNFIT_REASONS } from "../rules/checks/unfit-reasons.js";
import { fitText, unfitCounts } from "../study/advice/fitness.js";
import { situationsText } from "../study/advice/headline.js";
import { nextInput, PENDING_UNSEEN, thinDataText } from "../study/advice/next-inputs.js";
import type { Alert } from "../study/alerts/kinds.js";
import { lostText } from "../study/completeness/losses.js";
import { ACTIONS, type Outcome, OUTCOMES } from "../study/results.js";
import { counted } from "../support/wording.js";
import { type Command, EXIT, hasErrors, tellPressing } from "./command.js";
import { interruption } from "./interrupt.js";
import { printSummary, tell } from "./output.js";
import { Progress } from "./progress.js";

const MOST_LOST_SHOWN = 20;

const MEANINGS: Record<Outcome, string> = {
  commercial: "a commercial channel is free",
  "channel-200": "channel 200 is free",
  reserved: "a reserved channel is free",
  none: "no compliant channel; a licensed station stays where it is",
  error: "could not be studied",
};

/** Those that bear on every answer. */
const warningsOf = ({ manifest, recommendations, lost }: StudyRun): string[] =>
  [
    thinDataText(recommendations),
    manifest.hidesPending ? PENDING_UNSEEN : null,
    lostText(lost, MOST_LOST_SHOWN),
    ...staleFiles(manifest),
  ].filter((text) => text !== null);

function fitnessLines({ recommendations, manifest }: StudyRun): string[] {
  const next = nextInput(recommendations, manifest.options);
  return [
    `Fitness:  ${fitText(recommendations)}`,
    ...unfitCounts(recommendations).map(
      ({ reason, count }) => `  ${reason.padEnd(23)}${String(count).padStart(5)}  ${UNFIT_REASONS[reason].cure}`,
    ),
    ...(next ? [`Next:     ${next}`] : []),
  ];
}

const alertLine = ({ isNew, firstSeen, text }: Alert): string =>
  isNew ? `NEW ALERT: ${text}` : `Alert, since ${firstSeen}: ${text}`;

/** `printed` are the alerts that stand above it already. */
function summaryOf(run: StudyRun, printed: Alert[]): string {
  const { manifest, runDir, recommendations, notLinked } = run;
  const { counts, options, ruleEdition, timingsMs } = manifest;
  const latest = notLinked ? runDir : latestOf(options.out as string);
  const actions = ACTIONS.map(
    (action) => `${recommendations.filter((answer) => answer.action === action).length} ${action}`,
  );
  return [
    ...run.standingAlerts.filter((alert) => !printed.includes(alert)).map(alertLine),
    `Studied ${counted(counts.subjects, "station")} under the ${ruleEdition} rules in ${(timingsMs.total / 1000).toFixed(1)} s.`,
    ...OUTCOMES.map((outcome) => `  ${outcome.padEnd(12)}${String(counts[outcome]).padStart(5)}  ${MEANINGS[outcome]}`),
    `Actions:  ${actions.join(", ")}`,
    `Stations: ${situationsText(recommendations)}`,
    `Alerts:   ${run.standingAlerts.length}, of which ${run.standingAlerts.filter(({ isNew }) => isNew).length} new (alerts.csv)`,
    ...fitnessLines(run),
    ...warningsOf(run).map((text) => `Warning:  ${text}`),
    counts.changes === null
      ? "Changes:  no earlier run to compare with"
      : `Changes:  ${counted(counts.changes, "change")} since the previous run (changes.csv)`,
    `Problems: ${counted(counts.errors, "error")}, ${counted(counts.warnings, "warning")} (problems.csv)`,
    `Files:    ${notLinked ? runDir : `${latest} -> ${runDir}`}`,
    `Start at: ${join(latest, "summary.csv")}${options.report ? `, then ${join(latest, "report", "index.html")}` : ""}`,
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
    ["--config inputs/downloads/study.json --keep 30 --quiet --alert", "Every night: print only what is new"],
  ],
  async run(options, quiet) {
    if (settingsOf(options).isSample && !quiet)
      tell(
        "No --stations given, so this studies the bundled sample. Its stations, ground and boundaries are invented.",
      );
    const progress = new Progress(quiet);
    const run = await study(options, { signal: interruption(), onProgress: progress.show }).finally(() =>
      progress.stop(),
    );
    tellPressing(run.problems, quiet);
    if (run.recommendations.length === 0) tell("warning: no station was studied; problems.csv says why");
    for (const message of [...run.notPruned, ...(run.notLinked ? [run.notLinked] : [])]) tell(`warning: ${message}`);
    const printed = options.alert ? run.unprintedAlerts : [];
    if (printed.length > 0) await printSummary(printed.map((alert) => `${alertLine(alert)}\n`).join(""));
    if (!quiet) await printSummary(summaryOf(run, printed));
    if (printed.length > 0) return EXIT.alerted;
    return hasErrors(run.problems) ? EXIT.partial : EXIT.done;
  },
};
