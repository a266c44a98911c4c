// The command line to a command and its options.
import yargs, { type Argv, type Options } from "yargs";
import { readConfig } from "../read/config.js";
import { UsageError } from "../support/errors.js";
import { checkedOptions, didYouMean, flagOf, type OptionSpec, type Specs } from "../support/options.js";
import { programVersion } from "../support/package-info.js";
import type { Command } from "./command.js";

type AnyOptions = Record<string, unknown>;
type AnyCommand = Command<AnyOptions>;

const QUIET: OptionSpec = { kind: "flag", help: "Print only results and errors" };
const CONFIG: OptionSpec = { kind: "path", help: "JSON file of options; flags overrule it" };

const specsOf = (command: AnyCommand): Specs<AnyOptions> => ({ ...command.specs, config: CONFIG, quiet: QUIET });

// Values stay text and defaults are only described, so that one checker serves flags and config alike.
const yargsOption = (spec: OptionSpec): Options => ({
  type: spec.kind === "flag" ? "boolean" : "string",
  array: spec.kind === "paths" || spec.kind === "texts",
  describe: spec.choices ? `${spec.help}: ${spec.choices.join(" or ")}` : spec.help,
  defaultDescription: spec.kind === "flag" ? undefined : spec.default?.toString(),
});

function describe(parser: Argv, command: AnyCommand): Argv {
  for (const [name, spec] of Object.entries(specsOf(command))) parser.option(flagOf(name), yargsOption(spec));
  for (const [args, meaning] of command.examples) parser.example(`classd ${command.name} ${args}`.trim(), meaning);
  return parser;
}

function refusal(message: string, args: string[], commands: AnyCommand[]): UsageError {
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  const command = commands.find(({ name }) => args.includes(name));
  if (unknown === undefined) return new UsageError(message);
  if (!command && !args[0].startsWith("-")) {
    return new UsageError(
      `${args[0]} is not a command${didYouMean(
        args[0],
        commands.map(({ name }) => name),
      )}`,
    );
  }
  if (!command)
    return new UsageError(`Name a command before ${args[0]}: ${commands.map(({ name }) => name).join(", ")}`);
  if (args.includes(unknown))
    return new UsageError(`${unknown} follows no option; name a file with its option, such as --stations ${unknown}`);
  const typed = args.some((arg) => arg.startsWith(`--no-${unknown}`)) ? `no-${unknown}` : unknown;
  const flags = [
    ...Object.keys(specsOf(command)).map(flagOf),
    ...("report" in command.specs ? ["no-report"] : []),
    "help",
  ];
  return new UsageError(`--${typed} is not an option of classd ${command.name}${didYouMean(typed, flags, "--")}`);
}

/** Null where the arguments only asked for help or the version, which is then printed. */
export async function parseArguments(
  args: string[],
  commands: AnyCommand[],
): Promise<{ command: AnyCommand; options: AnyOptions; quiet: boolean } | null> {
  const parser = yargs(args)
    .scriptName("classd")
    .locale("en")
    .usage("classd <command> [options]\n\nChannel studies for Class D FM stations under 47 CFR 73.512.")
    .parserConfiguration({ "camel-case-expansion": false, "dot-notation": false, "parse-numbers": false })
    .version(programVersion())
    .alias("help", "h")
    .wrap(Math.min(120, process.stdout.columns || 120))
    .demandCommand(1, `Name a command: ${commands.map(({ name }) => name).join(", ")}`)
    .strict()
    .exitProcess(false)
    .fail((message) => {
      throw refusal(message, args, commands);
    });
  for (const command of commands) parser.command(command.name, command.summary, (inner) => describe(inner, command));
  const parsed = (await parser.parseAsync()) as AnyOptions & { _: string[] };
  const command = commands.find(({ name }) => name === parsed._[0]);
  if (!command || parsed.help || parsed.version) return null;

  const specs = specsOf(command);
  const flags = Object.fromEntries(Object.keys(specs).map((name) => [name, parsed[flagOf(name)]]));
  const { config, ...given } = checkedOptions<AnyOptions>(specs, flags);
  const stored = config ? await readConfig<AnyOptions>(config as string, { ...command.specs, quiet: QUIET }) : {};
  const { quiet, ...options } = { ...stored, ...given };
  return { command, options, quiet: quiet === true };
}
