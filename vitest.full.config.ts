// `npm run test:full`: the quick tests, and those that need the build, a browser, GDAL or the real data.
import { defineConfig } from "vitest/config";
import quick from "./vitest.config.js";

export default defineConfig({ test: { ...quick.test, exclude: [], env: { CLASSD_FULL_SUITE: "1" } } });
