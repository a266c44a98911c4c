// Terrarium tiles: {z}/{x}/{y}.png on the Web Mercator grid, with each height in a pixel's color.
import { resolve } from "node:path";
import { type Box, latOfMercatorDeg, mercatorDeg } from "../../geo/distance.js";
import { holdsLand } from "../../geo/land.js";
import { range } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import type { TerrainFormat } from "./format.js";
import { DEEPEST_M, HIGHEST_M, type Image, placingOf } from "./image.js";
import { colorsOf } from "./png.js";
import type { Samples } from "./samples.js";
import type { Bytes, TerrainFile } from "./terrain-file.js";
import { NotGround } from "./tile.js";

const SIDE = 256;
/** At this zoom a pixel is 20 arc-seconds or less, which is within the 30 of §73.312(d). */
export const COARSE_ZOOM = 8;
const MOST_ZOOM = 22;
const MOST_PNG_BYTES = 2 ** 22;
/** Red is 1 or 2 for any height in Terrain-RGB, and would be 32 km deep in Terrarium. */
const isTerrainRgb = (red: number): boolean => red === 1 || red === 2;

export const TERRAIN_TILES_CREDIT =
  "Terrain Tiles open data set (Mapzen), with data from the USGS, NOAA, and the governments of Canada and Mexico";

/** A tile's place in the Web Mercator grid, with y counted from the north. */
export interface TileId {
  z: number;
  x: number;
  y: number;
}

const TILE_NAME = /(?:^|[\\/])(\d{1,2})[\\/](\d{1,7})[\\/](\d{1,7})(?:@\dx)?\.(?:png(?:raw)?|webp)$/i;

export function tileIdOf({ path, entry }: { path: string; entry?: string }): TileId | null {
  const [z, x, y] =
    TILE_NAME.exec(entry ?? resolve(path))
      ?.slice(1)
      .map(Number) ?? [];
  return z <= MOST_ZOOM && x < 2 ** z && y < 2 ** z ? { z, x, y } : null;
}

/** The area that a tile covers, with `spare` pixels added on every side. */
export function boxOfTile({ z, x, y }: TileId, spare = 0): Box {
  const [size, more] = [360 / 2 ** z, spare / SIDE];
  const [north, south] = [y - more, y + 1 + more].map((down) => latOfMercatorDeg(180 - down * size));
  return { west: (x - more) * size - 180, south, east: (x + 1 + more) * size - 180, north };
}

/** The tiles that hold a box, and the next pixel on every side. */
export function tilesOver({ west, south, east, north }: Box, z: number): TileId[] {
  const count = 2 ** z;
  const between = (low: number, high: number): number[] =>
    range(Math.floor((low / 360) * count - 1 / SIDE), Math.floor((high / 360) * count + 1 / SIDE));
  return between(180 - mercatorDeg(north), 180 - mercatorDeg(south))
    .filter((y) => y >= 0 && y < count)
    .flatMap((y) => between(west + 180, east + 180).map((x) => ({ z, x: (x + count) % count, y })));
}

const GET_TILES = "get Terrarium PNG tiles, as classd fetch --with coarse-terrain does";

/** The header's color type for red, green, blue and alpha. */
const WITH_ALPHA = 6;

/**
 * Whether a color could be a surface normal, which is a unit vector that points up in flat country. A height does so
 * only by chance.
 */
function isNormal(red: number, green: number, blue: number): boolean {
  return Math.abs(Math.sqrt((red - 127.5) ** 2 + (green - 127.5) ** 2 + (blue - 127.5) ** 2) - 127.5) < 4;
}

function checkWhole({ label }: TerrainFile, bytes: Bytes): void {
  const textAt = (position: number, length: number): string => bytes.at(position, length).toString("latin1");
  if (bytes.size >= 12 && textAt(8, 4) === "WEBP")
    throw new NotGround(`${label}: is a WebP image, which classd does not read; ${GET_TILES}`);
  if (bytes.size < 45 || textAt(1, 3) !== "PNG") throw new Error("it is not a PNG image");
  if (textAt(bytes.size - 8, 4) !== "IEND") throw new Error("it is cut off");
  const [width, height] = [16, 20].map((position) => bytes.at(position, 4).readUInt32BE());
  if (width !== SIDE || height !== SIDE) {
    throw new InputError(
      `${label}: is ${width} by ${height} pixels, and a Terrarium tile is ${SIDE} square; get tiles of that size, as classd fetch --with coarse-terrain does`,
    );
  }
}

