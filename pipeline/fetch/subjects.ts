// Finds the subjects in the downloaded station lists, and the sites whose terrain they need.

import type { Site } from "../geo/distance.js";
import { facilityKey } from "../radio/station.js";
import { type Sources, sourcesFrom, tableFor } from "../read/sources.js";
import type { Request } from "../read/stations/requests.js";
import { readStations, type StationsFile } from "../read/stations/stations.js";
import { readSubjects, refuseCrowds } from "../read/stations/subjects.js";
import { StationTable } from "../study/table/station-table.js";
import { TerrainReach } from "../study/terrain-reach.js";
import { unique } from "../support/collections.js";
import type { Folder } from "./folder.js";

export interface Subjects {
  sources: Sources;
  requests: Request[];
}

/** `checked` holds the station lists that were just read for their check, so that they are not read again. */
export async function subjectsIn(
  folder: Folder,
  names: string[],
  checked: Map<string, StationsFile>,
): Promise<Subjects> {
  const files: StationsFile[] = [];
  for (const name of names)
    files.push((folder.updated.includes(name) && checked.get(name)) || (await readStations(folder.pathOf(name))));
  const sources = await sourcesFrom(files, { stations: names.map((name) => folder.pathOf(name)) }, "FM");
  const requests = await readSubjects(sources, folder.settings.renewals, new Date().toISOString().slice(0, 10));
  refuseCrowds(requests.map(({ station }) => station));
  return { sources, requests };
}

export async function sitesNeeded({ sources, requests }: Subjects, withExhibits: boolean): Promise<Site[]> {
  const { table } = await tableFor({ ...sources, tiles: [] }, [], false);
  const reach = new TerrainReach(new StationTable(table, null));
  const wanted = new Set(requests.map(({ station }) => facilityKey(station)));
  const own = sources.records.filter((record) => wanted.has(facilityKey(record)));
  for (const station of unique([...requests.map((request) => request.station), ...own])) {
    reach.addStudy(station);
    if (withExhibits) reach.addExhibit(station);
  }
  return [...reach.sites];
}
