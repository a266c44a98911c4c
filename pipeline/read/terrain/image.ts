// Terrain stored as an image of any size, of which only the blocks that radials touch are decoded.
import { type Box, shiftsToMeet, wrapLonDeg } from "../../geo/distance.js";
import { boxOfSquare, type Raster, type Square, UNCOVERED, upDegOf, VOID } from "../../geo/ground.js";
import { groundScreen } from "../../geo/screen.js";
import type { Declared } from "./declared.js";
import type { Samples } from "./samples.js";

/** Where an image lies: the area covered, the outer edge of its first row, and the steps between pixels, in degrees. */
export interface Placing {
  box: Box;
  spacingDeg: number;
  top: number;
  stepX: number;
  stepY: number;
  width: number;
  height: number;
}

export interface Image extends Placing, Declared {
  blockWidth: number;
  blockHeight: number;
  /** The memory that the image holds while it is open. */
  heldBytes: number;
  /** Decodes one block, counting along each row of blocks in turn. Null for a block that the file leaves empty. */
  block(index: number): Promise<Samples | null>;
  /** For an image made of many files: whether a block is land whose file was not given. */
  lacks?(index: number): boolean;
  /** Whether the image's rows are placed in `mercatorDeg`, and not in latitude. */
  isMercator?: boolean;
}

export function placingOf(
  west: number,
  top: number,
  stepX: number,
  stepY: number,
  width: number,
  height: number,
): Placing {
  const bottom = top + stepY * height;
  const box = { west, south: Math.min(top, bottom), east: west + stepX * width, north: Math.max(top, bottom) };
  return { box, spacingDeg: Math.abs(stepY), top, stepX, stepY, width, height };
}

/** Finer data is thinned to about 1 arc-second, already nine times finer than a radial's points. */
const MOST_POSTS_PER_DEG = 3700;
/** No ground or sea floor lies outside this, so such a value is a void that the file did not declare. */
export const [DEEPEST_M, HIGHEST_M] = [-9998, 9000];

/** The pixels that are used along one axis, which are every `stride`th from `first`. */
interface Axis {
  first: number;
  stride: number;
  posts: number;
}

/** The pixels along one axis that cover a range of degrees, with one to spare at each end. */
function axisOf(edge: number, step: number, count: number, low: number, high: number): Axis {
  const ends = [(low - edge) / step, (high - edge) / step];
  const stride = Math.ceil((high - low) / Math.abs(step) / MOST_POSTS_PER_DEG);
  const first = Math.max(0, Math.floor(Math.min(...ends)) - stride);
  const end = Math.min(count, Math.ceil(Math.max(...ends)) + 2 * stride);
  return { first, stride, posts: Math.ceil((end - first) / stride) };
}

/** The posts of an axis that lie in one block, and where the first is within it. */
interface Band {
  block: number;
  from: number;
  to: number;
  pixel: number;
}

function bandsOf({ first, stride, posts }: Axis, blockSize: number): Band[] {
  const bands: Band[] = [];
  for (let from = 0; from < posts; from = bands.at(-1)!.to) {
    const block = Math.floor((first + from * stride) / blockSize);
    const to = Math.min(posts, Math.ceil(((block + 1) * blockSize - first) / stride));
    bands.push({ block, from, to, pixel: first + from * stride - block * blockSize });
  }
  return bands;
}

/** A raster for one square, with the step that fills in more of it. */
export interface Window {
  raster: Raster;
  fill(near: Box | undefined): Promise<void>;
}

/**
 * The part of an image that lies in a square, or null where that is too little to use. Blocks come from `blockAt`, so
 * the image may be closed.
 */
export function windowOf(image: Image, square: Square, blockAt: Image["block"]): Window | null {
  const { box, top, stepX, stepY, blockWidth, noData, scaleM, offsetM, lacks, isMercator = false } = image;
  const upDeg = (latDeg: number): number => upDegOf({ isMercator }, latDeg);
  const left = box.west + shiftsToMeet(box, boxOfSquare(square))[0];
  const x = axisOf(left, stepX, image.width, square.west, square.west + 1);
  const y = axisOf(top, stepY, image.height, upDeg(square.south), upDeg(square.south + 1));
  if (!(x.posts >= 2 && y.posts >= 2)) return null;

  const [cellWidth, cellHeight] = [stepX * x.stride, Math.abs(stepY) * y.stride];
  const rowOf = (post: number): number => (stepY < 0 ? y.posts - 1 - post : post);
  const heightsM = new Float32Array(x.posts * y.posts);
  const raster = {
    west: left + (x.first + 0.5) * stepX - cellWidth / 2,
    south: top + (y.first + rowOf(0) * y.stride + 0.5) * stepY - cellHeight / 2,
    cellWidth,
    cellHeight,
    columns: x.posts,
    rows: y.posts,
    heightsM,
    overhang: x.stride > 1 ? 1 : 0.5,
    isMercator,
  };
  const screen = groundScreen(raster, square);
  const blocksAcross = Math.ceil(image.width / blockWidth);
  const [acrosses, downs] = [bandsOf(x, blockWidth), bandsOf(y, image.blockHeight)];
  const filled = new Set<number>();
  const noData32 = Math.fround(noData);

  function copy(values: Samples | null, across: Band, down: Band): void {
    for (let post = down.from, line = down.pixel; post < down.to; post++, line += y.stride) {
      const start = rowOf(post) * x.posts;
      for (let i = across.from, at = line * blockWidth + across.pixel; i < across.to; i++, at += x.stride) {
        const value = values ? values[at] : NaN;
        const heightM = value * scaleM + offsetM;
        const isHeight = value !== noData && value !== noData32 && heightM >= DEEPEST_M && heightM <= HIGHEST_M;
        heightsM[start + i] = isHeight ? heightM : VOID;
      }
      screen(rowOf(post), across.from, across.to);
    }
  }

  function leaveOut(across: Band, down: Band): void {
    for (let post = down.from; post < down.to; post++)
      heightsM.fill(UNCOVERED, rowOf(post) * x.posts + across.from, rowOf(post) * x.posts + across.to);
  }

  /**
   * How far a band of posts lies from the middle of a range, as a share of half the range. Two posts are allowed as
   * slack.
   */
  function offMiddle(edge: number, cell: number, ends: number[], low: number, high: number): number {
    const [from, to] = [edge + (Math.min(...ends) - 2) * cell, edge + (Math.max(...ends) + 3) * cell];
    const middle = from + wrapLonDeg((low + high) / 2 - from);
    return Math.max(0, from - middle, middle - to) / ((high - low) / 2);
  }

  async function fill(near: Box | undefined): Promise<void> {
    if (filled.size === acrosses.length * downs.length) return;
    const sideways = acrosses.map(({ from, to }) =>
      near ? offMiddle(raster.west, cellWidth, [from, to - 1], near.west, near.east) : 0,
    );
    for (const down of downs) {
      const up = near
        ? offMiddle(raster.south, cellHeight, [down.from, down.to - 1].map(rowOf), upDeg(near.south), upDeg(near.north))
        : 0;
      for (let i = 0; up <= 1 && i < acrosses.length; i++) {
        const index = down.block * blocksAcross + acrosses[i].block;
        if (filled.has(index) || sideways[i] ** 2 + up ** 2 > 1) continue;
        if (lacks?.(index)) leaveOut(acrosses[i], down);
        else copy(await blockAt(index), acrosses[i], down);
        filled.add(index);
      }
    }
  }
  return { raster, fill };
}
