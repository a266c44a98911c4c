// The config file: JSON whose keys are a command's flags.
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { causeOf, InputError, UsageError } from "../support/errors.js";
import { checkedOptions, flagOf, nameOfFlag, type OptionSpec, type Specs } from "../support/options.js";
import { readContents } from "./bytes/files.js";
import { checkJsonSize } from "./bytes/json.js";
import { decode } from "./bytes/text.js";
import { quoted } from "./problems.js";

function parsed(path: string, text: string): object {
  checkJsonSize(path, text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(causeOf(error));
    const line = position ? `, line ${text.slice(0, Number(position[1])).split(/\r\n|\r|\n/).length}` : "";
    throw new InputError(
      `${path}${line}: is not valid JSON (${causeOf(error)}); ` +
        "use straight double quotes, no comments, no comma after the last item, and / in paths",
    );
  }
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  throw new UsageError(`${path}: must hold one object, such as {"stations": ["fm.txt"]}`);
}

/** JSON keeps only the last of two keys of one name, which would drop a file of stations unseen. */
function refuseRepeats(path: string, text: string): void {
  const keys = [...text.matchAll(/"((?:[^"\\]|\\.)*)"(\s*:)?/g)]
    .filter(([, , colon]) => colon)
    .map(([, key]) => nameOfFlag(key));
  const repeated = keys.find((key, i) => keys.indexOf(key) < i);
  if (repeated)
    throw new UsageError(
      `${path}: ${quoted(flagOf(repeated))} is given twice; keep one, with a list if it has several values`,
    );
}

/** Paths are taken from the config's own folder, so that a scheduler's working folder does not matter. */
function pathIn(config: string, option: string, path: string): string {
  // In JSON a single backslash begins an escape, so "results\nightly" holds a line break.
  if (/\p{Cc}/u.test(path)) {
    throw new UsageError(
      `${config}: "${flagOf(option)}" has a control character in ${JSON.stringify(path)}, as a path with single backslashes does; write / in place of each backslash`,
    );
  }
  // No shell reads a config, so its ~ is expanded here.
  return /^~(?=$|[\\/])/.test(path) ? join(homedir(), path.slice(1)) : resolve(dirname(config), path);
}

export async function readConfig<Options>(path: string, specs: Specs<Options>): Promise<Options> {
  const text = decode(path, (await readContents(path)).bytes);
  const entries = Object.entries(parsed(path, text)).flatMap(([key, value]) => {
    const name = nameOfFlag(key);
    if (name === "noReport" && typeof value === "boolean") return [["report", !value]];
    if (name === "noCache" && typeof value === "boolean") return value ? [["cache", false]] : [];
    return [[name, value]];
  });
  refuseRepeats(path, text);
  const options = checkedOptions(specs, Object.fromEntries(entries), (name) => `${path}: "${flagOf(name)}"`);
  return Object.fromEntries(
    Object.entries(options as Record<string, unknown>).map(([name, value]) => {
      const beside = (file: string): string => pathIn(path, name, file);
      const { kind } = (specs as Record<string, OptionSpec>)[name];
      return [
        name,
        kind === "path" && value !== false
          ? beside(value as string)
          : kind === "paths"
            ? (value as string[]).map(beside)
            : value,
      ];
    }),
  ) as Options;
}
