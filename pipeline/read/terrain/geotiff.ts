// GeoTIFF on a grid of degrees, read one square at a time so that a file of any size fits in memory.
import { open, stat } from "node:fs/promises";
import type { GeoTIFFImage } from "geotiff";
import { type Box, shiftsToMeet } from "../../geo/distance.js";
import { boxOfSquare, VOID } from "../../geo/ground.js";
import { InputError } from "../../support/errors.js";
import { isOnGlobe, notInDegrees, type TerrainFormat } from "./tile.js";

const PROJECTED_MODEL = 1;
const PIXEL_IS_POINT = 2;
const FOOT_CODES = [9002, 9003];
/** Finer data is thinned to about 1 arc-second, already nine times finer than a radial's points. */
const MOST_POSTS_PER_DEG = 3700;
const PIXELS_PER_READ = 2 ** 22;
const PAST_THE_END = "its data runs past the end of the file";
const MOST_BLOCK_PIXELS = 2 ** 27;
/** No ground or sea floor lies outside this, so such a value is a void that the file did not declare. */
const [DEEPEST_M, HIGHEST_M] = [-9998, 9000];

/** The library reads a little ahead, and would go on to allocate whatever a corrupt header asks for. */
const READ_AHEAD_BYTES = 2 ** 20;

async function withImage<T>(path: string, use: (image: GeoTIFFImage) => Promise<T>): Promise<T> {
  const { GeoTIFF } = await import("geotiff");
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const slice = async ({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> => {
      if (offset + length > size + READ_AHEAD_BYTES) throw new Error(PAST_THE_END);
      return (await file.read(new Uint8Array(length), 0, length, offset)).buffer.buffer;
    };
    const source = { fetch: (slices: { offset: number; length: number }[]) => Promise.all(slices.map(slice)) };
    return await use(await (await GeoTIFF.fromSource(source as Parameters<typeof GeoTIFF.fromSource>[0])).getImage());
  } finally {
    await file.close();
  }
}

/** The area covered, the outer edge of the first row, and the step from one pixel to the next, in degrees. */
function placingOf(path: string, image: GeoTIFFImage): { box: Box; top: number; stepX: number; stepY: number } {
  const keys = image.getGeoKeys();
  if (keys?.GTModelTypeGeoKey === PROJECTED_MODEL || keys?.ProjectedCSTypeGeoKey) {
    throw notInDegrees(path, "is a projected GeoTIFF, not on a grid of degrees");
  }
  const matrix = image.fileDirectory.getValue("ModelTransformation");
  const scale = image.fileDirectory.getValue("ModelPixelScale");
  const tie = image.fileDirectory.getValue("ModelTiepoint");
  if (matrix ? matrix[1] !== 0 || matrix[4] !== 0 : !scale || !tie)
    throw notInDegrees(path, "is rotated, or does not say where it lies");
  const [stepX, stepY] = matrix ? [matrix[0], matrix[5]] : [scale![0], -scale![1]];
  const half = keys?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  const left = (matrix ? matrix[3] : tie![3] - tie![0] * stepX) - half * stepX;
  const top = (matrix ? matrix[7] : tie![4] - tie![1] * stepY) - half * stepY;
  const bottom = top + stepY * image.getHeight();
  const box = {
    west: left,
    south: Math.min(top, bottom),
    east: left + stepX * image.getWidth(),
    north: Math.max(top, bottom),
  };
  if (!(stepX > 0 && stepY !== 0 && isOnGlobe(box)))
    throw notInDegrees(path, "is projected, or has coordinates that are not degrees");
  return { box, top, stepX, stepY };
}

async function checkData(path: string, image: GeoTIFFImage): Promise<void> {
  if (image.getSamplesPerPixel() !== 1)
    throw new InputError(`${path}: has several bands, like a picture; use a file of elevations`);
  if (image.getTileWidth() * image.getTileHeight() > MOST_BLOCK_PIXELS) {
    throw new InputError(
      `${path}: is stored in blocks too large to read; rewrite it with gdal_translate -co TILED=YES`,
    );
  }
  const { fileDirectory } = image;
  const offsets = await fileDirectory.loadValue(image.isTiled ? "TileOffsets" : "StripOffsets");
  const counts = await fileDirectory.loadValue(image.isTiled ? "TileByteCounts" : "StripByteCounts");
  const blocks =
    Math.ceil(image.getWidth() / image.getTileWidth()) * Math.ceil(image.getHeight() / image.getTileHeight());
  if (offsets?.length !== blocks || !counts) throw new Error("its size and its blocks of data disagree");
  const { size } = await stat(path);
  if (Array.from(offsets).some((offset, i) => Number(offset) + Number(counts[i]) > size)) {
    throw new Error(PAST_THE_END);
  }
}

/** The pixels along one axis that cover a range of degrees, with one to spare at each end. */
function windowOf(
  edge: number,
  step: number,
  count: number,
  low: number,
  high: number,
): { first: number; stride: number; posts: number } {
  const ends = [(low - edge) / step, (high - edge) / step];
  const stride = Math.ceil(1 / Math.abs(step) / MOST_POSTS_PER_DEG);
  const first = Math.max(0, Math.floor(Math.min(...ends)) - stride);
  const end = Math.min(count, Math.ceil(Math.max(...ends)) + 2 * stride);
  return { first, stride, posts: Math.ceil((end - first) / stride) };
}

export const geotiff: TerrainFormat = {
  claims: (path) => /\.tiff?$/i.test(path),

  tilesIn: (path) =>
    withImage(path, async (image) => {
      const { box } = placingOf(path, image);
      await checkData(path, image);
      return [{ format: "geotiff", path, box }];
    }),

  read: ({ path, box }, square) =>
    withImage(path, async (image) => {
      const { top, stepX, stepY } = placingOf(path, image);
      const left = box.west + shiftsToMeet(box, boxOfSquare(square))[0];
      const x = windowOf(left, stepX, image.getWidth(), square.west, square.west + 1);
      const y = windowOf(top, stepY, image.getHeight(), square.south, square.south + 1);
      if (x.posts < 2 || y.posts < 2) return null;

      const noData = image.getGDALNoData();
      const unitM = FOOT_CODES.includes(image.getGeoKeys()?.VerticalUnitsGeoKey) ? 0.3048 : 1;
      const heightsM = new Float32Array(x.posts * y.posts);
      const width = (x.posts - 1) * x.stride + 1;
      const rowsPerRead = Math.ceil(PIXELS_PER_READ / (width * y.stride));
      for (let row = 0; row < y.posts; row += rowsPerRead) {
        const rows = Math.min(rowsPerRead, y.posts - row);
        const from = y.first + row * y.stride;
        const window = [x.first, from, x.first + width, from + (rows - 1) * y.stride + 1];
        const values = await image.readRasters({ window, interleave: true });
        for (let j = 0; j < rows; j++) {
          const start = (stepY < 0 ? y.posts - 1 - row - j : row + j) * x.posts;
          for (let i = 0; i < x.posts; i++) {
            const value = values[j * y.stride * width + i * x.stride];
            const heightM = value * unitM;
            const isHeight =
              value !== noData && value !== Math.fround(noData ?? NaN) && heightM >= DEEPEST_M && heightM <= HIGHEST_M;
            heightsM[start + i] = isHeight ? heightM : VOID;
          }
        }
      }
      const cellWidth = stepX * x.stride;
      const cellHeight = Math.abs(stepY) * y.stride;
      const southRow = y.first + (stepY < 0 ? (y.posts - 1) * y.stride : 0);
      const west = left + (x.first + 0.5) * stepX - cellWidth / 2;
      const south = top + (southRow + 0.5) * stepY - cellHeight / 2;
      return {
        west,
        south,
        cellWidth,
        cellHeight,
        columns: x.posts,
        rows: y.posts,
        heightsM,
        overhang: x.stride > 1 ? 1 : 0.5,
      };
    }),
};
