import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { CAVEATS } from "../pipeline/study/caveats.js";
import { recommendationsLayout } from "../pipeline/write/tables.js";
import { ROOT } from "./helpers/data.js";

it("the outputs page explains every caveat and every column of the recommendations", () => {
  const page = readFileSync(join(ROOT, "docs/outputs.md"), "utf8");
  const names = [...Object.keys(CAVEATS), ...Object.keys(recommendationsLayout("2022"))];
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
