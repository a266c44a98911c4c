// A shapefile's features, from its parts.
import { createRequire } from "node:module";
import { lazy } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { type BoundaryFeatures, isInDegrees, PROJECTED_CURE } from "./features.js";

export interface ShapefileParts {
  /** The shapefile's name, for messages. */
  label: string;
  /** Reads one part of the shapefile by its extension in lower case, such as "dbf". */
  part(extension: string): Promise<Buffer | null>;
}

/**
 * The `shapefile` package's plain build. Its Node build brings a text decoder of its own, which is slow to load and to
 * run.
 */
const library = lazy((): typeof import("shapefile") => createRequire(import.meta.url)("shapefile/dist/shapefile.js"));

const HEADER_BYTES = 100;
const SHAPEFILE_CODE = 9994;

const RECORD_HEADER_BYTES = 8;

/**
 * Each record's bytes. An editor may leave dead space between records, and then only the index (.shx) tells where they
 * are. Both files count in 16-bit words.
 */
function recordsOf(label: string, shp: Buffer, shx: Buffer | null): Buffer[] {
  if (shp.length < HEADER_BYTES || shp.readInt32BE(0) !== SHAPEFILE_CODE)
    throw new Error("its .shp is not a shapefile");
  const endOf = (start: number): number =>
    start + RECORD_HEADER_BYTES + (start + RECORD_HEADER_BYTES > shp.length ? 0 : 2 * shp.readUInt32BE(start + 4));
  const starts: number[] = [];
  if (shx) for (let at = HEADER_BYTES; at + 8 <= shx.length; at += 8) starts.push(2 * shx.readUInt32BE(at));
  else for (let at = HEADER_BYTES; at < shp.length; at = endOf(at)) starts.push(at);
  if (starts.every((start) => endOf(start) <= shp.length))
    return starts.map((start) => shp.subarray(start, endOf(start)));
  if (shx) throw new Error("its .shp is cut off");
  throw new InputError(`${label}: is cut off, or was edited and has lost its .shx; ${FRESH_COPY}`);
}

const FRESH_COPY = "keep the shapefile's parts together, or save a fresh copy of it";

/** The `shapefile` package reads a deleted row like any other. Such a row's first byte is an asterisk. */
const isDeletedRow = (dbf: Buffer, row: number): boolean =>
  dbf[dbf.readUInt16LE(8) + row * dbf.readUInt16LE(10)] === "*".charCodeAt(0);

/** A .cpg file says "UTF-8", "88591" or "1252". With none, the Census Bureau's older files are Latin-1. */
const encodingIn = (cpg: Buffer | null): string => (/utf-?8|65001/i.test(String(cpg)) ? "utf-8" : "windows-1252");

export async function shapefileFeatures({ label, part }: ShapefileParts): Promise<BoundaryFeatures> {
  const [shp, shx, dbf, prj, cpg] = await Promise.all(["shp", "shx", "dbf", "prj", "cpg"].map(part));
  if (!dbf)
    throw new InputError(
      `${label}: has no .dbf file beside it, which holds the names; keep the shapefile's parts together`,
    );
  const records = recordsOf(label, shp!, shx);
  const isProjected =
    /^\s*PROJC(S|RS)/i.test(String(prj)) ||
    ![36, 52].every((at) => isInDegrees(shp!.readDoubleLE(at), shp!.readDoubleLE(at + 8)));
  if (isProjected) throw new InputError(`${label}: is projected; ${PROJECTED_CURE}`);

  const rows = await library().openDbf(dbf, { encoding: encodingIn(cpg) });
  const properties: BoundaryFeatures["properties"] = [];
  for (let row = await rows.read(); !row.done; row = await rows.read())
    properties.push(isDeletedRow(dbf, properties.length) ? {} : (row.value ?? {}));
  if (properties.length !== records.length)
    throw new InputError(
      `${label}: its .dbf has ${properties.length} rows for ${records.length} shapes; ${FRESH_COPY}`,
    );

  return {
    format: "shapefile",
    properties,
    async geometry(index) {
      const alone = Buffer.concat([shp!.subarray(0, HEADER_BYTES), records[index]]);
      return (await (await library().openShp(alone)).read()).value ?? null;
    },
  };
}
