// What a run records about itself: the manifest, and the snapshot that the next run compares with.
import { createHash } from "node:crypto";
import { basename, relative, resolve } from "node:path";
import { INPUTS } from "../../read/inputs.js";
import type { Problem } from "../../read/problems.js";
import { FORMAT_VERSION, type Manifest, type RunFacts, stationFilesOf } from "../../read/runs.js";
import { terrainDescription } from "../../read/terrain/description.js";
import type { Tile } from "../../read/terrain/tile.js";
import type { Change } from "../../study/batch/changes.js";
import { answerOf, METHOD_VERSION, type Snapshot } from "../../study/batch/snapshot.js";
import { methodOf } from "../../study/method.js";
import { OUTCOMES, type Recommendation } from "../../study/results.js";
import { groundMark, heightCounts } from "../../study/table/height-store.js";
import { flagOf } from "../../support/options.js";
import { programVersion } from "../../support/package-info.js";
import type { Prepared } from "../prepare.js";
import type { Settings } from "./options.js";

/**
 * Hashing tens of gigabytes of terrain every night would take longer than the study, so file names and sizes are hashed
 * instead.
 */
function listingSha256(tiles: Tile[]): string {
  const lines = tiles.map(({ path, box, bytes }) => `${basename(path)} ${box.south} ${box.west} ${bytes}`);
  return createHash("sha256").update(lines.sort().join("\n")).digest("hex");
}

export function factsOf(
  settings: Settings,
  { sources, table, hidesPending }: Pick<Prepared, "sources" | "table" | "hidesPending">,
  startedAt: Date,
  decoded: number,
): RunFacts {
  const { computed, missing } = heightCounts(table);
  const tiles = Array.isArray(sources.tiles) ? sources.tiles : [];
  return {
    program: "classd",
    formatVersion: FORMAT_VERSION,
    programVersion: programVersion(),
    startedAt: startedAt.toISOString(),
    ruleEdition: settings.rules,
    ruleText: "47 CFR Part 73, January 2025",
    options: settings as unknown as Record<string, unknown>,
    inputs: sources.inputs.map((input) => ({
      ...input,
      resolvedPath: resolve(input.path),
      pathFromOut: relative(settings.out, input.path),
    })),
    hidesPending,
    terrain: sources.tiles && {
      paths: settings.terrain ?? [],
      tiles: tiles.length,
      listingSha256: listingSha256(tiles),
      description: terrainDescription(sources.tiles),
      stationsComputed: computed,
      stationsNotCovered: missing,
      blocksDecoded: decoded,
    },
  };
}

export function countsOf(
  recommendations: Recommendation[],
  problems: Problem[],
  changes: Change[] | null,
): Manifest["counts"] {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const outcomes = OUTCOMES.map((outcome) => [outcome, recommendations.filter((r) => r.outcome === outcome).length]);
  return {
    subjects: recommendations.length,
    ...Object.fromEntries(outcomes),
    changes: changes?.length ?? null,
    errors,
    warnings: problems.length - errors,
  };
}

export function snapshotFrom(
  settings: Settings,
  facts: RunFacts,
  { table, listed: stations, sources }: Prepared,
  recommendations: Recommendation[],
): Snapshot {
  const hashesOf = (name: string): string =>
    facts.inputs
      .filter(({ role }) => role === name)
      .map(({ sha256 }) => sha256)
      .sort()
      .join();
  const files = Object.entries(INPUTS).flatMap(([name, { cause }]) => (cause ? [[cause, hashesOf(name)]] : []));
  const options = {
    ...methodOf(settings),
    protectPending: settings.protectPending,
    terrain: settings.terrain ? "given" : "not given",
    contours: settings.contours ? "given" : "not given",
    assumeComplete: settings.assumeComplete,
  };
  return {
    options: Object.fromEntries(Object.entries(options).map(([name, value]) => [flagOf(name), String(value)])),
    data: {
      ...Object.fromEntries(files),
      "presence of TV channel 6 records": String(table.hasTv),
      "program version": facts.programVersion,
    },
    method: METHOD_VERSION,
    stationFiles: stationFilesOf(facts),
    stations: stations.map((station) => sources.encoded.get(station)!),
    origins: stations.map(({ file }) => facts.inputs.findIndex(({ path }) => path === file)),
    ground: table.heights ? stations.map((_, row) => groundMark(table, row)) : undefined,
    subjects: recommendations.map((answer) => answerOf(answer, groundMark(table, answer.row))),
  };
}
