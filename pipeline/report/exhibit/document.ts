// The exhibit: its sections in order, on numbered pages.
import type { TDocumentDefinitions } from "pdfmake/interfaces.js";
import { channelText } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import type { RunFacts } from "../../read/runs.js";
import type { Filing } from "../../study/filing.js";
import { allocationSection, contoursSection } from "./allocation.js";
import { type Block, bullets, communityText, paragraph, printed, type Section, SHEET } from "./blocks.js";
import { allocationMap, KEY_HEIGHT } from "./figures.js";
import { renderPdf } from "./pdf.js";
import { applicationSection, proposalSection } from "./proposal.js";
import { certificationSection, relianceSection } from "./reliance.js";
import { exposureSection, tv6Section, waiverRequestSection } from "./showings.js";
import { stepsSection } from "./steps.js";

/** In points. A heading with less room than this under it goes to the next page. */
const ROOM_UNDER_HEADING = [0, 105, 70];
const MAP_HEIGHT = { least: 190, usual: 340, most: 400 };
/** A heading level that only marks where the map will go. */
const MAP_PLACE = 3;
const MOST_NAME_CHARS = 70;

const roomUnder = (top: number): number => SHEET.height - SHEET.bottom - top;

function opening({ answer: { station }, result, draftReasons }: Filing, { options }: RunFacts): Block[] {
  const reasons = [
    { text: "DRAFT: not fit to file", bold: true, margin: [0, 2, 0, 3] } as Block,
    bullets(draftReasons),
  ];
  return [
    { text: "Engineering exhibit under 47 CFR 73.512(a)", fontSize: 16, bold: true },
    {
      text: printed(
        [nameOf(station), communityText(station), `Class D, ${channelText(result.channel)}`]
          .filter(Boolean)
          .join(" · "),
      ),
      fontSize: 11,
      margin: [0, 2, 0, 6],
    },
    ...(options.isSample ? [paragraph("This is a sample. The stations around it are invented.")] : []),
    ...(draftReasons.length > 0 ? [{ table: { widths: ["*"], body: [[reasons]] } }] : []),
  ];
}

const numbered = (sections: (Section | null)[]): Block[] =>
  sections
    .filter((section) => section !== null)
    .flatMap(({ title, body }, i): Block[] => [
      { text: `${i + 1}. ${title}`, fontSize: 11.5, bold: true, headlineLevel: 1, margin: [0, 10, 0, 4] },
      ...body,
    ]);

/** `seen` is told where the map's place starts. */
const keepingHeadings =
  (seen?: (top: number) => void): TDocumentDefinitions["pageBreakBefore"] =>
  ({ headlineLevel, startPosition: { top } }) => {
    if (headlineLevel === MAP_PLACE) seen?.(top);
    return !!headlineLevel && roomUnder(top) < ROOM_UNDER_HEADING[headlineLevel];
  };

export async function exhibitPdf(filing: Filing, run: RunFacts): Promise<Buffer> {
  const {
    answer: { station },
    result,
    scene,
    draftReasons,
  } = filing;
  const upToMap = (map: Block): Section[] => [
    proposalSection(filing, run),
    applicationSection(filing),
    allocationSection(filing, map),
  ];

  // A first setting finds the room that the table leaves, so that the map can fill it.
  let room = 0;
  await renderPdf({
    content: [opening(filing, run), numbered(upToMap({ text: " ", headlineLevel: MAP_PLACE }))],
    pageBreakBefore: keepingHeadings((top) => (room = roomUnder(top) - KEY_HEIGHT)),
  });
  const map = allocationMap(
    station,
    scene,
    room < MAP_HEIGHT.least ? MAP_HEIGHT.usual : Math.min(MAP_HEIGHT.most, room),
  );

  const sections = [
    ...upToMap(map),
    contoursSection(filing),
    stepsSection(filing),
    tv6Section(filing),
    waiverRequestSection(filing),
    exposureSection(filing),
    relianceSection(filing, run),
    certificationSection(),
  ];
  const name = printed([nameOf(station), communityText(station)].filter(Boolean).join(", ").slice(0, MOST_NAME_CHARS));
  const edge = (left: string, right: Block, top: number): Block => ({
    columns: [left, { width: "auto", stack: [right] }],
    fontSize: 8,
    margin: [SHEET.side, top, SHEET.side, 0],
  });
  return renderPdf({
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
    content: [opening(filing, run), numbered(sections)],
    pageBreakBefore: keepingHeadings(),
  });
}
