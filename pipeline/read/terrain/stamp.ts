// What tells one version of a terrain file from another, without reading it.
import { type Stats, statSync } from "node:fs";
import { InputError, orNull } from "../../support/errors.js";
import { sidecarNames } from "./terrain-file.js";
import type { Tile } from "./tile.js";

/** Whether a file is of a format that says what it covers in a few bytes, and has no sidecar file. */
export const isSimple = (path: string): boolean => /\.(dt[012]|hgt|hgt\.gz|png|webp)$/i.test(path);

/** A file's mark includes the time of its last change of any kind, since a copy can keep the size and the date. */
const markOf = (stats?: Stats): string => (stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : "");

export function stampOf(path: string): string {
  const own = markOf(statSync(path));
  if (isSimple(path)) return own;
  const sidecars = Object.values(sidecarNames(path.replace(/\.gz$/i, ""))).flat();
  return [own, ...sidecars.map((name) => markOf(statSync(name, { throwIfNoEntry: false })))].join();
}

/** Refuses a terrain file that has changed during the run, since what is read from it is cached under its old stamp. */
export function checkStamp({ path, stamp }: Pick<Tile, "path" | "stamp">): void {
  if (orNull(() => stampOf(path)) !== stamp)
    throw new InputError(`${path}: was replaced or removed during the run; run again once the terrain is in place`);
}
