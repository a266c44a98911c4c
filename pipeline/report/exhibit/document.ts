// The exhibit: its sections in order, on numbered pages. It is laid out once, from blocks that say what stays together.
import { channelText } from "../../radio/channels.js";
import { communityOf, nameOf } from "../../radio/station.js";
import { UNFIT_REASONS } from "../../rules/checks/unfit-reasons.js";
import type { Exhibit } from "../../study/exhibit.js";
import { counted, listed } from "../../support/wording.js";
import { allocationSection } from "./allocation.js";
import { applicationSection } from "./application.js";
import { type Block, bullets, paragraph, printed, type Section, SHEET, together } from "./blocks.js";
import { contoursSection } from "./contours.js";
import { blanksOf, isDraft } from "./fields.js";
import { overlapSection } from "./overlap.js";
import { renderPdf } from "./pdf.js";
import { proposalSection } from "./proposal.js";
import { certificationSection, relianceSection } from "./reliance.js";
import type { ExhibitRun } from "./run.js";
import { stepsSection } from "./steps.js";
import { bordersSection, communitySection, exposureSection } from "./surroundings.js";
import { tv6Section } from "./tv6.js";

const MOST_NAME_CHARS = 70;

type SectionOf = (exhibit: Exhibit, run: ExhibitRun) => Section | null;

/** A facility that does not change applies for nothing, so its exhibit leaves out what only an application must show. */
const forApplication =
  (section: SectionOf): SectionOf =>
  (exhibit, run) =>
    exhibit.judgment.kind === "unchanged" ? null : section(exhibit, run);

const SECTIONS: SectionOf[] = [
  proposalSection,
  forApplication(applicationSection),
  allocationSection,
  contoursSection,
  stepsSection,
  forApplication(tv6Section),
  overlapSection,
  forApplication(communitySection),
  forApplication(exposureSection),
  forApplication(bordersSection),
  relianceSection,
  certificationSection,
];

function draftBox(exhibit: Exhibit): Block[] {
  const { draftReasons, judgment } = exhibit;
  const blanks = blanksOf(exhibit).length;
  const failed = judgment.failedRules.filter((rule) => !(judgment.needsWaiver && rule === "73.509(b)"));
  const reasons = draftReasons.map((reason) =>
    reason === "fails-rule"
      ? `The facility does not meet ${listed(failed)} on channel ${judgment.station.channel}. (${reason})`
      : `${UNFIT_REASONS[reason].meaning} (${reason})`,
  );
  if (blanks > 0)
    reasons.push(
      `${counted(blanks, "figure of the application is", "figures of the application are")} left blank, for the station to supply.`,
    );
  const box = [
    {
      text: `DRAFT: ${draftReasons.length > 0 ? "not fit to file" : "figures are missing"}`,
      bold: true,
      margin: [0, 2, 0, 3],
    } as Block,
    bullets(reasons),
  ];
  return reasons.length > 0 ? [{ table: { widths: ["*"], body: [[box]] } }] : [];
}

function numbered(sections: Section[]): Block[] {
  const blocks: Block[] = [];
  for (const [
    i,
    {
      title,
      body: [first, ...rest],
      staysWithPrevious,
    },
  ] of sections.entries()) {
    const heading: Block = { text: `${i + 1}. ${title}`, fontSize: 11.5, bold: true, margin: [0, 10, 0, 4] };
    blocks.push(together(...(staysWithPrevious ? [blocks.pop()!] : []), heading, first), ...rest);
  }
  return blocks;
}

export function exhibitPdf(exhibit: Exhibit, run: ExhibitRun): Promise<Uint8Array> {
  const { station, result } = exhibit;
  const name = printed([nameOf(station), communityOf(station)].filter(Boolean).join(", ").slice(0, MOST_NAME_CHARS));
  const subtitle = [nameOf(station), communityOf(station), `Class D, ${channelText(result.channel)}`]
    .filter(Boolean)
    .join(" · ");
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
        { text: isDraft(exhibit) ? "DRAFT" : "", bold: true, fontSize: 16, margin: [0, -6, 0, 0] },
        36,
      ),
    footer: (page, pages) =>
      edge(`Engineering exhibit under 47 CFR 73.512(a), ${run.ruleEdition} rules`, `page ${page} of ${pages}`, 16),
    content: [
      { text: "Engineering exhibit under 47 CFR 73.512(a)", fontSize: 16, bold: true },
      { text: printed(subtitle), fontSize: 11, margin: [0, 2, 0, 6] },
      ...(run.options.isSample ? [paragraph("This is a sample. The stations around it are invented.")] : []),
      ...draftBox(exhibit),
      ...numbered(SECTIONS.flatMap((section) => section(exhibit, run) ?? [])),
    ],
  });
}
