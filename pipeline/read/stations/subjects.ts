// Decides which stations are studied, and lists what the run has to assume about their records.
import type { Site } from "../../geo/distance.js";
import { stateAt } from "../../geo/states.js";
import { ASSUMED_HEIGHT_M, assumedAglM } from "../../radio/heights.js";
import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { erpOrAssumedKw } from "../../radio/transmitter.js";
import { isAuthorized, isUsClassD, principalRecords } from "../../rules/records.js";
import { isRenewalOf, renewalDates, type RenewalDates, termBefore } from "../../rules/renewal-dates.js";
import { groupBy, sum, unique } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { counted, figure, listed, powerText } from "../../support/wording.js";
import { type Problem, problemAt } from "../problems.js";
import { recordInput, type Sources } from "../sources.js";
import type { StationRecord } from "./fields.js";
import { readRequests, type Request } from "./requests.js";

/** An ERP under this is less than §73.511(a) allows any class but D. */
const CLASS_D_SIZE_KW = 0.1;

function everyClassD(records: StationRecord[], problems: Problem[]): StationRecord[] {
  const warn = (record: StationRecord, field: string, message: string): void =>
    void problems.push(problemAt("warning", record, field, `${nameOf(record)} ${message}`));
  const classD = records.filter(isUsClassD);
  const subjects = principalRecords(classD.filter(isAuthorized), (record) => record);
  const byFacility = groupBy(classD, facilityKey);
  for (const subject of subjects) {
    const twins = byFacility.get(facilityKey(subject))!.filter(({ status }) => status === subject.status);
    if (twins.length > 1) {
      warn(
        subject,
        "status",
        `has ${twins.length} different ${subject.status} records, on lines ${listed(
          twins.map(({ line }) => line!).sort((a, b) => a - b),
          5,
        )}, and the most powerful is studied; name another in a renewals file`,
      );
    }
  }
  for (const [record] of [...byFacility.values()].filter((own) => !own.some(isAuthorized))) {
    warn(
      record,
      "status",
      "is only a pending Class D application, so it is not studied; name it in a renewals file to study it",
    );
  }
  for (const record of records) {
    const { service, country, stationClass, erpKw } = record;
    if (service === "FM" && country === "US" && stationClass === "" && (erpKw ?? Infinity) < CLASS_D_SIZE_KW) {
      warn(record, "class", "has no class, so it is not studied; if it is a Class D station, set class to D");
    }
  }
  return subjects;
}

/** Warns of a renewal date that ends no alert, or that lies in the future, since either would mislead the station. */
function strayRenewalDate(station: StationRecord, filedOn: string | undefined, asOf: string): Problem[] {
  const term = filedOn && datesOf(station, asOf);
  if (!term) return [];
  const warning = (message: string): Problem[] => [problemAt("warning", station, "renewal_filed_on", message)];
  if (![term, termBefore(term)].some((one) => isRenewalOf(one, filedOn)))
    return warning(
      `${filedOn} is too far from ${nameOf(station)}'s deadline of ${term.fileBy} to be that renewal, so its alerts go on; check the date`,
    );
  return filedOn > asOf
    ? warning(
        `${filedOn} is still to come, yet it ends ${nameOf(station)}'s renewal alerts; give the date only once the renewal is filed`,
      )
    : [];
}

/** The facilities that a renewals file names, or else every US Class D facility. */
export async function readSubjects(
  sources: Sources,
  renewalsPath: string | undefined,
  asOf: string,
): Promise<Request[]> {
  if (!renewalsPath) return everyClassD(sources.records, sources.problems).map(requestFor);
  const { records, unmatched } = recordInput(sources, await readRequests(renewalsPath, "renewals", sources.records));
  for (const { station, given } of records)
    sources.problems.push(...strayRenewalDate(station, given.renewalFiledOn, asOf));
  sources.unmatchedRenewals = unmatched;
  return records;
}

/** A record that is to be studied as it stands. */
export const requestFor = (record: StationRecord): Request => ({
  station: record,
  given: {},
  record,
  isRenewal: true,
  licensed: isAuthorized(record) ? record : null,
});

