// Turns the rows that a command is to work on into the data that its workers share.
import { distanceKm } from "../geo/distance.js";
import type { Profiles } from "../radio/profile.js";
import { facilityKey, type Station } from "../radio/station.js";
import { readOverlays } from "../read/overlays.js";
import { type Sources, tableFor } from "../read/sources.js";
import type { StationRecord } from "../read/stations/fields.js";
import type { Request } from "../read/stations/requests.js";
import { assumptionsIn, datesOf } from "../read/stations/subjects.js";
import { groundFrom, shareGround } from "../read/terrain/ground-source.js";
import { isSameFacility } from "../rules/change-class.js";
import { isLicense, isProtected } from "../rules/records.js";
import type { ListSurvey } from "../study/completeness/list-faults.js";
import { facilityFrom, type RequestedRow, type RowFields } from "../study/proposal/facility.js";
import { filedRow, type OwnRecords, ownRecordsOf } from "../study/proposal/own-records.js";
import type { Filed, ListFaults, Subject, TableRecord } from "../study/results.js";
import type { SharedOverlays } from "../study/table/overlays.js";
import { encodeStation, type SharedTable } from "../study/table/shared-table.js";
import { groupBy, lazy } from "../support/collections.js";
import { samplePath } from "../support/package-info.js";
import { hidesPending, surveyOf } from "./list-faults.js";
import type { Settings } from "./study/options.js";

/** A subject, before the station list around it has been checked. */
export type PreparedSubject = Omit<Subject, keyof ListFaults> & { station: StationRecord };

export interface Prepared {
  sources: Sources;
  table: SharedTable;
  overlays: SharedOverlays;
  /** Every record that is not void. These are the table's first rows. */
  listed: StationRecord[];
  /** The subjects, in the order of the requests. */
  subjects: PreparedSubject[];
  survey: ListSurvey;
  /** Whether the station list seems to leave out pending applications. */
  hidesPending: boolean;
}

const FEW_SUBJECTS = 20;
/**
 * A contour matters out to a station that could grow to meet the subject, and on to the farthest station that limits
 * that one.
 */
const FARTHEST_RELEVANT_KM = 900;

/** The sample's invented ground serves only its invented stations, and a renewals or proposals file may bring real ones. */
function areOfTheSample(requests: Request[]): boolean {
  return requests.every(({ station, record }) => record?.call === station.call);
}

/** Gives the terrain against which a row's heights are checked. An unreadable file counts as none, and is reported later. */
function terrainForRows({ tiles, cache }: Sources): Profiles | null {
  const ground = lazy(() => groundFrom(shareGround(tiles!, cache, new Float64Array(), 1)));
  return (
    tiles && {
      at: (site) =>
        ground()
          .at(site)
          .catch(() => null),
    }
  );
}

interface Facility {
  station: StationRecord;
  /**
   * The record whose table row the facility uses. An unchanged facility shares its record's row, and so its radial
   * heights.
   */
  inTable: StationRecord;
}

async function facilityOf(row: RequestedRow<StationRecord>, terrain: Profiles | null): Promise<Facility> {
  const { record } = row;
  const station = await facilityFrom(row, terrain);
  const isAsOnRecord =
    record && (station === record || (!station.heightCaveats && encodeStation(station) === encodeStation(record)));
  return { station, inTable: isAsOnRecord ? record : station };
}

/** A request's facility and its own records, before they have rows in the table. */
interface RequestedFacility extends Omit<OwnRecords<StationRecord>, "filed"> {
  facility: Facility;
  given: RowFields;
  records: StationRecord[];
  licensed: StationRecord | null;
  filed: (Facility & Pick<Filed, "stage">) | null;
}

/**
 * A pattern that a directional record lacks describes the licensed antenna, where a renewals row alters nothing else.
 * The request and the facility's records are given back with that pattern in the record.
 */
