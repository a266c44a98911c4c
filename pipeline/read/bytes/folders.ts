// The files in a folder and those below it.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { sortedBy } from "../../support/collections.js";

/** In order of name, without hidden ones. The path of a file gives that file. */
export function filesUnder(path: string, visited = new Set<string>()): string[] {
  if (!statSync(path).isDirectory()) return [path];
  // A link may lead back to a folder above it.
  const real = realpathSync(path);
  if (visited.has(real)) return [];
  visited.add(real);
  const entries = readdirSync(path, { withFileTypes: true }).filter(
    ({ name }) => !name.startsWith(".") && name !== "__MACOSX",
  );
  return sortedBy(entries, ({ name }) => [name]).flatMap((entry) =>
    entry.isFile() ? [join(path, entry.name)] : filesUnder(join(path, entry.name), visited),
  );
}
