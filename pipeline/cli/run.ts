// A command line in, an exit code out.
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

/** Only the command named, where there is one, so that it starts sooner. */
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
  // If the work were ever left unfinished, with nothing more to wait for, that must not pass for success.
  process.exitCode = EXIT.failed;
  process.exitCode = await runCommand(process.argv.slice(2));
}
