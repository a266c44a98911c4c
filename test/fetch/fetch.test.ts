import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { EnvHttpProxyAgent } from "undici";
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { fetchData } from "../../pipeline/fetch/fetch.js";
import { responseTo } from "../../pipeline/fetch/request.js";
import { TerrainFile } from "../../pipeline/read/terrain/terrain-file.js";
import { flagOf } from "../../pipeline/support/options.js";
import { box, shapefileParts } from "../helpers/boundaries.js";
import { CONTOUR_HEADER, contourLine, queryLine } from "../helpers/fcc.js";
import { classd, CLI, KANSAS, scratch, start, tablesIn } from "../helpers/fixtures.js";
import { hasShell, ROOT } from "../helpers/data.js";
import { inProcess } from "../helpers/in-process.js";
import { full } from "../helpers/suite.js";
import { hgtBytes, terrariumBytes, tileAt } from "../helpers/terrain.js";

const far = { latitude: 33.5, longitude: -84.5, state: "GA" };
const list = (service, count, firstId) =>
  Array.from({ length: count }, (_, i) =>
    queryLine({
      ...far,
      service,
      erpKw: 0.1,
      latitude: far.latitude + (i % 12) / 100,
      call: `W${service}${i}`,
      id: firstId + i,
      channel: 201 + Math.floor((100 * i) / count),
    }),
  );
const lines = (rows) => `${rows.join("\n")}\n`;
const FM = [queryLine({ call: "KDDD", stationClass: "D", erpKw: 0.01, id: 1 }), ...list("FM", 1200, 10_000)];
const TILE = gzipSync(hgtBytes(() => 600));
const PLACES = zipSync(
  shapefileParts([
    { fields: { STATEFP: "20", PLACEFP: "1", NAME: "Invented", LSAD: "25" }, rings: [box(-1, -1, 1, 1)] },
  ]),
);
const COARSE_TILE = terrariumBytes({ z: 8, x: 57, y: 98 }, () => 550);
const BODIES = {
  "/FM": lines(FM),
  "/FX": lines(list("FX", 20, 30_000)),
  "/FL": lines(list("FL", 20, 40_000)),
  "/FB": lines(list("FB", 20, 50_000)),
  "/tv": lines([6, 7].map((channel) => queryLine({ ...far, service: "DTV", channel, id: channel }))),
  "/contours": zipSync({ "c.txt": Buffer.from(lines([CONTOUR_HEADER, contourLine("lms1", KANSAS, () => 5)])) }),
  "/communities/20/place": PLACES,
  "/communities/20/cousub": zipSync(shapefileParts([])),
  "/population": "\uFEFFSTATEFP,POPULATION,LATITUDE,LONGITUDE\n20,500,+38.510000,-098.510000\n",
};

let server, urls, requests, overrides, tileTag;

