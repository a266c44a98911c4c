// Where the package is, whether it runs from source or from its build.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { lazy } from "./collections.js";

const packageRoot = lazy(() => {
  const above = dirname(dirname(dirname(fileURLToPath(import.meta.url))));
  return existsSync(join(above, "package.json")) ? above : dirname(above);
});

export const programVersion = lazy(
  (): string => JSON.parse(readFileSync(join(packageRoot(), "package.json"), "utf8")).version,
);

/** The bundled table of invented stations. */
export const samplePath = (): string => join(packageRoot(), "inputs", "sample", "stations.csv");
