// What a filing still wants from its station, in words and not in column names.
import type { UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { capitalized } from "../../support/wording.js";
import type { Filing } from "../results.js";
import { taskFor } from "./first-task.js";
import type { AdviceFacts } from "./instruction.js";
import { lacksOwnPattern } from "./needs.js";

const FIGURE_WORDS: Record<string, string> = {
  asr_number: "the tower's registration number, or that it has none",
  antenna_agl_m: "the antenna's height above the ground",
  rcamsl_m: "the antenna's height above sea level",
  haat_m: "the antenna's height above average terrain",
  erp_w: "the effective radiated power",
  erp_horizontal_w: "the radiated power in the horizontal polarization",
  erp_vertical_w: "the radiated power in the vertical polarization",
  tpo_w: "the transmitter's output power",
  pattern: "the antenna's strength in each direction, from its maker or your license",
  file_number: "the file number of your application or permit",
};

/** These unfit reasons are cured by the station's own figures, which are listed anyway. */
const CURED_BY_FIGURES: UnfitReason[] = ["assumed-height", "assumed-power"];

/** What is wanted from the station, as whole sentences. Nothing is wanted for a filing that is ready. */
export function wantsOf(answer: AdviceFacts, filing: Filing): string[] {
  const { needs, filingUnfitReasons } = answer;
  // Over terrain, the height above average terrain follows from the height above sea level.
  const isImplied = (column: string): boolean =>
    column === "haat_m" && needs.includes("rcamsl_m") && filing.study.heightSource.startsWith("terrain");
  const figures = needs.filter((column) => !isImplied(column)).map((column) => FIGURE_WORDS[column]);
  const isListed = (reason: UnfitReason): boolean =>
    CURED_BY_FIGURES.includes(reason) || (reason === "pattern-unknown" && lacksOwnPattern(filing));
  return [
    ...filingUnfitReasons
      .filter((reason) => !isListed(reason))
      .map((reason) => `${capitalized(taskFor(answer, filing, reason))}.`),
    ...(figures.length > 0
      ? [`Give ${figures.length > 2 ? `these figures: ${figures.join("; ")}` : figures.join(", and ")}.`]
      : []),
    ...(filing.needsWaiver && filing.origin !== "filed"
      ? ["Write your reasons for the waiver, and seek the other stations' consent."]
      : []),
  ];
}