beforeAll(async () => {
  server = createServer((request, response) => {
    const isTile = request.url.startsWith("/tiles/");
    const isCoarse = request.url.startsWith("/coarse/");
    const override = overrides[isTile ? "tiles" : isCoarse ? "coarse" : request.url];
    requests.push({ url: request.url, agent: request.headers["user-agent"], headers: request.headers, response });
    if (override?.(response) !== undefined) return;
    if (isCoarse) return response.end(COARSE_TILE);
    if (!isTile) return response.end(BODIES[request.url]);
    if (tileTag && request.headers["if-none-match"] === tileTag) return response.writeHead(304).end();
    response.writeHead(200, tileTag ? { etag: tileTag } : {}).end(TILE);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const base = `http://127.0.0.1:${server.address().port}`;
  // Every address is set in every test, so that none can reach the real ones.
  urls = {
    fmUrl: `${base}/{service}`,
    tvUrl: `${base}/tv`,
    contoursUrl: `${base}/contours`,
    populationUrl: `${base}/population`,
    terrainUrl: `${base}/tiles/{row}/{tile}.hgt.gz`,
    coarseTerrainUrl: `${base}/coarse/{z}/{x}/{y}.png`,
    communitiesUrl: `${base}/communities/{state}/{layer}`,
  };
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
});
beforeEach(() => {
  // Whatever proxy this machine has is never used.
  for (const name of ["HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY"])
    for (const key of [name, name.toLowerCase()]) vi.stubEnv(key, undefined);
  [requests, overrides, tileTag] = [[], {}, '"1"'];
});

const get = (to, options = {}) => fetchData({ to, ...urls, backoff: 0.001, retries: 2, ...options });
const urlFlags = () => Object.entries(urls).flatMap(([name, url]) => [`--${flagOf(name)}`, url]);
const count = (url) => requests.filter((request) => request.url === url).length;
const contents = (dir) =>
  Object.fromEntries(readdirSync(dir).map((name) => [name, readFileSync(join(dir, name), "latin1")]));

async function filled(options = {}) {
  const to = scratch();
  expect((await get(to, { force: true, ...options })).failures).toEqual([]);
  requests = [];
  return to;
}

it("brings everything, and one command then studies it", async () => {
  const [to, out] = [scratch(), scratch()];
  const fetched = await classd("fetch", "--to", to, "--with", "contours,terrain,population", "--force", ...urlFlags());
  expect(fetched).toMatchObject({ code: 0, stderr: expect.stringContaining("fm.txt: updated") });
  expect(requests[0].agent).toMatch(/^classd\/\d/);
  const [, config] = /classd study --config (.*)/.exec(fetched.stdout);
  expect((await inProcess("study", "--config", config, "--out", out, "--no-report", "--assume-complete")).code).toBe(0);
  const { recommendations, channels } = tablesIn(out);
  expect(recommendations).toMatchObject([
    { call: "KDDD", height_source: "terrain+rcamsl", pattern_source: "published" },
  ]);
  expect(Number(channels.find(({ channel }) => channel === "210").new_station_people)).toBeGreaterThan(0);
});

describe("a bad download leaves the good data as it was", () => {
  const cutOff = (response) => {
    response.writeHead(200, { "content-length": BODIES["/FM"].length });
    return response.write(BODIES["/FM"].slice(0, 5000), () => response.destroy());
  };
  it.each([
    ["403", (r) => r.writeHead(403).end(), /answered 403.*browser or curl as .*fm\.txt/, 1],
    ["404", (r) => r.writeHead(404).end(), /answered 404; check the address/, 1],
    ["503", (r) => r.writeHead(503).end(), /failed on try 3.*503/, 3],
    ["maintenance page", (r) => r.end("<html><body>Down for maintenance</body></html>"), /web page.*Wednesday/, 1],
    ["empty body", (r) => r.end(""), /sent nothing/, 1],
    ["cut-off body", cutOff, /cut off/, 3],
    [
      "gzip body cut short but cleanly closed",
      (r) => r.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(BODIES["/FM"]).subarray(0, -60)),
      /cut off/,
      3,
    ],
    ["body that ends in mid-line", (r) => r.end(BODIES["/FM"].slice(0, -150)), /cut off/, 1],
    ["half the table", (r) => r.end(lines(FM.slice(0, 600))), /part of the table.*--force/, 1],
    ["all but the last channel", (r) => r.end(lines(FM.slice(0, -12))), /channel 300 has 0 records/, 1],
  ])("%s", async (_, answer, message, tries) => {
    const to = await filled();
    const before = contents(to);
    overrides["/FM"] = answer;
    expect(await get(to)).toMatchObject({ updated: [], failures: [expect.stringMatching(message)] });
    expect(count("/FM")).toBe(tries);
    expect(contents(to)).toEqual(before);
  });

  it("a silent server", async () => {
    overrides["/FM"] = () => true;
    expect((await get(scratch(), { timeout: 0.05 })).failures).toEqual([
      expect.stringMatching(/no data came for 0.05 s/),
    ]);
  });

  it("a late list, which holds back the earlier ones", async () => {
    const to = await filled();
    overrides = { "/FM": (r) => r.end(lines(FM.slice(1))), "/tv": (r) => r.writeHead(404).end() };
    await get(to);
    expect(readFileSync(join(to, "fm.txt"), "utf8")).toBe(BODIES["/FM"]);
  });

  it("a truncated contour zip", async () => {
    const to = await filled({ with: ["contours"] });
    overrides["/contours"] = (r) => r.end(BODIES["/contours"].subarray(0, 500));
    expect((await get(to, { with: ["contours"] })).failures).toEqual([
      expect.stringMatching(/contours.zip was not updated.*truncated/),
    ]);
    expect(readFileSync(join(to, "contours.zip")).equals(BODIES["/contours"])).toBe(true);
  });
});

it("refuses a first table that is too small for the country, and exits 1", async () => {
  const to = scratch();
  expect(await classd("fetch", "--to", to, ...urlFlags())).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("1,201 FM records"),
  });
  expect(readdirSync(to)).toEqual([]);
});

