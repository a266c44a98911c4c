import { join } from "node:path";
import { settingsOf, STUDY_SPECS, type StudyOptions } from "../jobs/study/options.js";
import { publishStudy, type StudyRun } from "../jobs/study/study.js";
import { latestOf, staleFiles } from "../read/runs.js";
import { UNFIT_REASONS } from "../rules/checks/unfit-reasons.js";
import { readinessText, unfitCounts } from "../study/advice/fitness.js";
import { situationsText } from "../study/advice/headline.js";
import { nextInput, PENDING_UNSEEN, thinDataText } from "../study/advice/next-inputs.js";
import { type AnyAlert, type MailItem, mostUrgentFirst, URGENCIES } from "../study/alerts/alert.js";
import type {} from "../study/alerts/kinds.js";
import { lostText } from "../study/completeness/losses.js";
import { causeOf } from "../support/errors.js";
import { counted } from "../support/wording.js";
import { type Command, EXIT, hasErrors, tellPressing } from "./command.js";
import { interruption } from "./interrupt.js";
import { print, printable, printSummary, tell } from "./output.js";
import { Progress } from "./progress.js";

const MOST_LOST_SHOWN = 20;

/** The warnings that bear on every answer in the run. */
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
    `Filings:  ${readinessText(recommendations)}`,
    ...unfitCounts(recommendations).map(
      ({ reason, count }) => `  ${reason.padEnd(23)}${String(count).padStart(5)}  ${UNFIT_REASONS[reason].cure}`,
    ),
    ...(next ? [`Next:     ${next}`] : []),
  ];
}

const mailLine = ({ alert, isReminder }: MailItem): string =>
  `${isReminder ? "REMINDER" : "NEW ALERT"}: ${alert.text}\n`;

const alertLine = ({ isNew, urgency, firstSeen, text }: AnyAlert): string =>
  isNew ? `NEW ALERT: ${text}` : `Alert (${urgency}), since ${firstSeen}: ${text}`;

/** The console's summary. It leaves out the `mailed` alerts, which are printed above it. */
function summaryOf(run: StudyRun, mailed: AnyAlert[]): string {
  const { manifest, runDir, recommendations, notLinked } = run;
  const { counts, options, ruleEdition, timingsMs } = manifest;
  const latest = notLinked ? runDir : latestOf(options.out as string);
  const alerts = mostUrgentFirst<AnyAlert>([...run.watchAlerts, ...run.standingAlerts], (alert) => alert);
  const byUrgency = URGENCIES.map(
    (urgency) => `${alerts.filter((alert) => alert.urgency === urgency).length} ${urgency}`,
  );
  const improvable = recommendations.filter(({ improvements }) => improvements.length > 0).length;
  return [
    ...alerts.filter((alert) => !mailed.includes(alert)).map(alertLine),
    `Studied ${counted(counts.subjects, "station")} under the ${ruleEdition} rules in ${(timingsMs.total / 1000).toFixed(1)} s.`,
    `Alerts:   ${byUrgency.join(", ")}; ${alerts.filter(({ isNew }) => isNew).length} new (alerts.csv)`,
    `Stations: ${situationsText(recommendations)}`,
    ...fitnessLines(run),
    ...(improvable > 0
      ? [`Options:  ${counted(improvable, "station")} could reach more listeners (improvements.csv)`]
      : []),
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

/** Whether standard output took the mail. Where it did not, the mail goes to standard error, which a person may yet see. */
async function deliver(mail: MailItem[]): Promise<boolean> {
  const text = printable(mail.map(mailLine).join(""));
  const failure = await print(text).then((isTaken) => (isTaken ? null : "standard output is closed"), causeOf);
  if (failure) tell(`warning: ${failure}. These alerts will be printed again on the next night:\n${text.trimEnd()}`);
  return !failure;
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
    const { run, repeatedErrors, markDelivered } = await publishStudy(options, {
      signal: interruption(),
      onProgress: progress.show,
    }).finally(() => progress.stop());
    // The user cannot mend a bad row of the FCC's, so a quiet night tells of one only when it is new.
    const untold = new Set(quiet && options.alert ? repeatedErrors : []);
    tellPressing(
      run.problems.filter((problem) => !untold.has(problem)),
      quiet,
    );
    if (run.recommendations.length === 0) tell("warning: no station was studied; problems.csv says why");
    for (const message of [...run.notPruned, ...(run.notLinked ? [run.notLinked] : [])]) tell(`warning: ${message}`);
    const mail = options.alert ? run.mail : [];
    if (mail.length === 0 || (await deliver(mail))) markDelivered();
    if (!quiet)
      await printSummary(
        summaryOf(
          run,
          mail.map(({ alert }) => alert),
        ),
      );
    if (mail.length > 0) return EXIT.alerted;
    return hasErrors(run.problems) ? EXIT.partial : EXIT.done;
  },
};
