import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup(project) {
  const scratchRoot = mkdtempSync(join(tmpdir(), "classd-test-"));
  project.provide("scratchRoot", scratchRoot);
  return () => rmSync(scratchRoot, { recursive: true, force: true });
}
