// The exhibit: its sections in order, on numbered pages.

import { channelText } from "../../radio/channels.js";
import { communityOf, nameOf } from "../../radio/station.js";
import type { RunFacts } from "../../read/runs.js";
import type { Filing } from "../../study/filing.js";
import { allocationSection, contoursSection } from "./allocation.js";
import { type Block, bullets, paragraph, printed, type Section, SHEET } from "./blocks.js";
import { allocationMap } from "./figures.js";
import { applicationSection, proposalSection } from "./proposal.js";
import { certificationSection, relianceSection } from "./reliance.js";
import { exposureSection, tv6Section, waiverRequestSection } from "./showings.js";
import { stepsSection } from "./steps.js";
import { typeset } from "./typeset.js";

const MOST_NAME_CHARS = 70;

function opening({ answer: { station }, result, draftReasons }: Filing, { options }: RunFacts): Block[] {
  const reasons = [
    { text: "DRAFT: not fit to file", bold: true, margin: [0, 2, 0, 3] } as Block,
    bullets(draftReasons),
  ];
  return [
    { text: "Engineering exhibit under 47 CFR 73.512(a)", fontSize: 16, bold: true },
    {
      text: printed(
        [nameOf(station), communityOf(station), `Class D, ${channelText(result.channel)}`].filter(Boolean).join(" · "),
      ),
      fontSize: 11,
      margin: [0, 2, 0, 6],
    },
    ...(options.isSample ? [paragraph("This is a sample. The stations around it are invented.")] : []),
    ...(draftReasons.length > 0 ? [{ table: { widths: ["*"], body: [[reasons]] } }] : []),
  ];
}

const numbered = (sections: (Section | null)[], first: number): Block[] =>
  sections
    .filter((section) => section !== null)
    .flatMap(({ title, body }, i): Block[] => [
      { text: `${first + i}. ${title}`, fontSize: 11.5, bold: true, headlineLevel: 1, margin: [0, 10, 0, 4] },
      ...body,
    ]);

export function exhibitPdf(filing: Filing, run: RunFacts): Promise<Buffer> {
  const {
    answer: { station },
    result,
    scene,
    draftReasons,
  } = filing;
  const first = [proposalSection, applicationSection, allocationSection];
  const rest = [
    contoursSection,
    stepsSection,
    tv6Section,
    waiverRequestSection,
    exposureSection,
    relianceSection,
    certificationSection,
  ];
  const name = printed([nameOf(station), communityOf(station)].filter(Boolean).join(", ").slice(0, MOST_NAME_CHARS));
  const edge = (left: string, right: Block, top: number): Block => ({
    columns: [left, { width: "auto", stack: [right] }],
    fontSize: 8,
    margin: [SHEET.side, top, SHEET.side, 0],
  });
  return typeset({
    frame: {
      info: {
        title: `${name}: engineering exhibit for channel ${result.channel}`,
        creator: `classd ${run.programVersion}`,
      },
      header: () =>
        edge(
          `${name} · ${channelText(result.channel)}`,
          { text: draftReasons.length > 0 ? "DRAFT" : "", bold: true, fontSize: 16, margin: [0, -6, 0, 0] },
          36,
        ),
      footer: (page, pages) =>
        edge(`Engineering exhibit under 47 CFR 73.512(a), ${run.ruleEdition} rules`, `page ${page} of ${pages}`, 16),
    },
    beforeMap: () => [
      ...opening(filing, run),
      ...numbered(
        first.map((section) => section(filing, run)),
        1,
      ),
    ],
    map: (height) => allocationMap(station, scene, height),
    afterMap: () =>
      numbered(
        rest.map((section) => section(filing, run)),
        first.length + 1,
      ),
  });
}
