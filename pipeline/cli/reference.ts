// npm run reference -- stations FILE... | ground FOLDER | population FILE: remakes the figures in inputs/reference/.
import { writeFileSync } from "node:fs";
import { type Raster, type Square, squareKey, VOID } from "../geo/ground.js";
import {
  CELLS_PER_DEG,
  cellSurfaceM,
  GROUND_FILE,
  type KnownGround,
  knownGroundText,
  NEAR_WATER_M,
} from "../geo/known-ground.js";
import { append } from "../geo/spans.js";
import type { Station } from "../radio/station.js";
import { readPopulation } from "../read/population.js";
import { readSources } from "../read/sources.js";
import { dted } from "../read/terrain/dted.js";
import { findTerrain } from "../read/terrain/find.js";
import { TerrainFile } from "../read/terrain/terrain-file.js";
import { isProtected } from "../rules/records.js";
import { endLines, STATION_ENDS_FILE } from "../study/completeness/missing-ends.js";
import { censusLines, POPULATION_COUNTS_FILE } from "../study/completeness/population-coverage.js";
import { STATION_COUNTS_FILE, tallyOf, tallyText } from "../study/completeness/tally.js";
import { range, sortedBy } from "../support/collections.js";
import { referencePath } from "../support/package-info.js";
import { EXIT } from "./command.js";
import { tell } from "./output.js";

async function wholeList(stations: string[]): Promise<Station[]> {
  return (await readSources({ stations }, "FM")).records.filter((record) => isProtected(record, false));
}

function groundOf(square: Square, { columns, rows, heightsM }: Raster): KnownGround {
  const known: KnownGround = { lowestM: Infinity, highestM: -Infinity, lowCells: [], sunkenCells: [] };
  // A cell takes in one more height post on each side, since a shore may lie between two posts.
  const postsOf = (cell: number, count: number): number[] =>
    range(
      Math.max(0, Math.floor((cell * (count - 1)) / CELLS_PER_DEG) - 1),
      Math.min(count - 1, Math.ceil(((cell + 1) * (count - 1)) / CELLS_PER_DEG) + 1),
    );
  for (let cell = 0; cell < CELLS_PER_DEG ** 2; cell++) {
    const [row, column] = [Math.floor(cell / CELLS_PER_DEG), cell % CELLS_PER_DEG];
    const waterM = cellSurfaceM(square, row, column);
    const heights = postsOf(row, rows)
      .flatMap((y) => postsOf(column, columns).map((x) => heightsM[y * columns + x]))
      .map((heightM) => (heightM === VOID ? waterM : heightM));
    known.lowestM = Math.min(known.lowestM, ...heights);
    known.highestM = Math.max(known.highestM, ...heights);
    if (Math.min(...heights) <= waterM + NEAR_WATER_M) append(known.lowCells, cell, cell + 1);
    if (Math.min(...heights) < waterM - NEAR_WATER_M) append(known.sunkenCells, cell, cell + 1);
  }
  return known;
}

async function ground(paths: string[]): Promise<string[]> {
  const tiles = (await findTerrain(paths)).tiles.filter(({ format }) => format === "dted");
  const lines: string[] = [];
  for (const { path, entry, box } of sortedBy(tiles, (tile) => [squareKey(tile.box)])) {
    lines.push(knownGroundText(box, groundOf(box, (await dted.open(new TerrainFile(path, entry))) as Raster)));
  }
  return lines;
}

const MAKERS: Record<string, Record<string, (paths: string[]) => Promise<string[]>> | undefined> = {
  stations: {
    [STATION_COUNTS_FILE]: async (paths) => [tallyText(tallyOf(await wholeList(paths)))],
    [STATION_ENDS_FILE]: async (paths) => endLines(await wholeList(paths)),
  },
  ground: { [GROUND_FILE]: ground },
  population: { [POPULATION_COUNTS_FILE]: async ([path]) => censusLines((await readPopulation(path)).centers) },
};

const [kind, ...paths] = process.argv.slice(2);
if (!MAKERS[kind] || paths.length === 0) {
  tell("usage: npm run reference -- stations FILE... | ground FOLDER | population FILE");
  process.exitCode = EXIT.usage;
} else {
  for (const [name, make] of Object.entries(MAKERS[kind]))
    writeFileSync(referencePath(name), `${(await make(paths)).join("\n")}\n`);
}
