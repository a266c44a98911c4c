// The options of an exhibit: a study's inputs and method, and what to write up.
import { UNFIT_REASONS } from "../../rules/checks/unfit-reasons.js";
import { UsageError } from "../../support/errors.js";
import { didYouMean, inGroup, type Specs, withDefaults } from "../../support/options.js";
import { RULE_SPECS, type RuleOptions } from "../options.js";
import { type Settings, settingsWithoutRun, STUDY_SPECS, type StudyOptions } from "../study/options.js";

export interface ExhibitOptions extends RuleOptions, Pick<StudyOptions, "renewals" | "asOf" | "dueWithin" | "workers"> {
  /** A facility id or call sign. Give this, `proposals` or `all`. */
  facility?: string;
  /** The channel to write up for `facility`. The default is its filing's channel or, with no filing, its best. */
  channel?: number;
  proposals?: string;
  /** Write up the filing of every subject, as a study with the same options would decide it. */
  all?: boolean;
  out?: string;
  /** The unfit reasons that the engineer has settled by other means, and that therefore make no draft. */
  accept?: string[];
}

const { renewals, asOf, dueWithin, workers } = STUDY_SPECS;

export const EXHIBIT_SPECS: Specs<ExhibitOptions> = {
  ...inGroup("Exhibit", {
    facility: { kind: "text", help: "The station's facility id or call sign" },
    channel: {
      kind: "whole",
      least: 200,
      most: 300,
      help: "With --facility; by default its filing_channel or, with none, its best",
    },
    proposals: {
      kind: "path",
      help: "In place of --facility: one exhibit for each row, such as those of remedies.csv",
    },
    all: {
      kind: "flag",
      default: false,
      help: "In place of --facility: the filing of every subject; --renewals narrows them",
    },
    accept: { kind: "texts", help: "Reasons from unfit_reasons that the engineer answers for, and the exhibit states" },
    out: { kind: "path", default: "exhibits", help: "Folder for the PDFs" },
  }),
  ...RULE_SPECS,
  renewals: { ...renewals, help: "A study's renewals file: its subjects, and their figures" },
  asOf,
  dueWithin,
  workers,
};

export interface ExhibitSettings extends Pick<ExhibitOptions, "facility" | "channel" | "proposals" | "all"> {
  out: string;
  accept: string[];
  study: Settings;
}

export function exhibitSettingsOf(options: ExhibitOptions): ExhibitSettings {
  const {
    facility,
    channel,
    proposals,
    all,
    out,
    accept: given = [],
    ...shared
  } = withDefaults<ExhibitOptions, "out">(EXHIBIT_SPECS, options);
  if ([facility, proposals, all].filter(Boolean).length !== 1)
    throw new UsageError("give either --facility or --proposals, or else --all");
  if (!facility && channel !== undefined)
    throw new UsageError("--channel goes with --facility; a proposal or a filing has its own channel");
  const accept = given.flatMap((list) => list.split(/[\s,]+/)).filter(Boolean);
  if (accept.includes("fails-rule"))
    throw new UsageError(
      "--accept cannot take fails-rule, since nobody can answer for a rule that fails; make another proposal",
    );
  const known = Object.keys(UNFIT_REASONS);
  const unknown = accept.find((reason) => !known.includes(reason));
  if (unknown)
    throw new UsageError(`--accept takes reasons from unfit_reasons, not ${unknown}${didYouMean(unknown, known)}`);
  return {
    facility,
    channel,
    proposals,
    all,
    out,
    accept,
    study: settingsWithoutRun(shared),
  };
}
