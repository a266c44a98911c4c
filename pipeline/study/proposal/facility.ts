// Builds the facility that a row proposes, from the row and its record. Every command's proposals come through here.
import { distanceKm, type Site } from "../../geo/distance.js";
import { isProfile, type Profile, type Profiles } from "../../radio/profile.js";
import { SAME_SITE_KM, type Station } from "../../radio/station.js";
import { publishedDbu } from "../../radio/transmitter.js";
import { hasSameAntenna } from "../../rules/change-class.js";
import { givesNewHeight, heightsAtNewSite, heightsAtSite, type StudiedHeights } from "./antenna-heights.js";

/** The fields that a row gives. Those it leaves blank are undefined. */
export interface RowFields extends Partial<Station> {
  /** Whether its `remedy` cell says `site`: a place to look for a mast, whose heights nobody has confirmed. */
  isSiteRemedy?: boolean;
  /** Whether `erpKw` is only the larger of the polarizations that it gives, and has no cell of its own. */
  hasOnlyPolarizedErp?: boolean;
  /** The channel that the station has decided to apply for. It may be the present one. */
  chosenChannel?: number;
  /** The day on which the station filed its renewal, as YYYY-MM-DD. */
  renewalFiledOn?: string;
  /** The day on which its construction permit expires, as YYYY-MM-DD. */
  permitExpires?: string;
  /** The cells that were not read, each under its own heading and as it was typed, for the worksheet to keep. */
  keptCells?: [heading: string, text: string][];
}

export interface RequestedRow<S extends Station = Station> {
  /** The row, with each blank filled from the record. */
  station: S;
  given: RowFields;
  /** The record that the row names; null for a station that is in no list. */
  record: S | null;
}

async function heightsFor({ station, given, record }: RequestedRow, terrain: Profiles | null): Promise<StudiedHeights> {
  const profileAt = async (site: Site): Promise<Profile | null> => {
    const result = terrain && (await terrain.at(site));
    return isProfile(result) ? result : null;
  };
  if (record && distanceKm(station, record) > SAME_SITE_KM)
    return heightsAtNewSite(given, record, await profileAt(station), await profileAt(record));
  return heightsAtSite(given, record ?? {}, givesNewHeight(given, record ?? {}) ? await profileAt(station) : null);
}

/** Builds the facility, dropping whatever came from the record and no longer describes it. */
export async function facilityFrom<S extends Station>(row: RequestedRow<S>, terrain: Profiles | null): Promise<S> {
  const { given, record } = row;
  if (row.station === record) return record;
  const station: S = {
    ...row.station,
    assumedHeights: undefined,
    heightCaveats: undefined,
    ...(await heightsFor(row, terrain)),
  };
  if (given.isSiteRemedy) station.heightCaveats = [...(station.heightCaveats ?? []), "assumed-height"];
  if (!record) return station;

  if (given.directional === false && given.pattern === undefined) station.pattern = null;
  if (given.pattern && given.patternRotationDeg === undefined && String(given.pattern) !== String(record.pattern))
    station.patternRotationDeg = 0;
  if (station.erpKw !== record.erpKw) station.polarizedErpKw = given.polarizedErpKw;

  const hasMoved = distanceKm(station, record) > SAME_SITE_KM;
  if (hasMoved) station.asrNumber = given.asrNumber;
  const hasSameContour = !hasMoved && hasSameAntenna(station, record) && publishedDbu(station) === publishedDbu(record);
  if (!hasSameContour && station.lmsApplicationId === record.lmsApplicationId) station.lmsApplicationId = "";
  return station;
}
