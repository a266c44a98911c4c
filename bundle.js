// After tsc has built the library, joins the command's and the workers' modules into a few files. Node takes about two
// milliseconds to load a module, and each thread would load some two hundred.
import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist/chunks", { recursive: true, force: true });
await build({
  entryPoints: ["pipeline/cli/main.ts", "workers/worker.ts"],
  outbase: ".",
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
});
