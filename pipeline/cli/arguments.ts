// Parses the command line into a command and its options.
import { join } from "node:path";
import yargs, { type Argv } from "yargs";
import { STUDY_SPECS } from "../jobs/study/options.js";
import { readConfig } from "../read/config.js";
import { UsageError } from "../support/errors.js";
import { checkedOptions, didYouMean, flagOf, nameOfFlag, type OptionSpec, type Specs } from "../support/options.js";
import { programVersion } from "../support/package-info.js";
import type { Command } from "./command.js";
import { helpOf } from "./help.js";
import { print } from "./output.js";

type AnyOptions = Record<string, unknown>;
type AnyCommand = Command<AnyOptions>;

const QUIET: OptionSpec = { group: "Running", kind: "flag", help: "Print only results and errors" };
const CONFIG: OptionSpec = { group: "Running", kind: "path", help: "JSON file of options; flags overrule it" };

const specsOf = (command: AnyCommand): Specs<AnyOptions> => ({ ...command.specs, config: CONFIG, quiet: QUIET });

// Option values stay text and get no defaults here, so that one checker serves both flags and config files.
function describe(parser: Argv, command: AnyCommand): Argv {
  for (const [name, { kind }] of Object.entries(specsOf(command))) {
    parser.option(flagOf(name), {
      type: kind === "flag" ? "boolean" : "string",
      array: kind === "paths" || kind === "texts",
    });
  }
  return parser;
}

/** yargs reads any value of a boolean flag but "true" as false, so those values are settled before yargs sees them. */
function withPlainFlags(args: string[], command: AnyCommand): string[] {
  const specs = specsOf(command);
  return args.map((arg) => {
    const [, no, flag = "", value] = /^--(no-)?([^=]+)=(.*)$/s.exec(arg) ?? [];
    const spec = Object.hasOwn(specs, nameOfFlag(flag)) ? specs[nameOfFlag(flag)] : null;
    if (spec?.kind !== "flag") return arg;
    const isOn = /^(true|yes|y|on|1)$/i.test(value);
    if (!isOn && !/^(false|no|n|off|0)$/i.test(value)) {
      throw new UsageError(`--${no ?? ""}${flag} takes no value, or else yes or no, not ${JSON.stringify(value)}`);
    }
    return `--${isOn === !no ? "" : "no-"}${flag}`;
  });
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
    ...["report", "cache"].filter((name) => name in command.specs).map((name) => `no-${name}`),
    "help",
  ];
  return new UsageError(`--${typed} is not an option of classd ${command.name}${didYouMean(typed, flags, "--")}`);
}

async function storedOptions(path: string, command: AnyCommand): Promise<AnyOptions> {
  const own = { ...command.specs, quiet: QUIET };
  if (!command.readsStudyConfig) return readConfig<AnyOptions>(path, own);
  const stored = await readConfig<AnyOptions>(path, { ...STUDY_SPECS, ...own });
  // In a study's config, `out` is the folder of runs. It is not this command's output, but it does hold the cache.
  const { out, ...others } = stored;
  const options =
    stored.facility || stored.proposals || stored.all || !out
      ? stored
      : { cache: join(out as string, "cache"), ...others };
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in own));
}

type Parsed = AnyOptions & { _: (string | number)[] };

const PARSING = { "camel-case-expansion": false, "dot-notation": false, "parse-numbers": false };

function parse(args: string[], given: string[], commands: AnyCommand[]): Promise<Parsed> {
  const parser = yargs(args)
    .scriptName("classd")
    .locale("en")
    .usage("classd <command> [options]\n\nChannel studies for Class D FM stations under 47 CFR 73.512.")
    .parserConfiguration(PARSING)
    .version(programVersion())
    .alias("help", "h")
    .wrap(Math.min(120, process.stdout.columns || 120))
    .demandCommand(1, `Name a command: ${commands.map(({ name }) => name).join(", ")}`)
    .strict()
    .exitProcess(false)
    .fail((message) => {
      throw refusal(message, given, commands);
    });
  for (const command of commands) parser.command(command.name, command.summary, (inner) => describe(inner, command));
  return parser.parseAsync();
}

/** Null where the arguments only asked for help or the version, which is then printed. */
export async function parseArguments(
  args: string[],
  commands: AnyCommand[],
): Promise<{ command: AnyCommand; options: AnyOptions; quiet: boolean } | null> {
  const named = commands.find(({ name }) => name === args.find((arg) => !arg.startsWith("-")));
  if (named && args.some((arg) => ["--help", "-h"].includes(arg))) {
    await print(helpOf(named, specsOf(named), Math.min(120, process.stdout.columns || 120)));
    return null;
  }
  const plain = named ? withPlainFlags(args, named) : args;
  const parsed = await parse(plain, args, commands);
  const command = commands.find(({ name }) => name === parsed._[0]);
  if (!command || parsed.help || parsed.version) return null;
  if (parsed._.length > 1) throw refusal(`Unknown argument: ${parsed._[1]}`, args, commands);

  const specs = specsOf(command);
  const flags = Object.fromEntries(Object.keys(specs).map((name) => [name, parsed[flagOf(name)]]));
  const { config, ...given } = checkedOptions<AnyOptions>(specs, flags);
  const stored = config ? await storedOptions(config as string, command) : {};
  const { quiet, ...options } = { ...stored, ...given };
  if (config && "stations" in specs && !options.stations) {
    throw new UsageError(`${String(config)}: names no stations; add "stations": ["fm.txt"] to it, or give --stations`);
  }
  return { command, options, quiet: quiet === true };
}
