// What tells one version of a terrain file from another, without reading it.
import { statSync } from "node:fs";
import { InputError, orNull } from "../../support/errors.js";
import { sidecarNames } from "./terrain-file.js";
import type { Tile } from "./tile.js";

/** These say what they cover in a few bytes, and have no sidecar. */
export const isSimple = (path: string): boolean => /\.(dt[012]|hgt|hgt\.gz|png)$/i.test(path);

/** The time of the last change of any kind is in it, since a copy can keep the size and the date. */
export function stampOf(path: string): string {
  const sidecars = isSimple(path) ? [] : Object.values(sidecarNames(path.replace(/\.gz$/i, ""))).flat();
  return [path, ...sidecars]
    .map((name) => statSync(name, { throwIfNoEntry: name === path }))
    .map((stats) => (stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : ""))
    .join();
}

/** What is read from a file is kept under its stamp, so it must still be that file, whatever folder or link leads to it. */
export function checkStamp({ path, stamp }: Pick<Tile, "path" | "stamp">): void {
  if (orNull(() => stampOf(path)) !== stamp)
    throw new InputError(`${path}: was replaced or removed during the run; run again once the terrain is in place`);
}