it("after a 403 on every list, names every address and leaves the config ready", async () => {
  for (const url of ["/FM", "/FX", "/FL", "/FB", "/tv"]) overrides[url] = (r) => r.writeHead(403).end();
  const { failures, configPath } = await get(scratch());
  expect(failures).toHaveLength(5);
  expect(JSON.parse(readFileSync(configPath, "utf8")).stations).toContain("tv.txt");
});

it("recovers when a retry succeeds, and keeps the user's additions to the config", async () => {
  const to = await filled();
  writeFileSync(join(to, "study.json"), '{"keep": 30}');
  overrides["/FM"] = (r) => (count("/FM") < 3 ? r.writeHead(500).end() : undefined);
  expect((await get(to)).failures).toEqual([]);
  expect(JSON.parse(readFileSync(join(to, "study.json"), "utf8"))).toMatchObject({
    keep: 30,
    stations: expect.any(Array),
  });
});

describe("terrain", () => {
  const withTerrain = { with: ["terrain"] };
  const sent = () => requests.filter(({ url, response }) => url.startsWith("/tiles/") && response.statusCode === 200);

  it("is only what the study needs", async () => {
    expect(readdirSync(join(await filled(withTerrain), "terrain"))).toEqual(["N38W099.hgt.gz"]);
  });

  it.each([['"1"'], [null]])("is not downloaded twice (ETag %s)", async (tag) => {
    tileTag = tag;
    const to = await filled(withTerrain);
    expect((await get(to, withTerrain)).unchanged).toEqual(["terrain/N38W099.hgt.gz"]);
    expect(sent()).toEqual([]);
  });

  it("is downloaded again when it has changed, or is damaged", async () => {
    const to = await filled(withTerrain);
    tileTag = '"2"';
    await get(to, withTerrain);
    writeFileSync(join(to, "terrain/N38W099.hgt.gz"), TILE.subarray(0, 100));
    await get(to, withTerrain);
    expect(sent()).toHaveLength(2);
    expect(readFileSync(join(to, "terrain/N38W099.hgt.gz")).equals(TILE)).toBe(true);
  });

  it("is not kept when it is corrupt", async () => {
    const to = await filled();
    overrides.tiles = (r) => r.end(TILE.subarray(0, 1000));
    expect((await get(to, withTerrain)).failures).toEqual([expect.stringContaining("N38W099.hgt.gz was not updated")]);
    expect(existsSync(join(to, "terrain"))).toBe(false);
  });
});

it("refuses an unknown extra before any request", async () => {
  await expect(get(scratch(), { with: ["terain"] })).rejects.toThrow("did you mean terrain?");
  expect(requests).toEqual([]);
});

it("unpacks a gzip-encoded body, and follows a redirect", async () => {
  overrides["/FM"] = (r) => r.writeHead(302, { location: "/moved" }).end();
  overrides["/moved"] = (r) => r.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(BODIES["/FM"]));
  expect(readFileSync(join(await filled(), "fm.txt"), "utf8")).toBe(BODIES["/FM"]);
});

it.each([
  ["seconds", { "retry-after": "90" }],
  ["a date", { date: "Sun, 20 Dec 2026 08:00:00 GMT", "retry-after": "Sun, 20 Dec 2026 08:01:30 GMT" }],
])("waits as long as Retry-After asks in %s", async (_, headers) => {
  overrides["/FM"] = (r) => r.writeHead(503, headers).end();
  const stop = new AbortController();
  const hooks = { signal: stop.signal, onMessage: (message) => stop.abort(new Error(message)) };
  await expect(fetchData({ to: scratch(), ...urls }, hooks)).rejects.toSatisfy(() =>
    /again in 90 s/.test(stop.signal.reason.message),
  );
});

it("leaves the time-out to --timeout, not to the HTTP library", async () => {
  const dispatch = vi.spyOn(EnvHttpProxyAgent.prototype, "dispatch");
  await filled({ timeout: 600 });
  expect(dispatch.mock.calls[0][0]).toMatchObject({ headersTimeout: 0, bodyTimeout: 0 });
  dispatch.mockRestore();
});

