// Where the package is, whether it runs from source or from its build.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { lazy } from "./collections.js";

export const packageRoot = lazy(() => {
  let dir = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(dir, "package.json")) && dir !== dirname(dir)) dir = dirname(dir);
  return dir;
});

export const programVersion = lazy(
  (): string => JSON.parse(readFileSync(join(packageRoot(), "package.json"), "utf8")).version,
);

/** A file of the bundled sample, in which everything is invented. */
export const samplePath = (name = "stations.csv"): string => join(packageRoot(), "inputs", "sample", name);

export const referencePath = (name: string): string => join(packageRoot(), "inputs", "reference", name);

/** The lines of a file of built-in figures, each split into its words. */
export const referenceLines = (name: string): string[][] =>
  readFileSync(referencePath(name), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
