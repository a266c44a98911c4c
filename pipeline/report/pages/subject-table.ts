// The morning's table of stations, and the controls that search and sort it.
import { stateName } from "../../geo/state-bounds.js";
import { frequencyMhz } from "../../radio/channels.js";
import { communityOf, nameOf } from "../../radio/station.js";
import { READINESS_WORDS } from "../../study/advice/fitness.js";
import {
  isEndangered,
  PRESSING_FIRST,
  SITUATION_WORDS,
  situationCounts,
  situationsText,
} from "../../study/advice/headline.js";
import type { Readiness, Recommendation } from "../../study/results.js";
import { sortedBy, unique } from "../../support/collections.js";
import { counted, figure } from "../../support/wording.js";
import { type Content, markup, Markup } from "../markup.js";
import { TABLE_SCRIPT } from "./table-script.js";

interface Column {
  heading: string;
  cell(answer: Recommendation): Content;
  /** The sort key, for a column that sorts by number. */
  key?(answer: Recommendation): number | undefined;
  style?: string;
}

const channelCell = (channel?: number): string =>
  channel ? `${channel} (${frequencyMhz(channel).toFixed(1)} MHz)` : "";
const rankOf = ({ situation }: Recommendation): number => PRESSING_FIRST.indexOf(situation);
const presentChannel = ({ study, station }: Recommendation): number =>
  study?.watch.authorizedChannel ?? station.channel;

/** The best gain is the last, since each improvement gains more than the one before it. */
const mostGainPct = ({ improvements }: Recommendation): number | undefined => improvements.at(-1)?.gainPct;

/** The analyst reads this table, so it does not say "from you". */
const STATE_CELLS: Record<Readiness, string> = { ...READINESS_WORDS, "needs-something": "Needs something" };

const COLUMNS: Column[] = [
  { heading: "Station", cell: (a) => nameOf(a.station).slice(0, 24), style: "tight name" },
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
  { heading: "Readiness", cell: (a) => a.readiness && STATE_CELLS[a.readiness], style: "labeled" },
  {
    heading: "Could gain",
    cell: (a) =>
      a.improvements.length > 0 && markup`<span title="${a.improvement}">+${figure(mostGainPct(a)!)}%</span>`,
    key: mostGainPct,
    style: "tight labeled",
  },
  { heading: "Advice", cell: (a) => a.advice, style: "advice" },
];

const nameIn = ({ heading }: Column): string => heading.toLowerCase().replace(" ", "-");

/** The Find, Show and Sort controls. They stand at the top of the page, where a phone shows them at once. */
export function tableControls(answers: Recommendation[]): Markup {
  const situations = situationCounts(answers).map(
    ({ situation }) => markup`<option value="${situation}">${SITUATION_WORDS[situation].name}</option>`,
  );
  const orders = COLUMNS.map((column) =>
    ["ascending", "descending"].map(
      (direction) => markup`<option value="${nameIn(column)}:${direction}">${column.heading}, ${direction}</option>`,
    ),
  );
  return markup`<p class="controls"><label>Find <input id="search" type="search" autocomplete="off" placeholder="call sign, town, state or id"></label>
<label>Show <select id="situation" autocomplete="off"><option value="">All</option>${situations}<option value="improvement">Could gain listeners</option></select></label>
<label>Sort <select id="sort" autocomplete="off"><option value="">Most pressing first</option>${orders}</select></label>
<span id="shown" class="quiet" aria-live="polite"></span></p>`;
}

function rowOf(answer: Recommendation, href: string): Markup {
  const { station, situation, improvements } = answer;
  const cells = COLUMNS.map(
    ({ heading, cell, key, style }, i) =>
      markup`<td class="${style}" data-label="${heading}"${key && markup` data-sort="${key(answer)}"`}>${i === 0 ? markup`<a href="${href}">${cell(answer)}</a>` : cell(answer)}</td>`,
  );
  return markup`<tr class="${isEndangered(answer) && "endangered"}" data-situation="${situation}" data-kinds="${situation}${improvements.length > 0 && " improvement"}"
data-call="${station.call}" data-town="${station.city}" data-id="${station.facilityId}" data-state="${station.state}" data-state-name="${stateName(station.state)}">${cells}</tr>\n`;
}

export function subjectTable(answers: Recommendation[], hrefOf: (answer: Recommendation) => string): Markup {
  // A station whose date is unknown may be due at any time, so it goes first.
  const inOrder = sortedBy(answers, (answer) => [
    Number(!isEndangered(answer)),
    rankOf(answer),
    Number(!answer.appliesNow),
    answer.dates?.fileBy ?? "",
  ]);
  const gaining = answers.filter(({ improvements }) => improvements.length > 0).length;
  const headings = COLUMNS.map(
    (column) =>
      markup`<th data-name="${nameIn(column)}"${column.key && markup` data-numeric`}><button>${column.heading}</button></th>`,
  );
  return markup`<p class="lead">${situationsText(answers)}.
${gaining > 0 && markup`<a href="#show=improvement&amp;sort=could-gain:descending">${counted(gaining, "station")} could reach more listeners</a>, at a price that each one's page gives.`}</p>
<div class="scroll"><table id="subjects" data-states="${
    unique(answers.map(({ station }) => station.state))
      .filter((state) => stateName(state))
      .join(" ") || "-"
  }"><thead><tr>${headings}</tr></thead>
<tbody>${inOrder.map((answer) => rowOf(answer, hrefOf(answer)))}</tbody></table></div>
<script>${TABLE_SCRIPT}</script>`;
}
