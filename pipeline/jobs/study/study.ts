// The whole job: read the inputs, study the stations, compare with earlier runs, write, and publish.
import type { Problem } from "../../read/problems.js";
import type { SnapshotWithMemory } from "../../study/alerts/old-memory.js";
import type { Hooks } from "../../support/hooks.js";
import { stopwatch } from "../../support/stopwatch.js";
import { markPrinted } from "../../write/nights.js";
import { checkLatest, publish, type Published } from "../../write/publish.js";
import { type RunResults, writeRunFiles } from "../../write/run-files.js";
import { StagingFolder } from "../../write/staging-folder.js";
import { inProblemOrder } from "../../write/tables.js";
import { studyProblems } from "../late-problems.js";
import { RunHistory } from "./history.js";
import { settingsOf, type StudyOptions } from "./options.js";
import { prepare } from "./prepare.js";
import { countsOf, factsOf, snapshotFrom } from "./record.js";
import { StudyWorkers } from "./scheduling.js";

export interface StudyRun extends RunResults, Published {}

/**
 * Studies Class D stations and publishes a run folder. With `alert`, returning the run's `mail` counts as delivering it.
 *
 * @example const { recommendations } = await study({ stations: ["fm.txt", "tv.txt"], out: "outputs" });
 * @throws UsageError for bad options; InputError for a file that cannot be read or written. Nothing is published.
 */
export async function study(options: StudyOptions = {}, hooks: Hooks = {}): Promise<StudyRun> {
  const { run, markDelivered } = await publishStudy(options, hooks);
  markDelivered();
  return run;
}

export interface PublishedStudy {
  run: StudyRun;
  /** The errors in the stations files that the run before had too. */
  repeatedErrors: Problem[];
  /** Until this is called, the next night prints this night's mail again. */
  markDelivered(): void;
}

export async function publishStudy(options: StudyOptions, hooks: Hooks): Promise<PublishedStudy> {
  const settings = settingsOf(options);
  const [startedAt, timer, history] = [new Date(), stopwatch(), new RunHistory(settings)];
  checkLatest(settings.out);
  const workers = new StudyWorkers(options, settings, hooks);
  let staging: StagingFolder | undefined;
  try {
    // 1. Read the inputs, and refuse a station list that has shrunk.
    const prepared = await prepare(settings);
    if (!settings.force) history.checkWhole(prepared.sources);
    staging = await StagingFolder.open(settings.out);
    timer.lap("read");

    // 2. Study each station, and settle their moves against each other.
    const { recommendations, rows, blocksDecoded } = await workers.study(prepared, history.previous);
    timer.lap("study");

    // 3. Compare with earlier runs, for the changes and the alerts.
    const facts = factsOf(settings, prepared, startedAt, blocksDecoded);
    const snapshot = snapshotFrom(settings, facts, prepared, recommendations);
    const {
      results: compared,
      standing,
      repeatedErrors,
      memory,
    } = history.compare(snapshot, recommendations, prepared);
    const problems = inProblemOrder([...studyProblems(prepared, recommendations, settings), ...history.problems]);
    const results = { recommendations, problems, ...compared };
    const counts = countsOf(recommendations, problems, results.changes);

    // 4. Write the tables and the report, out of sight.
    const stored: SnapshotWithMemory = { ...snapshot, watchMemory: memory };
    await workers.report(staging, results, counts, facts, async () => {
      await writeRunFiles(staging!, settings, results, {
        rows,
        unstudiedRows: prepared.unstudiedRows,
        alerts: standing,
        snapshot: stored,
      });
      timer.lap("write");
    });
    if (settings.report) timer.lap("report");

    // 5. Publish the whole run at once.
    const published = await publish(staging, { ...facts, counts, timingsMs: timer.laps() }, settings, hooks.signal);
    return {
      run: { ...results, ...published },
      repeatedErrors,
      markDelivered: () => void (settings.alert && markPrinted(settings.out, published.manifest.run)),
    };
  } finally {
    await workers.close();
    await staging?.discard();
  }
}
