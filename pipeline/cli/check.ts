import { check, CHECK_SPECS, type CheckOptions, type CheckResults, type ProposalFinding } from "../jobs/check.js";
import { channelText, frequencyMhz } from "../radio/channels.js";
import { nameOf } from "../radio/station.js";
import { communityIn } from "../study/proposal/judgment.js";
import { groupBy } from "../support/collections.js";
import { counted, rounded, wrapped } from "../support/wording.js";
import { csvTable, type Layout } from "../write/csv.js";
import { AUDIENCE, CLEARANCE, IDENTITY, to } from "../write/tables.js";
import { type Command, EXIT, hasErrors, tellProblems } from "./command.js";
import { print, printable } from "./output.js";

const LAYOUT: Layout<ProposalFinding> = {
  ...IDENTITY,
  rule: (r) => r.rule,
  result: (r) => r.result,
  detail: (r) => r.detail,
  line: (r) => r.line,
  rule_edition: (r) => r.ruleEdition,
};

const COMPARISON_LAYOUT: Layout<CheckResults["comparisons"][number]> = {
  line: (r) => r.line,
  ...IDENTITY,
  channel: (r) => r.station.channel,
  frequency_mhz: (r) => frequencyMhz(r.station.channel),
  erp_w: (r) => rounded(1000 * r.erpKw, 3),
  haat_m: (r) => rounded(r.haatM, 1),
  verdict: (r) => r.verdict,
  ...CLEARANCE,
  most_erp_w: (r) => r.mostErpW,
  ...AUDIENCE,
  community_area_pct: (r) => to(1, communityIn(r.judgment)?.after.areaPct),
  fit_to_file: (r) => (r.judgment.unfitReasons.length === 0 ? "Y" : "N"),
  unfit_reasons: (r) => r.judgment.unfitReasons.join(" "),
};

const DETAIL_INDENT = 22;

/** The findings as a person at a terminal sees them, with a block for each proposal. */
export function findingsTable(findings: ProposalFinding[], columns: number): string {
  const blocks = [...groupBy(findings, ({ line }) => line).values()].map((own) => {
    const [{ station, line, ruleEdition }] = own;
    const failures = own.filter(({ result }) => result === "fail").length;
    const title = `${nameOf(station)} (line ${line}), Class ${station.stationClass || "not given"} on ${channelText(station.channel)}`;
    const rows = own.map(({ rule, result, detail }) => {
      const label = `  ${rule.padEnd(14)}${result === "fail" ? "FAIL" : result}`.padEnd(DETAIL_INDENT);
      return label + wrapped(detail, Math.max(30, columns - DETAIL_INDENT)).join(`\n${" ".repeat(DETAIL_INDENT)}`);
    });
    return [title, ...rows, `  ${counted(failures, "failure")} under the ${ruleEdition} rules.`, ""].join("\n");
  });
  return printable(blocks.join("\n"));
}

export const checkCommand: Command<CheckOptions> = {
  name: "check",
  summary: "Judge proposals against the rules, and say whether each is fit to file",
  specs: CHECK_SPECS,
  readsStudyConfig: true,
  examples: [
    ["--stations fm.txt --proposals upgrade.csv", "Show each finding"],
    ["--stations fm.txt --proposals upgrade.csv --terrain srtm/ > findings.csv", "Save them as CSV, over terrain"],
    ["--config inputs/downloads/study.json --proposals what-ifs.csv --compare", "Set what-ifs side by side"],
  ],
  async run(options, quiet) {
    const { findings, comparisons, problems } = await check(options);
    tellProblems(problems, quiet);
    const { isTTY, columns } = process.stdout;
    if (options.compare) await print(csvTable(COMPARISON_LAYOUT, comparisons));
    else await print(isTTY ? findingsTable(findings, columns || 100) : csvTable(LAYOUT, findings));
    if (findings.some(({ result }) => result === "fail")) return EXIT.ruleFailed;
    return hasErrors(problems) ? EXIT.partial : EXIT.done;
  },
};
