// The download folder. A file is fetched beside it or saved by hand, checked, and only then renamed into place.
import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { bytesAt, fileChunks, fingerprintOf, reading } from "../read/bytes/files.js";
import { storedJson } from "../read/bytes/json.js";
import { type Download, type Downloads, VERSIONS_FILE } from "../read/downloads.js";
import { causeOf, InputError } from "../support/errors.js";
import { renaming } from "../write/renaming.js";
import { type StagingFolder, writing } from "../write/staging-folder.js";
import { download, type FetchHooks, Refusal, Unreachable } from "./http.js";
import type { FetchSettings } from "./options.js";
import { withoutPassword } from "./request.js";

export const OUTAGE =
  "the FCC's database is down from Wednesday 18:00 to Thursday 08:00 US Eastern, so try again later";

/** What to do about a file that is not whole. Only the FCC's files can be blamed on its outage. */
export const laterCure = ({ isFcc }: Pick<Wanted, "isFcc">): string =>
  isFcc ? OUTAGE : "check the address, or try again later";

export interface Wanted {
  isFcc?: boolean;
  /** The file's path within the download folder. */
  name: string;
  url: string;
  /** Whether to trust the server when it says that nothing has changed. */
  isStatic: boolean;
  /** True for a terrain tile. Hundreds of them never change, so they are not announced or asked for again. */
  isMinor?: boolean;
  /** Throws if the new file is unfit. `oldPath` is the file that it would replace. */
  check(newPath: string, oldPath: string | null): Promise<void>;
}

/** A file that has passed its check, and the step that puts it in place. */
export type Staged = () => Promise<void>;

/** A file that was saved by hand and failed its check. */
export class BadSavedFile extends InputError {}

/** The status with which the server refused a file, if that is why it was not updated. */
export const refusalIn = (error: unknown): number | null =>
  error instanceof InputError && error.cause instanceof Refusal ? error.cause.status : null;

/** Whether a browser or curl might get a file that this program was refused. */
export const canSaveByHand = (error: InputError): boolean =>
  refusalIn(error) === 403 || error.cause instanceof Unreachable || error instanceof BadSavedFile;

export const sha256Of = async (path: string): Promise<string> =>
  (await reading(path, () => fingerprintOf(path, fileChunks(path)))).sha256;

export class Folder {
  readonly updated: string[] = [];
  readonly unchanged: string[] = [];
  private readonly downloads: Downloads;
  private hasNewRecord = false;

  constructor(
    readonly settings: FetchSettings,
    readonly hooks: FetchHooks,
    private readonly staging: StagingFolder,
  ) {
    this.downloads = storedJson(this.pathOf(VERSIONS_FILE)) ?? {};
  }

  pathOf(name: string): string {
    return join(this.settings.to, name);
  }

  has(name: string): boolean {
    return existsSync(this.pathOf(name));
  }

  /**
   * Where a file is to be saved by hand. It goes beside the file in use, so that a bad download never overwrites a good
   * one.
   */
  pathToSave(name: string): string {
    return this.pathOf(`${name}.new`);
  }

  /** Whether the server gave any way to ask if this file has changed. */
  hasVersion(name: string): boolean {
    return !!(this.downloads[name]?.etag ?? this.downloads[name]?.modified);
  }

  /** Whether the server has said that it has no such file. */
  isAbsent({ name, url }: Wanted): boolean {
    return !!this.downloads[name]?.isAbsent && this.downloads[name].url === withoutPassword(url);
  }

  record({ name, url }: Wanted, download: Omit<Download, "url">): void {
    // An address may hold a password, which is never stored.
    this.downloads[name] = { url: withoutPassword(url), ...download };
    this.hasNewRecord = true;
  }

  /** The hash or stamp that a tile had when it last passed its check. */
  checkedMark(name: string): string | undefined {
    return this.downloads[name]?.checkedMark;
  }

  recordChecked(wanted: Wanted, checkedMark: string): void {
    if (checkedMark !== this.checkedMark(wanted.name))
      this.record(wanted, { ...this.downloads[wanted.name], checkedMark });
  }

  /** With `--saved`, the copy that was saved by hand and is yet to be checked; else null. */
  async savedCopy(name: string): Promise<string | null> {
    const [target, beside] = [this.pathOf(name), this.pathOf(`${name}.new`)];
    if (!this.settings.saved) return null;
    if (!this.has(name)) return existsSync(beside) ? beside : null;
    // A saved copy that is older than a later download is stale.
    if (existsSync(beside) && statSync(beside).mtimeMs >= statSync(target).mtimeMs) return beside;
    const { sha256, isAbsent } = this.downloads[name] ?? { isAbsent: true };
    return isAbsent || (sha256 && sha256 !== (await sha256Of(target))) ? target : null;
  }

