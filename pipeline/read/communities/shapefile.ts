// A shapefile's features, from its parts.
import { createRequire } from "node:module";
import { lazy } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { type BoundaryFeatures, isInDegrees, PROJECTED_CURE } from "./features.js";

export interface ShapefileParts {
  /** For messages. */
  label: string;
  /** By extension in lower case, such as "dbf". */
  part(extension: string): Promise<Buffer | null>;
}

/** The library's plain build. Its Node build brings a decoder of its own, which is slow to load and to run. */
const library = lazy((): typeof import("shapefile") => createRequire(import.meta.url)("shapefile/dist/shapefile.js"));

const HEADER_BYTES = 100;
const SHAPEFILE_CODE = 9994;

/** Where each record starts, and where the last ends. */
function recordStarts(shp: Buffer): number[] {
  if (shp.length < HEADER_BYTES || shp.readInt32BE(0) !== SHAPEFILE_CODE)
    throw new Error("its .shp is not a shapefile");
  const starts = [HEADER_BYTES];
  for (let at = HEADER_BYTES; at + 8 <= shp.length; starts.push(at)) at += 8 + 2 * shp.readUInt32BE(at + 4);
  if (starts.at(-1) !== shp.length) throw new Error("its .shp is cut off");
  return starts;
}

/** A .cpg file says "UTF-8", "88591" or "1252". With none, the Census Bureau's older files are Latin-1. */
const encodingIn = (cpg: Buffer | null): string => (/utf-?8|65001/i.test(String(cpg)) ? "utf-8" : "windows-1252");

export async function shapefileFeatures({ label, part }: ShapefileParts): Promise<BoundaryFeatures> {
  const [shp, dbf, prj, cpg] = await Promise.all(["shp", "dbf", "prj", "cpg"].map(part));
  if (!dbf)
    throw new InputError(
      `${label}: has no .dbf file beside it, which holds the names; keep the shapefile's parts together`,
    );
  const starts = recordStarts(shp!);
  const isProjected =
    /^\s*PROJC(S|RS)/i.test(String(prj)) ||
    ![36, 52].every((at) => isInDegrees(shp!.readDoubleLE(at), shp!.readDoubleLE(at + 8)));
  if (isProjected) throw new InputError(`${label}: is projected; ${PROJECTED_CURE}`);

  const rows = await library().openDbf(dbf, { encoding: encodingIn(cpg) });
  const properties: BoundaryFeatures["properties"] = [];
  for (let row = await rows.read(); !row.done; row = await rows.read()) properties.push(row.value ?? {});
  if (properties.length !== starts.length - 1)
    throw new Error(`its .dbf has ${properties.length} rows for ${starts.length - 1} shapes`);

  return {
    format: "shapefile",
    properties,
    async geometry(index) {
      const alone = Buffer.concat([shp!.subarray(0, HEADER_BYTES), shp!.subarray(starts[index], starts[index + 1])]);
      return (await (await library().openShp(alone)).read()).value ?? null;
    },
  };
}
