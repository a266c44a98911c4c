// Terrain files of every format behind one interface, with a bounded cache.
import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { levelTheSea, type Raster, type Square, squareKey, squaresOf, type Terrain } from "../../geo/ground.js";
import { remember, sortedBy, sum } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { reading } from "../bytes/files.js";
import { asciiGrid } from "./ascii-grid.js";
import { dted } from "./dted.js";
import { geotiff } from "./geotiff.js";
import { hgt } from "./hgt.js";
import type { TerrainFormat, Tile } from "./tile.js";

/** In the order that they are asked to claim a file. */
const FORMATS: Record<Tile["format"], TerrainFormat> = { hgt, dted, "ascii-grid": asciiGrid, geotiff };

/** For all threads together: twenty 1 arc-second tiles. */
export const TERRAIN_CACHE_BYTES = 512 * 2 ** 20;

async function tilesUnder(path: string, visited: Set<string>, isFile = false): Promise<Tile[]> {
  return reading(path, async () => {
    if (isFile || !(await stat(path)).isDirectory()) {
      for (const format of Object.values(FORMATS)) if (await format.claims(path)) return format.tilesIn(path);
      return [];
    }
    // A link may lead back to a folder above it.
    const real = await realpath(path);
    if (visited.has(real)) return [];
    visited.add(real);
    const entries = (await readdir(path, { withFileTypes: true })).filter(({ name }) => !name.startsWith("."));
    const tiles: Tile[][] = [];
    for (const entry of sortedBy(entries, ({ name }) => [name])) {
      tiles.push(await tilesUnder(join(path, entry.name), visited, entry.isFile()));
    }
    return tiles.flat();
  });
}

/** Finds and checks the tiles in some files and folders, without reading their heights. */
export async function findTiles(paths: string[]): Promise<Tile[]> {
  const tiles: Tile[][] = [];
  for (const path of paths) {
    tiles.push(await tilesUnder(path, new Set()));
    if (tiles.at(-1)!.length === 0) {
      throw new InputError(
        `${path}: holds no terrain; give SRTM (.hgt, .hgt.gz, .zip), DTED (.dt0-.dt2), GeoTIFF (.tif) or ASCII grid (.asc) files`,
      );
    }
  }
  return tiles.flat();
}

export class TerrainFiles implements Terrain {
  private readonly tiles = new Map<number, Tile[]>();
  /** In order of last use. */
  private readonly cache = new Map<number, Raster[]>();
  private heldBytes = 0;

  constructor(
    tiles: Tile[],
    private readonly cacheBytes = TERRAIN_CACHE_BYTES,
  ) {
    for (const tile of tiles) this.add(tile);
  }

  get cachedBytes(): number {
    return this.heldBytes;
  }

  add(tile: Tile): void {
    const { west, south, east, north } = tile.box;
    // A tile that only touches a square's edge is not that square's.
    for (const square of squaresOf({
      west: west + 1e-9,
      south: south + 1e-9,
      east: east - 1e-9,
      north: north - 1e-9,
    })) {
      remember(this.tiles, squareKey(square), () => []).push(tile);
    }
  }

  async rastersOf(square: Square): Promise<Raster[]> {
    const key = squareKey(square);
    const cached = this.cache.get(key);
    const rasters = cached ?? (await this.read(square));
    if (!this.cache.delete(key)) this.heldBytes += bytesOf(rasters);
    this.cache.set(key, rasters);
    for (const [oldKey, old] of this.cache) {
      if (this.heldBytes <= this.cacheBytes || oldKey === key) break;
      this.cache.delete(oldKey);
      this.heldBytes -= bytesOf(old);
    }
    return rasters;
  }

  private async read(square: Square): Promise<Raster[]> {
    const rasters: Raster[] = [];
    for (const tile of this.tiles.get(squareKey(square)) ?? []) {
      const raster = await reading(tile.path, () => FORMATS[tile.format].read(tile, square));
      if (!raster) continue;
      levelTheSea(raster);
      rasters.push(raster);
    }
    return sortedBy(rasters, ({ cellWidth, cellHeight }) => [cellWidth * cellHeight]);
  }
}

const bytesOf = (rasters: Raster[]): number => sum(rasters.map(({ heightsM }) => heightsM.byteLength));