export async function readProposals(sources: Sources, path: string): Promise<Request[]> {
  const file = recordInput(sources, await readRequests(path, "proposals", sources.records));
  if (file.summary.rows === 0) throw new InputError(`${path}: has no proposal below its header; add one a row`);
  return file.records;
}

/** A license's term follows the state of its community. The site's state serves where the record names none. */
export const datesOf = (station: StationRecord, asOf: string, renewalFiledOn?: string): RenewalDates | null =>
  renewalDates(station.state, asOf, renewalFiledOn) ?? renewalDates(stateAt(station) ?? "", asOf, renewalFiledOn);

/** One warning for each subject that lacks a figure, and one for each file's other stations that do. */
export function assumptionsIn(stations: StationRecord[], subjects: StationRecord[], withTerrain: boolean): Problem[] {
  const lacks = {
    haat_m: ({ haatM, rcamslM }: StationRecord): boolean => haatM === null && (rcamslM === null || !withTerrain),
    erp_kw: ({ erpKw }: StationRecord): boolean => erpKw === null,
  };
  const heightOf = (station?: Station): string =>
    withTerrain
      ? `${figure(station ? assumedAglM(station) : ASSUMED_HEIGHT_M, 1)} m above the ground`
      : `${figure(station?.assumedHeights?.haatM ?? ASSUMED_HEIGHT_M, 1)} m above average terrain`;
  const problems = [
    ...subjects
      .filter(lacks.haat_m)
      .map((subject) =>
        problemAt(
          "warning",
          subject,
          "haat_m",
          `${nameOf(subject)} has no HAAT or RCAMSL, so ${heightOf(subject)} is assumed; give its HAAT`,
        ),
      ),
    ...subjects
      .filter(lacks.erp_kw)
      .map((subject) =>
        problemAt(
          "warning",
          subject,
          "erp_kw",
          `${nameOf(subject)} has no ERP, so ${powerText(erpOrAssumedKw(subject))} is assumed; give its ERP`,
        ),
      ),
  ];
  const studied = new Set(subjects.map(facilityKey));
  const others = stations.filter(
    (station) => (lacks.haat_m(station) || lacks.erp_kw(station)) && !studied.has(facilityKey(station)),
  );
  const effects = {
    haat_m: `no height, so ${heightOf()} is assumed; a higher antenna reaches farther`,
    erp_kw: "no ERP, so the most for the class is assumed, or 250 W",
  };
  for (const field of ["haat_m", "erp_kw"] as const) {
    const lacking = others.filter(lacks[field]);
    for (const file of unique(lacking.map((station) => station.file))) {
      const count = lacking.filter((station) => station.file === file).length;
      problems.push(
        problemAt(
          "warning",
          { file, line: null },
          field,
          `${counted(count, "protected record has", "protected records have")} ${effects[field]}`,
        ),
      );
    }
  }
  return problems;
}

/** The country has under 200 subjects, and under 20 around any one place. */
const MOST_SUBJECTS = 10_000;
const MOST_TOGETHER = 500;
const PLACES_PER_DEG = 4;

/** Subjects together overlap each other on seven channels, so the output grows as the square of their number. */
export function refuseCrowds(subjects: StationRecord[]): void {
  const refusal = ({ file }: StationRecord, count: number, where: string, most: number): InputError =>
    new InputError(
      `${file}: has ${figure(count)} stations to study${where}, and the limit is ${figure(most)}; check their classes and positions, or name fewer with --renewals`,
    );
  if (subjects.length > MOST_SUBJECTS) throw refusal(subjects[0], subjects.length, "", MOST_SUBJECTS);
  const placeOf = ({ latDeg, lonDeg }: Site, up = 0, across = 0): string =>
    `${Math.floor(latDeg * PLACES_PER_DEG) + up} ${Math.floor(lonDeg * PLACES_PER_DEG) + across}`;
  const places = groupBy(subjects, (subject) => placeOf(subject));
  for (const [first] of places.values()) {
    const count = sum(
      [-1, 0, 1].flatMap((up) => [-1, 0, 1].map((across) => places.get(placeOf(first, up, across))?.length ?? 0)),
    );
    if (count > MOST_TOGETHER) throw refusal(first, count, ` within about 40 km of line ${first.line}`, MOST_TOGETHER);
  }
}
