// The download folder. A file is fetched beside it, checked, and only then renamed into place.
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { bytesAt, storedJson } from "../read/bytes/files.js";
import { causeOf, InputError } from "../support/errors.js";
import { type StagingFolder, writing } from "../write/staging-folder.js";
import { download, type FetchHooks, Refusal, type Version } from "./http.js";
import type { FetchSettings } from "./options.js";
import { withoutPassword } from "./request.js";

const VERSIONS_FILE = "versions.json";

export const OUTAGE =
  "the FCC's database is down from Wednesday 18:00 to Thursday 08:00 US Eastern, so try again later";

export interface Wanted {
  /** Its path within the folder. */
  name: string;
  url: string;
  /** Whether to trust the server when it says that nothing has changed. */
  isStatic: boolean;
  /** One of hundreds that never change, and so neither announced nor asked about again. */
  isMinor?: boolean;
  /** Throws if the new file is unfit. `oldPath` is the file that it would replace. */
  check(newPath: string, oldPath: string | null): Promise<void>;
}

/** A download that has passed its check, and the step that puts it in place. */
export type Staged = () => Promise<void>;

export class Folder {
  readonly updated: string[] = [];
  readonly unchanged: string[] = [];
  private readonly versions: Record<string, Version & { url: string }>;

  constructor(
    readonly settings: FetchSettings,
    readonly hooks: FetchHooks,
    private readonly staging: StagingFolder,
  ) {
    this.versions = storedJson(this.pathOf(VERSIONS_FILE)) ?? {};
  }

  pathOf(name: string): string {
    return join(this.settings.to, name);
  }

  has(name: string): boolean {
    return existsSync(this.pathOf(name));
  }

  /** Whether the server gave any way to ask if this file has changed. */
  hasVersion(name: string): boolean {
    return !!(this.versions[name]?.etag ?? this.versions[name]?.modified);
  }

  async stage(wanted: Wanted): Promise<Staged> {
    const { name, url, isMinor } = wanted;
    // No password is kept or shown.
    const shown = withoutPassword(url);
    const target = this.pathOf(name);
    const path = this.staging.scratch(name.replaceAll("/", "-"));
    const held =
      wanted.isStatic && this.has(name) && this.versions[name]?.url === shown ? this.versions[name] : undefined;
    try {
      const version = await download(
        { name, url, path, held },
        this.settings,
        isMinor ? { ...this.hooks, onBytes: undefined } : this.hooks,
      );
      if (version === "unchanged") return async () => void this.unchanged.push(name);
      await this.checkNew(wanted, path);
      return () =>
        writing(target, () => {
          mkdirSync(dirname(target), { recursive: true });
          renameSync(path, target);
          this.updated.push(name);
          if (isMinor) return;
          this.versions[name] = { url: shown, ...version };
          this.hooks.onMessage?.(`${name}: updated`);
        });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const byHand = `asking again will not help, so save that address with a browser or curl as ${target}`;
      const cures: Record<number, string> = {
        403: byHand,
        407: "that is the proxy asking who you are, so give the user and password in HTTPS_PROXY and HTTP_PROXY, as http://USER:PASSWORD@host:port",
      };
      const cure = error instanceof Refusal ? `; ${cures[error.status] ?? "check the address"}` : "";
      throw new InputError(`${target} was not updated: ${error.message.replaceAll(path, shown)}${cure}`, {
        cause: error,
      });
    }
  }

  async get(wanted: Wanted): Promise<void> {
    await (
      await this.stage(wanted)
    )();
  }

  async writeJson(name: string, value: object): Promise<void> {
    await this.staging.write(name, `${JSON.stringify(value, null, 2)}\n`);
    await writing(this.pathOf(name), () => renameSync(join(this.staging.dir, name), this.pathOf(name)));
  }

  async saveVersions(): Promise<void> {
    if (this.updated.length > 0) await this.writeJson(VERSIONS_FILE, this.versions);
  }

  private async checkNew({ name, url, isMinor, check }: Wanted, path: string): Promise<void> {
    try {
      await check(path, this.has(name) ? this.pathOf(name) : null);
    } catch (error) {
      const start = (await bytesAt(path, 0, 4096)).toString("latin1");
      if (
        (start.includes("|") && !isMinor) ||
        !/^\s*$|<(!doctype|html|head|body|h1|p)\b|maintenance|unavailable/i.test(start)
      ) {
        throw new InputError(causeOf(error));
      }
      throw new InputError(
        `${withoutPassword(url)} sent ${start.trim() ? "a web page" : "nothing"} instead of data, as in maintenance; ${isMinor ? "check the address, or try again later" : OUTAGE}`,
      );
    }
  }
}
