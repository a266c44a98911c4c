import { fetchData } from "../fetch/fetch.js";
import { FETCH_SPECS, type FetchOptions } from "../fetch/options.js";
import { counted } from "../support/wording.js";
import { type Command, EXIT } from "./command.js";
import { interruption } from "./interrupt.js";
import { printSummary, tell } from "./output.js";
import { Progress } from "./progress.js";

const KB = 1024;
/** How often to show life when the server does not say how much is coming. */
const STEP_BYTES = 5 * KB * KB;

export const fetchCommand: Command<FetchOptions> = {
  name: "fetch",
  summary: "Download the FCC's FM and TV lists",
  specs: FETCH_SPECS,
  examples: [
    ["", "Get the station lists"],
    ["--with standard", "Get all that a filing needs: the FCC's contours, coarse terrain and population too"],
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
      // Tiles come several at a time, and their progress is told by station.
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
    const { updated, unchanged, failures, warnings, configPath } = fetched;
    for (const failure of failures) tell(`classd: ${failure}`);
    for (const warning of warnings) tell(`warning: ${warning}`);
    if (!quiet) {
      const next = configPath ? `To study them: classd study --config ${configPath}\n` : "";
      await printSummary(`${counted(updated.length, "file")} updated, ${unchanged.length} unchanged.\n${next}`);
    }
    return failures.length === 0 ? EXIT.done : updated.length > 0 ? EXIT.partial : EXIT.failed;
  },
};
