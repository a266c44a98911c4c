// The two sets of terrain that fetch knows: which of their tiles some sites need, and how to tell a sound one.
import { type Box, boxAround, type Site } from "../geo/distance.js";
import { squareHoldsLand, squareKey, squaresOf } from "../geo/ground.js";
import { holdsLand } from "../geo/land.js";
import { groundBoxOf } from "../radio/profile.js";
import { hgt, hgtName } from "../read/terrain/hgt.js";
import { TerrainFile } from "../read/terrain/terrain-file.js";
import { boxOfTile, COARSE_ZOOM, terrariumHeights, type TileId, tilesOver } from "../read/terrain/terrarium.js";
import { uniqueBy } from "../support/collections.js";
import type { FetchSettings } from "./options.js";

export interface RemoteTile {
  /** The tile's path within the download folder. */
  name: string;
  label: string;
  url: string;
}

export interface TileSet {
  dir: string;
  url: string;
  flag: string;
  /** Whether the set's tiles are small and many. */
  isMinor: boolean;
  /** The tiles that some sites need. Open sea needs no tile. */
  tilesUnder(sites: Site[]): RemoteTile[];
  /** Decodes the whole tile, since only that tests its checksums. */
  check(path: string): Promise<void>;
}

export const [FINE_DIR, COARSE_DIR] = ["terrain", "coarse-terrain"];

export const fineTiles = ({ terrainUrl: url }: FetchSettings): TileSet => ({
  dir: FINE_DIR,
  url,
  flag: "--terrain-url",
  isMinor: false,
  tilesUnder: (sites) =>
    uniqueBy(
      sites.flatMap((site) => squaresOf(groundBoxOf(site))),
      squareKey,
    )
      .filter(squareHoldsLand)
      .map(hgtName)
      .map((label) => ({
        name: `${FINE_DIR}/${label}.hgt.gz`,
        label,
        url: url.replaceAll("{tile}", label).replaceAll("{row}", label.slice(0, 3)),
      })),
  check: async (path) => void (await hgt.open(new TerrainFile(path))),
});

export function coarseTiles({ coarseTerrainUrl: url }: FetchSettings): TileSet {
  const labelOf = ({ z, x, y }: TileId): string => `${z}/${x}/${y}`;
  const over = (boxes: Box[]): TileId[] =>
    uniqueBy(
      boxes.flatMap((box) => tilesOver(box, COARSE_ZOOM)),
      labelOf,
    );
  function idsUnder(sites: Site[]): TileId[] {
    // A station stands on land, even on an island too small for the map.
    const stoodOn = new Set(over(sites.map((site) => boxAround(site, 0))).map(labelOf));
    return over(sites.map(groundBoxOf)).filter((id) => stoodOn.has(labelOf(id)) || holdsLand(boxOfTile(id)));
  }
  return {
    dir: COARSE_DIR,
    url,
    flag: "--coarse-terrain-url",
    isMinor: true,
    tilesUnder: (sites) =>
      idsUnder(sites).map((id) => ({
        name: `${COARSE_DIR}/${labelOf(id)}.png`,
        label: labelOf(id),
        url: url.replace(/\{([zxy])\}/g, (_, axis: keyof TileId) => String(id[axis])),
      })),
    check: async (path) => void (await terrariumHeights(new TerrainFile(path))),
  };
}
