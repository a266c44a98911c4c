import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { parse } from "csv-parse/sync";

export const ROOT = resolve(import.meta.dirname, "../..");
export const DATA = resolve(process.env.CLASSD_DATA ?? join(ROOT, "../shared/data"));
export const hasData = existsSync(DATA);
export const data = (path) => join(DATA, path);
export const NATIONAL = [data("stations/us_fm_2026-08-17.csv"), data("stations/us_tv6_2026-08.csv")];

const onPath = (...names) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((dir) => names.map((name) => join(dir, name)))
    .find((path) => existsSync(path));

export const CHROMIUM = process.env.CLASSD_CHROMIUM ?? onPath("chromium", "chromium-browser");
export const hasGdal = !!onPath("gdal_translate");

export const hasShell = !!onPath("sh") && !!onPath("bash");

/** FAT disks have no symbolic links, and Windows gives them only to some users. */
export const hasLinks = (() => {
  const dir = mkdtempSync(join(tmpdir(), "classd-link-"));
  try {
    symlinkSync(".", join(dir, "link"), "dir");
    return true;
  } catch {
    return false;
  } finally {
    rmSync(dir, { recursive: true });
  }
})();

export const parseCsv = (text): Record<string, string>[] => parse(text, { columns: true, bom: true });
export const readCsv = (path) => parseCsv(readFileSync(path));
