// Terrain files of every format behind one interface, with a bound on what is held in memory.
import type { LRUCache } from "lru-cache";
import { type Box, RAD_PER_DEG } from "../../geo/distance.js";
import { type Raster, type Square, squareKey, squaresOf, type Terrain } from "../../geo/ground.js";
import { groundScreen } from "../../geo/screen.js";
import { groupBy, remember, sortedBy, sum } from "../../support/collections.js";
import { reading } from "../bytes/files.js";
import type { TerrainFormat } from "./format.js";
import { FORMATS } from "./formats.js";
import { type Image, type Window, windowOf } from "./image.js";
import { memoryOf, recalled } from "./memory.js";
import type { Samples } from "./samples.js";
import { checkStamp } from "./stamp.js";
import { TerrainFile } from "./terrain-file.js";
import { mosaicOf, terrariumHeights, type TileId, tileIdOf } from "./terrarium.js";
import type { Tile } from "./tile.js";

/** The memory for tiles in all threads together, which holds twenty 1 arc-second tiles. */
export const TERRAIN_MEMORY_BYTES = 512 * 2 ** 20;
/** This share of that memory is allowed again for open images, and for blocks that the next square may use too. */
const SPARE_SHARE = 1 / 8;

type Layer = Pick<Window, "raster"> & Partial<Window>;

/** Every read of a tile goes through here, so that what is read is the file that was found when the run began. */
function fromTile<T>(tile: Tile, read: () => Promise<T>): Promise<T> {
  return reading(tile.path, async () => {
    checkStamp(tile);
    return read().finally(() => checkStamp(tile));
  });
}

const fileOf = ({ path, entry }: Tile): TerrainFile => new TerrainFile(path, entry);

export class TerrainFiles implements Terrain {
  private readonly tiles = new Map<number, Tile[]>();
  private readonly squares: LRUCache<number, Layer[]>;
  private readonly opened: LRUCache<Tile, Image>;
  private readonly blocks: LRUCache<string, { samples: Samples | null }>;
  /** How many tiles and blocks have been decoded. */
  decoded = 0;

  constructor(tiles: Tile[], memoryBytes = TERRAIN_MEMORY_BYTES) {
    this.squares = memoryOf(memoryBytes, (layers) => sum(layers.map(({ raster }) => raster.heightsM.byteLength)));
    this.opened = memoryOf(SPARE_SHARE * memoryBytes, ({ heldBytes }) => heldBytes);
    this.blocks = memoryOf(SPARE_SHARE * memoryBytes, ({ samples }) => samples?.byteLength ?? 0);
    for (const tile of tiles) this.add(tile);
  }

  get cachedBytes(): number {
    return this.squares.calculatedSize;
  }

  private add(tile: Tile): void {
    const { west, south, east, north } = tile.box;
    // A tile that only touches a square's edge does not count as covering that square.
    for (const square of squaresOf({
      west: west + 1e-9,
      south: south + 1e-9,
      east: east - 1e-9,
      north: north - 1e-9,
    })) {
      remember(this.tiles, squareKey(square), () => []).push(tile);
    }
  }

  tilesOf(square: Square): Tile[] {
    return this.tiles.get(squareKey(square)) ?? [];
  }

  async rastersOf(square: Square, near?: Box): Promise<Raster[]> {
    const layers = await recalled(this.squares, squareKey(square), () => this.layersOf(square));
    for (const { fill } of layers) if (fill) await fill(near);
    return layers.map(({ raster }) => raster);
  }

  private async block(tile: Tile, index: number, read: () => Promise<Samples | null>): Promise<Samples | null> {
    const block = await recalled(this.blocks, `${index} ${tile.entry} ${tile.path}`, async () => {
      this.decoded++;
      return { samples: await fromTile(tile, read) };
    });
    return block.samples;
  }

  private async layerOf(tile: Tile, format: TerrainFormat, square: Square): Promise<Layer | null> {
    const open = (): Promise<Raster | Image> => fromTile(tile, () => format.open(fileOf(tile)));
    const data = this.opened.get(tile) ?? (await open());
    if ("block" in data) {
      const image = (): Promise<Image> => recalled(this.opened, tile, async () => (await open()) as Image);
      this.opened.set(tile, data);
      return windowOf(data, square, (index) => this.block(tile, index, async () => (await image()).block(index)));
    }
    this.decoded++;
    const screen = groundScreen(data, square);
    for (let row = 0; row < data.rows; row++) screen(row, 0, data.columns);
    return { raster: data };
  }

  private mosaicLayerOf(z: number, tiles: Tile[], square: Square): Layer | null {
    const nameOf = ({ x, y }: TileId): string => `${x} ${y}`;
    const byName = groupBy(tiles, (tile) => nameOf(tileIdOf(tile)!));
    const mosaic = mosaicOf(
      z,
      (id) => byName.has(nameOf(id)),
      (id) => {
        const [tile] = byName.get(nameOf(id))!;
        return this.block(tile, 0, () => terrariumHeights(fileOf(tile)));
      },
    );
    return windowOf(mosaic, square, mosaic.block);
  }

  private async layersOf(square: Square): Promise<Layer[]> {
    const layers: (Layer | null)[] = [];
    const pieces: Tile[] = [];
    for (const tile of this.tilesOf(square)) {
      if (tile.format === "terrarium") pieces.push(tile);
      else layers.push(await this.layerOf(tile, FORMATS[tile.format], square));
    }
    for (const [z, tiles] of groupBy(pieces, (tile) => tileIdOf(tile)!.z))
      layers.push(this.mosaicLayerOf(z, tiles, square));
    const cellSize = ({ cellWidth, cellHeight, isMercator }: Raster): number =>
      cellWidth * cellHeight * (isMercator ? Math.cos(square.south * RAD_PER_DEG) : 1);
    return sortedBy(
      layers.filter((layer) => layer !== null),
      ({ raster }) => [cellSize(raster)],
    );
  }
}
