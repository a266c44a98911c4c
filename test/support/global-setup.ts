import { execSync } from "node:child_process";
import { DATA, hasData, ROOT } from "./data.js";

export default function setup() {
  if (!hasData) console.warn(`NOTICE: no real data at ${DATA} (set CLASSD_DATA); the tests that need it are skipped.`);
  // Command-line tests run the built package, as users do.
  execSync("npm run --silent build", { cwd: ROOT, stdio: "inherit" });
}
