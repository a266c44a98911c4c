// What every command has in common.
import { type Problem, problemText } from "../read/problems.js";
import type { Specs } from "../support/options.js";
import { counted } from "../support/wording.js";
import { tell } from "./output.js";

export const EXIT = { done: 0, failed: 1, usage: 2, partial: 3, ruleFailed: 4, alerted: 5 } as const;

export interface Command<Options> {
  name: string;
  summary: string;
  specs: Specs<Options>;
  /** Whether it takes a study's config too, and from it the options that the two share. */
  readsStudyConfig?: boolean;
  /** Arguments, then what they do. */
  examples: [string, string][];
  /** Flags in, exit code out. */
  run(options: Options, quiet: boolean): Promise<number>;
}

export const hasErrors = (problems: Problem[]): boolean => problems.some(({ severity }) => severity === "error");

/** Errors always, warnings unless quiet. */
export function tellProblems(problems: Problem[], quiet: boolean, most = Infinity): void {
  const shown = problems.filter(({ severity }) => !quiet || severity === "error");
  for (const problem of shown.slice(0, most)) tell(`${problem.severity}: ${problemText(problem)}`);
  if (shown.length > most) tell(`... and ${counted(shown.length - most, "more", "more")}`);
}

const MOST_SHOWN = 5;
/** Warnings that part of the input was not read, or may be wrong as a whole. */
const PRESSING_FIELDS = [
  "header",
  "sheet",
  "terrain",
  "population",
  "file_number",
  "community",
  "filing",
  "chosen_channel",
  "channel",
  "asr_number",
  "city",
  "state",
];

/** The first few errors and pressing warnings, for a command whose inputs always have many lesser ones. */
export function tellPressing(problems: Problem[], quiet: boolean): void {
  tellProblems(problems, true, MOST_SHOWN);
  tellProblems(
    problems.filter(({ severity, field }) => severity === "warning" && PRESSING_FIELDS.includes(field)),
    quiet,
    MOST_SHOWN,
  );
}
