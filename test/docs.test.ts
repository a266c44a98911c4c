import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { UNFIT_REASONS } from "../pipeline/rules/checks/unfit-reasons.js";
import { study } from "../pipeline/jobs/study/study.js";
import { ALERT_KINDS } from "../pipeline/study/alerts/alert.js";
import { CAVEATS } from "../pipeline/study/caveats.js";
import { recommendationsLayout } from "../pipeline/write/tables.js";
import { ROOT } from "./helpers/data.js";
import { scratch, tablesIn } from "./helpers/fixtures.js";

it("the outputs page explains every caveat, unfit reason, alert and column of the recommendations", () => {
  const page = readFileSync(join(ROOT, "docs/outputs.md"), "utf8");
  const names = [...[CAVEATS, UNFIT_REASONS, recommendationsLayout("2022")].flatMap(Object.keys), ...ALERT_KINDS];
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

it("the README shows rows that the sample really gives", async () => {
  const out = scratch();
  await study({ out, asOf: "2026-12-24", report: false });
  const rows = tablesIn(out).summary.map(
    (r) => `| ${r.call} | ${r.present_channel} | ${r.filing_channel} | ${r.advice} |`,
  );
  const shown = readFileSync(join(ROOT, "README.md"), "utf8").match(/^\| DEMO-.*/gm);
  expect([shown.length, shown.filter((row) => !rows.includes(row))]).toEqual([3, []]);
});
