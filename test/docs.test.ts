import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { UNFIT_REASONS } from "../pipeline/rules/checks/unfit-reasons.js";
import { CAVEATS } from "../pipeline/study/caveats.js";
import { recommendationsLayout } from "../pipeline/write/tables.js";
import { ROOT } from "./helpers/data.js";

it("the outputs page explains every caveat, unfit reason and column of the recommendations", () => {
  const page = readFileSync(join(ROOT, "docs/outputs.md"), "utf8");
  const names = [CAVEATS, UNFIT_REASONS, recommendationsLayout("2022")].flatMap(Object.keys);
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
