// What `fetch` records beside its downloads, and the date of a station list's data.
import { basename, dirname, join } from "node:path";
import { readDate } from "../support/dates.js";
import type {} from "./bytes/files.js";
import { storedJson } from "./bytes/json.js";
import type { InputSummary } from "./problems.js";

export const VERSIONS_FILE = "versions.json";

/** The downloads, by path within the folder. Users keep this file between releases, so an optional field may be absent. */
export type Downloads = Record<string, Download | undefined>;

export interface Download {
  url: string;
  /** The server's tag for this version of the file. */
  etag?: string;
  modified?: string;
  /** The hash of the file when it passed its check. */
  sha256?: string;
  /** The day of the download, as YYYY-MM-DD. It is absent for a file that was saved by hand, which may be of any date. */
  fetchedOn?: string;
  isSaved?: boolean;
  /** For a terrain tile: a hash or a stamp of the file when it was last decoded whole. */
  checkedMark?: string;
  /** The server has no such file. */
  isAbsent?: boolean;
}

/**
 * The date of a file's data: the day that it was fetched, or a date in its name. Its time on disk is no guide, since a
 * copy looks new.
 */
function dataDateOf({ path, sha256 }: InputSummary): string | null {
  const download = storedJson<Downloads>(join(dirname(path), VERSIONS_FILE))?.[basename(path)];
  if (download?.sha256 === sha256 && typeof download.fetchedOn === "string") return readDate(download.fetchedOn);
  return /(?<!\d)(?:19|20)\d\d-(?:0[1-9]|1[0-2])(?:-[0-3]\d)?(?!\d)/.exec(basename(path))?.[0] ?? null;
}

/** The date of each input's data. It is null where that is unknown, or the input is no station list. */
export const dataDatesOf = (inputs: InputSummary[]): (string | null)[] =>
  inputs.map((input) => (input.role === "stations" ? dataDateOf(input) : null));
