// Terrain files of every format behind one interface, with a bound on what is held in memory.
import type { Box } from "../../geo/distance.js";
import { type Raster, type Square, squareKey, squaresOf, type Terrain } from "../../geo/ground.js";
import { seaLeveler } from "../../geo/sea-level.js";
import { Recent, remember, sortedBy, sum } from "../../support/collections.js";
import { reading } from "../bytes/files.js";
import { FORMATS } from "./formats.js";
import { type Image, type Samples, type Window, windowOf } from "./image.js";
import { TerrainFile } from "./terrain-file.js";
import type { Tile } from "./tile.js";

/** For all threads together: twenty 1 arc-second tiles. */
export const TERRAIN_MEMORY_BYTES = 512 * 2 ** 20;
/** Of that, as much again as this share goes to open images, and to blocks that the next square may share. */
const SPARE_SHARE = 1 / 8;

interface Layer {
  tile: Tile;
  raster: Raster;
  fill?: Window["fill"];
}

export class TerrainFiles implements Terrain {
  private readonly tiles = new Map<number, Tile[]>();
  private readonly squares: Recent<number, Layer[]>;
  private readonly opened: Recent<Tile, Raster | Image>;
  private readonly blocks: Recent<string, Samples | null>;
  /** How many tiles and blocks have been decoded. */
  decoded = 0;

  constructor(tiles: Tile[], memoryBytes = TERRAIN_MEMORY_BYTES) {
    this.squares = new Recent(memoryBytes, (layers) => sum(layers.map(({ raster }) => raster.heightsM.byteLength)));
    this.opened = new Recent(SPARE_SHARE * memoryBytes, (data) =>
      "block" in data ? data.heldBytes : data.heightsM.byteLength,
    );
    this.blocks = new Recent(SPARE_SHARE * memoryBytes, (samples) => samples?.byteLength ?? 0);
    for (const tile of tiles) this.add(tile);
  }

  get cachedBytes(): number {
    return this.squares.size;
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

  tilesOf(square: Square): Tile[] {
    return this.tiles.get(squareKey(square)) ?? [];
  }

  async rastersOf(square: Square, near?: Box): Promise<Raster[]> {
    const layers = await this.squares.get(squareKey(square), () => this.layersOf(square));
    for (const { tile, fill } of layers)
      if (fill) await reading(tile.path, () => fill(near, (index) => this.block(tile, index)));
    return layers.map(({ raster }) => raster);
  }

  private open(tile: Tile): Promise<Raster | Image> {
    return this.opened.get(tile, () => FORMATS[tile.format].open(new TerrainFile(tile.path, tile.entry)));
  }

  private block(tile: Tile, index: number): Promise<Samples | null> {
    return this.blocks.get(`${index} ${tile.entry} ${tile.path}`, async () => {
      this.decoded++;
      return ((await this.open(tile)) as Image).block(index);
    });
  }

  private async layersOf(square: Square): Promise<Layer[]> {
    const layers: Layer[] = [];
    for (const tile of this.tilesOf(square)) {
      const data = await reading(tile.path, () => this.open(tile));
      if ("block" in data) {
        const window = windowOf(data, square);
        if (window) layers.push({ tile, ...window });
      } else {
        this.decoded++;
        seaLeveler(data)(0, data.heightsM.length);
        layers.push({ tile, raster: data });
      }
    }
    return sortedBy(layers, ({ raster }) => [raster.cellWidth * raster.cellHeight]);
  }
}
