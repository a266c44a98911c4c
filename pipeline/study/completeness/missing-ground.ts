// Finds ground within a subject's reach that a list leaves out: past the edge of a search, or a hole in it.
import { boxAround, type Offset, offsetOf, type Site } from "../../geo/distance.js";
import { sortedBy, sum } from "../../support/collections.js";
import { isFarTooFew } from "./shortfall.js";
import { CELL_DEG, cellKey, QUARTERS, type Tally } from "./tally.js";

/** A quarter of a cell, placed by its middle. */
interface Patch {
  x: number;
  y: number;
  offset: Offset;
  expected: number;
  found: number;
}

const PATCH_DEG = CELL_DEG / 2;
/** The most distance from a patch's middle to its corner. */
const PATCH_KM = 19;
/**
 * The distances within which an edge is looked for. A list may join several searches, and the edge of one shows only
 * from near by.
 */
const LOOKS_KM = [300, 1500];
const DIRECTIONS = 16;
/**
 * If the country has more stations than this beyond a line, and the list has none there, the list was clipped at that
 * line.
 */
const MISSING_BEYOND = 8;

function patchesAround(site: Site, radiusKm: number, whole: Tally, list: Tally): Patch[] {
  const box = boxAround(site, radiusKm);
  const patches: Patch[] = [];
  for (let row = Math.floor(box.south / CELL_DEG); row <= box.north / CELL_DEG; row++) {
    for (let column = Math.floor(box.west / CELL_DEG); column <= box.east / CELL_DEG; column++) {
      const [expecteds, founds] = [whole.cells.get(cellKey(row, column)), list.cells.get(cellKey(row, column))];
      for (let i = 0; i < QUARTERS.length && (expecteds || founds); i++) {
        const [expected, found] = [expecteds?.get(QUARTERS[i]) ?? 0, founds?.get(QUARTERS[i]) ?? 0];
        if (expected + found === 0) continue;
        const [y, x] = [2 * row + (i >> 1), 2 * column + (i & 1)];
        const offset = offsetOf(site, { latDeg: (y + 0.5) * PATCH_DEG, lonDeg: (x + 0.5) * PATCH_DEG });
        if (offset.distanceKm <= radiusKm) patches.push({ x, y, offset, expected, found });
      }
    }
  }
  return patches;
}

const missingIn = (patches: Patch[]): number =>
  sum(patches.map(({ expected, found }) => Math.max(0, expected - found)));

/**
 * Finds a hole: a patch that lacks stations, in a block that has far too few. A mast near an edge may be counted in the
 * next patch, so a surplus there makes up for it.
 */
function holeAmong(near: Patch[]): Patch | undefined {
  return near.find((short) => {
    if (short.found >= short.expected) return false;
    const within = (steps: number): Patch[] =>
      near.filter(({ x, y }) => Math.abs(x - short.x) <= steps && Math.abs(y - short.y) <= steps);
    return [0, 1, 2].some((steps) => {
      const [block, rim] = [within(steps), within(steps + 1)];
      const gained = sum(rim.map((patch) => (block.includes(patch) ? 0 : Math.max(0, patch.found - patch.expected))));
      return isFarTooFew(
        gained + sum(block.map(({ found }) => found)),
        sum(block.map(({ expected }) => expected)),
        2 / 3,
      );
    });
  });
}

/**
 * Finds the edge of a search: a patch that lacks stations, on or past a line beyond which the list has none and the
 * country has plenty.
 */
function edgeAmong(short: Patch[], around: Patch[]): Patch | undefined {
  for (let i = 0; i < DIRECTIONS; i++) {
    const [east, north] = [Math.sin((2 * Math.PI * i) / DIRECTIONS), Math.cos((2 * Math.PI * i) / DIRECTIONS)];
    const along = ({ offset }: Patch): number => offset.eastKm * east + offset.northKm * north;
    const edgeKm = around.reduce((most, patch) => (patch.found > 0 ? Math.max(most, along(patch)) : most), 0);
    const cut = short.find((patch) => along(patch) >= edgeKm - PATCH_KM);
    if (cut && missingIn(around.filter((patch) => along(patch) > edgeKm)) >= MISSING_BEYOND) return cut;
  }
  return undefined;
}

/** Where the nearest sign of missing ground lies; null where there is none. */
export function missingGround(site: Site, reachKm: number, whole: Tally, list: Tally): Offset | null {
  const near = sortedBy(patchesAround(site, reachKm + PATCH_KM, whole, list), ({ offset }) => [offset.distanceKm]);
  const short = near.filter(({ expected, found }) => found < expected);
  if (short.length === 0) return null;
  let gap = holeAmong(near);
  for (const lookKm of LOOKS_KM)
    gap ??= edgeAmong(short, patchesAround(site, Math.max(lookKm, 2 * reachKm), whole, list));
  return gap?.offset ?? null;
}
