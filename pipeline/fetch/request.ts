// One request, through any proxy and redirects.
import type { Dispatcher } from "undici";
import { InputError } from "../support/errors.js";

const MOST_REDIRECTS = 10;

export type ResponseHeaders = Record<string, string | string[] | undefined>;
export const headerIn = (headers: ResponseHeaders, name: string): string | undefined => [headers[name]].flat()[0];

/** Goes by way of any proxy that the environment names. The caller's time-out is the only one. */
export async function agentOf(timeoutS: number): Promise<Dispatcher> {
  const { EnvHttpProxyAgent } = await import("undici");
  const proxyOf = (name: string): string | undefined => {
    const address = process.env[name.toLowerCase()] || process.env[name];
    // As curl does, take a bare host and port.
    const url = address && (address.includes("://") ? address : `http://${address}`);
    if (url && !(URL.canParse(url) && /^https?:/i.test(url)))
      throw new InputError(`${name} is not an http or https address; correct or unset it`);
    return url;
  };
  const connect = { timeout: 1000 * (timeoutS + 1) };
  return new EnvHttpProxyAgent({
    httpProxy: proxyOf("HTTP_PROXY"),
    httpsProxy: proxyOf("HTTPS_PROXY"),
    // Campus proxies seldom tunnel to any port but 443, so plain HTTP is forwarded.
    proxyTunnel: false,
    connect,
    proxyTls: connect,
    requestTls: connect,
  });
}

export async function responseTo(
  url: string,
  options: Pick<Dispatcher.RequestOptions, "headers" | "signal">,
  agent: Dispatcher,
): Promise<Dispatcher.ResponseData> {
  for (let at = new URL(url), redirects = 0; ; redirects++) {
    const path = at.pathname + at.search;
    const response = await agent.request({
      ...options,
      origin: at.origin,
      path,
      method: "GET",
      headersTimeout: 0,
      bodyTimeout: 0,
    });
    // A body that is left unread is aborted later.
    response.body.on("error", () => {});
    const location = headerIn(response.headers, "location");
    if (![301, 302, 303, 307, 308].includes(response.statusCode) || !location || redirects === MOST_REDIRECTS)
      return response;
    response.body.destroy();
    at = new URL(location, at);
  }
}
