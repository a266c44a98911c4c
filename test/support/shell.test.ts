import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, it } from "vitest";
import { shellWord } from "../../pipeline/support/shell.js";
import { hasShell } from "../helpers/data.js";

it.each([
  ["C:\\My Data\\fm.txt", '"C:\\My Data\\fm.txt"'],
  ["C:\\O'Brien\\", '"C:\\O\'Brien\\\\"'],
  ["fm.txt", "fm.txt"],
])("quotes %s as cmd.exe reads it", (word, quoted) => {
  expect(shellWord(word, "win32")).toBe(quoted);
});

it.skipIf(!hasShell)("gives a POSIX shell back the word that it was given", () => {
  const words = fc.sample(fc.string({ unit: fc.constantFrom(..."a '\"$`\\!&*é"), minLength: 1 }), 200);
  const printed = execFileSync("sh", [
    "-c",
    `printf '%s\\n' ${words.map((word) => shellWord(word, "linux")).join(" ")}`,
  ]);
  expect(printed.toString().split("\n").slice(0, -1)).toEqual(words);
});