describe("behind a proxy", () => {
  let proxy, address, seen;
  beforeAll(async () => {
    // It answers for the origin itself, and so connects to nothing.
    proxy = createServer((request, response) => {
      seen.push(`${request.url} ${request.headers["proxy-authorization"] ?? ""}`.trim());
      response.end(BODIES[new URL(request.url).pathname]);
    });
    proxy.on("connect", (request, socket) => {
      seen.push(`CONNECT ${request.url}`);
      socket.end("HTTP/1.1 502 Bad Gateway\r\n\r\n");
    });
    await new Promise((resolve) => proxy.listen(0, "127.0.0.1", resolve));
    address = `127.0.0.1:${proxy.address().port}`;
  });
  afterAll(() => void proxy.close());
  beforeEach(() => void (seen = []));

  it.each([
    ["HTTP_PROXY", "http://", ""],
    ["http_proxy", "", ""],
    ["HTTP_PROXY", "http://me:secret@", ` Basic ${btoa("me:secret")}`],
  ])("goes by way of %s=%s…", async (name, start, credentials) => {
    vi.stubEnv(name, start + address);
    expect((await get(scratch(), { force: true })).failures).toEqual([]);
    expect([seen[0], requests]).toEqual([urls.fmUrl.replace("{service}", "FM") + credentials, []]);
  });

  it("asks HTTPS_PROXY for a tunnel", async () => {
    vi.stubEnv("HTTPS_PROXY", `http://${address}`);
    const { failures } = await get(scratch(), { fmUrl: urls.fmUrl.replace("http", "https"), retries: 0 });
    expect([seen, failures]).toEqual([[`CONNECT ${new URL(urls.tvUrl).host}`], [expect.stringContaining("502")]]);
  });

  it("goes straight to a host in NO_PROXY", async () => {
    vi.stubEnv("HTTP_PROXY", `http://${address}`);
    vi.stubEnv("NO_PROXY", "127.0.0.1");
    expect([(await get(scratch(), { force: true })).failures, seen, count("/FM")]).toEqual([[], [], 1]);
  });
});

