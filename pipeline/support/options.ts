// Every option, described once for the command line, the config file and the library.
import { closest, distance } from "fastest-levenshtein";
import { DATE_HINT, readDate } from "./dates.js";
import { UsageError } from "./errors.js";

export interface OptionSpec {
  /** `path` and `paths` are read relative to the config file that gives them. */
  kind: "path" | "paths" | "text" | "texts" | "date" | "number" | "whole" | "flag";
  help: string;
  choices?: readonly string[];
  least?: number;
  most?: number;
  default?: string | number | boolean;
  /** Whether `false`, or the flag with `--no-` before it, turns the option off. */
  canBeOff?: boolean;
  /** The heading under which the help lists the option. */
  group?: string;
}

export const inGroup = <T extends Record<string, OptionSpec>>(group: string, specs: T): Record<keyof T, OptionSpec> =>
  Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, { ...spec, group }])) as Record<
    keyof T,
    OptionSpec
  >;

export type Specs<Options> = { [Name in keyof Options]-?: OptionSpec };

export const flagOf = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
export const nameOfFlag = (flag: string): string =>
  flag.replace(/[-_](.)/g, (_, letter: string) => letter.toUpperCase());

/** The end of a message about a mistyped name. */
export function didYouMean(typed: string, known: string[], prefix = ""): string {
  const nearest =
    known.find((name) => typed.length > 2 && name.startsWith(typed)) ?? closest(typed.slice(0, 60), known);
  const isClose = nearest.startsWith(typed) || distance(typed.slice(0, 60), nearest) <= Math.max(2, nearest.length / 2);
  return isClose ? `; did you mean ${prefix}${nearest}?` : "";
}

function checkedValue(label: string, spec: OptionSpec, value: unknown): unknown {
  const refusal = (wanted: string): UsageError =>
    new UsageError(`${label} must be ${wanted}, not ${JSON.stringify(value)}`);
  const { kind, choices, least = -Infinity, most = Infinity } = spec;
  const isText = (item: unknown): boolean => (typeof item === "string" && item !== "") || typeof item === "number";
  if (spec.canBeOff && value === false) return value;
  if (kind === "paths" || kind === "texts") {
    const items = [value].flat();
    if (items.length === 0 || !items.every(isText))
      throw refusal(kind === "paths" ? "one or more paths" : "one or more values");
    return items.map(String);
  }
  if (Array.isArray(value)) throw new UsageError(`${label} takes one value, and was given ${value.length}`);
  if (kind === "flag") {
    if (typeof value !== "boolean") throw refusal("true or false");
    return value;
  }
  if (kind === "number" || kind === "whole") {
    const number = isText(value) && /^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(String(value)) ? Number(value) : NaN;
    if (number >= least && number <= most && (kind === "number" || Number.isInteger(number))) return number;
    throw refusal(`a ${kind === "whole" ? "whole " : ""}number from ${least} to ${most}`);
  }
  if (!isText(value)) throw refusal(kind === "path" ? "a path" : "text");
  if (choices && !choices.includes(String(value))) throw refusal(choices.join(" or "));
  if (kind !== "date") return String(value);
  const date = readDate(String(value));
  if (date === null) throw refusal(`a date (${DATE_HINT})`);
  return date;
}

/** The given options, each checked and in its proper type. */
export function checkedOptions<Options>(
  specs: Specs<Options>,
  given: object,
  labelOf = (name: string): string => `--${flagOf(name)}`,
): Options {
  const known = specs as Record<string, OptionSpec>;
  const entries = Object.entries(given).filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(
    entries.map(([name, value]) => {
      if (Object.hasOwn(known, name)) return [name, checkedValue(labelOf(name), known[name], value)];
      throw new UsageError(
        `${labelOf(name)} is not an option${didYouMean(flagOf(name), Object.keys(known).map(flagOf))}`,
      );
    }),
  ) as Options;
}

/** The checked options over the defaults. `Defaulted` names those that have one. */
export function withDefaults<Options, Defaulted extends keyof Options>(
  specs: Specs<Options>,
  given: Options,
): Options & Required<Pick<Options, Defaulted>> {
  const defaults = Object.entries(specs as Record<string, OptionSpec>).map(([name, spec]) => [name, spec.default]);
  return { ...Object.fromEntries(defaults), ...checkedOptions(specs, given as object) };
}

export function required<T>(value: T | undefined, name: string): T {
  if (value === undefined) throw new UsageError(`--${flagOf(name)} is required`);
  return value;
}
