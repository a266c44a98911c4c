// From a study's files to the job that the workers get, and what was wrong with them.
import { distanceKm } from "../../geo/distance.js";
import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { readPopulation } from "../../read/population.js";
import { type Problem, problemAt } from "../../read/problems.js";
import { hasRejectedNear, readSources, recordInput, type Sources, tableFor } from "../../read/sources.js";
import type { StationRecord } from "../../read/stations/fields.js";
import { assumptionsIn, datesOf, refuseCrowds, subjectRecords } from "../../read/stations/subjects.js";
import { terrainProblems } from "../../read/terrain/fit.js";
import { gapsText, statusKindOf } from "../../rules/records.js";
import { isDueWithin } from "../../rules/renewal-dates.js";
import { facilityOrder, type Studied } from "../../study/batch/settle.js";
import type { Subject } from "../../study/results.js";
import { type SharedPopulation, sharePopulation } from "../../study/table/population.js";
import type { SharedTable } from "../../study/table/shared-table.js";
import { groupBy, sortedBy, unique } from "../../support/collections.js";
import { listed } from "../../support/wording.js";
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

const FEW_SUBJECTS = 20;
/** To a station that could grow to meet the subject, and on to the farthest that could hem that one in, with room. */
const FARTHEST_RELEVANT_KM = 900;

/** Invented ground is for invented stations, and a renewals or proposals file may bring real ones. */
function areOfTheSample(studied: Station[], { records }: Sources): boolean {
  const invented = groupBy(records, facilityKey);
  return studied.every((station) => invented.get(facilityKey(station))?.some(({ call }) => call === station.call));
}

/** `withTerrain` makes room for radial heights where the caller brings terrain of its own. */
export async function prepare(settings: Settings, { withTerrain = false } = {}): Promise<Prepared> {
  const { asOf, dueWithin } = settings;
  const sources = await readSources(settings, "FM");
  if (withTerrain) sources.tiles ??= [];
  const named = sortedBy(await subjectRecords(sources, settings.renewals), facilityOrder);
  // One whose date is unknown may be due, so it stays.
  const due = named.filter((station) => {
    const dates = dueWithin === undefined ? null : datesOf(station, asOf);
    return dates === null || isDueWithin(dates, asOf, dueWithin!);
  });
  refuseCrowds(due);
  const prepared = await prepareFor(due, sources, settings);

  const warn = (field: string, message: string): void =>
    void sources.problems.push(
      problemAt("warning", { file: settings.renewals ?? settings.stations[0], line: null }, field, message),
    );
  if (named.length === 0)
    warn("class", "there is no Class D station to study; a subject has service FM, class D and country US");
  else if (due.length === 0) warn("", `no renewal is due within ${dueWithin} months of ${asOf}`);
  else if (!prepared.table.hasTv)
    warn("service", "the input has no TV channel 6 records, so channel 200 cannot be recommended; add TV Query text");
  return prepared;
}

/** For records that have been picked to be studied. */
export async function prepareFor(records: StationRecord[], sources: Sources, settings: Settings): Promise<Prepared> {
  // Reading a contour takes long, and a few subjects have no use for those of the whole country.
  const mayMatter = (other: Station): boolean =>
    records.length > FEW_SUBJECTS || records.some((record) => distanceKm(record, other) <= FARTHEST_RELEVANT_KM);
  if (settings.isSample && !settings.terrain && areOfTheSample(records, sources)) sources.tiles = "invented";
  const { table, studiedRows, stations } = await tableFor(sources, records, settings.protectPending, mayMatter);
  const population = settings.population
    ? sharePopulation(recordInput(sources, await readPopulation(settings.population)).centers, settings.assumeComplete)
    : null;
  sources.problems = sources.problems.concat(assumptionsIn(stations, unique(records), sources.tiles !== null));

  const wanted = new Set(records.map(facilityKey));
  const listed = groupBy(
    stations.filter((station) => wanted.has(facilityKey(station))),
    facilityKey,
  );
  const isLicensed = (station: Station): boolean =>
    (listed.get(facilityKey(station)) ?? [station]).some(
      ({ status, channel }) => statusKindOf(status) === "license" && channel === station.channel,
    );
  const subjects = records.map((station, i) => ({
    row: studiedRows[i],
    station,
    dates: datesOf(station, settings.asOf),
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
  { terrain, stations, population }: Settings,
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
  const uncounted = studied
    .filter(({ study }) => study?.caveats.includes("thin-population"))
    .map(({ station }) => nameOf(station));
  const message = `it does not cover the area around ${listed(uncounted, 5)} finely enough, so their counts of people are blank there and area serves for ranking (thin-population); use the Census Bureau's block groups for the whole country, or pass --assume-complete if this file is whole`;
  const people =
    uncounted.length > 0 ? [problemAt("warning", { file: population!, line: null }, "population", message)] : [];
  return [...sources.problems, ...failures, ...thin, ...people, ...terrainProblems(table, sources.tiles, terrain)];
}
