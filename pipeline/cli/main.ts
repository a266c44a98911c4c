#!/usr/bin/env node
import { outliveReaders } from "./output.js";
import { runCommand } from "./run.js";

outliveReaders();
process.exitCode = await runCommand(process.argv.slice(2));
