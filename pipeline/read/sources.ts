// Everything that contours are drawn from, read together: stations, terrain and published contours.
import type { Station } from "../radio/station.js";
import { isProtected } from "../rules/records.js";
import { encodeStation, type SharedTable, shareTable } from "../study/table/shared-table.js";
import { StationTable } from "../study/table/station-table.js";
import { sortedBy, unique } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { type InputSummary, type Problem, problemAt, problemText, type RejectedSite } from "./problems.js";
import { readContourFile } from "./stations/contour-file.js";
import type { Given, StationRecord } from "./stations/fields.js";
import { identify } from "./stations/identity.js";
import { readStations, type StationsFile } from "./stations/stations.js";
import { Cache } from "./terrain/cache.js";
import { findTerrain } from "./terrain/find.js";
import { groundFrom, shareGround } from "./terrain/ground-source.js";
import { keepProfiles } from "./terrain/profiles.js";
import type { Tile } from "./terrain/tile.js";

export interface Sources {
  /** Each record once, in an order that does not depend on the input's. */
  records: StationRecord[];
  encoded: Map<Station, string>;
  rejectedSites: RejectedSite[];
  /** The terrain files, or null without terrain. Only the sample has invented ground. */
  tiles: Tile[] | "invented" | null;
  cache: Cache | null;
  contoursPath?: string;
  /** The rows of a renewals file that were rejected, or found no record. */
  unmatchedRenewals?: Given[];
  /** `problems` and `inputs` grow as further files are read. */
  problems: Problem[];
  inputs: InputSummary[];
}

function inFixedOrder(records: StationRecord[]): Map<StationRecord, string> {
  const byText = new Map<string, StationRecord>();
  for (const record of records) {
    const text = encodeStation(record);
    if (!byText.has(text)) byText.set(text, record);
  }
  const encoded = new Map<StationRecord, string>();
  for (const text of [...byText.keys()].sort()) encoded.set(byText.get(text)!, text);
  return encoded;
}

type SourcePaths = { stations: string[]; terrain?: string[]; contours?: string; cache?: string | false };

/** `needs` is the kind of station without which there is nothing to do. */
export async function readSources(options: SourcePaths, needs: "FM" | "any"): Promise<Sources> {
  const files = [];
  for (const path of unique(options.stations)) files.push(await readStations(path));
  return sourcesFrom(files, options, needs);
}

/** Like `readSources`, where the stations files have been read already. */
export async function sourcesFrom(files: StationsFile[], options: SourcePaths, needs: "FM" | "any"): Promise<Sources> {
  const records = files.flatMap((file) => file.records);
  const problems = files.flatMap((file) => file.problems);
  if (!records.some(({ service }) => needs === "any" || service !== "TV")) {
    const [first] = sortedBy(
      problems.filter(({ severity }) => severity === "error"),
      ({ line }) => [line ?? 0],
    );
    const why = first ? `the first bad row is ${problemText(first)}` : "give an FM station list with --stations";
    throw new InputError(`${options.stations.join(", ")}: no usable FM station; ${why}`);
  }
  for (const { summary } of files.filter((file) => file.summary.used === 0)) {
    problems.push(
      problemAt(
        "warning",
        { file: summary.path, line: null },
        "",
        "no row of this file is used; check that it is the right one",
      ),
    );
  }
  const namesakes = identify(records);
  const encoded = inFixedOrder(records);
  const cache = options.terrain && options.cache ? new Cache(options.cache) : null;
  const terrain = options.terrain && (await findTerrain(options.terrain, cache));
  return {
    records: [...encoded.keys()],
    encoded,
    rejectedSites: files.flatMap((file) => file.rejectedSites),
    tiles: terrain?.tiles ?? null,
    cache,
    contoursPath: options.contours,
    problems: [...problems, ...namesakes, ...(terrain?.problems ?? [])],
    inputs: files.map((file) => file.summary),
  };
}

/** Adds a further file's problems and summary to the run's. */
export function recordInput<File extends { problems: Problem[]; summary: InputSummary }>(
  sources: Sources,
  file: File,
): File {
  sources.problems = sources.problems.concat(file.problems);
  sources.inputs.push(file.summary);
  return file;
}

/** Shares the listed records and those to be studied, each with its published contour if it has one. */
export async function tableFor(
  sources: Sources,
  studied: Station[],
  protectsPending: boolean,
  mayMatter: (station: Station) => boolean = () => true,
): Promise<{ table: SharedTable; studiedRows: number[]; listed: StationRecord[] }> {
  const listed = sources.records.filter((record) => isProtected(record, true));
  const file =
    sources.contoursPath &&
    (await readContourFile(sources.contoursPath, unique([...listed.filter(mayMatter), ...studied])));
  const published = file ? recordInput(sources, file).contours : new Map<Station, Float32Array>();
  const { tiles, encoded } = sources;
  return {
    ...shareTable({ stations: listed, protectsPending, studied, published, withTerrain: tiles !== null, encoded }),
    listed,
  };
}

/** The table for work on this thread alone, and the step that keeps its new ground profiles. */
export function localTable(
  shared: SharedTable,
  { tiles, cache }: Pick<Sources, "tiles" | "cache">,
): { table: StationTable; keep(): void } {
  const profiles = tiles && groundFrom(shareGround(tiles, cache, shared.sites.degrees, 1));
  return {
    table: new StationTable(shared, profiles),
    keep: () => keepProfiles(cache, profiles?.takeWork().fresh ?? []),
  };
}