describe("coarse terrain", () => {
  const coarse = { force: true, with: ["coarse-terrain"] };
  const asked = () => requests.map(({ url }) => url).filter((url) => url.startsWith("/coarse/"));
  const held = (to) =>
    existsSync(join(to, "coarse-terrain"))
      ? readdirSync(join(to, "coarse-terrain"), { recursive: true }).filter((name) => name.endsWith("png"))
      : [];
  const configIn = (to) => JSON.parse(readFileSync(join(to, "study.json"), "utf8"));
  // Neighbors in other tiles, to be asked for together.
  const around = [-1.4, 1.4].flatMap((east, i) =>
    [-0.9, 0.9].map((north, j) =>
      queryLine({
        call: `KN${i}${j}`,
        id: 100 + 2 * i + j,
        stationClass: "C",
        erpKw: 100,
        channel: 250,
        latitude: 38.5 + north,
        longitude: -98.5 + east,
      }),
    ),
  );
  beforeEach(() => void (overrides["/FM"] = (r) => r.end(lines([...FM, ...around]))));

  it("comes with standard, several at a time and each once, and serves the study, the check and the exhibit", async () => {
    let [open, mostOpen] = [0, 0];
    overrides.coarse = (r) => (
      (mostOpen = Math.max(mostOpen, ++open)),
      setTimeout(() => (open--, r.end(COARSE_TILE)), 150)
    );
    const [to, out] = [scratch(), scratch()];
    const fetched = await classd("fetch", "--to", to, "--with", "standard", "--force", ...urlFlags());
    expect(fetched).toMatchObject({ code: 0, stderr: expect.stringMatching(/tiles ready: (\d+) of \1[^]*USGS, NOAA/) });
    const { x, y } = tileAt(8, KANSAS.latDeg, KANSAS.lonDeg);
    expect(asked()).toContain(`/coarse/8/${x}/${y}.png`);
    expect([new Set(asked()).size, mostOpen > 2, requests.some(({ url }) => url.startsWith("/tiles/"))]).toEqual([
      asked().length,
      true,
      false,
    ]);
    expect(configIn(to)).toMatchObject({
      terrain: "coarse-terrain",
      contours: "contours.zip",
      population: "population.csv",
    });

    const config = ["--config", join(to, "study.json")];
    expect((await inProcess("study", ...config, "--out", out, "--assume-complete")).code).toBe(0);
    expect(tablesIn(out).recommendations).toMatchObject([{ height_source: "terrain+rcamsl", fit_to_file: "Y" }]);
    expect(readFileSync(join(out, "latest/report/index.html"), "utf8")).toContain("USGS, NOAA");
    expect((await inProcess("contour", ...config, "--facility", "KDDD")).stdout).toContain("terrain+rcamsl");
    expect((await inProcess("exhibit", ...config, "--facility", "KDDD", "--out", out)).code).toBe(0);
  });

  it.each([
    ["a page", Buffer.from("<html>Please sign in</html>"), /web page/],
    ["a cut-off tile", COARSE_TILE.subarray(0, -30), /cut off/],
    ["a damaged tile", Buffer.from(COARSE_TILE).fill(7, 80, 90), /corrupt/],
  ])("never lands %s, and a second fetch asks only for the rest", async (_, body, message) => {
    const to = scratch();
    overrides.coarse = (r) => (asked().length > 2 ? r.end(body) : undefined);
    expect((await get(to, coarse)).failures).toEqual([expect.stringMatching(message)]);
    const first = held(to);
    expect(first.map((name) => readFileSync(join(to, "coarse-terrain", name)))).toEqual([COARSE_TILE, COARSE_TILE]);
    [requests, overrides.coarse] = [[], undefined];
    expect((await get(to, coarse)).failures).toEqual([]);
    expect([asked().length, asked().length > 0]).toEqual([held(to).length - 2, true]);
  });

  it("decodes a tile on the night that it comes, and again only once it is damaged", async () => {
    const to = await filled(coarse);
    const opened = vi.spyOn(TerrainFile.prototype, "contents");
    expect((await get(to, coarse)).failures).toEqual([]);
    expect([opened.mock.calls.length, asked()]).toEqual([0, []]);

    // The damage keeps the file's size and its time.
    const path = join(to, "coarse-terrain", held(to)[0]);
    const { atime, mtime } = statSync(path);
    writeFileSync(path, Buffer.from(COARSE_TILE).fill(7, 80, 90));
    utimesSync(path, atime, mtime);
    expect((await get(to, coarse)).failures).toEqual([]);
    expect([opened.mock.calls.length > 0, asked().length, readFileSync(path)]).toEqual([true, 1, COARSE_TILE]);
  });

  it("joins fine terrain in the config", async () => {
    const to = await filled({ with: ["terrain"] });
    expect([configIn(to).terrain, held(to)]).toEqual(["terrain", []]);
    await get(to, coarse);
    expect(configIn(to).terrain).toEqual(["terrain", "coarse-terrain"]);
  });
});

describe("secrets and safety", () => {
  it("sends a password to its own server, and never shows or stores it", async () => {
    const to = scratch();
    const secret = (url) => url.replace("//", "//ann:s3%40cret@");
    overrides["/tv"] = (r) => r.writeHead(404).end();
    const flags = Object.entries(urls).flatMap(([name, url]) => [`--${flagOf(name)}`, secret(url)]);
    const { stderr } = await classd("fetch", "--to", to, "--force", "--with", "contours", ...flags);
    expect(requests[0].headers.authorization).toBe(`Basic ${btoa("ann:s3@cret")}`);
    expect(stderr).toContain("ann:***@127.0.0.1");
    expect(stderr + Object.values(contents(to)).join()).not.toContain("cret");
    await expect(get(to, { fmUrl: "ftp://ann:s3 cret@127.0.0.1/" })).rejects.toThrow(/not ftp:\/\/ann:\*\*\*@127/);
  });

  it.each(["http", "https"])(
    "says what a proxy's 407 wants, for an %s address, and does not ask again",
    async (scheme) => {
      let calls = 0;
      const proxy = createServer((_, response) => (calls++, response.writeHead(407).end()));
      proxy.on("connect", (_, socket) => (calls++, socket.end("HTTP/1.1 407 Proxy Authentication Required\r\n\r\n")));
      await new Promise((resolve) => proxy.listen(0, "127.0.0.1", resolve));
      vi.stubEnv(`${scheme}_proxy`, `127.0.0.1:${proxy.address().port}`);
      const { failures } = await get(scratch(), { fmUrl: urls.fmUrl.replace("http", scheme) });
      expect([failures, calls]).toEqual([[expect.stringMatching(/407.*user and password/)], 1]);

      vi.stubEnv("no_proxy", "");
      vi.stubEnv("NO_PROXY", "127.0.0.1");
      expect([(await get(scratch(), { force: true })).failures, calls]).toEqual([[], 1]);
      proxy.close();
    },
  );

  it("does not follow a redirect from HTTPS to HTTP", async () => {
    const followed = [];
    const agent = {
      async request({ origin }) {
        followed.push(origin);
        return { statusCode: 302, headers: { location: "http://127.0.0.1/plain" }, body: new PassThrough() };
      },
    };
    await expect(responseTo("https://127.0.0.1/list", { headers: {} }, agent)).rejects.toThrow(/not HTTPS/);
    expect(followed).toEqual(["https://127.0.0.1"]);
  });

  it("refuses a list that has lost 3% of its licensed stations", async () => {
    const to = await filled();
    overrides["/FM"] = (r) => r.end(lines(FM.filter((_, i) => i % 33 !== 32)));
    expect((await get(to)).failures).toEqual([expect.stringMatching(/36 of its 1,200 licensed/)]);
  });
});

