// Judges the rows of a proposals file.
import { LocalWorker } from "../../workers/local.js";
import { nameOf, type Station } from "../radio/station.js";
import { type Problem, problemAt } from "../read/problems.js";
import { readSources } from "../read/sources.js";
import { readProposals } from "../read/stations/subjects.js";
import type { Finding } from "../rules/checks/finding.js";
import type { Edition } from "../rules/prohibited-overlap.js";
import { isClassD } from "../rules/records.js";
import { comparisonOf, type ProposalComparison } from "../study/improvements/comparison.js";
import { methodOf } from "../study/method.js";
import { judge } from "../study/proposal/judgment.js";
import { StudiedFacility } from "../study/proposal/studied-facility.js";
import type { Judgment } from "../study/results.js";
import { causeOf } from "../support/errors.js";
import { type Hooks, pauseFor } from "../support/hooks.js";
import { checkedOptions, required, type Specs } from "../support/options.js";
import { inputProblems } from "./late-problems.js";
import { RULE_SPECS, type RuleOptions } from "./options.js";
import { prepareFor } from "./prepare.js";
import { settingsWithoutRun } from "./study/options.js";

export interface CheckOptions extends RuleOptions {
  proposals?: string;
  /** Also give `comparisons`, which set the Class D proposals side by side. */
  compare?: boolean;
}

export const CHECK_SPECS: Specs<CheckOptions> = {
  ...RULE_SPECS,
  proposals: { group: "Inputs", kind: "path", help: "The proposals, with the columns of a station CSV" },
  compare: {
    group: "Inputs",
    kind: "flag",
    help: "Print one row for each Class D proposal, with its audience and its most ERP",
  },
};

export interface ProposalFinding extends Finding {
  station: Station;
  /** The proposal's line in its file, which tells apart several proposals for one facility. */
  line: number;
  ruleEdition: Edition;
}

export interface CheckResults {
  findings: ProposalFinding[];
  /** One for each Class D proposal, with its line. Empty without `compare`. */
  comparisons: (ProposalComparison & { line: number })[];
  problems: Problem[];
}

/**
 * Every finding for every proposal, in the order of the file and then of the rules.
 *
 * @example const { findings } = await check({ stations: ["fm.txt"], proposals: "upgrade.csv" });
 */
export async function check(options: CheckOptions, { signal, onProgress }: Hooks = {}): Promise<CheckResults> {
  signal?.throwIfAborted();
  const { proposals, compare, ...given } = checkedOptions<CheckOptions>(CHECK_SPECS, options);
  const settings = settingsWithoutRun({ ...given, stations: required(given.stations, "stations") });
  const path = required(proposals, "proposals");
  const sources = await readSources(settings, "FM");
  const prepared = await prepareFor(await readProposals(sources, path), sources, settings);
  const local = new LocalWorker(prepared, methodOf(settings));

  const judgments: Judgment[] = [];
  const findings: ProposalFinding[] = [];
  const comparisons: CheckResults["comparisons"] = [];
  for (const [i, subject] of prepared.subjects.entries()) {
    const { station } = subject;
    await pauseFor(signal);
    try {
      const facility = await StudiedFacility.of(local.context, subject);
      const judgment = await judge(facility, station.channel);
      if (compare && isClassD(station))
        comparisons.push({ ...(await comparisonOf(facility, judgment)), line: station.line! });
      else if (compare)
        sources.problems.push(
          problemAt(
            "warning",
            station,
            "class",
            `${nameOf(station)} is not proposed as Class D, so it is not compared; check it without --compare`,
          ),
        );
      judgments.push(judgment);
      for (const finding of judgment.findings)
        findings.push({ ...finding, station, line: station.line!, ruleEdition: settings.rules });
    } catch (error) {
      sources.problems.push(
        problemAt("error", station, "", `${nameOf(station)} could not be checked: ${causeOf(error)}`),
      );
    }
    onProgress?.("Checking", i + 1, prepared.subjects.length);
  }
  await local.close();
  signal?.throwIfAborted();
  return { findings, comparisons, problems: inputProblems(prepared, judgments, settings) };
}
