// The whole job: read, study in the pool, write, publish.
import { Pool } from "../../../workers/pool.js";
import { previousSnapshot } from "../../read/runs.js";
import { keepProfiles } from "../../read/terrain/profiles.js";
import { hasCostlyTiles } from "../../read/terrain/tile-sampler.js";
import { writeReport } from "../../report/report.js";
import { changesBetween } from "../../study/batch/changes.js";
import { lazy } from "../../support/collections.js";
import type { Hooks } from "../../support/hooks.js";
import { stopwatch } from "../../support/stopwatch.js";
import { checkLatest, publish, type Published } from "../../write/publish.js";
import { packSnapshot, packStations, type RunResults, writeRunFiles } from "../../write/run-files.js";
import { StagingFolder } from "../../write/staging-folder.js";
import { inProblemOrder } from "../../write/tables.js";
import { studyBatch } from "./batch.js";
import { lostNearSubjects, refuseShrunken } from "./history.js";
import { methodOf, mostWorkers, settingsOf, type StudyOptions } from "./options.js";
import { prepare, problemsOf } from "./prepare.js";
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

    const { table, population, sources, subjects } = prepared;
    const job = pool.jobFor(
      { table, population, method: methodOf(settings) },
      sources,
      subjects.length,
      mostWorkers(options, hasCostlyTiles(sources.tiles)),
    );
    const previous = lazy(() => previousSnapshot(out, sources.problems));
    const encoded = prepared.stations.map((station) => sources.encoded.get(station)!);
    const packed = lazy(() => packStations(encoded));
    const meanwhile = (): void => void [previous(), packed()];
    const { studied, rows, recommendations } = await studyBatch(pool, job, prepared, settings, meanwhile);
    keepProfiles(sources.cache, pool.terrain.fresh.splice(0));
    // The workers wind down while this thread writes.
    if (!settings.report) void pool.close();
    timer.lap("study");

    const facts = factsOf(settings, prepared, startedAt, pool.terrain.decoded);
    const snapshot = snapshotFrom(settings, facts, prepared, encoded, recommendations);
    const problems = inProblemOrder(problemsOf(prepared, studied, settings));
    const results = {
      recommendations,
      problems,
      changes: previous() && changesBetween(previous()!, snapshot),
      lost: lostNearSubjects(previous(), snapshot, prepared),
    };
    const counts = countsOf(recommendations, problems, results.changes);
    const report =
      settings.report && writeReport(staging, results, counts, facts, (orders, take) => pool.pages(job, orders, take));
    const tables = Promise.resolve(staging).then((into) =>
      writeRunFiles(into, settings, results, rows, packSnapshot(snapshot, packed())),
    );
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
