// Runs the command that a command line names, and turns its result or its error into an exit code.
import { causeOf, UsageError } from "../support/errors.js";
import { parseArguments } from "./arguments.js";
import { type Command, EXIT } from "./command.js";
import { Interrupted } from "./interrupt.js";
import { outliveReaders, tell } from "./output.js";

const LOADERS = {
  study: async () => (await import("./study.js")).studyCommand,
  contour: async () => (await import("./contour.js")).contourCommand,
  check: async () => (await import("./check.js")).checkCommand,
  exhibit: async () => (await import("./exhibit.js")).exhibitCommand,
  fetch: async () => (await import("./fetch.js")).fetchCommand,
};

/** Loads only the command that is named, if one is, so that the program starts sooner. */
function commandsFor([name]: string[]): Promise<Command<Record<string, unknown>>[]> {
  const loaders = Object.hasOwn(LOADERS, name) ? [LOADERS[name as keyof typeof LOADERS]] : Object.values(LOADERS);
  return Promise.all(loaders.map((load) => load() as Promise<unknown> as Promise<Command<Record<string, unknown>>>));
}

export async function runCommand(args: string[]): Promise<number> {
  try {
    const parsed = await parseArguments(args, await commandsFor(args));
    return parsed ? await parsed.command.run(parsed.options, parsed.quiet) : EXIT.done;
  } catch (error) {
    tell(`classd: ${causeOf(error)}${error instanceof UsageError ? " (see --help)" : ""}`);
    if (process.env.CLASSD_DEBUG) console.error(error);
    return error instanceof Interrupted ? error.exitCode : error instanceof UsageError ? EXIT.usage : EXIT.failed;
  }
}

export async function main(): Promise<void> {
  outliveReaders();
  // Node exits when nothing is left to wait for. If that happened before the command ended, it must not look like
  // success.
  process.exitCode = EXIT.failed;
  process.exitCode = await runCommand(process.argv.slice(2));
}
