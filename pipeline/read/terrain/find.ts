// Finds the terrain in files and folders, and says what it passes over.

import { basename, resolve } from "node:path";
import type { Box } from "../../geo/distance.js";
import { InputError } from "../../support/errors.js";
import { reading, readingNow, withZip } from "../bytes/files.js";
import { filesUnder } from "../bytes/folders.js";
import { type Problem, problemAt } from "../problems.js";
import { type Cache, isCacheFile } from "./cache.js";
import type { TerrainFormat } from "./format.js";
import { FORMATS } from "./formats.js";
import { checkStamp, isSimple, stampOf } from "./stamp.js";
import { TerrainFile } from "./terrain-file.js";
import { withSoundSets } from "./tile-sets.js";
import { CONVERT, type FoundTerrain, NotGround, type Tile } from "./tile.js";

/** What one file on the disk holds. Plain data, so that it can be kept in the cache. */
interface Contents {
  tiles: Pick<Tile, "format" | "entry" | "box" | "spacingDeg">[];
  /** Each warning starts with the name of the zip entry that it concerns, if any. */
  warnings: string[];
}

/** The files that come with terrain and plainly hold no heights. Any other file that is not read is reported. */
const COMPANIONS =
  /(^readme|^license|^thumbs\.db$|\.(hdr|prj|tfw|blw|stx|sch|xml|aux|msk|ovr|rrd|txt|md|json|geojson|csv|html?|pdf|docx?|jpe?g|png|gif|kml|kmz|shp|shx|dbf|cpg|sbn|sbx|gpkg-\w+|md5|sha\d*|log|ini|num|avg|min|max|mmm)$)/i;
/** The names of layers such as slope, which share the terrain's grid and can be told from it only by name. */
const OTHER_LAYER =
  /(^|[^a-z])(mask|msk|hillshade|hs|shade|shaded|slope|aspect|roughness|num|count|stk|edm|flm|wbm|hem|err|error|qa)[^a-z]*\.\w+$/i;

async function addFile(file: TerrainFile, contents: Contents): Promise<void> {
  const warn = (message: string): void =>
    void contents.warnings.push(file.entry ? `${file.entry}: ${message}` : message);
  for (const [format, reader] of Object.entries(FORMATS) as [Tile["format"], Omit<TerrainFormat, "open">][]) {
    if (!(await reader.claims(file))) continue;
    try {
      const { box, spacingDeg, warning } = await reader.survey(file);
      if (warning) warn(warning);
      return void contents.tiles.push({ format, entry: file.entry, box, spacingDeg });
    } catch (error) {
      if (!(error instanceof NotGround)) throw error;
      return warn(`is not used: it ${error.message.slice(file.label.length + 2)}`);
    }
  }
  if (COMPANIONS.test(file.name)) return;
  const isArchive = /\.(tar|tgz|7z|rar|bz2|xz|zst|zip)$/i.test(file.name);
  warn(`is not used, since classd does not read its format; if it is terrain, ${isArchive ? "unpack it" : CONVERT}`);
}

async function contentsOf(path: string): Promise<Contents> {
  const contents: Contents = { tiles: [], warnings: [] };
  const files = !/\.zip$/i.test(path)
    ? [new TerrainFile(path)]
    : await withZip(path, null, async (entries) =>
        entries.map((entry) => new TerrainFile(path, entry.fileName, entry.uncompressedSize)),
      );
  // Files are taken off the list one by one, since each may hold its unpacked bytes in memory.
  for (let file = files.shift(); file; file = files.shift()) await addFile(file, contents);
  return contents;
}

