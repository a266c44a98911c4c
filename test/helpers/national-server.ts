// A loopback stand-in for the FCC and the Terrain Tiles: the real tables, and Terrarium tiles made from DTED 0.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { stringify } from "csv-stringify/sync";
import { data, NATIONAL, readCsv } from "./data.js";
import { dtedM } from "./second-opinion.js";
import { terrariumBytes } from "./terrain.js";

/** `flags` point every address of fetch at it. A tile is made when it is first asked for, and then kept. */
export async function nationalServer(delayMs = 0) {
  const bodies = new Map([["/TV", readFileSync(NATIONAL[1])]]);
  function serveTable(path) {
    const table = readCsv(path);
    for (const service of ["FM", "FX", "FL", "FB"]) {
      const rows = table.filter((row) => row.service === service);
      bodies.set(`/${service}`, stringify(rows, { header: true }));
    }
  }
  serveTable(NATIONAL[0]);
  for (const name of readdirSync(data("communities"))) {
    const [, state, layer] = /_(\d\d)_(place|cousub)_/.exec(name) ?? [];
    if (state) bodies.set(`/communities/${state}/${layer}`, readFileSync(data(`communities/${name}`)));
  }
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const [z, x, y] = url.match(/\d+/g)?.map(Number) ?? [];
    if (!bodies.has(url) && url.endsWith(".png")) bodies.set(url, terrariumBytes({ z, x, y }, dtedM));
    setTimeout(() => response.writeHead(bodies.has(url) ? 200 : 404).end(bodies.get(url)), delayMs);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const paths = {
    fm: "{service}",
    tv: "TV",
    "coarse-terrain": "{z}/{x}/{y}.png",
    terrain: "{tile}",
    contours: "none",
    population: "none",
    communities: "communities/{state}/{layer}",
  };
  const flags = Object.entries(paths).flatMap(([name, path]) => [
    `--${name}-url`,
    `http://127.0.0.1:${server.address().port}/${path}`,
  ]);
  return { flags, asked, serveTable, close: () => server.close() };
}

/** Whatever proxy this machine has is never used. */
export const DIRECT = { ...process.env, no_proxy: "127.0.0.1" };
