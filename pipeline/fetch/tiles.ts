// Terrain: the tiles that the subjects' studies need are found by running those studies, and fetching on demand.

import pLimit from "p-limit";
import pMap from "p-map";
import type { Site } from "../geo/distance.js";
import type { PreparedSubject } from "../jobs/prepare.js";
import { settingsOf, type StudyOptions } from "../jobs/study/options.js";
import { prepare } from "../jobs/study/prepare.js";
import { profileOver, type ProfileResult, type Profiles } from "../radio/profile.js";
import { reading } from "../read/bytes/files.js";
import { TerrainFiles } from "../read/terrain/files.js";
import { terrainIn } from "../read/terrain/find.js";
import { TERRAIN_TILES_CREDIT } from "../read/terrain/terrarium.js";
import { shareSamples, TileSampler } from "../read/terrain/tile-sampler.js";
import { FULL_SERVICE_LEVELS } from "../rules/prohibited-overlap.js";
import { fmAround } from "../study/channels/channel-tests.js";
import { methodOf } from "../study/method.js";
import { studyContext, studySubject } from "../study/subject.js";
import type { SharedTable } from "../study/table/shared-table.js";
import { StationTable } from "../study/table/station-table.js";
import { inTravelOrder } from "../study/table/travel-order.js";
import { remember } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { counted } from "../support/wording.js";
import { type Folder, refusalIn } from "./folder.js";
import { withoutPassword } from "./request.js";
import type { RemoteTile, TileSet } from "./tile-sets.js";

/** Several studies are under way at once, so that the others go on while one waits for its tiles. */
const STUDIES_AT_ONCE = 4;
const DOWNLOADS_AT_ONCE = 8;

class FetchedTerrain implements Profiles {
  readonly absent: string[] = [];
  held = 0;
  private readonly files = new TerrainFiles([]);
  private readonly brought = new Map<string, Promise<void>>();
  private readonly downloading = pLimit(DOWNLOADS_AT_ONCE);
  /** The files keep what they have unpacked for one reader. */
  private readonly sampling = pLimit(1);
  private readonly sampler: TileSampler | null;
  private failure: unknown;

  constructor(
    private readonly folder: Folder,
    private readonly set: TileSet,
    { sites }: SharedTable,
  ) {
    this.sampler = set.isMinor ? null : new TileSampler(this.files, shareSamples(sites.degrees));
  }

  expect(sites: Site[]): void {
    for (const site of sites) this.bringFor(site).catch(() => {});
  }

  async at(site: Site): Promise<ProfileResult> {
    await this.bringFor(site);
    return this.sampling(() => this.sampler?.at(site) ?? profileOver(this.files, site));
  }

  /** Waits for every download, so that none is left writing, and throws the first failure. */
  async settle(): Promise<void> {
    await Promise.allSettled(this.brought.values());
    if (this.failure) throw this.failure;
  }

  stop(failure: unknown): void {
    this.failure ??= failure;
  }

  private async bringFor(site: Site): Promise<void> {
    const bring = (tile: RemoteTile): Promise<void> =>
      this.downloading(() => this.bring(tile).catch((error: unknown) => this.stop(error)));
    await Promise.all(this.set.tilesFor(site).map((tile) => remember(this.brought, tile.name, () => bring(tile))));
    this.folder.hooks.signal?.throwIfAborted();
    if (this.failure) throw this.failure;
  }

  private async bring({ name, label, url }: RemoteTile): Promise<void> {
    const { folder, set } = this;
    if (this.failure) return;
    const check = (path: string): Promise<void> => reading(path, () => set.check(path));
    const isSound =
      folder.has(name) &&
      (await check(folder.pathOf(name)).then(
        () => true,
        () => false,
      ));
    try {
      // The ground does not move, so a tile is kept unless its server can say that it has changed.
      if (isSound && !folder.hasVersion(name)) folder.unchanged.push(name);
      else await folder.get({ name, url, isStatic: isSound, isMinor: set.isMinor, check });
    } catch (error) {
      // A bucket that may not be listed answers 403 for a tile that it lacks.
      if (![403, 404].includes(refusalIn(error)!)) throw error;
      if (!isSound) return void this.absent.push(label);
    }
    const [tile] = (await terrainIn(folder.pathOf(name))).tiles;
    await this.sampling(async () => this.files.add(tile));
    this.held++;
  }
}

/** The land tiles that the server does not have. */
export async function fetchTiles(folder: Folder, set: TileSet, options: StudyOptions): Promise<string[]> {
  const settings = settingsOf(options);
  const { table, overlays, subjects } = await prepare(settings, { withTerrain: true });
  const terrain = new FetchedTerrain(folder, set, table);
  const context = studyContext(new StationTable(table, terrain), overlays, methodOf(settings));
  const { onProgress, onMessage } = folder.hooks;
  let done = 0;
  async function serve(subject: PreparedSubject): Promise<void> {
    terrain.expect([subject.station]);
    await studySubject(context, subject);
    // An exhibit lists stations farther off than a study needs, and small tiles cost little.
    const farther = set.isMinor
      ? fmAround(context.table, await context.table.transmitterAt(subject.row), FULL_SERVICE_LEVELS[0])
      : [];
    terrain.expect(farther.map(({ entry }) => entry.station));
    onProgress?.(`${set.dir}, stations ready`, ++done, subjects.length);
  }

  await pMap(
    inTravelOrder(subjects, ({ station }) => station),
    (subject) => serve(subject).catch((error: unknown) => terrain.stop(error)),
    { concurrency: STUDIES_AT_ONCE },
  );
  await terrain.settle();
  if (terrain.held === 0 && terrain.absent.length > 0) {
    throw new InputError(
      `no terrain tile was found at ${withoutPassword(set.url)}, or every one was refused; check ${set.flag} and any proxy`,
    );
  }
  onMessage?.(`${set.dir}: ${counted(terrain.held, "tile")} in place, from the ${TERRAIN_TILES_CREDIT}`);
  return terrain.absent.sort();
}
