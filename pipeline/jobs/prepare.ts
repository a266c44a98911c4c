// From the rows that a command is to work on to the data that its workers get.
import { distanceKm } from "../geo/distance.js";
import type { Profiles } from "../radio/profile.js";
import { facilityKey, type Station } from "../radio/station.js";
import { readOverlays } from "../read/overlays.js";
import { type Sources, tableFor } from "../read/sources.js";
import type { StationRecord } from "../read/stations/fields.js";
import type { Request } from "../read/stations/requests.js";
import { assumptionsIn, datesOf } from "../read/stations/subjects.js";
import { groundFrom, shareGround } from "../read/terrain/ground-source.js";
import { isProtected, statusKindOf } from "../rules/records.js";
import { facilityFrom } from "../study/proposal/facility.js";
import type { ListFaults } from "../study/proposal/judgment.js";
import type { Subject } from "../study/results.js";
import type { SharedOverlays } from "../study/table/overlays.js";
import { encodeStation, type SharedTable } from "../study/table/shared-table.js";
import { groupBy, lazy } from "../support/collections.js";
import { samplePath } from "../support/package-info.js";
import { type ListFaultFinder, listFaultFinder } from "./list-faults.js";
import type { Settings } from "./study/options.js";

/** A subject, before the station list around it has been checked. */
export type PreparedSubject = Omit<Subject, keyof ListFaults> & { station: StationRecord };

export interface Prepared {
  sources: Sources;
  table: SharedTable;
  overlays: SharedOverlays;
  /** The table's first rows: every record that is not void. */
  listed: StationRecord[];
  /** In the order of the requests. */
  subjects: PreparedSubject[];
  listFaults: ListFaultFinder;
}

const FEW_SUBJECTS = 20;
/** To a station that could grow to meet the subject, and on to the farthest that could limit that one, with room. */
const FARTHEST_RELEVANT_KM = 900;

/** Invented ground is for invented stations, and a renewals or proposals file may bring real ones. */
function areOfTheSample(requests: Request[]): boolean {
  return requests.every(({ station, record }) => record?.call === station.call);
}

/** A file that cannot be read counts as no terrain here. It is reported when the facility is studied. */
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

/** A row that changes nothing shares its record's row of the table, whose heights are then computed once. */
const isAsOnRecord = (station: Station, record: Station): boolean =>
  station === record || (!station.heightCaveats && encodeStation(station) === encodeStation(record));

/** `focus` is the facilities whose surroundings matter, where those are not all. */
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
  const facilities: StationRecord[] = [];
  for (const request of requests) facilities.push(await facilityFrom(request, terrain));

  // Reading a contour takes long, and a few subjects have no use for those of the whole country.
  const mayMatter = (other: Station): boolean =>
    focus.length > FEW_SUBJECTS || focus.some(({ station }) => distanceKm(station, other) <= FARTHEST_RELEVANT_KM);
  const licenses = requests.map(({ station, record, licensed }, i) =>
    !record && licensed === station ? facilities[i] : licensed,
  );
  const studied = requests.flatMap(({ record }, i) => {
    const own = record && isAsOnRecord(facilities[i], record) ? record : facilities[i];
    return [own, licenses[i] ?? own];
  });
  const { table, studiedRows, listed } = await tableFor(sources, studied, settings.protectPending, mayMatter);
  const overlays = await readOverlays(inputs, facilities, sources);
  const protectedRecords = listed.filter((record) => isProtected(record, settings.protectPending));
  sources.problems = sources.problems.concat(assumptionsIn(protectedRecords, facilities, sources.tiles !== null));

  const wanted = new Set(facilities.map(facilityKey));
  const recordsOf = groupBy(
    listed.filter((record) => wanted.has(facilityKey(record))),
    facilityKey,
  );
  const subjects = facilities.map((station, i): PreparedSubject => {
    const [{ record }, licensed] = [requests[i], licenses[i]];
    const records = recordsOf.get(facilityKey(station)) ?? [];
    const protectedOwn = records.filter((own) => isProtected(own, settings.protectPending));
    return {
      row: studiedRows[2 * i],
      station,
      licensed: licensed && { row: studiedRows[2 * i + 1], station: licensed },
      dates: datesOf(station, settings.asOf),
      isListed: protectedOwn.length > 0,
      isLicensed: (protectedOwn.length > 0 ? protectedOwn : [station]).some(
        ({ status, channel }) => statusKindOf(status) === "license" && channel === station.channel,
      ),
      ownPermits: records.filter((own) => own !== record && ["permit", "pending"].includes(statusKindOf(own.status))),
    };
  });
  return {
    sources,
    table,
    overlays,
    listed,
    subjects,
    listFaults: listFaultFinder(sources, protectedRecords, settings),
  };
}
