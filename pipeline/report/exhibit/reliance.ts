// What the exhibit relies on, what it leaves unstudied, and the engineer's certification.
import { INPUTS } from "../../read/inputs.js";
import type { InputSummary } from "../../read/problems.js";
import { UNFIT_REASONS } from "../../rules/checks/unfit-reasons.js";
import type { Caveat } from "../../study/caveats.js";
import type { Exhibit } from "../../study/exhibit.js";
import { groupBy, sum } from "../../support/collections.js";
import { counted, figure } from "../../support/wording.js";
import { bullets, entries, paragraph, type Section, signatureLine, subheading, together } from "./blocks.js";
import type { ExhibitRun } from "./run.js";
import { owesTvNotice } from "./tv6.js";

/** These caveats are findings about the channel, and not doubts about the data. */
const FINDINGS: Partial<Record<Caveat, string>> = {
  "un-206": "The facility would overlap the reservation of channel 206 for the United Nations (73.501).",
  "thin-population": "The population data do not cover the whole area, so people are not counted there.",
};

const OWN_FILES = { renewals: "The station's own figures", proposals: "The proposal" };

/** The credit for an input. A table or a boundary file could be anyone's, so it is credited by the kind of data in it. */
function creditOf({ role, format }: InputSummary, isSample: boolean): string {
  if (role === "renewals" || role === "proposals") return "From the preparer";
  const { agency } = INPUTS[role];
  if (role === "stations" && isSample) return "Invented";
  if (role === "communities")
    return format.startsWith("census") ? agency! : isSample ? "Invented, or from the preparer" : "From the preparer";
  return format.startsWith("fcc") ? agency! : `${agency} data, in the preparer's table`;
}

function dataRows({ inputs, dataDates, options }: ExhibitRun): string[][] {
  const titleOf = ({ role }: InputSummary): string =>
    role === "renewals" || role === "proposals" ? OWN_FILES[role] : INPUTS[role].title;
  const fileText = (file: InputSummary): string => {
    const date = dataDates[inputs.indexOf(file as (typeof inputs)[number])];
    const rejected = file.rejected > 0 ? `, of which ${figure(file.rejected)} could not be read` : "";
    return `${counted(file.rows, "row")}${date ? ` dated ${date}` : ""}${rejected}`;
  };
  return [...groupBy(inputs, titleOf)].map(([title, all]) => {
    const credits = [...groupBy(all, (input) => creditOf(input, !!options.isSample))].map(([credit, files]) => {
      const sizes =
        files.length > 6
          ? `${counted(files.length, "file")} of ${counted(sum(files.map(({ rows }) => rows)), "row")} in all`
          : files.map(fileText).join("; ");
      return `${credit}. ${sizes}.`;
    });
    return [title, credits.join(" ")];
  });
}

export function relianceSection({ study, result, accepted, judgment }: Exhibit, run: ExhibitRun): Section {
  const { options, terrain } = run;
  const choices = [
    "Contours follow the curves of 73.333 on 360 radials, with free space inside 1.5 km. Distances follow 73.208(c). Touching counts as overlap.",
    "Full-service, Class D, translator, booster and low-power stations of every country are protected, licenses and permits alike.",
    `Another station with no height on record is taken at 30 m above ${terrain ? "the ground" : "average terrain"}, and one with no ERP at the most for its class. Where its two heights disagree with the terrain, the higher is used.`,
    options.assumeComplete
      ? "The station list and any population data were vouched for as complete by whoever prepared this, and were not checked for gaps."
      : options.isSample
        ? "The stations are invented, and are taken to be all that there are."
        : "The station list was compared with national counts for gaps. A few missing records cannot be seen in that way.",
    `Margins are given as computed.${result.verdict === "pass" && !result.caveats.includes("thin-margin") ? " The channel also passes with each computed contour grown by 4%, by at most 1 km, to allow for other terrain data." : ""}`,
    ...[...study.caveats, ...result.caveats].flatMap((caveat) =>
      caveat === "un-206" && judgment.kind === "unchanged" ? [] : (FINDINGS[caveat] ?? []),
    ),
  ];
  const data = [
    ...dataRows(run),
    [INPUTS.terrain.title, terrain?.description ?? "None. Each station's HAAT serves on every radial."],
    ["Program", `classd ${run.programVersion}. Maps and borders are from the US Census Bureau and Natural Earth.`],
  ];
  const acceptedTexts = accepted.map((reason) => `${UNFIT_REASONS[reason].meaning} (${reason})`);
  return {
    title: "Data, choices and limits",
    body: [
      entries(data, 0.22),
      together(subheading("Choices that the rules leave open"), bullets(choices)),
      ...(accepted.length > 0
        ? [together(subheading("Accepted by the engineer, who answers for each"), bullets(acceptedTexts))]
        : []),
      together(
        subheading("Not studied"),
        paragraph(
          "The treaties with Canada and Mexico; the effect on AM stations under 1.30002; notice to the FAA under 17.7; the environmental matters of 1.1307(a); " +
            "and radio-frequency exposure on roofs and upper floors, of workers, or from other transmitters at the site.",
        ),
      ),
    ],
  };
}

export const certificationSection = (exhibit: Exhibit): Section => ({
  title: "Certification",
  staysWithPrevious: true,
  body: [
    together(
      paragraph(
        "I have prepared or examined this exhibit, and it is true and correct to the best of my knowledge and belief.",
      ),
      signatureLine("Name", "Qualifications"),
      signatureLine("Signature", "Date"),
      ...(owesTvNotice(exhibit)
        ? [
            subheading("Notice to TV channel 6 stations"),
            paragraph(
              "The applicant certifies that it has given early written notice of this proposal to each TV channel 6 station that this exhibit lists as affected, as 73.525(b)(4) requires.",
            ),
            signatureLine("For the applicant", "Date"),
          ]
        : []),
    ),
  ],
});
