// A command's help: its options in groups, each with the kind of value that it takes.
import { groupBy, sortedBy } from "../support/collections.js";
import { flagOf, type OptionSpec } from "../support/options.js";
import { wrapped } from "../support/wording.js";
import type { Command } from "./command.js";

const INDENT = 32;

function valueOf({ kind, choices }: OptionSpec): string {
  const kinds = {
    path: "PATH",
    paths: "PATH...",
    text: "TEXT",
    texts: "TEXT...",
    date: "DATE",
    number: "NUMBER",
    whole: "INTEGER",
    flag: "",
  };
  return choices?.join("|") ?? kinds[kind];
}

function detailOf(spec: OptionSpec): string {
  const notes = [
    spec.least !== undefined && `${spec.kind === "whole" ? "whole " : ""}number, ${spec.least} to ${spec.most}`,
    spec.kind !== "flag" && spec.default !== undefined && `default: ${spec.default}`,
  ].filter(Boolean);
  return notes.length > 0 ? `${spec.help} [${notes.join("; ")}]` : spec.help;
}

export function helpOf(
  { name, summary, examples }: Pick<Command<unknown>, "name" | "summary" | "examples">,
  specs: Record<string, OptionSpec>,
  columns: number,
): string {
  const lineOf = ([option, spec]: [string, OptionSpec]): string =>
    `  --${flagOf(option)} ${valueOf(spec)} `.padEnd(INDENT) +
    wrapped(detailOf(spec), Math.max(30, columns - INDENT)).join(`\n${" ".repeat(INDENT)}`);
  const byGroup = groupBy(Object.entries(specs), ([, { group }]) => group);
  const groups = sortedBy(byGroup, ([group]) => [Number(group === "Running")]).map(([group, options]) =>
    [`${group}:`, ...options.map(lineOf)].join("\n"),
  );
  const shown = examples.map(([args, meaning]) => `  ${`classd ${name} ${args}`.trim()}\n      ${meaning}`);
  return `${[`classd ${name} [options]`, summary, ...groups, ["Examples:", ...shown].join("\n")].join("\n\n")}\n`;
}
