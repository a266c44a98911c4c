// What every command has in common.
import { type Problem, problemText } from "../read/problems.js";
import type { Specs } from "../support/options.js";
import { counted } from "../support/wording.js";
import { tell } from "./output.js";

export const EXIT = { done: 0, failed: 1, usage: 2, partial: 3, ruleFailed: 4 } as const;

export interface Command<Options> {
  name: string;
  summary: string;
  specs: Specs<Options>;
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