  async stage(wanted: Wanted): Promise<Staged> {
    const { name } = wanted;
    const saved = wanted.isMinor ? null : await this.savedCopy(name);
    if (saved) return this.stageSaved(wanted, saved);
    // A saved file that is already in place counts as done, so that the command can be run again after a later step
    // failed.
    if (this.settings.saved && this.has(name) && this.downloads[name]?.isSaved)
      return async () => void this.unchanged.push(name);
    return this.stageDownload(wanted);
  }

  async get(wanted: Wanted): Promise<void> {
    const putInPlace = await this.stage(wanted);
    await putInPlace();
  }

  async writeJson(name: string, value: object): Promise<void> {
    await this.staging.write(name, `${JSON.stringify(value, null, 2)}\n`);
    await writing(this.pathOf(name), () => renaming(join(this.staging.dir, name), this.pathOf(name)));
  }

  async saveVersions(): Promise<void> {
    if (this.hasNewRecord) await this.writeJson(VERSIONS_FILE, this.downloads);
  }

  private async stageSaved(wanted: Wanted, path: string): Promise<Staged> {
    try {
      await this.checkNew(wanted, path, path);
    } catch (error) {
      // A bad file is moved aside, since a study would read it if it stayed in place.
      const aside = `${this.pathOf(wanted.name)}.rejected`;
      await writing(aside, () => renaming(path, aside));
      throw new BadSavedFile(`${path} was not used, and is now ${aside}: ${causeOf(error)}`);
    }
    return () => this.putInPlace(wanted, path, { isSaved: true });
  }

  private async stageDownload(wanted: Wanted): Promise<Staged> {
    const { name, url, isMinor } = wanted;
    const shown = withoutPassword(url);
    const path = this.staging.scratch(name.replaceAll("/", "-"));
    const held =
      wanted.isStatic && this.has(name) && this.downloads[name]?.url === shown ? this.downloads[name] : undefined;
    try {
      const version = await download(
        { name, url, path, held },
        this.settings,
        isMinor ? { ...this.hooks, onBytes: undefined } : this.hooks,
      );
      if (version === "unchanged") return async () => void this.unchanged.push(name);
      await this.checkNew(wanted, path, shown);
      return () => this.putInPlace(wanted, path, { ...version, fetchedOn: new Date().toISOString().slice(0, 10) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const cures: Record<number, string> = {
        403: `save that address with a browser or curl as ${this.pathToSave(name)}`,
        407: "that is the proxy asking who you are, so give the user and password in HTTPS_PROXY and HTTP_PROXY, as http://USER:PASSWORD@host:port",
      };
      const cure = error instanceof Refusal ? `; ${cures[error.status] ?? "check the address"}` : "";
      throw new InputError(`${this.pathOf(name)} was not updated: ${error.message.replaceAll(path, shown)}${cure}`, {
        cause: error,
      });
    }
  }

  private async putInPlace(wanted: Wanted, path: string, download: Omit<Download, "url">): Promise<void> {
    const { name, isMinor } = wanted;
    const target = this.pathOf(name);
    await writing(target, async () => {
      mkdirSync(dirname(target), { recursive: true });
      if (path !== target) await renaming(path, target);
    });
    this.updated.push(name);
    if (isMinor) return;
    this.record(wanted, { ...download, sha256: await sha256Of(target) });
    this.hooks.onMessage?.(`${name}: ${download.isSaved ? "saved by hand, and checked" : "updated"}`);
  }

  /** Checks a new file. `source` is its address or path, for messages. */
  private async checkNew({ name, isMinor, isFcc, check }: Wanted, path: string, source: string): Promise<void> {
    const target = this.pathOf(name);
    try {
      await check(path, path !== target && this.has(name) ? target : null);
    } catch (error) {
      const start = (await bytesAt(path, 0, 4096)).toString("latin1");
      const isPage = /^\s*$|<(!doctype|html|head|body|h1|p)\b|maintenance|unavailable/i.test(start);
      if (!isPage || (start.includes("|") && !isMinor)) throw new InputError(causeOf(error));
      const cure = laterCure({ isFcc });
      throw new InputError(
        `${source} ${source === path ? "holds" : "sent"} ${start.trim() ? "a web page" : "nothing"} instead of data, as in maintenance; ${cure}`,
      );
    }
  }
}
