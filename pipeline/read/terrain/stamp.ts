// What tells one version of a terrain file from another, without reading it.
import { type Stats, statSync } from "node:fs";
import { InputError, orNull } from "../../support/errors.js";
import { sidecarNames } from "./terrain-file.js";
import type { Tile } from "./tile.js";

/** These say what they cover in a few bytes, and have no sidecar. */
export const isSimple = (path: string): boolean => /\.(dt[012]|hgt|hgt\.gz|png|webp)$/i.test(path);

/** The time of the last change of any kind is in it, since a copy can keep the size and the date. */
const markOf = (stats?: Stats): string => (stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : "");

export function stampOf(path: string): string {
  const own = markOf(statSync(path));
  if (isSimple(path)) return own;
  const sidecars = Object.values(sidecarNames(path.replace(/\.gz$/i, ""))).flat();
  return [own, ...sidecars.map((name) => markOf(statSync(name, { throwIfNoEntry: false })))].join();
}

/** What is read from a file is kept under its stamp, so it must still be that file, whatever folder or link leads to it. */
export function checkStamp({ path, stamp }: Pick<Tile, "path" | "stamp">): void {
  if (orNull(() => stampOf(path)) !== stamp)
    throw new InputError(`${path}: was replaced or removed during the run; run again once the terrain is in place`);
}
