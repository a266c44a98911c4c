// The top of a subject's page: the answer, what to do next, and the caveats.
import { channelsText } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import { type RunFacts, staleFiles } from "../../read/runs.js";
import type { Finding } from "../../rules/checks/finding.js";
import { backupText } from "../../study/advice/backup.js";
import { ruleOf } from "../../study/advice/basis.js";
import { unfitText } from "../../study/advice/fitness.js";
import { filingNotes, headlineOf, isEndangered } from "../../study/advice/headline.js";
import { type Caveat, CAVEATS } from "../../study/caveats.js";
import { channelsPatternsCouldFree, stepOf } from "../../study/channels/ranking.js";
import type { Judgment, Recommendation } from "../../study/results.js";
import { unique } from "../../support/collections.js";
import { counted, listed } from "../../support/wording.js";
import { type Content, type Markup, markup, table, type TableColumn } from "../markup.js";
import { exhibitCommandOf } from "./commands.js";

/** What each paragraph of §73.512(a) asks, in our words. */
const PARAGRAPHS = [
  "A Class D station must propose a commercial channel at renewal if one is free of prohibited overlap.",
  "Where no commercial channel is free, a Class D station must propose channel 200, unless the borders or TV channel 6 rule that out.",
  "Where neither a commercial channel nor channel 200 is open, a Class D station must propose the reserved channel that least precludes new stations and power increases.",
];

/** Which stations or channels a general caveat is about, where that can be said. */
function concerned({ station, study, chosen, fallback }: Recommendation, caveat: Caveat): string {
  const shown = chosen ?? fallback;
  const stations = [study && { ...study, name: nameOf(station) }, shown?.limiting];
  const couldFree = study ? channelsPatternsCouldFree(study.channels, chosen).map(({ channel }) => channel) : [];
  const particular: Partial<Record<Caveat, string[]>> = {
    "over-water": shown?.overWater.map(({ name }) => name),
    "unknown-height-nearby": shown?.unknownHeights,
    "pattern-unknown": couldFree.length > 0 ? [channelsText(couldFree)] : [],
  };
  const assumed = stations.flatMap((one) =>
    one?.assumptions.some((assumption) => assumption === caveat) ? [one.name] : [],
  );
  const names = unique(particular[caveat] ?? assumed);
  return names.length > 0 ? ` This concerns ${listed(names, 8)}.` : "";
}

function fitness(answer: Recommendation): Markup {
  const reasons = answer.filingUnfitReasons.map(
    (reason) => markup`<li>${unfitText(reason)} <code class="quiet tight">${reason}</code></li>`,
  );
  if (!answer.filingFit) return markup`<p class="lead"><b>Not fit to file.</b></p><ul>${reasons}</ul>`;
  return isEndangered(answer)
    ? markup`<p><b>Fit to file.</b> Filing does not remove the danger above, since a Class D station must give way to a full-service one.</p>`
    : markup`<p><b>Fit to file.</b> Nothing known could overturn this filing or stand in the way of its grant.</p>`;
}

export function answerBox(answer: Recommendation, run: RunFacts): Markup {
  const { caveats, backup } = answer;
  return markup`${staleFiles(run)
    .slice(0, 1)
    .map((text) => markup`<p class="warning">${text}</p>`)}
    <div class="answer ${(isEndangered(answer) || !answer.filing) && "pressing"}"><p class="verdict">${headlineOf(answer)}</p><p>${answer.advice}</p>${fitness(answer)}
    <p class="quiet">${answer.failure} ${backup && `Backup: ${backupText(backup, answer.study!)}. `}
    ${run.options.assumeComplete === true && "The station list was vouched for with --assume-complete, and not checked. "}
    ${run.hidesPending && "Pending applications cannot be seen in this station list. "}
    Situation: <code>${answer.situation}</code>. ${caveats.length > 0 && `Caveats, explained below: ${caveats.join(", ")}.`}</p></div>`;
}

const FINDING_COLUMNS: TableColumn<Finding>[] = [
  { heading: "Rule", cell: ({ rule }) => markup`<span class="tight">${rule}</span>` },
  { heading: "Result", cell: ({ result }) => result },
  { heading: "Finding", cell: ({ detail }) => detail },
];

function findingsPart({ station, findings }: Judgment): Markup {
  const passed = findings.filter(({ result }) => result === "pass");
  const others = findings.filter((finding) => !passed.includes(finding));
  return markup`<h3>Findings on channel ${station.channel}</h3>${others.length > 0 && table(FINDING_COLUMNS, others)}
    ${passed.length > 0 && markup`<details><summary>${counted(passed.length, "finding that passes", "findings that pass")}</summary>${table(FINDING_COLUMNS, passed)}</details>`}`;
}

export function filingSection(answer: Recommendation, run: RunFacts): Markup {
  const { filing, basis } = answer;
  const rule =
    filing &&
    markup`<p class="quiet lead"><b>47 CFR §${ruleOf(filing.station.channel)}.</b> ${PARAGRAPHS[stepOf(filing.station.channel) - 1]}</p>`;
  const exhibit = exhibitCommandOf(answer, run);
  return markup`<h2>Filing</h2>${rule}<p><b>Basis.</b> ${basis}</p>
    <ul>${filingNotes(answer).map((note) => markup`<li>${note}</li>`)}</ul>
    ${exhibit && markup`<p>This page is the analyst's. For the exhibit that goes to the FCC, run this from where the study was run:<br><code id="exhibit">${exhibit}</code></p>`}
    ${answer.needs.length > 0 && markup`<p>The filing needs these cells of the station's row in worksheet.csv: <code>${answer.needs.join(", ")}</code>.</p>`}
    ${filing && findingsPart(filing)}`;
}

export const caveatList = (answer: Recommendation): Content =>
  answer.caveats.length > 0 &&
  markup`<h2>Caveats</h2><ul>${answer.caveats.map((caveat) => markup`<li>${CAVEATS[caveat]}${concerned(answer, caveat)} <code class="quiet tight">${caveat}</code></li>`)}</ul>`;
