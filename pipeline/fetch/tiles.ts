// Fetches the terrain tiles under some sites. Each is checked when it comes, and again only if its file changes.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import pMap from "p-map";
import type { Site } from "../geo/distance.js";
import { reading, readingNow } from "../read/bytes/files.js";
import { stampOf } from "../read/terrain/stamp.js";
import { TERRAIN_TILES_CREDIT } from "../read/terrain/terrarium.js";
import { InputError, orNull } from "../support/errors.js";
import { counted } from "../support/wording.js";
import { type Folder, refusalIn } from "./folder.js";
import { withoutPassword } from "./request.js";
import type { RemoteTile, TileSet } from "./tile-sets.js";

const DOWNLOADS_AT_ONCE = 8;
/** A larger file takes too long to hash every night, so its size and its times stand for its contents. */
const MOST_HASHED_BYTES = 2 ** 20;

const markOf = (path: string): string =>
  statSync(path).size > MOST_HASHED_BYTES
    ? stampOf(path)
    : createHash("sha256").update(readFileSync(path)).digest("hex");

/** Returns whether the tile is in place afterward, which it is unless the server has no such tile. */
async function bring(folder: Folder, set: TileSet, { name, url }: RemoteTile): Promise<boolean> {
  const check = (path: string): Promise<void> => reading(path, () => set.check(path));
  const path = folder.pathOf(name);
  const mark = orNull(() => markOf(path));
  const isSound =
    mark !== null &&
    (mark === folder.checkedMark(name) ||
      (await check(path).then(
        () => true,
        () => false,
      )));
  const wanted = { name, url, isStatic: isSound, isMinor: set.isMinor, check };
  // The ground does not move, so a tile is kept unless its server can say that it has changed.
  const isKept = isSound && !folder.hasVersion(name);
  try {
    if (isKept) folder.unchanged.push(name);
    else await folder.get(wanted);
  } catch (error) {
    // A bucket that may not be listed answers 403 for a tile that it lacks.
    if (![403, 404].includes(refusalIn(error)!)) throw error;
    if (!isSound) return false;
  }
  folder.recordChecked(wanted, isKept ? mark : readingNow(path, () => markOf(path)));
  return true;
}

/** Fetches the tiles, and returns the land tiles that the server does not have. */
export async function fetchTiles(folder: Folder, set: TileSet, sites: Site[]): Promise<string[]> {
  const { signal, onProgress, onMessage } = folder.hooks;
  const tiles = set.tilesUnder(sites);
  const absent: string[] = [];
  const failures: unknown[] = [];
  let done = 0;
  // After a failure no download starts, and those under way are waited for, so that none is left writing.
  async function serve(tile: RemoteTile): Promise<void> {
    if (failures.length > 0 || signal?.aborted) return;
    try {
      if (!(await bring(folder, set, tile))) absent.push(tile.label);
      onProgress?.(`${set.dir}, tiles ready`, ++done, tiles.length);
    } catch (error) {
      failures.push(error);
    }
  }
  await pMap(tiles, serve, { concurrency: DOWNLOADS_AT_ONCE });
  signal?.throwIfAborted();
  if (failures.length > 0) throw failures[0];

  if (absent.length > 0 && absent.length === tiles.length) {
    throw new InputError(
      `no terrain tile was found at ${withoutPassword(set.url)}, or every one was refused; check ${set.flag} and any proxy`,
    );
  }
  onMessage?.(
    `${set.dir}: ${counted(tiles.length - absent.length, "tile")} in place, from the ${TERRAIN_TILES_CREDIT}`,
  );
  return absent.sort();
}
