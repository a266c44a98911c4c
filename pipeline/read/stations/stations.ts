// Reads a stations file of any format.
import { isInOrNear } from "../../geo/countries.js";
import type { Site } from "../../geo/distance.js";
import { facilityKey } from "../../radio/station.js";
import { isUsClassD } from "../../rules/records.js";
import { type Hooks, pauseFor } from "../../support/hooks.js";
import { readContents } from "../bytes/files.js";
import { attempt, FieldError, type InputSummary, type Problem, type RejectedSite } from "../problems.js";
import { readRows } from "../table/rows.js";
import { completed, MISPLACED, type StationRecord } from "./fields.js";
import { checkEnoughPower } from "./power.js";
import { hiddenTwinText, isHidden, sourceOf, type SourceRow, visibleFirst } from "./source.js";

function siteOf(row: SourceRow): RejectedSite {
  const given = attempt(() => row.position());
  if (given instanceof FieldError || given.latDeg === undefined || given.lonDeg === undefined) return null;
  const { latDeg, lonDeg } = given;
  // The row's own country may be the field at fault, so a site in the US, Canada or Mexico is plausible.
  const isPlausible = (site: Site): boolean =>
    ["US", "CA", "MX"].some((country) => isInOrNear(country, site.latDeg, site.lonDeg));
  return (
    [
      { latDeg, lonDeg },
      { latDeg, lonDeg: -lonDeg },
    ].find(isPlausible) ?? null
  );
}

export interface StationsFile {
  records: StationRecord[];
  problems: Problem[];
  rejectedSites: RejectedSite[];
  summary: InputSummary;
}

/** Reads a station CSV or workbook, FM Query text or TV Query text. Bad rows are listed, not thrown. */
export async function readStations(path: string, { signal, onProgress }: Hooks = {}): Promise<StationsFile> {
  signal?.throwIfAborted();
  const contents = await readContents(path);
  const source = await sourceOf(path, contents, true);
  onProgress?.("Reading stations", 0, source.rows.length);
  await pauseFor(signal);
  // A hidden row still protects its station. But a Class D station is studied as its visible row has it.
  const classDLines = new Map<string, number>();
  const { faulty, ...read } = readRows({ path, role: "stations", contents }, visibleFirst(source), (row, note) => {
    const given = row.given(note);
    const station = given && completed(given, { file: path, line: row.line }, note, row.erpUnit);
    if (station) checkEnoughPower(station, row.erpUnit, note);
    if (!station || !isUsClassD(station)) return station;
    const key = `${facilityKey(station)} ${station.status}`;
    if (!isHidden(row)) classDLines.set(key, row.line);
    if (!isHidden(row) || !classDLines.has(key)) return station;
    note("warning", "call", hiddenTwinText(station, row.line, classDLines.get(key)!));
    return null;
  });
  onProgress?.("Reading stations", source.rows.length, source.rows.length);
  await pauseFor(signal);
  const misplaced = new Set(read.problems.filter(({ field }) => field === MISPLACED).map(({ line }) => line));
  return { ...read, rejectedSites: faulty.map((row) => (misplaced.has(row.line) ? null : siteOf(row))) };
}