describe("the Census Bureau's server", () => {
  const rejected = (response) => response.end("<html><head><title>Request Rejected</title></head></html>");
  const busy = (response) => response.writeHead(429).end();

  it.each([rejected, busy])("is asked again (%#)", async (answer) => {
    overrides["/population"] = (response) => (count("/population") < 3 ? answer(response) : undefined);
    expect((await get(scratch(), { force: true, with: ["population"] })).updated).toContain("population.csv");
  });

  it.each([rejected, busy])("costs only the files that it keeps refusing, and is not the FCC (%#)", async (answer) => {
    overrides = { "/population": answer, "/communities/20/place": answer };
    const { updated, failures, toSave } = await get(scratch(), { force: true, with: ["population,communities"] });
    expect([updated.includes("communities/20_cousub.zip"), failures.length, failures.join().includes("FCC")]).toEqual([
      true,
      2,
      false,
    ]);
    expect(toSave.map(({ url }) => new URL(url).pathname)).toEqual(["/population", "/communities/20/place"]);
  });
});

full(hasShell).it("does not retry an untrusted certificate, and names the cure", async () => {
  const [key, cert] = ["key", "cert"].map((name) => join(scratch(), name));
  execFileSync(
    "openssl",
    ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=campus", "-keyout", key, "-out", cert],
    { stdio: "ignore" },
  );
  const inspector = createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) });
  await new Promise((resolve) => inspector.listen(0, "127.0.0.1", resolve));
  const { failures } = await get(scratch(), { fmUrl: `https://127.0.0.1:${inspector.address().port}/{service}` });
  inspector.close();
  expect(failures).toEqual([expect.stringMatching(/on try 1 .*NODE_EXTRA_CA_CERTS/)]);
});

full(hasShell).it(
  "the manual's cron line is silent through an outage, and tells of a frozen feed and a failed study",
  async () => {
    const [home, bin] = [scratch(), scratch()];
    const [, line] = /^30 2 \* \* \* (.*)$/m.exec(readFileSync(join(ROOT, "docs/operations.md"), "utf8"));
    // This classd adds only the loopback addresses, the night's date, and leave to use a small invented list.
    const added = {
      fetch: `--force --retries 0 ${urlFlags()
        .map((word) => `'${word}'`)
        .join(" ")}`,
      study: '--assume-complete --as-of "$NIGHT"',
    };
    writeFileSync(
      join(bin, "classd"),
      `#!/bin/sh\nif [ "$1" = fetch ]; then set -- "$@" ${added.fetch}; else set -- "$@" ${added.study}; fi\nexec "${process.execPath}" "${CLI}" "$@"\n`,
      { mode: 0o755 },
    );
    const badRow = queryLine({ ...far, call: "WBAD", id: 9, erpKw: "oops" });
    async function mailOn(day, answer) {
      overrides["/FM"] = answer;
      const env = { PATH: `${bin}:${process.env.PATH}`, NIGHT: `2027-01-${String(day).padStart(2, "0")}` };
      const { stdout, stderr } = await start(["-c", line.replace("/srv/classd", home)], { command: ["sh"], env }).done;
      return stdout + stderr;
    }
    const listOf = (day) => (response) =>
      response.end(lines([badRow, ...FM, queryLine({ ...far, call: "WNEW", id: 5000 + day })]));
    const outage = (response) => response.writeHead(503).end();

    expect(await mailOn(3, listOf(3))).toMatch(/^error: .*line 1/);
    const week = [];
    for (const day of [4, 5, 6, 7, 8, 9, 10]) week.push(await mailOn(day, day === 7 ? outage : listOf(day)));
    const frozen = [];
    for (const day of [11, 17, 18, 19, 25]) frozen.push((await mailOn(day, listOf(10))).split(": find out")[0]);
    expect([week.join(""), frozen]).toEqual(["", ["", "", "NEW ALERT: All stations", "", "REMINDER: All stations"]]);
    rmSync(join(home, "data/fm.txt"));
    expect(await mailOn(26, outage)).toMatch(/^classd: .*fm\.txt/);
  },
);

