// Downloads one address to one file, with a time-out, and retries where they can help.
import { once } from "node:events";
import { open } from "node:fs/promises";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { type Chunks, gunzipped, limited } from "../read/bytes/files.js";
import { MAX_STREAM_BYTES } from "../read/bytes/limits.js";
import type { Download } from "../read/downloads.js";
import { quoted } from "../read/problems.js";
import { causeOf, codeOf, InputError } from "../support/errors.js";
import type { Hooks } from "../support/hooks.js";
import { programVersion } from "../support/package-info.js";
import { writing } from "../write/staging-folder.js";
import type { FetchSettings } from "./options.js";
import { agentOf, headerIn, type ResponseHeaders, responseTo, withoutPassword } from "./request.js";

/** The headers by which a server identifies a version of a file. */
export type Version = Pick<Download, "etag" | "modified">;

export interface FetchHooks {
  signal?: AbortSignal;
  /** Called with the bytes received so far, and the total if the server gives one. */
  onBytes?: (name: string, bytes: number, totalBytes: number | null) => void;
  onMessage?: (message: string) => void;
  /** Called while terrain is fetched, with the number of tiles that are in place. */
  onProgress?: Hooks["onProgress"];
}

/** A server's refusal that asking again would not change. */
export class Refusal extends InputError {
  constructor(
    readonly status: number,
    url: string,
  ) {
    super(`${withoutPassword(url)} answered ${status}`);
  }
}

/** A download that failed on every try. */
export class Unreachable extends InputError {}

/** A download that the server turned away on every try. The server does answer, so its other files may still be had. */
export class TurnedAway extends Unreachable {}

/** A server's refusal that asking again may change. */
class Busy extends Error {
  constructor(
    answer: string | number,
    readonly retryAfterS: number,
  ) {
    super(`the server answered ${answer}`);
  }
}

/** The Census Bureau's firewall sometimes refuses one request with status 200 and a short page of this title. */
const REJECTION_PAGE = /^\s*<.*Request Rejected/is;

/** OpenSSL's and Node's codes for a certificate that cannot be trusted. */
const CERTIFICATE_ERROR = /CERT|^UNABLE_TO_(VERIFY|GET_ISSUER)|^INVALID_CA$/;

const LONGEST_WAIT_S = 120;

export interface Transfer {
  name: string;
  url: string;
  path: string;
  /** The version of the file that the folder already has. */
  held?: Version;
}

/** The Retry-After header holds seconds or a date. A date is compared with the server's own clock, since ours may differ. */
function retryAfterS(headers: ResponseHeaders): number {
  const after = headerIn(headers, "retry-after") ?? "";
  const nowMs = Date.parse(headerIn(headers, "date") ?? "") || Date.now();
  return (/^\d+$/.test(after) ? Number(after) : Math.ceil((Date.parse(after) - nowMs) / 1000)) || 0;
}

/** The body is unpacked here because Node's fetch takes a gzip body that is cut short for a whole one. */
function unpackedBody(body: Readable, url: string, encoding = "identity"): Chunks {
  if (/^(x-)?gzip$/i.test(encoding)) return gunzipped(body);
  if (/^identity$/i.test(encoding)) return body;
  throw new InputError(
    `${url} came in the encoding ${quoted(encoding)}, which was not asked for; save it with a browser`,
  );
}

async function attempt(
  { name, url, path, held }: Transfer,
  timeoutS: number,
  tries: number,
  hooks: FetchHooks,
): Promise<Version | "unchanged"> {
  const agent = await agentOf(timeoutS, tries);
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, ...(hooks.signal ? [hooks.signal] : [])]);
  const silence = setTimeout(() => stop.abort(new Error(`no data came for ${timeoutS} s`)), timeoutS * 1000);
  try {
    const asked = {
      // The FCC refuses a client that gives no product and version.
      "user-agent": `classd/${programVersion()}`,
      accept: "*/*",
      "accept-encoding": "gzip",
      ...(held?.etag && { "if-none-match": held.etag }),
      ...(held?.modified && { "if-modified-since": held.modified }),
    };
    // A request that is still waiting for its connection does not heed the signal.
    const aborted = once(signal, "abort").then(() => Promise.reject(signal.reason as Error));
    const {
      statusCode: status,
      headers,
      body,
    } = await Promise.race([responseTo(url, { headers: asked, signal }, agent), aborted]);
    const version = { etag: headerIn(headers, "etag"), modified: headerIn(headers, "last-modified") };
    if (held && (status === 304 || (status === 200 && held.etag && held.etag === version.etag))) return "unchanged";
    if (status >= 500 || status === 408 || status === 429) throw new Busy(status, retryAfterS(headers));
    if (status !== 200) throw new Refusal(status, url);

    const encoding = headerIn(headers, "content-encoding");
    const totalBytes = encoding ? null : Number(headerIn(headers, "content-length")) || null;
    const file = await writing(path, () => open(path, "w"));
    try {
      let [bytes, start] = [0, ""];
      for await (const chunk of limited(
        withoutPassword(url),
        unpackedBody(body, withoutPassword(url), encoding),
        MAX_STREAM_BYTES,
      )) {
        if (bytes < 2048 && REJECTION_PAGE.test((start += chunk.toString("latin1", 0, 2048))))
          throw new Busy('"Request Rejected"', 0);
        await writing(path, () => file.writeFile(chunk));
        silence.refresh();
        hooks.onBytes?.(name, (bytes += chunk.length), totalBytes);
      }
      await writing(path, () => file.sync());
    } finally {
      await file.close();
    }
    return version;
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : error;
  } finally {
    clearTimeout(silence);
    stop.abort();
    await agent.destroy();
  }
}

const CUT_OFF = ["UND_ERR_SOCKET", "UND_ERR_RES_CONTENT_LENGTH_MISMATCH", "ECONNRESET", "Z_BUF_ERROR", "Z_DATA_ERROR"];

const reasonOf = (error: unknown): string =>
  CUT_OFF.includes(codeOf(error)) ? "the download was cut off" : causeOf(error) || "no connection";

export async function download(
  transfer: Transfer,
  settings: FetchSettings,
  hooks: FetchHooks,
): Promise<Version | "unchanged"> {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt(transfer, settings.timeout, tries, hooks);
    } catch (error) {
      hooks.signal?.throwIfAborted();
      if (error instanceof InputError) throw error;
      // undici throws a proxy's answer as an error, and keeps its status only in the message.
      if (/proxy.*\b407\b/i.test(causeOf(error))) throw new Refusal(407, transfer.url);
      const failed = `${withoutPassword(transfer.url)} failed on try ${tries} (${reasonOf(error)})`;
      if ([error, (error as Error).cause].some((one) => CERTIFICATE_ERROR.test(codeOf(one))))
        throw new Unreachable(
          `${failed}; its certificate is not trusted. If your network inspects TLS, set NODE_EXTRA_CA_CERTS to the PEM file of its authority`,
        );
      if (tries > settings.retries)
        throw error instanceof Busy
          ? new TurnedAway(`${failed}; try again later`)
          : new Unreachable(`${failed}; check the network and any proxy, or try again later`);
      const waitS = Math.min(
        LONGEST_WAIT_S,
        Math.max(settings.backoff * 2 ** (tries - 1), error instanceof Busy ? error.retryAfterS : 0),
      );
      hooks.onMessage?.(`${transfer.name}: ${reasonOf(error)}; trying again in ${waitS} s`);
      await sleep(waitS * 1000, undefined, { signal: hooks.signal });
    }
  }
}
