// The index's table of subjects, which sorts and filters in the browser.
import { communityOf, nameOf } from "../../radio/station.js";
import { UNFIT_REASONS } from "../../rules/checks/unfit-reasons.js";
import { urgencyOf } from "../../study/advice/answer.js";
import { threatNames } from "../../study/advice/threats.js";
import { CAVEATS } from "../../study/caveats.js";
import { presentOf, resultOn } from "../../study/lookup.js";
import { ACTIONS, type ChannelResult, OUTCOMES, type Recommendation, REVIEW_REASONS } from "../../study/results.js";
import { sortedBy, unique } from "../../support/collections.js";
import { figure } from "../../support/wording.js";
import { type Content, Markup, markup } from "../markup.js";
import { marginText, OUTCOME_NAMES, verdictText } from "../words.js";

const SCRIPT = new Markup(`
const table = document.getElementById("subjects");
const rows = [...table.tBodies[0].rows];
const search = document.getElementById("search");
const choices = ["action", "outcome"].map((id) => document.getElementById(id));

function filter() {
  const words = search.value.toLowerCase().split(/\\s+/);
  for (const row of rows) {
    const text = [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase();
    row.hidden = !words.every((word) => text.includes(word)) || !choices.every(({ id, value }) => ["", row.dataset[id]].includes(value));
  }
  document.getElementById("shown").textContent = rows.filter((row) => !row.hidden).length + " of " + rows.length + " shown";
}
search.addEventListener("input", filter);
for (const choice of choices) choice.addEventListener("change", filter);
filter();

for (const heading of table.tHead.rows[0].cells) {
  heading.addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const keyOf = (row) => row.cells[heading.cellIndex].dataset.sort ?? row.cells[heading.cellIndex].textContent;
    const compare = "numeric" in heading.dataset ? (a, b) => a - b : (a, b) => a.localeCompare(b);
    // Blanks go last either way.
    const order = (a, b) => (a === "") - (b === "") || sign * compare(a, b);
    table.tBodies[0].append(...[...rows].sort((a, b) => order(keyOf(a), keyOf(b))));
  });
}
`);

interface Column {
  heading: string;
  cell(answer: Recommendation): Content;
  /** For a column that sorts by number. */
  key?(answer: Recommendation): number | undefined;
  style?: string;
}

const MEANINGS: Record<string, string> = {
  ...Object.fromEntries(Object.entries(UNFIT_REASONS).map(([reason, { meaning }]) => [reason, meaning])),
  ...REVIEW_REASONS,
  ...CAVEATS,
};

const filedOn = ({ study, filing }: Recommendation): ChannelResult | null =>
  filing && resultOn(study!, filing.station.channel);

/** A longer code may break at its hyphens, or its column would crowd the rest. */
const LONGEST_UNBROKEN = 16;

const codes = <Code extends string>(own: Code[], meanings: Record<Code, string>): Content =>
  own.map(
    (code) =>
      markup`<a class="code${code.length <= LONGEST_UNBROKEN && " tight"}" href="#code-${code}" title="${meanings[code]}">${code}</a> `,
  );

/** The meaning of each code that the table uses. */
export function glossary(answers: Recommendation[]): Content {
  const used = new Set<string>(answers.flatMap((a) => [...a.reviewReasons, ...a.filingUnfitReasons, ...a.caveats]));
  const entries = Object.entries(MEANINGS).filter(([code]) => used.has(code));
  return (
    entries.length > 0 &&
    markup`<h3>What the codes mean</h3><dl>${entries.map(([code, meaning]) => markup`<dt id="code-${code}">${code}</dt><dd>${meaning}</dd>`)}</dl>`
  );
}

export function subjectTable(answers: Recommendation[], hrefOf: (answer: Recommendation) => string): Markup {
  const columns: Column[] = [
    {
      heading: "Station",
      cell: (a) => markup`<a href="${hrefOf(a)}">${nameOf(a.station).slice(0, 24)}</a>`,
      style: "tight",
    },
    { heading: "Community", cell: (a) => communityOf(a.station), style: "any" },
    { heading: "File by", cell: (a) => a.dates?.fileBy, style: "tight" },
    { heading: "Action", cell: (a) => a.action, key: urgencyOf },
    { heading: "Filing", cell: (a) => a.filing?.station.channel, key: (a) => a.filing?.station.channel, style: "n" },
    { heading: "Fit to file", cell: (a) => (a.filingFit ? "yes" : ["no: ", codes(a.filingUnfitReasons, MEANINGS)]) },
    { heading: "Why review", cell: (a) => codes(a.reviewReasons, REVIEW_REASONS) },
    {
      heading: "Present",
      cell: ({ station, study }) =>
        `${station.channel} ${study ? verdictText(resultOn(study, station.channel)).replace("waiver candidate", "blocked") : ""}`,
      key: (a) => a.station.channel,
    },
    {
      heading: "Margin, km",
      cell: (a) => filedOn(a) && marginText(filedOn(a)!.marginKm),
      key: (a) => filedOn(a)?.marginKm,
      style: "n",
    },
    {
      heading: "Clear, %",
      cell: (a) =>
        unique([presentOf(a), filedOn(a)])
          .flatMap((result) => (result ? [figure(result.clearPct)] : []))
          .join(" → "),
      key: (a) => (filedOn(a) ?? presentOf(a))?.clearPct,
      style: "n",
    },
    {
      heading: "Backup",
      cell: ({ backup }) => backup && [backup.channel, ...backup.needs.filter((need) => need !== "nothing")].join(" "),
      key: (a) => a.backup?.channel,
    },
    { heading: "Threats", cell: (a) => threatNames(a.threats).join(" ") },
    {
      heading: "Other caveats",
      cell: (a) =>
        codes(
          a.caveats.filter((caveat) => !a.filingUnfitReasons.some((reason) => reason === caveat)),
          CAVEATS,
        ),
    },
  ];
  // One whose date is unknown may be due at any time.
  const inOrder = sortedBy(answers, (answer) => [urgencyOf(answer), answer.dates?.fileBy ?? ""]);
  const cellOf = (answer: Recommendation, { cell, key, style }: Column): Markup =>
    markup`<td class="${style}"${key && markup` data-sort="${key(answer)}"`}>${cell(answer)}</td>`;
  return markup`<p class="controls"><label>Find <input id="search" type="search" placeholder="call sign, place, caveat"></label>
    <label>Action <select id="action"><option value="">All</option>${ACTIONS.map((action) => markup`<option>${action}</option>`)}</select></label>
    <label>Outcome <select id="outcome"><option value="">All</option>
    ${OUTCOMES.map((outcome) => markup`<option value="${outcome}">${OUTCOME_NAMES[outcome]}</option>`)}</select></label>
    <span id="shown" class="quiet" aria-live="polite"></span></p>
    <table id="subjects"><thead><tr>${columns.map(({ heading, key, style }) => markup`<th class="${style === "n" && style}"${key && markup` data-numeric`}><button>${heading}</button></th>`)}</tr></thead>
    <tbody>${inOrder.map((answer) => markup`<tr data-action="${answer.action}" data-outcome="${answer.outcome}">${columns.map((column) => cellOf(answer, column))}</tr>\n`)}</tbody></table>
    <script>${SCRIPT}</script>`;
}