describe("when the FCC refuses all but curl", () => {
  const LISTS = ["/FM", "/FX", "/FL", "/FB", "/tv"];
  const refuse = (answer) => {
    for (const url of LISTS)
      overrides[url] = (response) => (/^curl/.test(requests.at(-1).agent) ? undefined : answer(response));
  };
  const printedIn = ({ stdout, stderr }) =>
    `${stdout}\n${stderr}`.split("\n").filter((line) => /^(curl|classd fetch) /.test(line));
  const run = (line) =>
    start(["-c", line.replace(/^classd/, `"${process.execPath}" "${CLI}"`)], { command: ["sh"] }).done;

  full(hasShell).it("the printed commands lead to fit answers, night after night", async () => {
    const [to, out] = [join(scratch(), "my data"), scratch()];
    refuse((response) => response.writeHead(403).end());
    const lines = printedIn(
      await classd("fetch", "--to", to, "--with", "coarse-terrain,communities", "--force", ...urlFlags()),
    );
    expect(lines.map((line) => line.split(" ")[0])).toEqual([...LISTS.map(() => "curl"), "classd"]);
    for (const line of lines) expect((await run(line)).code).toBe(0);
    // On the next night the list is a web page, which must not take the good one's place.
    overrides["/FM"] = (response) => response.end("<html>Maintenance</html>");
    const second = [];
    for (const line of lines) second.push(await run(line));
    expect(second.map(({ code, stderr }) => [code, stderr !== ""])).toEqual([
      ...LISTS.map(() => [0, false]),
      [1, true],
    ]);
    await inProcess("study", "--config", join(to, "study.json"), "--out", out, "--no-report", "--assume-complete");
    expect(tablesIn(out).recommendations).toMatchObject([{ call: "KDDD", filing_fit: "Y" }]);
  });

  it("a saved error page is refused, as a downloaded one would be", async () => {
    const to = scratch();
    refuse((response) => response.writeHead(403).end());
    for (const { url, path } of (await get(to, { force: true })).toSave)
      writeFileSync(path, url.endsWith("/FX") ? "<html>Access Denied</html>" : BODIES[new URL(url).pathname]);
    expect(await get(to, { force: true, saved: true })).toMatchObject({
      failures: [expect.stringContaining("fx.txt")],
      toSave: [{ url: expect.stringMatching(/FX$/) }],
    });
  });

  it("a time-out names every address, and leaves a config", async () => {
    refuse(() => "never answered");
    const { toSave, configPath } = await get(scratch(), { timeout: 0.1, retries: 0 });
    expect([toSave.map(({ url }) => new URL(url).pathname), existsSync(configPath)]).toEqual([LISTS, true]);
  });
});

it("gets the other tiles when one is forbidden", async () => {
  const tilesIn = (to) =>
    readdirSync(join(to, "coarse-terrain"), { recursive: true }).filter((name) => name.endsWith(".png"));
  const whole = tilesIn(await filled({ with: ["coarse-terrain"] }));
  let forbidden;
  overrides.coarse = (response) =>
    (forbidden ??= requests.at(-1).url) === requests.at(-1).url ? response.writeHead(403).end() : undefined;
  const to = scratch();
  await get(to, { force: true, with: ["coarse-terrain"] });
  expect([whole.length > 1, tilesIn(to).length]).toEqual([true, whole.length - 1]);
});

it("brings the subjects' states' boundaries, once", async () => {
  const to = await filled({ with: ["communities"] });
  await get(to, { force: true, with: ["communities"] });
  expect([
    readdirSync(join(to, "communities")).includes("20_place.zip"),
    requests.filter(({ url }) => url.startsWith("/communities")),
  ]).toEqual([true, []]);
});
