// A run lasts seconds, and V8's optimizing compiler, tuned for long ones, would take nearly half of its processor time.
import { setFlagsFromString } from "node:v8";

/** Less inlining makes code a little slower, and much cheaper to compile. No result depends on these. */
const FLAGS = [
  "--max-inlined-bytecode-size-cumulative=120",
  "--max-inlined-bytecode-size-absolute=400",
  "--no-turbo-loop-peeling",
  "--no-turbo-inline-array-builtins",
  "--min-semi-space-size=16",
];
/** V8 complains of a flag that it does not know, so later versions are left as they are. */
const LAST_TRIED_NODE = 24;

/** For the command alone: a library should not retune its caller's engine. */
export function tuneForShortRuns(): void {
  const major = parseInt(process.versions.node);
  if (major <= LAST_TRIED_NODE)
    setFlagsFromString([...FLAGS, ...(major === 20 ? ["--interrupt-budget=300000"] : [])].join(" "));
}
