// The index's table of subjects, which sorts and filters in the browser.
import { frequencyMhz } from "../../radio/channels.js";
import { communityOf, nameOf } from "../../radio/station.js";
import {
  isEndangered,
  PRESSING_FIRST,
  SITUATION_WORDS,
  situationCounts,
  situationsText,
} from "../../study/advice/headline.js";
import type { Recommendation } from "../../study/results.js";
import { sortedBy } from "../../support/collections.js";
import { type Content, Markup, markup } from "../markup.js";

const SCRIPT = new Markup(`
const table = document.getElementById("subjects");
const rows = [...table.tBodies[0].rows];
const search = document.getElementById("search");
const situation = document.getElementById("situation");

function filter() {
  const words = search.value.toLowerCase().split(/\\s+/);
  for (const row of rows) {
    const text = [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase();
    row.hidden = !words.every((word) => text.includes(word)) || !["", row.dataset.situation].includes(situation.value);
  }
  document.getElementById("shown").textContent = rows.filter((row) => !row.hidden).length + " of " + rows.length + " shown";
}
search.addEventListener("input", filter);
situation.addEventListener("change", filter);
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

const channelCell = (channel?: number): string =>
  channel ? `${channel} (${frequencyMhz(channel).toFixed(1)} MHz)` : "";
const rankOf = ({ situation }: Recommendation): number => PRESSING_FIRST.indexOf(situation);
const presentChannel = ({ study, station }: Recommendation): number =>
  study?.watch.authorizedChannel ?? station.channel;

export function subjectTable(answers: Recommendation[], hrefOf: (answer: Recommendation) => string): Markup {
  const columns: Column[] = [
    {
      heading: "Station",
      cell: (a) => markup`<a href="${hrefOf(a)}">${nameOf(a.station).slice(0, 24)}</a>`,
      style: "tight name",
    },
    { heading: "Community", cell: (a) => communityOf(a.station), style: "any" },
    { heading: "Situation", cell: (a) => SITUATION_WORDS[a.situation].name, key: rankOf, style: "tight situation" },
    { heading: "Renewal due", cell: (a) => a.dates?.fileBy, style: "tight labeled" },
    { heading: "Present", cell: (a) => channelCell(presentChannel(a)), key: presentChannel, style: "tight labeled" },
    {
      heading: "Filing",
      cell: (a) => channelCell(a.filing?.station.channel),
      key: (a) => a.filing?.station.channel,
      style: "tight labeled",
    },
    { heading: "Fit to file", cell: (a) => (a.filingFit ? "Yes" : "Not yet"), style: "tight labeled" },
    { heading: "Advice", cell: (a) => a.advice, style: "advice" },
  ];
  // One whose date is unknown may be due at any time.
  const inOrder = sortedBy(answers, (answer) => [
    Number(!isEndangered(answer)),
    rankOf(answer),
    Number(!answer.appliesNow),
    answer.dates?.fileBy ?? "",
  ]);
  const cellOf = (answer: Recommendation, { heading, cell, key, style }: Column): Markup =>
    markup`<td class="${style}" data-label="${heading}"${key && markup` data-sort="${key(answer)}"`}>${cell(answer)}</td>`;
  const counts = situationCounts(answers);
  return markup`<p class="lead">${situationsText(answers)}.</p>
    <p class="controls"><label>Find <input id="search" type="search" placeholder="call sign or place"></label>
    <label>Situation <select id="situation"><option value="">All</option>${counts.map(({ situation }) => markup`<option value="${situation}">${SITUATION_WORDS[situation].name}</option>`)}</select></label>
    <span id="shown" class="quiet" aria-live="polite"></span></p>
    <div class="scroll"><table id="subjects"><thead><tr>${columns.map(({ heading, key }) => markup`<th${key && markup` data-numeric`}><button>${heading}</button></th>`)}</tr></thead>
    <tbody>${inOrder.map((answer) => markup`<tr class="${isEndangered(answer) && "endangered"}" data-situation="${answer.situation}">${columns.map((column) => cellOf(answer, column))}</tr>\n`)}</tbody></table></div>
    <script>${SCRIPT}</script>`;
}
