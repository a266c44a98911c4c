import { resolve } from "node:path";
import { fetchData, type Fetched } from "../fetch/fetch.js";
import { FETCH_SPECS, type FetchOptions } from "../fetch/options.js";
import { commandOf, shellWord } from "../support/shell.js";
import { counted } from "../support/wording.js";
import { type Command, EXIT } from "./command.js";
import { interruption } from "./interrupt.js";
import { printSummary, tell } from "./output.js";
import { Progress } from "./progress.js";

const KB = 1024;
/** Where the server does not give a file's size, progress is shown each time this many bytes have come. */
const STEP_BYTES = 5 * KB * KB;

/**
 * The commands that fetch the refused files by hand. They suit a nightly job as they are, since they show no progress
 * meter, depend on no working folder and overwrite no file that is in use.
 */
function byHandText(toSave: Fetched["toSave"], options: FetchOptions): string {
  // In PowerShell, plain curl is another program.
  const curl = process.platform === "win32" ? "curl.exe" : "curl";
  return [
    "",
    `Save ${toSave.length === 1 ? "this file" : "these files"} with curl or a browser, and then run the last command, which checks them and gets the rest. The same lines can replace the fetch in a nightly job:`,
    "",
    ...toSave.map(
      ({ url, path }) =>
        `${curl} --fail --silent --show-error --location --retry 3 --create-dirs -o ${shellWord(resolve(path))} ${shellWord(url)}`,
    ),
    commandOf("fetch", {
      ...options,
      to: resolve(options.to ?? String(FETCH_SPECS.to.default)),
      renewals: options.renewals && resolve(options.renewals),
      saved: true,
    }),
  ].join("\n");
}

export const fetchCommand: Command<FetchOptions> = {
  name: "fetch",
  summary: "Download the FCC's FM and TV lists",
  specs: FETCH_SPECS,
  examples: [
    ["", "Get the station lists"],
    [
      "--with standard",
      "Get all that a filing needs: the FCC's contours, coarse terrain, population and boundaries too",
    ],
    ["--with terrain --renewals ours.csv", "Get the fine terrain that some stations' studies need"],
  ],
  async run(options, quiet) {
    const progress = new Progress(quiet);
    const onMessage = (message: string): void => {
      progress.stop();
      if (!quiet) tell(message);
    };
    let steps = 0;
    const onBytes = (name: string, bytes: number, totalBytes: number | null): void => {
      // Tiles come several at a time, so they are counted together and not followed one by one.
      if (name.includes("/")) return;
      if (totalBytes) progress.show(`${name}, kB`, Math.ceil(bytes / KB), Math.ceil(totalBytes / KB));
      else if (Math.floor(bytes / STEP_BYTES) > steps) onMessage(`${name}, kB: ${Math.ceil(bytes / KB)}`);
      steps = Math.floor(bytes / STEP_BYTES);
    };
    const fetched = await fetchData(options, {
      signal: interruption(),
      onBytes,
      onMessage,
      onProgress: progress.show,
    }).finally(() => progress.stop());
    const { updated, unchanged, failures, warnings, configPath, toSave } = fetched;
    for (const failure of failures) tell(`classd: ${failure}`);
    for (const warning of warnings) tell(`warning: ${warning}`);
    if (!quiet) {
      const next =
        configPath && toSave.length === 0 ? `To study them: ${commandOf("study", { config: configPath })}\n` : "";
      await printSummary(`${counted(updated.length, "file")} updated, ${unchanged.length} unchanged.\n${next}`);
    }
    if (toSave.length > 0) tell(byHandText(toSave, options));
    return failures.length === 0 ? EXIT.done : updated.length > 0 ? EXIT.partial : EXIT.failed;
  },
};
