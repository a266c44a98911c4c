// From a study's files to the job that the workers get, and what was wrong with them.
import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { readPopulation } from "../../read/population.js";
import { type Problem, problemAt } from "../../read/problems.js";
import { hasRejectedNear, readSources, type Sources, tableFor, took } from "../../read/sources.js";
import type { StationRecord } from "../../read/stations/fields.js";
import { assumptionsIn, datesOf, refuseCrowds, subjectRecords } from "../../read/stations/subjects.js";
import { terrainProblems } from "../../read/terrain/fit.js";
import { gapsText, standingOf } from "../../rules/records.js";
import { isDueWithin } from "../../rules/renewal-dates.js";
import { facilityOrder, type Studied } from "../../study/batch/settle.js";
import type { Subject } from "../../study/results.js";
import { type SharedPopulation, sharePopulation } from "../../study/table/population.js";
import type { SharedTable } from "../../study/table/shared-table.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import type { Settings } from "./options.js";

export interface Prepared {
  sources: Sources;
  table: SharedTable;
  population: SharedPopulation | null;
  /** The protected records. */
  stations: StationRecord[];
  /** In order of facility id. */
  subjects: (Omit<Subject, "gaps"> & { station: StationRecord })[];
}

/** `withTerrain` makes room for radial heights where the caller brings terrain of its own. */
export async function prepare(settings: Settings, { withTerrain = false } = {}): Promise<Prepared> {
  const { asOf, dueWithin } = settings;
  const sources = await readSources(settings, "FM");
  if (withTerrain) sources.tiles ??= [];
  const named = sortedBy(await subjectRecords(sources, settings.renewals), facilityOrder);
  // One whose date is unknown may be due, so it stays.
  const due = named
    .map((station) => ({ station, dates: datesOf(station, asOf) }))
    .filter(({ dates }) => dueWithin === undefined || dates === null || isDueWithin(dates, asOf, dueWithin));
  const records = due.map(({ station }) => station);
  refuseCrowds(records);
  const { table, studiedRows, stations } = await tableFor(sources, records, settings.protectPending);
  const population = settings.population
    ? sharePopulation(took(sources, await readPopulation(settings.population)).records)
    : null;

  const warn = (field: string, message: string): void =>
    void sources.problems.push(
      problemAt("warning", { file: settings.renewals ?? settings.stations[0], line: null }, field, message),
    );
  sources.problems = sources.problems.concat(assumptionsIn(stations, records, sources.tiles !== null));
  if (named.length === 0)
    warn("class", "there is no Class D station to study; a subject has service FM, class D and country US");
  else if (due.length === 0) warn("", `no renewal is due within ${dueWithin} months of ${asOf}`);
  else if (!table.hasTv)
    warn("service", "the input has no TV channel 6 records, so channel 200 cannot be recommended; add TV Query text");

  const listed = groupBy(stations, facilityKey);
  const isLicensed = (station: Station): boolean =>
    (listed.get(facilityKey(station)) ?? [station]).some(
      ({ status, channel }) => standingOf(status) === "license" && channel === station.channel,
    );
  const subjects = due.map(({ station, dates }, i) => ({
    row: studiedRows[i],
    station,
    dates,
    isListed: listed.has(facilityKey(station)),
    isLicensed: isLicensed(station),
    hasRejectedNearby: hasRejectedNear(sources, station),
  }));
  return { sources, table, population, stations, subjects };
}

/** The input's problems, and those that showed only once the subjects were studied. */
export function problemsOf(
  { sources, subjects, table }: Prepared,
  studied: Studied[],
  { terrain, stations }: Settings,
): Problem[] {
  const failures = studied.flatMap(({ failure, station }, i) =>
    failure ? [problemAt("error", subjects[i].station, "", `${nameOf(station)} could not be studied: ${failure}`)] : [],
  );
  const thin = studied
    .filter(({ gaps }) => gaps.length > 0)
    .map(({ gaps, station }) => {
      const message = `${gapsText(gaps)}, so ${nameOf(station)}'s answer is not fit to file (thin-data); use the FCC's whole list, or pass --assume-complete if this one is whole`;
      return problemAt("warning", { file: stations.join(" "), line: null }, "stations", `t${message.slice(1)}`);
    });
  return [...sources.problems, ...failures, ...thin, ...terrainProblems(table, terrain)];
}
