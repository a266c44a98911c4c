// Community boundaries: shapefiles, zipped or loose, and GeoJSON.
import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import pMap from "p-map";
import type { Station } from "../../radio/station.js";
import { type Boundary, stateOfCommunity } from "../../study/table/communities.js";
import { communityStem } from "../../study/table/community-names.js";
import { groupBy, sum, unique } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { collect, fingerprintOf, isGzip, isZip, readContents, reading, withZip, zippedChunks } from "../bytes/files.js";
import { filesUnder } from "../bytes/folders.js";
import { MAX_FILE_BYTES, tooLarge } from "../bytes/limits.js";
import { type InputSummary, type Problem, problemAt } from "../problems.js";
import { boundariesIn, isCensusFile, type WantedNames } from "./boundaries.js";
import { type BoundaryFeatures, CONVERT_CURE, GET_BOUNDARIES } from "./features.js";
import { geojsonFeatures } from "./geojson.js";
import { shapefileFeatures } from "./shapefile.js";

export interface CommunitiesFile {
  boundaries: Boundary[];
  problems: Problem[];
  summary: InputSummary;
  /** True for a file that can hold no community at all, such as one of counties or of points. */
  isUseless: boolean;
}

const BOUNDARY_FILE = /\.(zip|shp|(geo)?json(\.gz)?)$/i;
/** The parts of a shapefile that are read with its .shp, or not at all. */
const OTHER_PART = /\.(dbf|shx|prj|cpg|sbn|sbx|qix|xml)$/i;
const FILES_AT_ONCE = 4;

type Layer = { label: string; features: BoundaryFeatures };

async function looseLayer(path: string): Promise<Layer> {
  const part = async (extension: string): Promise<Buffer | null> => {
    const found = [extension, extension.toUpperCase()]
      .map((one) => path.slice(0, -"shp".length) + one)
      .find(existsSync);
    if (found && (await stat(found)).size > MAX_FILE_BYTES) throw tooLarge(found, MAX_FILE_BYTES);
    return found ? readFile(found) : null;
  };
  return { label: path, features: await shapefileFeatures({ label: path, part }) };
}

const zippedLayers = (path: string, bytes: Buffer): Promise<Layer[]> =>
  withZip(path, bytes, async (files, zip) => {
    const bytesOf = async (name: string): Promise<Buffer | null> => {
      const entry = files.find(({ fileName }) => fileName.toLowerCase() === name.toLowerCase());
      return entry ? collect(path, zippedChunks(path, zip, entry, MAX_FILE_BYTES), MAX_FILE_BYTES) : null;
    };
    const layers: Layer[] = [];
    for (const { fileName } of files.filter((file) => /\.(shp|(geo)?json)$/i.test(file.fileName))) {
      const label = `${path}: ${fileName}`;
      const features = /\.shp$/i.test(fileName)
        ? await shapefileFeatures({ label, part: (extension) => bytesOf(fileName.slice(0, -"shp".length) + extension) })
        : geojsonFeatures(label, (await bytesOf(fileName))!);
      layers.push({ label, features });
    }
    if (layers.length === 0) throw new InputError(`${path}: is a zip with no shapefile in it; ${GET_BOUNDARIES}`);
    return layers;
  });

const readOneFile = (path: string, wanted: WantedNames): Promise<CommunitiesFile> =>
  reading(path, async () => {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw tooLarge(path, MAX_FILE_BYTES);
    const saved = await readFile(path);
    const layers = isZip(saved)
      ? await zippedLayers(path, saved)
      : /\.shp$/i.test(path)
        ? [await looseLayer(path)]
        : [{ label: path, features: geojsonFeatures(path, isGzip(saved) ? (await readContents(path)).bytes : saved) }];

    const boundaries: Boundary[] = [];
    const problems: Problem[] = [];
    for (const { label, features } of layers) {
      const found = await boundariesIn(label, features, wanted);
      boundaries.push(...found.boundaries);
      if (found.uselessness)
        problems.push(problemAt("warning", { file: label, line: null }, "community", found.uselessness));
    }
    const rows = sum(layers.map(({ features }) => features.properties.length));
    const { features } = layers[0];
    const summary: InputSummary = {
      role: "communities",
      path,
      format: `${isCensusFile(features) ? "census-" : ""}${features.format}`,
      ...(await fingerprintOf(path, [saved])),
      rows,
      used: boundaries.length,
      setAside: Math.max(0, rows - boundaries.length),
      rejected: 0,
    };
    return { boundaries, problems, summary, isUseless: problems.length === layers.length };
  });

/** Boundaries come in these formats too, and must be converted first. */
const UNREAD_FORMATS: [RegExp, string][] = [
  [/\.gpkg$/i, "a GeoPackage"],
  [/\.km[lz]$/i, "KML"],
  [/\.(gml|topojson|fgb)$/i, "in a format that is not read"],
];

/** The files to read under a path, and a warning for each that may hold boundaries and cannot be read. */
function boundaryFilesIn(path: string): { own: string[]; skipped: Problem[] } {
  const files = filesUnder(path);
  // A shell's wildcard names every part of a shapefile.
  if (files[0] === path)
    return {
      own: [OTHER_PART.test(path) ? path.replace(/(\.shp)?(\.\w+)?\.xml$|\.\w+$/i, ".shp") : path],
      skipped: [],
    };
  const own = files.filter((file) => BOUNDARY_FILE.test(file));
  const skipped = files.flatMap((file) =>
    UNREAD_FORMATS.filter(([ending]) => ending.test(file)).map(([, format]) =>
      problemAt("warning", { file, line: null }, "community", `is ${format}; ${CONVERT_CURE}`),
    ),
  );
  if (own.length === 0)
    throw new InputError(
      skipped.length > 0
        ? `${skipped[0].file}: ${skipped[0].message}`
        : `${path}: holds no boundaries; ${GET_BOUNDARIES}`,
    );
  return {
    own,
    skipped: skipped.map((problem) => ({ ...problem, message: `was skipped, since it ${problem.message}` })),
  };
}

/** Every file is checked, and only the boundaries named like some facility's community are kept. */
export async function readCommunities(paths: string[], facilities: Station[]): Promise<CommunitiesFile[]> {
  const names = facilities.flatMap((station) =>
    [station.city, station.cityInRenewal ?? ""].map((city) => ({ stem: communityStem(city), station })),
  );
  const byStem = groupBy(
    names.filter(({ stem }) => stem),
    ({ stem }) => stem,
  );
  const wanted = new Map(
    [...byStem].map(([stem, own]) => [stem, unique(own.map(({ station }) => stateOfCommunity(station)))]),
  );
  const found = paths.map(boundaryFilesIn);
  const files = await pMap(unique(found.flatMap(({ own }) => own)), (path) => readOneFile(path, wanted), {
    concurrency: FILES_AT_ONCE,
  });
  // A folder may hold counties beside its towns, but with nothing else the user has given the wrong file.
  if (files.every(({ isUseless }) => isUseless)) {
    const [{ file, message }] = files[0].problems;
    throw new InputError(`${file}: ${message}`);
  }
  files[0].problems.push(...found.flatMap(({ skipped }) => skipped));
  return files;
}
