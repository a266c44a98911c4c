// Where a run's ground comes from, as plain data that can be sent to a worker.
import { squareAt } from "../../geo/ground.js";
import { knownGroundOf } from "../../geo/known-ground.js";
import { PROFILE_LENGTH, type Profiles } from "../../radio/profile.js";
import { fromSharedJson, sharedJson } from "../../support/shared-json.js";
import { rounded } from "../../support/wording.js";
import { Cache } from "./cache.js";
import { TERRAIN_MEMORY_BYTES } from "./files.js";
import { GroundProfiles, type TerrainWork } from "./profiles.js";
import { hasCostlyTiles, type SharedSamples, shareSamples } from "./tile-sampler.js";
import type { Tile } from "./tile.js";

export interface GroundSource {
  /** The list of tiles, as JSON in shared memory. Null for the sample's invented ground. */
  tiles: Uint8Array | null;
  cacheDir: string | null;
  /** This thread's share of the memory for tiles. */
  memoryBytes: number;
  sampler: SharedSamples | null;
}

export function shareGround(
  tiles: Tile[] | "invented",
  cache: Cache | null,
  degrees: Float64Array,
  threads: number,
): GroundSource {
  const memoryBytes = TERRAIN_MEMORY_BYTES / threads;
  if (tiles === "invented") return { tiles: null, cacheDir: null, memoryBytes, sampler: null };

  return {
    tiles: sharedJson(tiles),
    cacheDir: cache && cache.dir,
    memoryBytes,
    sampler: hasCostlyTiles(tiles) ? shareSamples(degrees) : null,
  };
}

export interface RunGround extends Profiles {
  takeWork(): TerrainWork;
}

/** The sample's world is level around each site, at about the height of the real ground there. */
const LEVEL_GROUND: RunGround = {
  async at({ latDeg, lonDeg }) {
    const { lowestM, highestM } = knownGroundOf(squareAt(latDeg, lonDeg));
    return new Float32Array(PROFILE_LENGTH).fill(rounded(lowestM + (highestM - lowestM) / 4, 0));
  },
  takeWork: () => ({ fresh: [], decoded: 0 }),
};

export function groundFrom({ tiles, cacheDir, memoryBytes, sampler }: GroundSource): RunGround {
  if (!tiles) return LEVEL_GROUND;
  const cache = cacheDir ? new Cache(cacheDir) : null;
  return new GroundProfiles(fromSharedJson<Tile[]>(tiles), cache, memoryBytes, sampler);
}
