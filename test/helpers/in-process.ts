import { vi } from "vitest";
import { runCommand } from "../../pipeline/cli/run.js";

/** What `classd` gives, without the cost of a new process. One at a time, since it takes over this one's output. */
export const inProcess = (...args) => withFailingOutput(null, ...args);

/** The same, where each write to standard output fails with an error code, unless that is null. */
export async function withFailingOutput(code, ...args) {
  const output = { stdout: "", stderr: "" };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text, done) => {
      const error = code && name === "stdout" ? Object.assign(new Error(code), { code }) : undefined;
      if (!error) output[name] += text;
      done?.(error);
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
