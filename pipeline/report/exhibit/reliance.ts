// What the exhibit relies on, what it leaves unstudied, and the engineer's certification.
import type { InputSummary } from "../../read/problems.js";
import type { RunFacts } from "../../read/runs.js";
import { UNFIT_REASONS } from "../../rules/checks/unfit-reasons.js";
import type { Caveat } from "../../study/caveats.js";
import type { Filing } from "../../study/filing.js";
import { counted, figure } from "../../support/wording.js";
import { BLANK, type Block, bullets, entries, paragraph, type Section, subheading } from "./blocks.js";

const ROLES: Record<InputSummary["role"], string> = {
  stations: "Station records",
  renewals: "The applicant's figures",
  proposals: "The proposal",
  contours: "The FCC's service contours",
  population: "Centers of population",
};

/** Caveats that are findings on the channel, and not on the data. */
const FINDINGS: Partial<Record<Caveat, string>> = {
  "mexico-zone": "The site is within 320 km of Mexico, where 73.504 adds conditions.",
  "canada-zone": "The 34 dBu F(50,10) contour crosses into Canada.",
  "class-b":
    "Commercial Class B and B1 stations are protected to 60 dBu, as 73.509(b) has it. At the 54 and 57 dBu of 73.215 there would be overlap.",
  "un-206": "The facility would overlap the reservation of channel 206 for the United Nations (73.501).",
  "quiet-zone": "The site is where 73.1030 requires notice to an observatory.",
  "thin-population": "The population data do not cover the whole area, so people are not counted there.",
};

export function relianceSection({ answer, accepted }: Filing, run: RunFacts): Section {
  const { options, terrain } = run;
  const data = run.inputs.map(({ role, rows, rejected, modified, sha256 }): [string, string] => [
    ROLES[role],
    `${counted(rows, "row")}, ${figure(rejected)} rejected, saved on ${modified.slice(0, 10)}. SHA-256 ${sha256}`,
  ]);
  const choices = [
    "Contours follow the curves of 73.333 on 360 radials, with free space inside 1.5 km. Distances follow 73.208(c). Touching counts as overlap.",
    `Full-service, Class D, translator, booster and low-power stations of every country are protected, licenses and permits alike. Pending applications are ${options.protectPending ? "protected too" : "not"}.`,
    "Another station with no height on record is taken at 30 m, and one with no ERP at the most for its class. Where its two heights disagree with the terrain, the higher is used.",
    options.assumeComplete
      ? "The station list and any population data were vouched for as complete by whoever prepared this, and were not checked for gaps."
      : options.isSample
        ? "The stations are invented, and are taken to be all that there are."
        : "The station list was compared with national counts for gaps. A few missing records cannot be seen in that way.",
    `Margins are given as computed. ${answer.chosen && !answer.chosen.caveats.includes("thin-margin") ? "The channel also passes with each computed contour grown by 4%, by at most 1 km, to allow for other terrain data." : ""}`,
    ...answer.caveats.flatMap((caveat) => FINDINGS[caveat] ?? []),
  ];
  return {
    title: "Data, choices and limits",
    body: [
      entries(
        [
          ...data,
          ["Terrain", terrain?.description ?? "None. Each station's HAAT serves on every radial."],
          ["Program", `classd ${run.programVersion}. Maps are from the US Census Bureau and Natural Earth.`],
        ],
        0.26,
      ),
      subheading("Choices that the rules leave open"),
      bullets(choices),
      ...(accepted.length > 0
        ? [
            subheading("Accepted by the engineer, who answers for each"),
            bullets(accepted.map((reason) => `${UNFIT_REASONS[reason].meaning} (${reason})`)),
          ]
        : []),
      subheading("Not studied"),
      paragraph("Coverage of the community of license (73.515), and the treaties with Canada and Mexico."),
    ],
  };
}

export const certificationSection = (): Section => ({
  title: "Certification",
  body: [
    paragraph(
      "I have prepared or examined this exhibit, and it is true and correct to the best of my knowledge and belief.",
    ),
    ...[
      ["Name", "Qualifications"],
      ["Signature", "Date"],
    ].map((names): Block => ({ columns: names.map((name) => `${name}  ${BLANK}${BLANK}`), margin: [0, 16, 0, 0] })),
  ],
});
