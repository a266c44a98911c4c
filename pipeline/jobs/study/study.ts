// The whole job: read, study in the pool, write, publish.
import { setImmediate } from "node:timers/promises";
import { Pool } from "../../../workers/pool.js";
import { previousSnapshot } from "../../read/runs.js";
import { keepProfiles } from "../../read/terrain/profiles.js";
import { hasCostlyTiles } from "../../read/terrain/tile-sampler.js";
import { writeReport } from "../../report/report.js";
import { threatAlerts } from "../../study/advice/threat-alerts.js";
import type { SnapshotWithAlerts } from "../../study/alerts/alerts.js";
import { changesBetween } from "../../study/batch/changes.js";
import { storedThreats } from "../../study/batch/snapshot.js";
import { methodOf } from "../../study/method.js";
import { lazy } from "../../support/collections.js";
import type { Hooks } from "../../support/hooks.js";
import { stopwatch } from "../../support/stopwatch.js";
import { checkLatest, publish, type Published } from "../../write/publish.js";
import { type RunResults, writeRunFiles } from "../../write/run-files.js";
import { StagingFolder } from "../../write/staging-folder.js";
import { inProblemOrder, type SubjectRows, subjectRows } from "../../write/tables.js";
import { answerProblems, inputProblems } from "../late-problems.js";
import { studyBatch } from "./batch.js";
import { lostNearSubjects, refuseShrunken, tonightsAlerts } from "./history.js";
import { mostWorkers, settingsOf, type StudyOptions } from "./options.js";
import { prepare } from "./prepare.js";
import { countsOf, factsOf, snapshotFrom } from "./record.js";

export interface StudyRun extends RunResults, Published {}

/**
 * Studies Class D stations and publishes a run folder.
 *
 * @example const { recommendations } = await study({ stations: ["fm.txt", "tv.txt"], out: "outputs" });
 * @throws UsageError for bad options; InputError for a file that cannot be read or written. Nothing is published.
 */
export async function study(options: StudyOptions = {}, hooks: Hooks = {}): Promise<StudyRun> {
  const settings = settingsOf(options);
  const { out } = settings;
  const startedAt = new Date();
  const timer = stopwatch();
  checkLatest(out);
  // The workers load their maps while this thread reads the stations.
  const pool = new Pool(hooks);
  if (settings.report) pool.prepareReport();
  let staging: StagingFolder | undefined;
  try {
    const prepared = await prepare(settings);
    if (!settings.force) refuseShrunken(out, prepared.sources);
    staging = await StagingFolder.open(out);
    timer.lap("read");

    const { sources, subjects, listed, overlays } = prepared;
    const method = methodOf(settings);
    pool.start(
      prepared,
      method,
      subjects.length,
      mostWorkers(options, { subjects: subjects.length, unpacks: hasCostlyTiles(sources.tiles) }),
    );
    const previous = lazy(() => previousSnapshot(out, sources.problems));
    const encoded = listed.map((station) => sources.encoded.get(station)!);
    const rows = new Array<SubjectRows>(subjects.length);
    const [recommendations] = await Promise.all([
      studyBatch(
        pool,
        prepared,
        method,
        (studied, i) => (rows[i] = subjectRows(studied, settings.rules, !!overlays.population)),
      ),
      // This thread's own work, once the first task is on its way. The first search for gaps counts the whole list.
      setImmediate().then(() => [subjects[0] && prepared.listFaults(subjects[0].station), previous()]),
    ]);
    keepProfiles(sources.cache, pool.terrain.fresh.splice(0));
    // The workers wind down while this thread writes.
    if (!settings.report) void pool.close();
    timer.lap("study");

    const facts = factsOf(settings, prepared, startedAt, pool.terrain.decoded);
    const snapshot = snapshotFrom(settings, facts, prepared, encoded, recommendations);
    const problems = inProblemOrder([
      ...inputProblems(
        prepared,
        recommendations.flatMap(({ study }) => study?.plan.proposal ?? []),
        settings,
      ),
      ...answerProblems(prepared, recommendations, settings),
    ]);
    const alerts = tonightsAlerts(previous(), snapshot, recommendations, prepared, settings);
    const results = {
      recommendations,
      problems,
      changes: previous() && changesBetween(previous()!, snapshot),
      alerts: threatAlerts(recommendations, storedThreats(previous())),
      standingAlerts: alerts.standing,
      unprintedAlerts: alerts.unprinted,
      lost: lostNearSubjects(previous(), snapshot, prepared),
    };
    const counts = countsOf(recommendations, problems, results.changes);
    const report =
      settings.report &&
      writeReport(staging, results, counts, facts, (orders, take) =>
        pool.run("pages", "Writing the report", orders, take),
      );
    const stored: SnapshotWithAlerts = { ...snapshot, alertMemory: alerts.memory };
    const tables = Promise.resolve(staging).then((into) => writeRunFiles(into, settings, results, rows, stored));
    await Promise.all([tables.then(() => timer.lap("write")), report]);
    if (settings.report) timer.lap("report");
    return {
      ...results,
      ...(await publish(staging, { ...facts, counts, timingsMs: timer.laps() }, settings, hooks.signal)),
    };
  } finally {
    await pool.close();
    await staging?.discard();
  }
}
