// Tests applications against §73.506-73.512.
import { CHANNEL_200 } from "../radio/channels.js";
import { nameOf, type Station } from "../radio/station.js";
import { readPopulation } from "../read/population.js";
import { type Problem, problemAt } from "../read/problems.js";
import { hasRejectedNear, localTable, readSources, recordInput, tableFor } from "../read/sources.js";
import { readProposals } from "../read/stations/subjects.js";
import { terrainProblems } from "../read/terrain/fit.js";
import type { Finding } from "../rules/checks/finding.js";
import type { Edition } from "../rules/prohibited-overlap.js";
import { applicationOf, findingsOn } from "../study/application.js";
import { Population, sharePopulation } from "../study/table/population.js";
import { causeOf } from "../support/errors.js";
import { required, type Specs, withDefaults } from "../support/options.js";
import { gapFinder } from "./gaps.js";
import { RULE_SPECS, type RuleOptions } from "./options.js";

export interface CheckOptions extends RuleOptions {
  proposals?: string;
}

export const CHECK_SPECS: Specs<CheckOptions> = {
  ...RULE_SPECS,
  proposals: { group: "Inputs", kind: "path", help: "The applications, with the columns of a station CSV" },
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
  const given = withDefaults<CheckOptions, "rules" | "protectPending" | "assumeComplete">(CHECK_SPECS, options);
  const [stations, proposals] = [required(given.stations, "stations"), required(given.proposals, "proposals")];
  const sources = await readSources({ ...given, stations }, "FM");
  const requests = await readProposals(sources, proposals);

  // An altered facility has no published contour, so the old one is calculated too and like is compared with like.
  const studied = requests.flatMap(({ station, existing }) => [
    station,
    existing && station.lmsApplicationId === "" ? { ...existing, lmsApplicationId: "" } : (existing ?? station),
  ]);
  const shared = await tableFor(sources, studied, given.protectPending);
  const { table, keep } = localTable(shared.table, sources);
  const population = given.population
    ? new Population(
        sharePopulation(recordInput(sources, await readPopulation(given.population)).centers, given.assumeComplete),
      )
    : null;
  const gapsAround = gapFinder(shared.stations, given);
  const findings: ProposalFinding[] = [];
  for (const [i, { station, existing }] of requests.entries()) {
    const [row, existingRow] = shared.studiedRows.slice(2 * i, 2 * i + 2);
    try {
      const proposal = {
        proposed: await table.transmitterAt(row),
        existing: existing && (await table.transmitterAt(existingRow)),
        hasRejectedNearby: hasRejectedNear(sources, station),
        gaps: gapsAround(station, station.channel === CHANNEL_200),
      };
      for (const finding of findingsOn(await applicationOf(table, population, proposal, given.rules))) {
        findings.push({ ...finding, station, line: station.line!, ruleEdition: given.rules });
      }
    } catch (error) {
      sources.problems.push(
        problemAt("error", station, "", `${nameOf(station)} could not be checked: ${causeOf(error)}`),
      );
    }
  }
  keep();
  return { findings, problems: [...sources.problems, ...terrainProblems(shared.table, sources.tiles, given.terrain)] };
}
