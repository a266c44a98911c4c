// A fine tile takes far longer to unpack than to sample. So whichever thread first needs one samples it for every
// station whose radials cross it, into memory that all threads share, and no thread need unpack it again.
import { type Site, siteName } from "../../geo/distance.js";
import { type Square, SQUARE_KEYS, squareKey, squaresOf } from "../../geo/ground.js";
import {
  addPatch,
  groundBoxOf,
  patchOf,
  profileFrom,
  profileOver,
  type ProfileResult,
  SUMS_LENGTH,
} from "../../radio/profile.js";
import { lazy, remember } from "../../support/collections.js";
import type { TerrainFiles } from "./files.js";
import type { Tile } from "./tile.js";

export interface SharedSamples {
  /** The stations' latitudes and longitudes in turn. */
  degrees: Float64Array;
  sums: Int32Array;
  /** For each square, whether its sampling has begun or is done. */
  states: Int32Array;
}

const [UNTOUCHED, CLAIMED, DONE, FAILED] = [0, 1, 2, 3];
/** A tile smaller than this, such as one of DTED level 0, is as quick to read again as to share. */
const COSTLY_BYTES = 100_000;

const isCostly = ({ format, bytes }: Tile): boolean => format === "hgt" || (format === "dted" && bytes > COSTLY_BYTES);

export const hasCostlyTiles = (tiles: Tile[] | "invented" | null): boolean =>
  Array.isArray(tiles) && tiles.some(isCostly);

export function shareSamples(degrees: Float64Array): SharedSamples {
  const shared = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));
  return { degrees, sums: shared((SUMS_LENGTH * degrees.length) / 2), states: shared(SQUARE_KEYS) };
}

export class TileSampler {
  /** One row for each site, and the rows whose radials cross each square. */
  private readonly index = lazy(() => {
    const rows = new Map<string, number>();
    const crossing = new Map<number, number[]>();
    for (let row = 0; 2 * row < this.shared.degrees.length; row++) {
      const site = this.siteOf(row);
      if (remember(rows, siteName(site), () => row) !== row) continue;
      for (const square of squaresOf(groundBoxOf(site))) remember(crossing, squareKey(square), () => []).push(row);
    }
    return { rows, crossing };
  });

  constructor(
    private readonly files: TerrainFiles,
    private readonly shared: SharedSamples,
  ) {}

  /** A site's profile, which is the same as `profileOver` would give. */
  async at(site: Site): Promise<ProfileResult> {
    const { files, shared } = this;
    const row = this.index().rows.get(siteName(site));
    const squares = squaresOf(groundBoxOf(site));
    if (row === undefined || !squares.some((square) => files.tilesOf(square).some(isCostly)))
      return profileOver(files, site);
    for (const square of squares) await this.sampleSquare(square);
    for (const key of squares.map(squareKey)) {
      if (Atomics.load(shared.states, key) === CLAIMED) Atomics.wait(shared.states, key, CLAIMED);
      // If the thread that sampled the tile failed, this thread reads the tile itself, and so meets and reports the
      // fault.
      if (Atomics.load(shared.states, key) !== DONE) return profileOver(files, site);
    }
    return profileFrom(shared.sums.subarray(SUMS_LENGTH * row, SUMS_LENGTH * (row + 1)), files, site);
  }

  private async sampleSquare(square: Square): Promise<void> {
    const { states, sums } = this.shared;
    const key = squareKey(square);
    if (Atomics.compareExchange(states, key, UNTOUCHED, CLAIMED) !== UNTOUCHED) return;
    let state = FAILED;
    try {
      const own = new Int32Array(SUMS_LENGTH);
      for (const row of this.index().crossing.get(key)!) {
        const site = this.siteOf(row);
        addPatch(await patchOf(this.files, square, site), site, own.fill(0));
        for (let i = 0; i < SUMS_LENGTH; i++) if (own[i] !== 0) Atomics.add(sums, SUMS_LENGTH * row + i, own[i]);
      }
      state = DONE;
    } finally {
      Atomics.store(states, key, state);
      Atomics.notify(states, key);
    }
  }

  private siteOf(row: number): Site {
    return { latDeg: this.shared.degrees[2 * row], lonDeg: this.shared.degrees[2 * row + 1] };
  }
}
