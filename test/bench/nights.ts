// The night that the manual gives: the national fetch from a slow server, and then the study.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { data, NATIONAL, ROOT } from "../helpers/data.js";
import { DIRECT, nationalServer } from "../helpers/national-server.js";

const DELAY_MS = 50;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Not spawnSync, since this process is the server. */
async function classd(...args) {
  const startMs = performance.now();
  const usage = new URL("usage.js", import.meta.url).href;
  const child = spawn(process.execPath, ["--import", usage, "dist/pipeline/cli/main.js", ...args, "--quiet"], {
    cwd: ROOT,
    env: DIRECT,
    stdio: ["ignore", "ignore", "inherit", "pipe"],
  });
  const [[reported], [code]] = await Promise.all([once(child.stdio[3], "data"), once(child, "close")]);
  if (code !== 0) throw new Error(`${args.join(" ")} exited ${code}`);
  return { seconds: (performance.now() - startMs) / 1000, mb: JSON.parse(reported).maxRSS / 1024 };
}

const sizeText = (dir) => {
  const sizes = readdirSync(dir, { recursive: true })
    .map((name) => statSync(join(dir, name)))
    .filter((stats) => stats.isFile());
  return `${sizes.length} tiles, ${(sizes.reduce((total, { size }) => total + size, 0) / 1e6).toFixed(0)} MB`;
};

/** A table of the first night and a later one. The later night's study is the warm one that both are measured against. */
export async function wholeNights(dir, rounds) {
  const server = await nationalServer(DELAY_MS);
  const [to, out] = [join(dir, "downloads"), join(dir, "nights")];
  const fetch = () => classd("fetch", "--to", to, "--with", "coarse-terrain", ...server.flags);
  const night = async () => ({
    fetch: await fetch(),
    study: await classd("study", "--config", join(to, "study.json"), "--out", out),
  });
  // Once unmeasured, for the server to make its tiles.
  await fetch();
  const measured = [];
  for (let round = 0; round < rounds; round++) {
    for (const path of [to, out]) rmSync(path, { recursive: true, force: true });
    server.serveTable(data("stations/us_fm_2026-08-14.csv"));
    const first = await night();
    server.serveTable(NATIONAL[0]);
    measured.push({ first, later: await night() });
  }
  server.close();

  const of = (which, step, key = "seconds") => median(measured.map((round) => round[which][step][key]));
  const row = (name, which) => {
    const [fetched, studied] = [of(which, "fetch"), of(which, "study")];
    const ratio = (fetched + studied) / of("later", "study");
    const mb = Math.max(of(which, "fetch", "mb"), of(which, "study", "mb"));
    return `| ${name} | ${fetched.toFixed(1)} s | ${studied.toFixed(1)} s | ${ratio.toFixed(1)} × | ${mb.toFixed(0)} MB |`;
  };
  return [
    `Coarse terrain (${sizeText(join(to, "coarse-terrain"))}), with each answer ${DELAY_MS} ms late:\n`,
    "| | `fetch` | `study` | Both, against a warm study | Memory |\n|---|---|---|---|---|",
    row("First night", "first"),
    row("A later night", "later"),
  ].join("\n");
}

/** The first study on fine tiles, which leaves its cache in `out`. */
export async function firstFineNight(tiles, out) {
  const { seconds, mb } = await classd(
    "study",
    "--stations",
    ...NATIONAL,
    "--terrain",
    tiles,
    "--no-report",
    "--out",
    out,
  );
  const { terrain } = JSON.parse(readFileSync(join(out, "latest/manifest.json"), "utf8"));
  const unpackings = (terrain.blocksDecoded / terrain.tiles).toFixed(2);
  return `First study on 1 arc-second tiles (${sizeText(tiles)}): ${seconds.toFixed(1)} s, ${mb.toFixed(0)} MB, ${unpackings} unpackings a tile`;
}
