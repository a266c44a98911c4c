// The distance-to-contour table that engineers attach to a filing.
import { radialKm, RADIALS } from "../radio/contour.js";
import type { Curve } from "../radio/curves.js";
import type { Station } from "../radio/station.js";
import type { Problem } from "../read/problems.js";
import { localTable, readSources, tableFor } from "../read/sources.js";
import { Directory, recordsNamed } from "../read/stations/directory.js";
import { terrainProblems } from "../read/terrain/fit.js";
import { contourInputsOf } from "../study/plain-data.js";
import type { ContourInputs } from "../study/results.js";
import { lazy, range, sortedBy, unique } from "../support/collections.js";
import { type Hooks, pauseFor } from "../support/hooks.js";
import { inGroup, required, type Specs, withDefaults } from "../support/options.js";
import { SOURCE_SPECS, type SourceOptions } from "./options.js";

export interface ContourOptions extends SourceOptions {
  /** Facility ids or call signs. Every station by default. */
  facility?: string[];
  /** The contour's field strength, in dBu. */
  field?: number;
  curve?: Curve;
}

export const CONTOUR_SPECS: Specs<ContourOptions> = {
  ...SOURCE_SPECS,
  ...inGroup("Contour", {
    facility: { kind: "texts", help: "Facility ids or call signs; by default every station" },
    field: { kind: "number", least: 0, most: 150, default: 60, help: "Field strength in dBu" },
    curve: { kind: "text", choices: ["50_50", "50_10"], default: "50_50", help: "F(50,50) or F(50,10)" },
  }),
};

export interface Radial {
  azimuthDeg: number;
  haatM: number;
  erpKw: number;
  distanceKm: number;
}

export interface StationContour extends ContourInputs {
  station: Station;
  curve: Curve;
  fieldDbu: number;
  radials: Radial[];
}

/**
 * One contour for each record, in the order of the files. They come one at a time, since the country's are millions
 * of radials.
 *
 * @example for await (const { radials } of (await contour({ stations: ["fm.txt"], facility: ["WXYZ"] })).contours) …
 */
export async function contour(
  options: ContourOptions,
  { signal, onProgress }: Hooks = {},
): Promise<{ contours: AsyncIterable<StationContour>; problems: Problem[] }> {
  signal?.throwIfAborted();
  const { facility, field, curve, ...given } = withDefaults<ContourOptions, "field" | "curve">(CONTOUR_SPECS, options);
  const stations = required(given.stations, "stations");
  const sources = await readSources({ ...given, stations }, "any");
  const inFileOrder = sortedBy(sources.records, ({ file, line }) => [stations.indexOf(file), line ?? 0]);
  const directory = lazy(() => new Directory(inFileOrder));
  const wanted = facility ? unique(facility.flatMap((name) => recordsNamed(name, directory(), stations))) : inFileOrder;
  // This command tests no overlap, so only the wanted records need a row in the table or a published contour.
  sources.records = [];
  const shared = await tableFor(sources, wanted, false);
  const { table, keep } = localTable(shared.table, sources);

  async function* contours(): AsyncIterable<StationContour> {
    try {
      for (const [i, row] of shared.studiedRows.entries()) {
        await pauseFor(signal);
        const transmitter = await table.transmitter(table.entry(row));
        const drawn = transmitter.contour({ curve, fieldDbu: field });
        const radials = range(0, RADIALS - 1).map((azimuthDeg) => ({
          azimuthDeg,
          haatM: transmitter.radialHaatM(azimuthDeg),
          erpKw: transmitter.radialErpKw(azimuthDeg),
          distanceKm: radialKm(drawn, azimuthDeg),
        }));
        onProgress?.("Drawing contours", i + 1, wanted.length);
        yield { station: transmitter.station, curve, fieldDbu: field, ...contourInputsOf(transmitter), radials };
      }
      // Faults in the terrain are known only after the contours are drawn.
      sources.problems.push(...terrainProblems(shared.table, sources.tiles, given.terrain));
    } finally {
      keep();
    }
  }
  return { contours: contours(), problems: sources.problems };
}
