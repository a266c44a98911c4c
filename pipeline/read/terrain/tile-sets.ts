// Web-map tiles come in sets, and some faults show only in a set as a whole.
import { resolve } from "node:path";
import { isInOrNear } from "../../geo/countries.js";
import { groupBy } from "../../support/collections.js";
import { reading } from "../bytes/files.js";
import { type Problem, problemAt } from "../problems.js";
import { TerrainFile } from "./terrain-file.js";
import { boxOfTile, COARSE_ZOOM, terrariumHeights, type TileId, tileIdOf } from "./terrarium.js";
import { type FoundTerrain, NotGround, type Tile } from "./tile.js";

/** The name of a tile's set, which is one zoom level of one folder or zip. */
function setOf(tile: Tile): string {
  const name = tile.entry === undefined ? resolve(tile.path) : `${tile.path}/${tile.entry}`;
  return name.replace(/[\\/][^\\/]+[\\/][^\\/]+$/, "");
}

function isOverTheCountry(id: TileId): boolean {
  const { west, south, east, north } = boxOfTile(id);
  return ["US", "CA", "MX"].some((country) => isInOrNear(country, (south + north) / 2, (west + east) / 2));
}

/** Tiles numbered from the south seem to lie as far south of the equator as they do north of it. */
function countsFromSouth(tiles: Tile[]): boolean {
  const ids = tiles.map((tile) => tileIdOf(tile)!);
  const flipped = ids.map(({ z, x, y }) => ({ z, x, y: 2 ** z - 1 - y }));
  return flipped.filter(isOverTheCountry).length > 2 * ids.filter(isOverTheCountry).length;
}

/**
 * Why a set of tiles is not terrain, as a phrase that follows "it"; or null. One tile is decoded, since only pixels
 * show the encoding.
 */
async function faultOf(tiles: Tile[]): Promise<string | null> {
  if (countsFromSouth(tiles))
    return "counts y from the south, as TMS tiles do, and Terrarium tiles count it from the north; rename each y to 2^z - 1 - y, or get tiles with classd fetch --with coarse-terrain";
  const file = new TerrainFile(tiles[0].path, tiles[0].entry);
  try {
    await reading(file.path, () => terrariumHeights(file));
    return null;
  } catch (error) {
    if (!(error instanceof NotGround)) throw error;
    return error.message.slice(file.label.length + 2);
  }
}

/** Leaves out the sets that hold something else, or lie somewhere else, and warns of those too coarse. */
export async function withSoundSets({ tiles, problems }: FoundTerrain): Promise<FoundTerrain> {
  const unused = new Set<Tile>();
  const warnings: Problem[] = [];
  for (const set of groupBy(
    tiles.filter(({ format }) => format === "terrarium"),
    setOf,
  ).values()) {
    const warn = (message: string): number =>
      warnings.push(problemAt("warning", { file: set[0].path, line: null }, "terrain", message));
    const [fault, { z }] = [await faultOf(set), tileIdOf(set[0])!];
    if (fault) warn(`is not used, nor is the rest of its set: it ${fault}`);
    else if (z < COARSE_ZOOM)
      warn(`tiles of zoom ${z} are coarser than the 30 arc-seconds of 73.312(d); use zoom ${COARSE_ZOOM} or more`);
    for (const tile of fault ? set : []) unused.add(tile);
  }
  return { tiles: tiles.filter((tile) => !unused.has(tile)), problems: [...warnings, ...problems] };
}
