// The report's front page, which is read every morning: the alerts first, then the stations, the pressing ones first.
import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { type Problem, problemText } from "../../read/problems.js";
import { type Manifest, type RunFacts, staleFiles } from "../../read/runs.js";
import { readinessText, unfitCounts, unfitText } from "../../study/advice/fitness.js";
import { nextInput, PENDING_UNSEEN, thinDataText } from "../../study/advice/next-inputs.js";
import type { AnyAlert } from "../../study/alerts/alert.js";
import type {} from "../../study/alerts/kinds.js";
import { lostText } from "../../study/completeness/losses.js";
import type { Recommendation } from "../../study/results.js";
import { unique } from "../../support/collections.js";
import { counted, figure } from "../../support/wording.js";
import type { RunResults } from "../../write/run-files.js";
import { nationalMap } from "../maps/national-map.js";
import { type Content, markup, type Markup, table } from "../markup.js";
import { alertsSection } from "./alert-list.js";
import { changeList } from "./change-list.js";
import { AGE_WARNING, page } from "./page.js";
import { dataSection } from "./provenance.js";
import { subjectTable, tableControls } from "./subject-table.js";

const MOST_ROWS = 200;

const TABLES =
  "summary alerts worksheet improvements remedies recommendations channels conflicts changes problems".split(" ");

const tableLink = (name: string): Markup => markup`<a href="../${name}">${name}</a>`;

/** A text in which the name of each of the run's tables is a link to it. */
const linked = (text: string | null): Content =>
  text
    ?.split(/\b(\w+\.csv)\b/)
    .map((part) => (TABLES.includes(part.replace(/\.csv$/, "")) && part.endsWith(".csv") ? tableLink(part) : part));

const overflow = (rows: unknown[], file: string): Content =>
  rows.length > MOST_ROWS && markup`<p>The other ${figure(rows.length - MOST_ROWS)} are in ${tableLink(file)}.</p>`;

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
    ${warnings > 0 && markup`<details><summary>${counted(warnings, "warning")}, also in ${tableLink("problems.csv")}</summary>${listOf("warning")}</details>`}`;
}

function fitnessSection(answers: Recommendation[], { options }: RunFacts): Markup {
  const reasons = unfitCounts(answers).map(
    ({ reason, count }) => markup`<li><b>${counted(count, "station")}.</b> ${linked(unfitText(reason))}</li>`,
  );
  return markup`<h2>Readiness</h2><p class="lead"><b>${readinessText(answers)}.</b> ${linked(nextInput(answers, options))}</p><ul>${reasons}</ul>`;
}

export function indexPage(
  { recommendations, problems, changes, lost, standingAlerts, watchAlerts, mail }: RunResults,
  counts: Manifest["counts"],
  hrefOf: (subject: { station: Station }) => string,
  run: RunFacts,
): string {
  const studied = new Set(recommendations.map(({ station }) => facilityKey(station)));
  const linkOf = (station: Station): Content =>
    studied.has(facilityKey(station)) && markup`<a href="${hrefOf({ station })}">${nameOf(station)}</a>`;
  // A lost memory is not a standing alert, but this morning's reader must hear of it.
  const alerts = unique<AnyAlert>([...mail.map(({ alert }) => alert), ...watchAlerts, ...standingAlerts]);
  const changed = unique((changes ?? []).map(({ station }) => facilityKey(station))).length;
  const warnings = [
    thinDataText(recommendations),
    lostText(lost, MOST_ROWS),
    ...staleFiles(run),
    run.hidesPending && PENDING_UNSEEN,
    counts.errors > 0 && `The input has ${counted(counts.errors, "error")}, listed below under Input problems.`,
    ...problems
      .filter(({ field }) => field === "terrain" || field === "population")
      .slice(0, 3)
      .map((problem) => `${problemText(problem)}.`),
  ].filter(Boolean);
  const body = markup`<h1>Class D channel study</h1>
    <p class="quiet">${counted(counts.subjects, "station")} under 47 CFR §73.512(a), ${run.ruleEdition} rules, as of ${String(run.options.asOf)}
    ${run.options.isSample === true && markup`<b>(the sample: its stations are invented)</b>`}</p>
    ${AGE_WARNING}${tableControls(recommendations)}${alertsSection(alerts, linkOf)}
    ${changed > 0 && markup`<p><a href="#changed">The answer changed for ${counted(changed, "station")}</a> since the previous run.</p>`}
    ${warnings.map((text) => markup`<p class="warning">${text}</p>`)}
    <h2>Stations</h2>${subjectTable(recommendations, hrefOf)}
    <p class="quiet" id="tables">The run's tables: ${TABLES.map((name, i) => [i > 0 && ", ", tableLink(`${name}.csv`)])}.</p>
<h2 id="changed">What changed</h2>${changeList(changes, linkOf)}
    ${fitnessSection(recommendations, run)}
    <h2>Input problems</h2>${problemsSection(problems, counts)}
    <h2>Where they are</h2>${nationalMap(recommendations, hrefOf)}
    ${dataSection(run)}`;
  return page("Class D channel study", run, body, "wide");
}
