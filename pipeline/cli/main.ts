#!/usr/bin/env node
// The command's entry. An older Node cannot even parse the program's dependencies, so this file imports nothing until
// it has checked the version, and uses no newer syntax itself.

/** As `engines` in package.json has them. */
const NEEDED = "20.19 or a later 20, or else 22.13 or later";

const [major, minor] = process.versions.node.split(".").map(Number);

if (major > 22 || (major === 22 && minor >= 13) || (major === 20 && minor >= 19)) {
  void import("./run.js").then((program) => program.main());
} else {
  process.stderr.write(
    `classd: this is Node ${process.versions.node} (${process.execPath}), and classd needs Node ${NEEDED}\n`,
  );
  process.exitCode = 1;
}
