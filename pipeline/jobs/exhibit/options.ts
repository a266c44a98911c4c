// The options of an exhibit: a study's inputs and method, and what to write up.
import { UNFIT_REASONS } from "../../rules/checks/unfit-reasons.js";
import type { Method } from "../../study/results.js";
import { UsageError } from "../../support/errors.js";
import { checkedOptions, didYouMean, inGroup, type Specs, withDefaults } from "../../support/options.js";
import { RULE_SPECS, type RuleOptions } from "../options.js";
import { type Settings, settingsOf, STUDY_SPECS, type StudyOptions } from "../study/options.js";

export interface ExhibitOptions extends RuleOptions, Pick<StudyOptions, "renewals" | keyof Method> {
  /** A facility id or call sign. Give this or `proposals`. */
  facility?: string;
  /** With `facility`. By default its own best channel, or its fallback. */
  channel?: number;
  proposals?: string;
  out?: string;
  /** Reasons from `unfitReasons` that the engineer answers for. */
  accept?: string[];
}

const { renewals, rankBy, gridKm, referenceErpKw, referenceHaatM } = STUDY_SPECS;

export const EXHIBIT_SPECS: Specs<ExhibitOptions> = {
  ...inGroup("Exhibit", {
    facility: { kind: "text", help: "The station's facility id or call sign" },
    channel: {
      kind: "whole",
      least: 200,
      most: 300,
      help: "With --facility; by default its own best channel, or its fallback",
    },
    proposals: {
      kind: "path",
      help: "In place of --facility: one exhibit for each row, such as those of remedies.csv",
    },
    accept: { kind: "texts", help: "Reasons from unfit_reasons that the engineer answers for, and the exhibit states" },
    out: { kind: "path", default: "exhibits", help: "Folder for the PDFs" },
  }),
  ...RULE_SPECS,
  renewals: { ...renewals, group: "Inputs", help: "A study's renewals file, whose figures serve for the facility" },
  rankBy,
  gridKm,
  referenceErpKw,
  referenceHaatM,
};

export interface ExhibitSettings extends Pick<ExhibitOptions, "facility" | "channel" | "proposals"> {
  out: string;
  accept: string[];
  study: Settings;
}

export function exhibitSettingsOf(options: ExhibitOptions): ExhibitSettings {
  const {
    facility,
    channel,
    proposals,
    out,
    accept: given = [],
    ...shared
  } = withDefaults<ExhibitOptions, "out">(EXHIBIT_SPECS, options);
  if ((facility === undefined) === (proposals === undefined))
    throw new UsageError("give either --facility or --proposals");
  if (proposals && channel !== undefined)
    throw new UsageError("--channel goes with --facility; a proposals file gives each row's own channel");
  const accept = given.flatMap((list) => list.split(/[\s,]+/)).filter(Boolean);
  const known = Object.keys(UNFIT_REASONS);
  const unknown = accept.find((reason) => !known.includes(reason));
  if (unknown)
    throw new UsageError(`--accept takes reasons from unfit_reasons, not ${unknown}${didYouMean(unknown, known)}`);
  return {
    facility,
    channel,
    proposals,
    out,
    accept,
    study: settingsOf({ cache: false, ...checkedOptions(STUDY_SPECS, shared) }),
  };
}
