// Terrain: the tiles that the subjects' studies need are found by running those studies, and fetching on demand.
import { type Raster, type Square, squareHoldsLand, squareKey, type Terrain } from "../geo/ground.js";
import { methodOf, settingsOf, type StudyOptions } from "../jobs/study/options.js";
import { prepare } from "../jobs/study/prepare.js";
import { profileOver } from "../radio/heights.js";
import { reading } from "../read/bytes/files.js";
import { TerrainFiles } from "../read/terrain/files.js";
import { terrainIn } from "../read/terrain/find.js";
import { hgt, hgtName } from "../read/terrain/hgt.js";
import { TerrainFile } from "../read/terrain/terrain-file.js";
import { SubjectStudies } from "../study/subject.js";
import { StationTable } from "../study/table/station-table.js";
import { inTravelOrder } from "../study/table/travel-order.js";
import { InputError } from "../support/errors.js";
import type { Folder } from "./folder.js";
import { Refusal } from "./http.js";

export const TERRAIN_DIR = "terrain";

/** Unpacks the whole tile, since only that tests its checksum. */
const checkTile = (path: string): Promise<void> =>
  reading(path, async () => void (await hgt.open(new TerrainFile(path))));

class FetchedTerrain implements Terrain {
  readonly absent: string[] = [];
  private readonly files = new TerrainFiles([]);
  private readonly asked = new Set<number>();

  constructor(private readonly folder: Folder) {}

  async rastersOf(square: Square): Promise<Raster[]> {
    this.folder.hooks.signal?.throwIfAborted();
    if (!this.asked.has(squareKey(square)) && squareHoldsLand(square)) await this.bring(square);
    this.asked.add(squareKey(square));
    return this.files.rastersOf(square);
  }

  private async bring(square: Square): Promise<void> {
    const { folder } = this;
    const tile = hgtName(square);
    const name = `${TERRAIN_DIR}/${tile}.hgt.gz`;
    const url = folder.settings.terrainUrl.replaceAll("{tile}", tile).replaceAll("{row}", tile.slice(0, 3));
    const isSound =
      folder.has(name) &&
      (await checkTile(folder.pathOf(name)).then(
        () => true,
        () => false,
      ));
    try {
      // The ground does not move, so a tile is kept unless its server can say that it has changed.
      if (isSound && !folder.hasVersion(name)) folder.unchanged.push(name);
      else await folder.get({ name, url, isStatic: isSound, check: checkTile });
    } catch (error) {
      const refusal = (error as Error).cause;
      if (!(refusal instanceof Refusal && refusal.status === 404)) throw error;
      if (!isSound) return void this.absent.push(tile);
    }
    this.files.add((await terrainIn(folder.pathOf(name))).tiles[0]);
  }
}

/** The land tiles that the server does not have. */
export async function fetchTiles(folder: Folder, options: StudyOptions): Promise<string[]> {
  const settings = settingsOf(options);
  const terrain = new FetchedTerrain(folder);
  const { table, subjects } = await prepare(settings, { withTerrain: true });
  const studies = new SubjectStudies(
    new StationTable(table, (site) => profileOver(terrain, site)),
    null,
    methodOf(settings),
  );
  for (const [i, { row }] of inTravelOrder(subjects, ({ station }) => station).entries()) {
    await studies.study(row);
    folder.hooks.onMessage?.(`terrain: ready for ${i + 1} of ${subjects.length} stations`);
  }
  if (terrain.absent.length > 0 && !folder.has(TERRAIN_DIR)) {
    throw new InputError(`no terrain tile was found at ${folder.settings.terrainUrl}; check --terrain-url`);
  }
  return terrain.absent;
}
