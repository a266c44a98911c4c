// The report's front page.
import { nameOf, type Station } from "../../radio/station.js";
import { type Problem, problemText } from "../../read/problems.js";
import { type Manifest, type RunFacts, staleFiles } from "../../read/runs.js";
import { UNFIT_REASONS } from "../../rules/checks/unfit-reasons.js";
import { fitText, unfitCounts } from "../../study/advice/fitness.js";
import { nextInput, thinDataText } from "../../study/advice/next-inputs.js";
import type { Change } from "../../study/batch/changes.js";
import { lostText } from "../../study/completeness/losses.js";
import { type Action, ACTIONS, OUTCOMES, type Recommendation } from "../../study/results.js";
import { groupBy } from "../../support/collections.js";
import { counted, figure } from "../../support/wording.js";
import type { RunResults } from "../../write/run-files.js";
import { nationalMap } from "../maps/national-map.js";
import { type Content, markup, type Markup, table, type TableColumn } from "../markup.js";
import { OUTCOME_NAMES } from "../words.js";
import { page, timeText } from "./page.js";
import { dataSection } from "./provenance.js";
import { glossary, subjectTable } from "./subject-table.js";

const MOST_ROWS = 200;

const overflow = (rows: unknown[], file: string): Content =>
  rows.length > MOST_ROWS && markup`<p>The other ${figure(rows.length - MOST_ROWS)} are in ${file}.</p>`;

function changesSection(changes: Change[] | null, linkOf: (change: Change) => Content): Content {
  if (!changes) return markup`<p>There is no earlier run to compare with.</p>`;
  if (changes.length === 0) return markup`<p>No answer has changed since the previous run.</p>`;
  const columns = [
    { heading: "Station", cell: linkOf },
    { heading: "Change", cell: (c: Change) => c.change.replace("present_verdict", "present channel") },
    { heading: "Before", cell: (c: Change) => c.before || "–" },
    { heading: "After", cell: (c: Change) => c.after || "–" },
    { heading: "Cause", cell: (c: Change) => c.cause },
  ];
  return [table(columns, changes.slice(0, MOST_ROWS)), overflow(changes, "changes.csv")];
}

function problemsSection(problems: Problem[], { errors, warnings }: Manifest["counts"]): Content {
  if (problems.length === 0) return markup`<p>None.</p>`;
  const columns = [
    {
      heading: "Where",
      cell: (p: Problem) =>
        [p.file.split(/[\\/]/).at(-1), p.line && `line ${p.line}`, p.field].filter(Boolean).join(", "),
    },
    { heading: "Problem", cell: (p: Problem) => p.message },
  ];
  const listOf = (severity: Problem["severity"]): Content => {
    const these = problems.filter((problem) => problem.severity === severity);
    return [
      markup`<div class="long">${table(columns, these.slice(0, MOST_ROWS))}</div>`,
      overflow(these, "problems.csv"),
    ];
  };
  return markup`${errors > 0 ? [markup`<p><b>${counted(errors, "error")}.</b> A rejected row may be a station that blocks a channel.</p>`, listOf("error")] : markup`<p>No row was rejected.</p>`}
    ${warnings > 0 && markup`<details><summary>${counted(warnings, "warning")}, also in problems.csv</summary>${listOf("warning")}</details>`}`;
}

function actionCount(action: Action, answers: Recommendation[]): Markup {
  const own = answers.filter((answer) => answer.action === action);
  const reasons = groupBy(
    own.flatMap(({ reviewReasons }) => reviewReasons),
    String,
  );
  const withBackup = own.filter(({ backup }) => backup).length;
  const [soonest] = own.flatMap(({ dates }) => dates?.fileBy ?? []).sort();
  const notes = [
    ...[...reasons].map(([reason, { length }]) => `${length} ${reason}`),
    action === "review" && withBackup > 0 && `${withBackup} with a backup`,
  ];
  return markup`<div><b>${own.length} to ${action}</b><span class="quiet">${soonest && markup`<span class="tight">First due ${soonest}.</span> `}${notes.filter(Boolean).join(", ")}</span></div>`;
}

function fitnessSection(answers: Recommendation[], { options }: RunFacts): Markup {
  const reasons = unfitCounts(answers);
  const columns: TableColumn<(typeof reasons)[number]>[] = [
    { heading: "Not fit because", cell: ({ reason }) => markup`<code class="tight">${reason}</code>` },
    { heading: "Answers", cell: ({ count }) => count, isNumber: true },
    { heading: "Meaning", cell: ({ reason }) => UNFIT_REASONS[reason].meaning },
    { heading: "Cure", cell: ({ reason }) => UNFIT_REASONS[reason].cure },
  ];
  return markup`<h2>Fitness</h2><p class="lead"><b>${fitText(answers)}.</b> ${nextInput(answers, options)}</p>${reasons.length > 0 && table(columns, reasons)}`;
}

export function indexPage(
  { recommendations, problems, changes, lost, alerts: threats }: RunResults,
  counts: Manifest["counts"],
  hrefOf: (subject: { station: Station }) => string,
  run: RunFacts,
): string {
  const linkOf = (change: Change): Content =>
    change.change === "gone"
      ? nameOf(change.station)
      : markup`<a href="${hrefOf(change)}">${nameOf(change.station)}</a>`;
  const alerts = [
    thinDataText(recommendations),
    lostText(lost, MOST_ROWS),
    ...staleFiles(run),
    ...problems
      .filter(({ field }) => field === "terrain" || field === "population")
      .slice(0, 3)
      .map((problem) => `${problemText(problem)}.`),
  ].filter(Boolean);
  const body = markup`<h1>Class D channel study</h1>
    <p class="quiet">${counted(counts.subjects, "station")} under 47 CFR §73.512(a), ${run.ruleEdition} rules, ${timeText(run.startedAt)}
    ${run.options.isSample === true && markup`<b>(the sample: its stations are invented)</b>`}</p>
    ${threats.map(({ station, isNew, text }) => markup`<p class="alert"><b><a href="${hrefOf({ station })}">${isNew ? "New threat" : "Threat"}</a>.</b> ${text}</p>`)}
    ${alerts.map((text) => markup`<p class="alert">${text}</p>`)}
    <div class="counts actions">${ACTIONS.map((action) => actionCount(action, recommendations))}</div>
    <div class="counts">${OUTCOMES.map((outcome) => markup`<div><b>${counts[outcome]}</b>${OUTCOME_NAMES[outcome]}</div>`)}</div>
    ${fitnessSection(recommendations, run)}
    <h2>What changed</h2>${changesSection(changes, linkOf)}
    <h2>Input problems</h2>${problemsSection(problems, counts)}
    <h2>What to work on</h2><p class="quiet lead">Review comes first, then move, then keep; within each, the soonest filing date. <i>Filing</i> is the channel to propose, and <i>backup</i> where the station would go if it lost that, with what it would need.
    <i>Clear</i> is the share of the service area free of interference, on the present channel and then the filing's. Point at a code for its meaning.</p>
    ${subjectTable(recommendations, hrefOf)}${glossary(recommendations)}
    <h2>Where they are</h2>${nationalMap(recommendations, hrefOf)}
    ${dataSection(run)}`;
  return page("Class D channel study", run, body, "wide");
}