/** Checks some files as far as that is cheap. The result is cached, so that the next run need open none of them. */
async function terrainInAll(paths: string[], cache: Cache | null): Promise<FoundTerrain> {
  const stamps = paths.map((path) => readingNow(path, () => stampOf(path)));
  const key = `contents ${paths.map((path, i) => `${resolve(path)} ${stamps[i]}`).join("\n")}`;
  const kept = cache?.read(key);
  const contents: Contents[] = kept ? JSON.parse(kept.toString()) : [];
  for (let i = contents.length; i < paths.length; i++) {
    contents.push(await reading(paths[i], () => contentsOf(paths[i])));
    if (cache) checkStamp({ path: paths[i], stamp: stamps[i] });
  }
  if (!kept && paths.length > 0) cache?.write(key, Buffer.from(JSON.stringify(contents)));
  return {
    tiles: contents.flatMap(({ tiles }, i) =>
      tiles.map(({ format, entry, box, spacingDeg }) => ({
        format,
        entry,
        box,
        spacingDeg,
        path: paths[i],
        bytes: parseInt(stamps[i]),
        stamp: stamps[i],
      })),
    ),
    problems: contents.flatMap(({ warnings }, i) =>
      warnings.map((message) => problemAt("warning", { file: paths[i], line: null }, "terrain", message)),
    ),
  };
}

/** Leaves out a layer such as slope where the heights themselves lie on the same ground. */
function withoutOtherLayers({ tiles, problems }: FoundTerrain): FoundTerrain {
  const suspects = new Set(tiles.filter(({ path, entry }) => OTHER_LAYER.test(basename(entry ?? path))));
  const isTwin = (a: Box, b: Box): boolean =>
    (["west", "south", "east", "north"] as const).every((edge) => Math.abs(a[edge] - b[edge]) < 0.01);
  const layers = [...suspects].filter(({ box }) =>
    tiles.some((other) => !suspects.has(other) && isTwin(box, other.box)),
  );
  const warnings = layers.map(({ path, entry }) => {
    const message = `${entry ? `${entry}: ` : ""}is not used: by its name it holds no heights, and another file covers the same ground; rename it if it does`;
    return problemAt("warning", { file: path, line: null }, "terrain", message);
  });
  return { tiles: tiles.filter((tile) => !layers.includes(tile)), problems: [...problems, ...warnings] };
}

/** Finds and checks the tiles in some files and folders, without reading their heights. */
export async function findTerrain(paths: string[], cache: Cache | null = null): Promise<FoundTerrain> {
  const found: FoundTerrain[] = [];
  const empty: { path: string; why?: Problem }[] = [];
  for (const path of paths) {
    const own: FoundTerrain[] = [];
    const files = readingNow(path, () => filesUnder(path).filter((file) => !isCacheFile(basename(file))));
    // Files that are quick to check are cached together. Each other file is cached alone, so that a new one costs only
    // its own check.
    const isQuick = (file: string): boolean => isSimple(file) || COMPANIONS.test(file);
    own.push(await terrainInAll(files.filter(isQuick), cache));
    for (const file of files.filter((one) => !isQuick(one))) own.push(await terrainInAll([file], cache));
    const sound = await withSoundSets({
      tiles: own.flatMap(({ tiles }) => tiles),
      problems: own.flatMap(({ problems }) => problems),
    });
    if (sound.tiles.length === 0) empty.push({ path, why: sound.problems[0] });
    found.push(sound);
  }
  // A shell's wildcard names masks too, so a path with a known reason for holding no terrain is passed over beside real
  // terrain.
  const fatal = empty.find(({ why }) => !why || empty.length === paths.length);
  if (fatal) {
    const cure = fatal.why
      ? `${basename(fatal.why.file)} ${fatal.why.message}`
      : "give SRTM (.hgt), DTED (.dt0-.dt2), GeoTIFF (.tif), ASCII grid (.asc), BIL or GridFloat (.flt) files, or Terrarium tiles ({z}/{x}/{y}.png)";
    throw new InputError(`${fatal.path}: holds no terrain; ${cure}`);
  }
  return withoutOtherLayers({
    tiles: found.flatMap(({ tiles }) => tiles),
    problems: found.flatMap(({ problems }) => problems),
  });
}
