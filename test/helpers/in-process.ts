import { vi } from "vitest";
import { runCommand } from "../../pipeline/cli/run.js";

/** What `classd` gives, without the cost of a new process. One at a time, since it takes over this one's output. */
export async function inProcess(...args) {
  const output = { stdout: "", stderr: "" };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text, done) => {
      output[name] += text;
      done?.();
      return true;
    }),
  );
  // The command's signal handlers would outlive it.
  spies.push(vi.spyOn(process, "on").mockReturnThis());
  try {
    return { code: await runCommand(args.map(String)), ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
