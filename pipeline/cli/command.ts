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
  /** Whether the command also takes a study's config, and uses the options that it shares with a study. */
  readsStudyConfig?: boolean;
  /** Each example is the arguments, and then what they do. */
  examples: [string, string][];
  /** Runs the command, and gives its exit code. */
  run(options: Options, quiet: boolean): Promise<number>;
}

export const hasErrors = (problems: Problem[]): boolean => problems.some(({ severity }) => severity === "error");

/** Prints every error, and the warnings too unless the run is quiet. */
export function tellProblems(problems: Problem[], quiet: boolean, most = Infinity): void {
  const shown = problems.filter(({ severity }) => !quiet || severity === "error");
  for (const problem of shown.slice(0, most)) tell(`${problem.severity}: ${problemText(problem)}`);
  if (shown.length > most) tell(`... and ${counted(shown.length - most, "more", "more")}`);
}

const MOST_SHOWN = 5;
/** The fields of the warnings that say that part of an input was not read, or that a whole input may be wrong. */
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

/** Prints only the first few errors and pressing warnings, since real inputs always have many lesser warnings. */
export function tellPressing(problems: Problem[], quiet: boolean): void {
  tellProblems(problems, true, MOST_SHOWN);
  tellProblems(
    problems.filter(({ severity, field }) => severity === "warning" && PRESSING_FIELDS.includes(field)),
    quiet,
    MOST_SHOWN,
  );
}
