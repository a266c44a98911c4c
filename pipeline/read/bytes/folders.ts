// The files in a folder and those below it.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { sortedBy } from "../../support/collections.js";
import { readingNow } from "./files.js";

/** Files and folders that an operating system or a file server leaves wherever it goes. */
const CLUTTER =
  /^(\.DS_Store|\._.*|__MACOSX|Thumbs\.db|desktop\.ini|lost\+found|@eaDir|#recycle|#snapshot|\$RECYCLE\.BIN|System Volume Information)$/i;

export const isSystemClutter = (name: string): boolean => CLUTTER.test(name);

/** Lists the files by name, without hidden files or the system's clutter. Given the path of a file, it lists that file. */
export function filesUnder(path: string, visited = new Set<string>()): string[] {
  if (!readingNow(path, () => statSync(path)).isDirectory()) return [path];
  // A link may lead back to a folder above it.
  const real = realpathSync(path);
  if (visited.has(real)) return [];
  visited.add(real);
  const entries = readingNow(path, () => readdirSync(path, { withFileTypes: true })).filter(
    ({ name }) => !name.startsWith(".") && !isSystemClutter(name),
  );
  return sortedBy(entries, ({ name }) => [name]).flatMap((entry) =>
    entry.isFile() ? [join(path, entry.name)] : filesUnder(join(path, entry.name), visited),
  );
}
