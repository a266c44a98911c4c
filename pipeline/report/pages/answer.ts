// The top of a station's page, for its manager: what to do, whether it is ready, and every course that is open.
import { frequencyMhz } from "../../radio/channels.js";
import { type RunFacts, staleFiles } from "../../read/runs.js";
import { WAIVER_RECORD } from "../../rules/waiver.js";
import { closedCourses, type Course, coursesOf } from "../../study/advice/courses.js";
import { READINESS_WORDS } from "../../study/advice/fitness.js";
import { isEndangered } from "../../study/advice/headline.js";
import { type AdviceFacts, isMove } from "../../study/advice/instruction.js";
import { wantsOf } from "../../study/advice/wants.js";
import { type Alert, mostUrgentFirst } from "../../study/alerts/alert.js";
import { audienceText } from "../../study/improvements/improvement-text.js";
import type { Recommendation } from "../../study/results.js";
import { capitalized, figure, joinedSentences, powerText } from "../../support/wording.js";
import { type Content, markup, Markup, table, type TableColumn } from "../markup.js";
import { alertList } from "./alert-list.js";

/** The advice gives the instruction, so an alert that would repeat it gives only its news. */
export const stationAlerts = (alerts: Alert[], { appliesNow }: Recommendation): Content =>
  alertList(
    mostUrgentFirst(alerts, (alert) => alert),
    ({ alert, action }) => {
      if (alert === "filing") return "The plan has changed.";
      return alert === "deleted" || (alert === "full-service" && appliesNow) ? "Act now." : `${capitalized(action)}.`;
    },
  );

function readinessPart(answer: AdviceFacts): Content {
  const { filing, readiness } = answer;
  const wants = filing ? wantsOf(answer, filing) : [];
  const ready =
    readiness === "ready" &&
    ` Nothing more is needed from the station${isEndangered(answer) && !isMove(answer, filing!) ? ", though signing does not protect it from a full-service station" : ""}.`;
  return [
    readiness && markup`<p class="lead" id="readiness"><b>${READINESS_WORDS[readiness]}.</b>${ready}</p>`,
    wants.length > 0 && markup`<ul id="wants">${wants.map((want) => markup`<li>${want}</li>`)}</ul>`,
  ];
}

export function answerBox(answer: Recommendation, run: RunFacts): Markup {
  const [instruction, ...rest] = answer.advice.split(/(?<=\.) (?=[A-Z])/);
  const cautions = [
    ...staleFiles(run).slice(0, 1),
    run.options.assumeComplete === true && "The station list was vouched for as complete, and was not checked.",
    run.hidesPending && "Pending applications cannot be seen in this station list.",
  ];
  return markup`<div class="answer ${(isEndangered(answer) || !answer.filing) && "pressing"}"><p id="advice"><span class="verdict">${instruction}</span> ${rest.join(" ")}</p>
${answer.study && readinessPart(answer as AdviceFacts)}<p class="quiet">${joinedSentences(...cautions)}</p></div>`;
}

const COURSE_COLUMNS: TableColumn<Course>[] = [
  { heading: "Course", cell: ({ name, isAdvised }) => `${name}${isAdvised ? " (advised)" : ""}` },
  {
    heading: "Channel",
    cell: ({ channel }) => markup`<span class="tight">${channel} (${frequencyMhz(channel).toFixed(1)} MHz)</span>`,
    isLabeled: true,
  },
  { heading: "Power", cell: ({ erpKw }) => powerText(erpKw), isNumber: true, isLabeled: true },
  {
    heading: "Reach without interference",
    cell: ({ reception }) => `${audienceText(reception)}, ${figure(reception.clearPct, 1)}% of the coverage area`,
    isLabeled: true,
  },
  { heading: "Price", cell: ({ price }) => price, isLabeled: true },
];

export function coursesSection(answer: AdviceFacts): Markup {
  const courses = coursesOf(answer);
  const notes = [
    ...closedCourses(answer),
    courses.some(({ needsWaiver }) => needsWaiver) &&
      `A waiver is the FCC's leave to overlap a station two or three channels away. Its radius is how far from your antenna that station's listeners could be harmed. ${WAIVER_RECORD}`,
    answer.backup && "The backup is where to go if you lose the advised channel.",
    answer.improvements.length > 0 &&
      "An improvement is only an option. It is not known how much transmitter output the FCC allows a Class D station beyond 10 W.",
  ].filter(Boolean);
  return markup`<h2>What you can do</h2><div id="courses">${table(COURSE_COLUMNS, courses, ({ isAdvised }) => (isAdvised ? "marked" : ""))}
<ul class="quiet">${notes.map((note) => markup`<li>${note}</li>`)}</ul></div>`;
}
