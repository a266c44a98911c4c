// The report's front page.
import { nameOf, type Station } from "../../radio/station.js";
import type { Problem } from "../../read/problems.js";
import type { Manifest, RunFacts } from "../../read/runs.js";
import type { Change } from "../../study/batch/changes.js";
import { OUTCOMES } from "../../study/results.js";
import { counted, figure } from "../../support/wording.js";
import type { Findings } from "../../write/run-files.js";
import { nationalMap } from "../maps/national-map.js";
import { type Content, markup, table } from "../markup.js";
import { OUTCOME_NAMES } from "../words.js";
import { page, timeText } from "./page.js";
import { dataSection } from "./provenance.js";
import { subjectTable } from "./subject-table.js";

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

export function indexPage(
  { recommendations, problems, changes }: Findings,
  counts: Manifest["counts"],
  hrefOf: (subject: { station: Station }) => string,
  run: RunFacts,
): string {
  const linkOf = (change: Change): Content =>
    change.change === "gone"
      ? nameOf(change.station)
      : markup`<a href="${hrefOf(change)}">${nameOf(change.station)}</a>`;
  const body = markup`<h1>Class D channel study</h1>
    <p class="quiet">${counted(counts.subjects, "station")} under 47 CFR §73.512(a), ${run.ruleEdition} rules, ${timeText(run.startedAt)}
    ${run.options.isSample === true && markup`<b>(the sample: its stations are invented)</b>`}</p>
    <div class="counts">${OUTCOMES.map((outcome) => markup`<div><b>${counts[outcome]}</b>${OUTCOME_NAMES[outcome]}</div>`)}</div>
    <h2>What changed</h2>${changesSection(changes, linkOf)}
    <h2>Input problems</h2>${problemsSection(problems, counts)}
    <h2>Where they are</h2>${nationalMap(recommendations, hrefOf)}
    <h2>Stations</h2><p class="quiet lead">Those that need attention come first. A channel in brackets is a fallback, which does not comply.
    Each station's page spells out its caveats.</p>${subjectTable(recommendations, hrefOf)}
    ${dataSection(run)}`;
  return page("Class D channel study", run, body, "wide");
}
