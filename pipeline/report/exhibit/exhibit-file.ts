// One exhibit's PDF, and what its maker should know of it.
import type { Station } from "../../radio/station.js";
import type { Finding } from "../../rules/checks/finding.js";
import type { UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { exhibitOf, type ExhibitOrder } from "../../study/exhibit.js";
import { preferredChannelsOf } from "../../study/proposal/judgment.js";
import type { StudyContext } from "../../study/proposal/studied-facility.js";
import type { Judgment } from "../../study/results.js";
import { exhibitPdf } from "./document.js";
import { blanksOf, isDraft } from "./fields.js";
import type { ExhibitRun } from "./run.js";

export interface ExhibitFileOrder extends ExhibitOrder {
  run: ExhibitRun;
}

export interface ExhibitSummary {
  /** The facility, on the exhibit's channel. */
  station: Station;
  /** Whether its pages are marked DRAFT, for an unfit reason or for a blank. */
  isDraft: boolean;
  /** The unfit reasons that were not accepted. */
  unfitReasons: UnfitReason[];
  /**
   * The rules that the proposal fails, such as "73.509(b)". An exhibit for a waiver fails that rule, and need not be a
   * draft.
   */
  failedRules: string[];
  /** A free channel that §73.512(a) prefers, which the FCC would expect instead. */
  preferredChannel: number | null;
  /** The findings, as `check` gives them. */
  findings: Finding[];
  /** The figures that are left to fill in, each with any column that would give it. */
  blanks: { figure: string; column?: string }[];
}

export interface ExhibitFile {
  pdf: Uint8Array;
  summary: ExhibitSummary;
  judgment: Judgment;
}

export async function exhibitFile(context: StudyContext, order: ExhibitFileOrder): Promise<ExhibitFile> {
  const exhibit = await exhibitOf(context, order);
  const { judgment, draftReasons, study } = exhibit;
  const { station, findings, failedRules } = judgment;
  const preferred = preferredChannelsOf(judgment);
  return {
    pdf: await exhibitPdf(exhibit, order.run),
    judgment,
    summary: {
      station,
      isDraft: isDraft(exhibit),
      unfitReasons: draftReasons,
      failedRules,
      preferredChannel: study.channels.find(({ channel }) => preferred.includes(channel))?.channel ?? null,
      findings,
      blanks: blanksOf(exhibit).map(({ name, column }) => ({ figure: name, column })),
    },
  };
}
