// One download to one file, with a time-out, and retries where they can help.
import { open } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { limited } from "../read/bytes/files.js";
import { MAX_STREAM_BYTES } from "../read/bytes/limits.js";
import { causeOf, InputError } from "../support/errors.js";
import { programVersion } from "../support/package-info.js";
import { writing } from "../write/draft.js";
import type { FetchSettings } from "./options.js";

/** What a server says identifies a version of a file. */
export interface Version {
  etag?: string;
  modified?: string;
}

export interface FetchHooks {
  signal?: AbortSignal;
  /** Bytes so far, of a total that the server may not give. */
  onBytes?: (name: string, bytes: number, totalBytes: number | null) => void;
  onMessage?: (message: string) => void;
}

/** An answer that asking again would not change. */
export class Refusal extends InputError {
  constructor(
    readonly status: number,
    url: string,
  ) {
    super(`${url} answered ${status}`);
  }
}

class Busy extends Error {
  constructor(
    status: number,
    readonly retryAfterS: number,
  ) {
    super(`the server answered ${status}`);
  }
}

const LONGEST_WAIT_S = 120;

export interface Transfer {
  name: string;
  url: string;
  path: string;
  /** The version already held, if any. */
  held?: Version;
}

async function attempt(
  { name, url, path, held }: Transfer,
  timeoutS: number,
  hooks: FetchHooks,
): Promise<Version | "unchanged"> {
  const stop = new AbortController();
  const silence = setTimeout(() => stop.abort(new Error(`no data came for ${timeoutS} s`)), timeoutS * 1000);
  try {
    const headers = {
      // The FCC refuses a client that gives no product and version.
      "user-agent": `classd/${programVersion()}`,
      ...(held?.etag && { "if-none-match": held.etag }),
      ...(held?.modified && { "if-modified-since": held.modified }),
    };
    const response = await fetch(url, {
      headers,
      signal: AbortSignal.any([stop.signal, ...(hooks.signal ? [hooks.signal] : [])]),
    });
    const { status } = response;
    const version = {
      etag: response.headers.get("etag") ?? undefined,
      modified: response.headers.get("last-modified") ?? undefined,
    };
    if (held && (status === 304 || (status === 200 && held.etag && held.etag === version.etag))) return "unchanged";
    if (status >= 500 || status === 408 || status === 429)
      throw new Busy(status, Number(response.headers.get("retry-after")) || 0);
    if (status !== 200 || !response.body) throw new Refusal(status, url);

    const totalBytes = response.headers.has("content-encoding")
      ? null
      : Number(response.headers.get("content-length")) || null;
    const file = await writing(path, () => open(path, "w"));
    try {
      let bytes = 0;
      for await (const chunk of limited(url, response.body as AsyncIterable<Buffer>, MAX_STREAM_BYTES)) {
        await writing(path, () => file.writeFile(chunk));
        silence.refresh();
        hooks.onBytes?.(name, (bytes += chunk.length), totalBytes);
      }
      await writing(path, () => file.sync());
    } finally {
      await file.close();
    }
    return version;
  } finally {
    clearTimeout(silence);
    // Frees the connection of a body that was not read.
    stop.abort();
  }
}

function reasonOf(error: unknown): string {
  if (!(error instanceof TypeError)) return causeOf(error);
  return error.message === "terminated" ? "the download was cut off" : causeOf(error.cause ?? error) || "no connection";
}

export async function download(
  transfer: Transfer,
  settings: FetchSettings,
  hooks: FetchHooks,
): Promise<Version | "unchanged"> {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt(transfer, settings.timeout, hooks);
    } catch (error) {
      hooks.signal?.throwIfAborted();
      if (error instanceof InputError) throw error;
      if (tries > settings.retries) {
        throw new InputError(
          `${transfer.url} failed on try ${tries} (${reasonOf(error)}); check the network, or try again later`,
        );
      }
      const waitS = Math.min(
        LONGEST_WAIT_S,
        Math.max(settings.backoff * 2 ** (tries - 1), error instanceof Busy ? error.retryAfterS : 0),
      );
      hooks.onMessage?.(`${transfer.name}: ${reasonOf(error)}; trying again in ${waitS} s`);
      await sleep(waitS * 1000, undefined, { signal: hooks.signal });
    }
  }
}
