// Makes one HTTP request, through any proxy and redirects.
import { unescape } from "node:querystring";
import type { Dispatcher } from "undici";
import { InputError } from "../support/errors.js";

const MOST_REDIRECTS = 10;
/**
 * How long each of a server's addresses but the last has to answer, doubled on each try. Node allows 250 ms, which is
 * less than a satellite's round trip.
 */
const ADDRESS_WAIT_MS = 3000;

/**
 * An address that is safe to print or store. A password may hold any character, so everything up to the last @ is
 * removed.
 */
export const withoutPassword = (url: string): string => url.replace(/^((?:\w+:\/\/)?[^:/@]*):(?!\/\/).*@/s, "$1:***@");

export type ResponseHeaders = Record<string, string | string[] | undefined>;
export const headerIn = (headers: ResponseHeaders, name: string): string | undefined => [headers[name]].flat()[0];

/** The connection agent, which uses any proxy that the environment names. It has no time-out of its own. */
export async function agentOf(timeoutS: number, tries = 1): Promise<Dispatcher> {
  const { EnvHttpProxyAgent } = await import("undici");
  const proxyOf = (name: string): string | undefined => {
    const address = process.env[name.toLowerCase()] || process.env[name];
    // A proxy may be given as a bare host and port, as curl allows.
    const url = address && (address.includes("://") ? address : `http://${address}`);
    if (url && !(URL.canParse(url) && /^https?:/i.test(url)))
      throw new InputError(`${name} is not an http or https address; correct or unset it`);
    return url;
  };
  const connect = {
    timeout: 1000 * (timeoutS + 1),
    autoSelectFamilyAttemptTimeout: Math.max(
      250,
      Math.round(Math.min(500 * timeoutS, ADDRESS_WAIT_MS * 2 ** (tries - 1))),
    ),
  };
  return new EnvHttpProxyAgent({
    httpProxy: proxyOf("HTTP_PROXY"),
    httpsProxy: proxyOf("HTTPS_PROXY"),
    // undici would stop at an empty no_proxy, and never look at NO_PROXY.
    noProxy: process.env.no_proxy || process.env.NO_PROXY || "",
    // Campus proxies seldom tunnel to any port but 443, so plain HTTP is forwarded.
    proxyTunnel: false,
    connect,
    proxyTls: connect,
    requestTls: connect,
  });
}

export async function responseTo(
  url: string,
  { headers, signal }: { headers: Record<string, string>; signal: AbortSignal },
  agent: Dispatcher,
): Promise<Dispatcher.ResponseData> {
  const { origin, username, password } = new URL(url);
  const login = username && {
    authorization: `Basic ${Buffer.from(unescape(`${username}:${password}`)).toString("base64")}`,
  };
  for (let at = new URL(url), redirects = 0; ; redirects++) {
    const path = at.pathname + at.search;
    const response = await agent.request({
      // A redirect to another server does not get the password.
      headers: { ...headers, ...(at.origin === origin && login) },
      signal,
      origin: at.origin,
      path,
      method: "GET",
      headersTimeout: 0,
      bodyTimeout: 0,
    });
    // A body that is left unread is aborted later, and that error must not end the process.
    response.body.on("error", () => {});
    const location = headerIn(response.headers, "location");
    if (![301, 302, 303, 307, 308].includes(response.statusCode) || !location || redirects === MOST_REDIRECTS)
      return response;
    response.body.destroy();
    const next = URL.canParse(location, at.href) ? new URL(location, at) : null;
    // A redirect from HTTPS to HTTP is refused, since anyone on the way could then drop stations from the list.
    if (next?.protocol !== "https:" && next?.protocol !== at.protocol) {
      throw new InputError(
        `${withoutPassword(url)} redirects to ${withoutPassword(location)}, which is not HTTPS, so it was not followed; if you trust that address, give it as the address to fetch`,
      );
    }
    at = next;
  }
}
