// Downloads the FCC's lists, and on request contours, population, boundaries and terrain.
import { resolve } from "node:path";
import type {} from "../read/bytes/files.js";
import { storedJson } from "../read/bytes/json.js";
import type { StationsFile } from "../read/stations/stations.js";
import { lazy, unique } from "../support/collections.js";
import { InputError, UsageError } from "../support/errors.js";
import { didYouMean, flagOf, withDefaults } from "../support/options.js";
import { listed } from "../support/wording.js";
import { StagingFolder } from "../write/staging-folder.js";
import { COMMUNITIES_DIR, communityFiles, fetchCommunities, hasCommunities } from "./communities.js";
import { BadSavedFile, canSaveByHand, Folder, refusalIn, type Staged, type Wanted } from "./folder.js";
import type { FetchHooks } from "./http.js";
import { EXTRAS, FETCH_SPECS, type FetchOptions, type FetchSettings, STANDARD } from "./options.js";
import { withoutPassword } from "./request.js";
import { sitesNeeded, subjectsIn } from "./subjects.js";
import { contourFile, CONTOURS_FILE, POPULATION_FILE, populationFile, stationLists } from "./tables.js";
import { COARSE_DIR, coarseTiles, FINE_DIR, fineTiles } from "./tile-sets.js";
import { fetchTiles } from "./tiles.js";

const CONFIG_FILE = "study.json";
const ADDRESSES = [
  "fmUrl",
  "tvUrl",
  "contoursUrl",
  "terrainUrl",
  "coarseTerrainUrl",
  "populationUrl",
  "communitiesUrl",
] as const;

export interface Fetched {
  /** The files that were replaced, as paths within the download folder. */
  updated: string[];
  unchanged: string[];
  /** One line for each thing that was not updated. Whatever was there before is untouched. */
  failures: string[];
  warnings: string[];
  /** The config that studies what the folder holds; null where there is no station list, nor any to save by hand. */
  configPath: string | null;
  /** The files that a browser or curl may get where this program could not. Then fetch again with `saved`. */
  toSave: { url: string; path: string }[];
}

