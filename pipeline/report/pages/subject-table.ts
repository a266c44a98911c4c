// The index's table of subjects, which sorts and filters in the browser.
import { nameOf } from "../../radio/station.js";
import { urgencyOf } from "../../study/batch/settle.js";
import { OUTCOMES, type Recommendation, resultOn } from "../../study/results.js";
import { shownOf } from "../../write/tables.js";
import { type Content, Markup, markup } from "../markup.js";
import { marginText, OUTCOME_NAMES, verdictText } from "../words.js";

const SCRIPT = new Markup(`
const table = document.getElementById("subjects");
const rows = [...table.tBodies[0].rows];
const search = document.getElementById("search");
const outcome = document.getElementById("outcome");

function filter() {
  const words = search.value.toLowerCase().split(/\\s+/);
  for (const row of rows) {
    const text = [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase();
    row.hidden = !words.every((word) => text.includes(word)) || !["", row.dataset.outcome].includes(outcome.value);
  }
  document.getElementById("shown").textContent = rows.filter((row) => !row.hidden).length + " of " + rows.length + " shown";
}
search.addEventListener("input", filter);
outcome.addEventListener("change", filter);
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

export function subjectTable(answers: Recommendation[], hrefOf: (answer: Recommendation) => string): Markup {
  const columns: Column[] = [
    {
      heading: "Station",
      cell: (a) => markup`<a href="${hrefOf(a)}">${nameOf(a.station).slice(0, 24)}</a>`,
      style: "tight",
    },
    { heading: "Community", cell: (a) => a.station.city, style: "any" },
    { heading: "State", cell: (a) => a.station.state },
    { heading: "Action", cell: (a) => a.action, key: urgencyOf },
    { heading: "Outcome", cell: (a) => OUTCOME_NAMES[a.outcome], style: "tight" },
    {
      heading: "Present",
      cell: ({ station, study }) =>
        `${station.channel} ${study ? verdictText(resultOn(study, station.channel)).replace("waiver candidate", "blocked") : ""}`,
      key: (a) => a.station.channel,
      style: "tight",
    },
    {
      heading: "Channel",
      cell: (a) => a.chosen?.channel ?? (a.fallback && `(${a.fallback.channel})`),
      key: (a) => shownOf(a)?.channel,
      style: "n",
    },
    {
      heading: "Margin, km",
      cell: (a) => shownOf(a) && marginText(shownOf(a)!.marginKm),
      key: (a) => shownOf(a)?.marginKm,
      style: "n",
    },
    { heading: "File by", cell: (a) => a.dates?.fileBy, style: "tight" },
    { heading: "Caveats", cell: (a) => a.caveats.map((caveat) => markup`<span class="tight">${caveat}</span> `) },
  ];
  const cellOf = (answer: Recommendation, { cell, key, style }: Column): Markup =>
    markup`<td class="${style}"${key && markup` data-sort="${key(answer)}"`}>${cell(answer)}</td>`;
  return markup`<p class="controls"><label>Find <input id="search" type="search" placeholder="call sign, place, caveat"></label>
    <label>Outcome <select id="outcome"><option value="">All</option>
    ${OUTCOMES.map((outcome) => markup`<option value="${outcome}">${OUTCOME_NAMES[outcome]}</option>`)}</select></label>
    <span id="shown" class="quiet" aria-live="polite"></span></p>
    <table id="subjects"><thead><tr>${columns.map(({ heading, key, style }) => markup`<th class="${style === "n" && style}"${key && markup` data-numeric`}><button>${heading}</button></th>`)}</tr></thead>
    <tbody>${answers.map((answer) => markup`<tr data-outcome="${answer.outcome}">${columns.map((column) => cellOf(answer, column))}</tr>\n`)}</tbody></table>
    <script>${SCRIPT}</script>`;
}
