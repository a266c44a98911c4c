// From a study's files to the job that the workers get, and what was wrong with them.
import { facilityKey, nameOf } from "../../radio/station.js";
import { readPopulation } from "../../read/population.js";
import { type Problem, problemAt } from "../../read/problems.js";
import { hasRejectedNear, readSources, type Sources, tableFor, took } from "../../read/sources.js";
import type { StationRecord } from "../../read/stations/fields.js";
import { assumptionsIn, datesOf, subjectRecords } from "../../read/stations/subjects.js";
import { isDueWithin } from "../../rules/renewal-dates.js";
import { facilityOrder, type Studied } from "../../study/batch/settle.js";
import type { Subject } from "../../study/results.js";
import { heightCounts } from "../../study/table/height-store.js";
import { type SharedPopulation, sharePopulation } from "../../study/table/population.js";
import type { SharedTable } from "../../study/table/shared-table.js";
import { sortedBy } from "../../support/collections.js";
import { counted } from "../../support/wording.js";
import type { Settings } from "./options.js";

export interface Prepared {
  sources: Sources;
  table: SharedTable;
  population: SharedPopulation | null;
  /** In order of facility id. */
  subjects: (Subject & { station: StationRecord })[];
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

  const listed = new Set(stations.map(facilityKey));
  const subjects = due.map(({ station, dates }, i) => ({
    row: studiedRows[i],
    station,
    dates,
    isListed: listed.has(facilityKey(station)),
    hasRejectedNearby: hasRejectedNear(sources, station),
  }));
  return { sources, table, population, subjects };
}

/** The input's problems, and those that showed only once the subjects were studied. */
export function problemsOf(
  { sources, subjects, table }: Prepared,
  studied: Studied[],
  { terrain }: Settings,
): Problem[] {
  const failures = studied.flatMap(({ failure, station }, i) =>
    failure ? [problemAt("error", subjects[i].station, "", `${nameOf(station)} could not be studied: ${failure}`)] : [],
  );
  const { missing } = heightCounts(table);
  const gap = `the terrain does not cover ${counted(missing, "station")} that the studies needed, so their HAAT serves on every radial; add tiles`;
  const gaps = missing > 0 ? [problemAt("warning", { file: terrain!.join(" "), line: null }, "terrain", gap)] : [];
  return [...sources.problems, ...failures, ...gaps];
}
