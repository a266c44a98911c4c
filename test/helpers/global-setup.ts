import { execSync } from "node:child_process";
import { CHROMIUM, DATA, hasData, hasGdal, ROOT } from "./data.js";

export default function setup() {
  if (!hasData) console.warn(`NOTICE: no real data at ${DATA} (set CLASSD_DATA); the tests that need it are skipped.`);
  if (!CHROMIUM) console.warn("NOTICE: no chromium on PATH (or in CLASSD_CHROMIUM); the browser tests are skipped.");
  if (!hasGdal) console.warn("NOTICE: no gdal_translate on PATH; the tests of files that GDAL writes are skipped.");
  // Command-line tests run the built package, as users do.
  execSync("npm run --silent build", { cwd: ROOT, stdio: "inherit" });
}
