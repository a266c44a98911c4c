// The folds of a station's page that hold its filing's basis, findings and caveats, with their codes and commands.
import { channelsText } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import type { RunFacts } from "../../read/runs.js";
import type { Finding } from "../../rules/checks/finding.js";
import { ruleOf } from "../../study/advice/basis.js";
import { unfitText } from "../../study/advice/fitness.js";
import { filingNotes } from "../../study/advice/headline.js";
import { type Caveat, CAVEATS } from "../../study/caveats.js";
import { channelsPatternsCouldFree, stepOf } from "../../study/channels/ranking.js";
import { shownOf } from "../../study/lookup.js";
import type { Recommendation } from "../../study/results.js";
import { sortedBy, unique } from "../../support/collections.js";
import { listed } from "../../support/wording.js";
import { type Content, folded, markup, Markup, table, type TableColumn } from "../markup.js";
import { exhibitCommandOf } from "./commands.js";

/** What each paragraph of §73.512(a) asks, in our words. */
const PARAGRAPHS = [
  "A Class D station must propose a commercial channel at renewal if one is free of prohibited overlap.",
  "Where no commercial channel is free, a Class D station must propose channel 200, unless the borders or TV channel 6 rule that out.",
  "Where neither a commercial channel nor channel 200 is open, a Class D station must propose the reserved channel that least precludes new stations and power increases.",
];

/** Which stations or channels a general caveat is about, where that can be said. */
function concerned(answer: Recommendation, caveat: Caveat): string {
  const { station, study, chosen } = answer;
  const shown = shownOf(answer);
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

/** A caveat is about the best-ranked channel, which need not be the filing's, so that channel is named. */
function caveatText(answer: Recommendation, caveat: Caveat): string {
  const shown = shownOf(answer);
  return (
    CAVEATS[caveat].replace(/\b([Tt])he channel\b/, (words, first: string) =>
      shown ? `${first === "T" ? "C" : "c"}hannel ${shown.channel}` : words,
    ) + concerned(answer, caveat)
  );
}

const coded = (text: string, code: string): Markup => markup`<li>${text} <code class="quiet tight">${code}</code></li>`;

const FINDING_COLUMNS: TableColumn<Finding>[] = [
  { heading: "Rule", cell: ({ rule }) => markup`<span class="tight">${rule}</span>` },
  { heading: "Result", cell: ({ result }) => result },
  { heading: "Finding", cell: ({ detail }) => detail },
];

export function filingSection(answer: Recommendation, run: RunFacts): Markup {
  const { filing, basis, needs, filingUnfitReasons } = answer;
  const channel = filing?.station.channel;
  const exhibit = exhibitCommandOf(answer, run);
  return folded(
    "The basis, the findings and the exhibit",
    markup`
${channel && markup`<p class="quiet lead"><b>47 CFR §${ruleOf(channel)}.</b> ${PARAGRAPHS[stepOf(channel) - 1]}</p>`}
<p><b>Basis.</b> ${basis}</p>
<ul>${filingNotes(answer).map((note) => markup`<li>${note}</li>`)}${filingUnfitReasons.map((reason) => coded(unfitText(reason), reason))}</ul>
<p>The situation is <code>${answer.situation}</code>. ${needs.length > 0 && markup`The station's row of the worksheet needs <code>${needs.join(", ")}</code>.`}</p>
${exhibit && markup`<p>For the exhibit that goes to the FCC, run this in the run's folder:<br><code id="exhibit">${exhibit}</code></p>`}
${
  filing &&
  markup`<h3>Findings on channel ${channel}</h3>${table(
    FINDING_COLUMNS,
    sortedBy(filing.findings, ({ result }) => [Number(result === "pass")]),
  )}`
}`,
  );
}

export const caveatSection = (answer: Recommendation): Content =>
  answer.caveats.length > 0 &&
  folded("Caveats", markup`<ul>${answer.caveats.map((caveat) => coded(caveatText(answer, caveat), caveat))}</ul>`);
