import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { readConfig } from "../../pipeline/read/config.js";
import { file } from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";

const SPECS = { out: { kind: "path" }, stations: { kind: "paths" } };

it("takes ~ for the home folder, and any other path from the config's own", async () => {
  const path = file("study.json", '{"out": "~/x", "stations": ["~", "~old/fm.txt", "a/~/fm.txt"]}');
  expect(await readConfig(path, SPECS)).toEqual({
    out: join(homedir(), "x"),
    stations: [homedir(), join(dirname(path), "~old/fm.txt"), join(dirname(path), "a/~/fm.txt")],
  });
});

it.each([String.raw`{"out": "results\nightly"}`, String.raw`{"stations": ["data\tv.txt"]}`])(
  "refuses the single backslash in %s, with the cure",
  async (text) => {
    await expect(readConfig(file("study.json", text), SPECS)).rejects.toThrow(/study\.json: "\w+".*write \/ in place/);
  },
);

it.each(["[", '{"a":'])("refuses a config that is nested too deep with %s, and names it", async (opening) => {
  const config = file(
    "deep.json",
    `{"stations":${opening.repeat(200_000)}1${(opening === "[" ? "]" : "}").repeat(200_000)}}`,
  );
  expect(await inProcess("study", "--config", config)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/deep\.json: is nested deeper/),
  });
});
