import type { RunFacts } from "../../read/runs.js";

/** What an exhibit says of the run that made it. */
export interface ExhibitRun extends RunFacts {
  /** For each input, the date of its data if it is a station list, and otherwise null. */
  dataDates: (string | null)[];
}
