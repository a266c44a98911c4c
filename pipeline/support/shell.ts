// Commands that are printed for a person to run, in a POSIX shell, cmd.exe or PowerShell.
import { flagOf } from "./options.js";

/**
 * Quotes a word for a shell. Double quotes are used where possible, since cmd.exe does not understand single ones. A
 * word that a POSIX shell would expand within them gets single quotes, except on Windows.
 */
export function shellWord(value: unknown, platform: string = process.platform): string {
  const word = String(value);
  if (/^[\w./:-]+$/.test(word)) return word;
  // Backslashes count only before a quote, and a doubled quote stays within the quotes for cmd.exe too.
  if (platform === "win32") return `"${word.replace(/(\\*)("|$)/g, "$1$1$2$2")}"`;
  return /[$`"!]|\\(\\|\n|$)/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

/** A classd command with those of some options that are set, in order. */
export function commandOf(name: string, options: Record<string, unknown>): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== false);
  const flags = given.flatMap(([option, value]) => [
    `--${flagOf(option)}`,
    ...(value === true ? [] : [value].flat().map((word) => shellWord(word))),
  ]);
  return ["classd", name, ...flags].join(" ");
}
