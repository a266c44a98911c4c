import { execSync } from "node:child_process";
import { CHROMIUM, DATA, hasData, hasGdal, hasLinks, hasShell, ROOT } from "./data.js";

export default function setup(project) {
  const notice = (lack, tests) => console.warn(`NOTICE: ${lack}; the ${tests} are skipped.`);
  if (!hasLinks) notice("no symbolic links can be made here", "tests that need them");
  if (!hasShell) notice("no sh or bash on PATH", "tests that need a shell");
  if (project.config.env?.CLASSD_FULL_SUITE !== "1") return;
  if (!hasData) notice(`no real data at ${DATA} (set CLASSD_DATA)`, "tests that need it");
  if (!CHROMIUM) notice("no chromium on PATH (or in CLASSD_CHROMIUM)", "browser tests");
  if (!hasGdal) notice("no gdal_translate on PATH", "tests of files that GDAL writes");
  // The full suite runs the built package, as users do.
  execSync("npm run --silent build", { cwd: ROOT, stdio: "inherit" });
}
