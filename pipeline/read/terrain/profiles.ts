// Ground profiles, kept between runs in one cache file for each square of a degree.
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { type Site, siteName } from "../../geo/distance.js";
import { boxOfSquare, squareKey, squaresOf } from "../../geo/ground.js";
import {
  groundBoxOf,
  isProfile,
  PROFILE_LENGTH,
  profileOver,
  type ProfileResult,
  type Profiles,
} from "../../radio/profile.js";
import { groupBy, remember } from "../../support/collections.js";
import type { Cache } from "./cache.js";
import { TerrainFiles } from "./files.js";
import { memoryOf, recalled } from "./memory.js";
import { type SharedSamples, TileSampler } from "./tile-sampler.js";
import type { Tile } from "./tile.js";

/**
 * A cached record is a latitude and a longitude, and then the profile, or NaN and any suspect point. It is padded to 8
 * bytes.
 */
const RECORD_BYTES = 16 + 8 * Math.ceil(PROFILE_LENGTH / 2);
/** This many profiles hold many years of stations and site searches in the busiest square. */
const MOST_RECORDS = 10_000;
const CACHE_FILES_MEMORY_BYTES = 64 * 2 ** 20;

/** A profile that the cache lacked, and the key of the file that it belongs in. */
export interface FreshProfile {
  key: string;
  record: Uint8Array;
}

/** The records of a cache file, by site. */
function recordsIn(stored: Buffer | null): Map<string, Uint8Array> {
  const records = new Map<string, Uint8Array>();
  // The bytes are copied where need be, since a view of floats must start on a multiple of their size.
  const bytes = !stored || stored.byteOffset % 8 === 0 ? stored : new Uint8Array(stored);
  for (let at = 0; bytes && at + RECORD_BYTES <= bytes.length; at += RECORD_BYTES) {
    const site = new Float64Array(bytes.buffer, bytes.byteOffset + at, 2);
    records.set(
      siteName({ latDeg: site[0], lonDeg: site[1] }),
      new Uint8Array(bytes.buffer, bytes.byteOffset + at, RECORD_BYTES),
    );
  }
  return records;
}

function recordOf({ latDeg, lonDeg }: Site, result: ProfileResult): Uint8Array {
  const record = new Uint8Array(RECORD_BYTES);
  new Float64Array(record.buffer).set([latDeg, lonDeg]);
  new Float32Array(record.buffer, 16).set(
    isProfile(result) ? result : [NaN, result?.latDeg ?? NaN, result?.lonDeg ?? NaN],
  );
  return record;
}

export class GroundProfiles implements Profiles {
  private readonly files: TerrainFiles;
  private readonly sampler: TileSampler | null;
  private readonly keys = new Map<number, string>();
  private readonly cacheFiles = memoryOf<string, { records: Map<string, Uint8Array>; bytes: number }>(
    CACHE_FILES_MEMORY_BYTES,
    ({ bytes }) => bytes,
  );
  private fresh: FreshProfile[] = [];
  private reported = 0;

  constructor(
    tiles: Tile[],
    private readonly cache: Cache | null,
    memoryBytes?: number,
    sampler: SharedSamples | null = null,
  ) {
    this.files = new TerrainFiles(tiles, memoryBytes);
    this.sampler = sampler && new TileSampler(this.files, sampler);
  }

  async at(site: Site): Promise<ProfileResult> {
    const { cache } = this;
    if (!cache) return this.compute(site);
    const key = this.keyOf(site);
    const { records } = await recalled(this.cacheFiles, key, () => {
      const stored = cache.read(key);
      return { records: recordsIn(stored), bytes: stored?.length ?? 0 };
    });
    const name = siteName(site);
    let record = records.get(name);
    if (!record) {
      records.set(name, (record = recordOf(site, await this.compute(site))));
      this.fresh.push({ key, record });
    }
    const profile = new Float32Array(record.buffer, record.byteOffset + 16, PROFILE_LENGTH);
    if (!Number.isNaN(profile[0])) return profile;
    return Number.isNaN(profile[1]) ? null : { latDeg: profile[1], lonDeg: profile[2] };
  }

  private compute(site: Site): Promise<ProfileResult> {
    return this.sampler?.at(site) ?? profileOver(this.files, site);
  }

  /**
   * The profiles made since the last call. Workers hand them to the main thread, so that none overwrites another's in
   * the cache.
   */
  takeWork(): TerrainWork {
    const work = { fresh: this.fresh, decoded: this.files.decoded - this.reported };
    [this.fresh, this.reported] = [[], this.files.decoded];
    return work;
  }

  /**
   * The cache key for a site's square. It names every terrain file that a radial from that square could cross, in order
   * of preference.
   */
  private keyOf({ latDeg, lonDeg }: Site): string {
    const square = { south: Math.floor(latDeg), west: Math.floor(lonDeg) };
    return remember(this.keys, squareKey(square), () => {
      const { west, south, east, north } = boxOfSquare(square);
      const reach = groundBoxOf({ latDeg: Math.max(Math.abs(south), Math.abs(north)), lonDeg: 0 });
      const around = squaresOf({
        west: west + reach.west,
        south: south - 0.5,
        east: east + reach.east,
        north: north + 0.5,
      });
      const tiles = around.map((one) =>
        this.files.tilesOf(one).map(({ path, entry, stamp }) => [basename(path), entry, stamp]),
      );
      return `profiles ${south} ${west} ${createHash("sha256").update(JSON.stringify(tiles)).digest("hex")}`;
    });
  }
}

export interface TerrainWork {
  fresh: FreshProfile[];
  /** How many tiles and blocks were decoded. */
  decoded: number;
}

/**
 * Adds profiles to the cache. If another run writes the same file at once, one run's profiles are lost, which costs
 * only time.
 */
export function keepProfiles(cache: Cache | null, fresh: FreshProfile[]): void {
  if (!cache) return;
  for (const [key, own] of groupBy(fresh, (profile) => profile.key)) {
    const records = recordsIn(Buffer.concat([cache.read(key) ?? Buffer.alloc(0), ...own.map(({ record }) => record)]));
    cache.write(key, Buffer.concat([...records.values()].slice(-MOST_RECORDS)));
  }
  cache.trim();
}
