// Judges the rows of a proposals file.
import { LocalWorker } from "../../workers/local.js";
import { nameOf, type Station } from "../radio/station.js";
import { type Problem, problemAt } from "../read/problems.js";
import { readSources } from "../read/sources.js";
import { readProposals } from "../read/stations/subjects.js";
import type { Finding } from "../rules/checks/finding.js";
import type { Edition } from "../rules/prohibited-overlap.js";
import { methodOf } from "../study/method.js";
import { concluded, judge } from "../study/proposal/judgment.js";
import { StudiedFacility } from "../study/proposal/studied-facility.js";
import type { Judgment } from "../study/results.js";
import { causeOf } from "../support/errors.js";
import { checkedOptions, required, type Specs } from "../support/options.js";
import { inputProblems } from "./late-problems.js";
import { RULE_SPECS, type RuleOptions } from "./options.js";
import { prepareFor } from "./prepare.js";
import { settingsWithoutRun } from "./study/options.js";

export interface CheckOptions extends RuleOptions {
  proposals?: string;
}

export const CHECK_SPECS: Specs<CheckOptions> = {
  ...RULE_SPECS,
  proposals: { group: "Inputs", kind: "path", help: "The proposals, with the columns of a station CSV" },
};

export interface ProposalFinding extends Finding {
  station: Station;
  /** The proposal's line, which tells apart several for one facility. */
  line: number;
  ruleEdition: Edition;
}

/**
 * Every finding for every proposal, in the order of the file and then of the rules.
 *
 * @example const { findings } = await check({ stations: ["fm.txt"], proposals: "upgrade.csv" });
 */
export async function check(options: CheckOptions): Promise<{ findings: ProposalFinding[]; problems: Problem[] }> {
  const { proposals, ...given } = checkedOptions<CheckOptions>(CHECK_SPECS, options);
  const settings = settingsWithoutRun({ ...given, stations: required(given.stations, "stations") });
  const path = required(proposals, "proposals");
  const sources = await readSources(settings, "FM");
  const prepared = await prepareFor(await readProposals(sources, path), sources, settings);
  const local = new LocalWorker(prepared, methodOf(settings));

  const judgments: Judgment[] = [];
  const findings: ProposalFinding[] = [];
  for (const subject of prepared.subjects) {
    const { station } = subject;
    try {
      const facility = await StudiedFacility.of(local.context, subject);
      const judgment = concluded(await judge(facility, station.channel), prepared.listFaults(station));
      judgments.push(judgment);
      for (const finding of judgment.findings)
        findings.push({ ...finding, station, line: station.line!, ruleEdition: settings.rules });
    } catch (error) {
      sources.problems.push(
        problemAt("error", station, "", `${nameOf(station)} could not be checked: ${causeOf(error)}`),
      );
    }
  }
  await local.close();
  return { findings, problems: inputProblems(prepared, judgments, settings) };
}
