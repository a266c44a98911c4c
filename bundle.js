// Joins the library, the command and the workers into a few files that share their code. Node takes about two
// milliseconds to load a module, and each thread would otherwise load some two hundred. tsc adds only the types.
import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["pipeline/index.ts", "pipeline/cli/main.ts", "workers/worker.ts"],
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
