#!/usr/bin/env node
import { constants } from "node:os";
import { causeOf, codeOf, UsageError } from "../errors.js";
import { parseArguments } from "./arguments.js";
import { checkCommand } from "./check.js";
import { type Command, EXIT, tell } from "./command.js";
import { contourCommand } from "./contour.js";
import { fetchCommand } from "./fetch.js";
import { studyCommand } from "./study.js";

const COMMANDS = [studyCommand, contourCommand, checkCommand, fetchCommand] as unknown as Command<
  Record<string, unknown>
>[];

const stop = new AbortController();
let stoppedCode: number | undefined;
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => {
    // A second signal does not wait for the clean-up; the next run clears what is left.
    if (stoppedCode !== undefined) process.exit(stoppedCode);
    stoppedCode = 128 + constants.signals[signal];
    stop.abort();
  });
}

process.stdout.on("error", (error) => {
  // A reader that has seen enough, such as head, is no failure.
  if (codeOf(error) !== "EPIPE") tell(`classd: standard output cannot be written: ${causeOf(error)}`);
  process.exit(codeOf(error) === "EPIPE" ? EXIT.done : EXIT.failed);
});

try {
  const parsed = await parseArguments(process.argv.slice(2), COMMANDS);
  if (parsed) process.exitCode = await parsed.command.run(parsed.options, { signal: stop.signal, quiet: parsed.quiet });
} catch (error) {
  if (stoppedCode !== undefined) tell("classd: interrupted; nothing was published");
  else tell(`classd: ${causeOf(error)}${error instanceof UsageError ? " (see --help)" : ""}`);
  if (process.env.CLASSD_DEBUG) console.error(error);
  process.exitCode = stoppedCode ?? (error instanceof UsageError ? EXIT.usage : EXIT.failed);
}