function extrasOf(settings: FetchSettings): string[] {
  const extras = (settings.with ?? [])
    .flatMap((list) => list.split(","))
    .map((extra) => extra.trim())
    .filter(Boolean);
  const unknown = extras.find((extra) => !EXTRAS.includes(extra));
  if (unknown) throw new UsageError(`--with takes ${listed(EXTRAS)}, not ${unknown}${didYouMean(unknown, EXTRAS)}`);
  const bad = ADDRESSES.find((name) => !/^https?:\/\//i.test(settings[name]) || !URL.canParse(settings[name]));
  if (bad)
    throw new UsageError(`--${flagOf(bad)} must be an http or https address, not ${withoutPassword(settings[bad])}`);
  if (!settings.terrainUrl.includes("{tile}"))
    throw new UsageError("--terrain-url must hold {tile}, which becomes each tile's name");
  if (!["{z}", "{x}", "{y}"].every((part) => settings.coarseTerrainUrl.includes(part)))
    throw new UsageError("--coarse-terrain-url must hold {z}, {x} and {y}, which become each tile's numbers");
  if (!["{state}", "{layer}"].every((part) => settings.communitiesUrl.includes(part)))
    throw new UsageError(
      "--communities-url must hold {state} and {layer}, which become each file's FIPS code and kind",
    );
  return extras.flatMap((extra) => (extra === "standard" ? STANDARD : extra));
}

/** Writes the study config that names the folder's files, and keeps any keys that the user has added. */
async function writeConfig(folder: Folder, lists: string[], fetched: string[]): Promise<void> {
  const before = storedJson<Record<string, unknown>>(folder.pathOf(CONFIG_FILE));
  if (before === null && folder.has(CONFIG_FILE)) return;
  const extras = Object.entries({ contours: CONTOURS_FILE, population: POPULATION_FILE });
  const held = [FINE_DIR, COARSE_DIR].filter((dir) => folder.has(dir) && (!before?.terrain || fetched.includes(dir)));
  const terrain = unique([before?.terrain ?? [], held].flat());
  const renewals = folder.settings.renewals && { renewals: resolve(folder.settings.renewals) };
  const config = {
    stations: lists,
    ...Object.fromEntries(extras.filter(([, name]) => folder.has(name))),
    ...(hasCommunities(folder) && { communities: COMMUNITIES_DIR }),
    ...before,
    ...(terrain.length > 0 && { terrain: terrain.length === 1 ? terrain[0] : terrain }),
    ...renewals,
  };
  await folder.writeJson(CONFIG_FILE, config);
}

/**
 * A download that fails, or is not whole, is listed in `failures` and never replaces what was there.
 *
 * @example const { configPath } = await fetchData({ to: "downloads", with: ["standard"] });
 */
export async function fetchData(options: FetchOptions = {}, hooks: FetchHooks = {}): Promise<Fetched> {
  const settings = withDefaults(FETCH_SPECS, options) as FetchSettings;
  const extras = extrasOf(settings);
  const staging = await StagingFolder.open(settings.to);
  const folder = new Folder(settings, hooks, staging);
  const errors: InputError[] = [];
  const warnings: string[] = [];
  const byHand: Wanted[] = [];
  /** Runs one download step and records its failure. `files` are what the user could then save by hand. */
  const trying = (step: () => Promise<unknown>, files: () => Wanted[] = () => []): Promise<unknown> =>
    step().catch((error: unknown) => {
      hooks.signal?.throwIfAborted();
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
      if (canSaveByHand(error)) byHand.push(...files());
    });

  try {
    // The station lists make one table, so they are replaced together or not at all. After a slow failure, the rest are
    // not tried.
    const checked = new Map<string, StationsFile>();
    const lists = stationLists(settings, checked);
    const staged: Staged[] = [];
    const awaitsCheck = new Set<Wanted>();
    for (const list of lists) {
      if (await folder.savedCopy(list.name)) awaitsCheck.add(list);
      else if (!errors.every((error) => refusalIn(error) === 403 || error instanceof BadSavedFile)) continue;
      await trying(
        async () => staged.push(await folder.stage(list)),
        () => (awaitsCheck.delete(list) ? [list] : lists),
      );
    }
    if (errors.length === 0) for (const putInPlace of staged) await putInPlace();
    else if (staged.length > 0) warnings.push("the station lists change together, so none of them was replaced");

    for (const [extra, file] of [
      ["contours", contourFile(settings)],
      ["population", populationFile(settings)],
    ] as const)
      if (extras.includes(extra))
        await trying(
          () => folder.get(file),
          () => [file],
        );

    const names = lists.map(({ name }) => name);
    const hasLists = names.every((name) => folder.has(name));
    const subjects = lazy(() => subjectsIn(folder, names, checked));
    if (hasLists && extras.includes("communities")) {
      let files: Wanted[] = [];
      const step = async (): Promise<void> => {
        const absent = await fetchCommunities(folder, (files = communityFiles(settings, (await subjects()).requests)));
        if (absent.length > 0)
          warnings.push(`the server has no ${listed(absent, 10, "or")}; communities there may have no boundary`);
      };
      await trying(step, () => files.filter((file) => !folder.has(file.name) && !folder.isAbsent(file)));
    }
    for (const set of [coarseTiles(settings), fineTiles(settings)].filter(
      ({ dir }) => hasLists && extras.includes(dir),
    )) {
      await trying(async () => {
        // An exhibit lists stations farther off than a study needs. Their terrain is fetched only in the coarse set,
        // where it costs little.
        const absent = await fetchTiles(folder, set, await sitesNeeded(await subjects(), set.isMinor));
        if (absent.length > 0)
          warnings.push(
            `the server has no tile for ${listed(absent, 10)}; stations there will have the no-terrain caveat`,
          );
      });
    }

    const needsConfig = hasLists || byHand.some((file) => lists.includes(file));
    if (needsConfig) await writeConfig(folder, names, extras);
    return {
      updated: folder.updated,
      unchanged: folder.unchanged,
      failures: errors.map(({ message }) => message),
      warnings,
      configPath: needsConfig ? folder.pathOf(CONFIG_FILE) : null,
      toSave: unique(byHand)
        .filter((file) => !awaitsCheck.has(file))
        .map(({ name, url }) => ({ url: withoutPassword(url), path: folder.pathToSave(name) })),
    };
  } finally {
    await folder.saveVersions().finally(() => staging.discard());
  }
}