/** The heights, and how many pixels look like another encoding's. */
function pixelsOf(
  colors: ArrayLike<number>,
  channels: number,
): { heightsM: Float32Array; terrainRgb: number; normals: number } {
  const heightsM = new Float32Array(SIDE * SIDE);
  let terrainRgb = 0;
  let normals = 0;
  for (let i = 0, at = 0; i < heightsM.length; i++, at += channels) {
    if (isTerrainRgb(colors[at])) terrainRgb++;
    // Mapzen's set of surface normals keeps a rough height in the alpha channel.
    const isTranslucent = channels === 4 && colors[at + 3] % 255 !== 0;
    if (isTranslucent || (colors[at + 2] >= 250 && isNormal(colors[at], colors[at + 1], colors[at + 2]))) normals++;
    const heightM = colors[at] * 256 + colors[at + 1] + colors[at + 2] / 256 - 32768;
    // Terrarium has no color for missing data, so black pixels and spikes are kept here, and screened later.
    heightsM[i] = channels === 4 && colors[at + 3] === 0 ? NaN : Math.max(DEEPEST_M, Math.min(HIGHEST_M, heightM));
  }
  return { heightsM, terrainRgb, normals };
}

/** Rows from the north. A transparent pixel is a void. */
export async function terrariumHeights(file: TerrainFile): Promise<Float32Array> {
  const bytes = await file.bytes(MOST_PNG_BYTES);
  checkWhole(file, bytes);
  const colors = (await colorsOf(await file.contents(MOST_PNG_BYTES))) ?? [];
  const channels = colors.length / SIDE ** 2;
  const notTerrarium = (what: string): NotGround =>
    new NotGround(`${file.label}: is ${what}, not a Terrarium tile; ${GET_TILES}`);
  if (channels < 3) throw notTerrarium("an image of another kind");
  const { heightsM, terrainRgb, normals } = pixelsOf(colors, channels);
  if (terrainRgb > heightsM.length / 2) throw notTerrarium("in Mapbox's Terrain-RGB encoding");
  if (normals > 0.9 * heightsM.length) throw notTerrarium("a tile of surface normals, as in the set's normal/ folder");
  return heightsM;
}

/** A whole zoom level as one image, with a tile to spare at each end so that it is continuous across 180°. */
export function mosaicOf(
  z: number,
  has: (id: TileId) => boolean,
  heightsOf: (id: TileId) => Promise<Samples | null>,
): Image {
  const count = 2 ** z;
  const step = 360 / count / SIDE;
  const idOf = (index: number): TileId => ({
    z,
    x: ((index % (count + 2)) + count - 1) % count,
    y: Math.floor(index / (count + 2)),
  });
  return {
    ...placingOf(-180 - SIDE * step, 180, step, -step, SIDE * (count + 2), SIDE * count),
    isMercator: true,
    scaleM: 1,
    offsetM: 0,
    noData: NaN,
    isDeclared: true,
    blockWidth: SIDE,
    blockHeight: SIDE,
    heldBytes: 0,
    // A tile of open sea need not be given.
    lacks: (index) => !has(idOf(index)) && holdsLand(boxOfTile(idOf(index))),
    block: async (index) => (has(idOf(index)) ? heightsOf(idOf(index)) : null),
  };
}

/** A tile is not opened alone, but as a block of its zoom level's mosaic. */
export const terrarium: Omit<TerrainFormat, "open"> = {
  claims: (file) => tileIdOf(file) !== null,
  async survey(file) {
    const bytes = await file.bytes(MOST_PNG_BYTES);
    checkWhole(file, bytes);
    // True Terrarium tiles have no alpha channel, so only a tile with one is decoded this early, to see what it holds.
    if (bytes.at(25, 1)[0] === WITH_ALPHA) await terrariumHeights(file);
    const id = tileIdOf(file)!;
    // The box is widened, since a point just past a tile's edge is still interpolated from its pixels.
    return { box: boxOfTile(id, 1 + 2 ** id.z / 512), spacingDeg: 360 / 2 ** id.z / SIDE };
  },
};