async function withSuppliedPattern(
  request: Request,
  records: StationRecord[],
  terrain: Profiles | null,
): Promise<[Request, StationRecord[]]> {
  const { record, given, licensed, isRenewal } = request;
  if (!isRenewal || !record?.directional || record.pattern || !given.pattern) return [request, records];
  const described = { ...record, pattern: given.pattern, patternRotationDeg: given.patternRotationDeg ?? 0 };
  if (!isSameFacility(await facilityFrom(request, terrain), described)) return [request, records];
  const swapped = (one: StationRecord): StationRecord => (one === record ? described : one);
  return [{ ...request, record: described, licensed: licensed && swapped(licensed) }, records.map(swapped)];
}

async function builtFrom(
  request: Request,
  records: StationRecord[],
  terrain: Profiles | null,
): Promise<RequestedFacility> {
  const facility = await facilityOf(request, terrain);
  // A renewal that is in no list is its own license.
  const licensed = !request.record && request.licensed === request.station ? facility.station : request.licensed;
  const { filed, ...own } = ownRecordsOf(records, request.record, licensed);
  const described = filed && (await facilityOf(filedRow(filed.record, facility.station, request.given), terrain));
  return {
    ...own,
    facility,
    given: request.given,
    records,
    licensed,
    filed: filed && { ...described!, stage: filed.stage },
  };
}

/** `focus` names the facilities whose surroundings matter, where the command needs only some of them. */
export async function prepareFor(
  requests: Request[],
  sources: Sources,
  settings: Settings,
  focus = requests,
): Promise<Prepared> {
  const isInvented = settings.isSample && areOfTheSample(requests);
  if (isInvented && !settings.terrain) sources.tiles = "invented";
  const inputs = isInvented
    ? { ...settings, communities: settings.communities ?? [samplePath("communities.geojson")] }
    : settings;

  const terrain = terrainForRows(sources);
  const wanted = new Set(requests.map(({ station }) => facilityKey(station)));
  const recordsOf = groupBy(
    sources.records.filter((record) => wanted.has(facilityKey(record))),
    facilityKey,
  );
  const built: RequestedFacility[] = [];
  for (const request of requests) {
    const records = recordsOf.get(facilityKey(request.station)) ?? [];
    built.push(await builtFrom(...(await withSuppliedPattern(request, records, terrain)), terrain));
  }
  const facilities = built.map(({ facility }) => facility.station);

  // Reading a contour takes long, and a few subjects have no use for those of the whole country.
  const mayMatter = (other: Station): boolean =>
    focus.length > FEW_SUBJECTS || focus.some(({ station }) => distanceKm(station, other) <= FARTHEST_RELEVANT_KM);
  const studied = built.flatMap(({ facility, licensed, permits, filed }) =>
    [facility.inTable, licensed ?? [], permits, filed?.inTable ?? []].flat(),
  );
  const { table, studiedRows, listed } = await tableFor(sources, studied, settings.protectPending, mayMatter);
  const overlays = await readOverlays(inputs, facilities, sources);
  const protectedRecords = listed.filter((record) => isProtected(record, settings.protectPending));
  sources.problems = sources.problems.concat(assumptionsIn(protectedRecords, facilities, sources.tiles !== null));

  const rowOf = new Map(studied.map((station, i) => [station, studiedRows[i]]));
  const withRow = (station: StationRecord): TableRecord => ({ row: rowOf.get(station)!, station });
  const subjects = built.map(
    ({
      facility: { station, inTable },
      given,
      records,
      licensed,
      permits,
      others,
      ownFilings,
      filed,
    }): PreparedSubject => {
      const protectedOwn = records.filter((own) => isProtected(own, settings.protectPending));
      return {
        row: rowOf.get(inTable)!,
        station,
        licensed: licensed && withRow(licensed),
        permits: permits.map(withRow),
        filed: filed && { row: rowOf.get(filed.inTable)!, station: filed.station, stage: filed.stage },
        dates: datesOf(station, settings.asOf, given.renewalFiledOn),
        isListed: protectedOwn.length > 0,
        isLicensed: (protectedOwn.length > 0 ? protectedOwn : [station]).some(
          (own) => isLicense(own) && own.channel === station.channel,
        ),
        ownPermits: others,
        ownFilings,
        given,
      };
    },
  );
  return {
    sources,
    table,
    overlays,
    listed,
    subjects,
    survey: surveyOf(sources, protectedRecords, settings),
    hidesPending: hidesPending(listed, settings),
  };
}
