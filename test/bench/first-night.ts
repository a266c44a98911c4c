// A new user's first night: the national fetch from a slow server and the study after it, then the same on fine tiles.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { NATIONAL, ROOT } from "../helpers/data.js";
import { DIRECT, nationalServer } from "../helpers/national-server.js";

const DELAY_MS = 50;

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

/** Rows of work, measurement and aim. The study on fine tiles leaves its cache in `fineOut`. */
export async function firstNight(dir, fineTiles, fineOut) {
  const server = await nationalServer(DELAY_MS);
  const to = join(dir, "downloads");
  const fetch = () => classd("fetch", "--to", to, "--with", "coarse-terrain", ...server.flags);
  // Once unmeasured, for the server to make its tiles.
  await fetch();
  rmSync(to, { recursive: true });
  const fetched = await fetch();
  server.close();
  const studied = await classd("study", "--config", join(to, "study.json"), "--out", join(dir, "first"));
  const fine = await classd(
    "study",
    "--stations",
    ...NATIONAL,
    "--terrain",
    fineTiles,
    "--no-report",
    "--out",
    fineOut,
  );
  const { terrain } = JSON.parse(readFileSync(join(fineOut, "latest/manifest.json"), "utf8"));
  const both = { seconds: fetched.seconds + studied.seconds, mb: Math.max(fetched.mb, studied.mb) };
  return [
    [
      `National \`fetch --with coarse-terrain\`, each answer ${DELAY_MS} ms late: ${sizeText(join(to, "coarse-terrain"))}`,
      fetched,
      "30 s",
    ],
    ["That and the first national study, with its report", both, "45 s"],
    [
      `First night on 1 arc-second tiles (${sizeText(fineTiles)}): ${(terrain.blocksDecoded / terrain.tiles).toFixed(2)} unpackings a tile`,
      fine,
      "1.3 a tile, 162 s, 1,500 MB",
    ],
  ];
}
