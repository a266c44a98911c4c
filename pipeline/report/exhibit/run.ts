import type { RunFacts } from "../../read/runs.js";

/** What an exhibit says of the run that made it. */
export interface ExhibitRun extends RunFacts {
  /** For each input, the date of a station list's data; else null. */
  dataDates: (string | null)[];
}
