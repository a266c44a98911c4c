// When each part of a study runs, so that neither the workers nor the main thread waits for the other.
import { setImmediate } from "node:timers/promises";
import { Pool } from "../../../workers/pool.js";
import type { Manifest, RunFacts } from "../../read/runs.js";
import { keepProfiles } from "../../read/terrain/profiles.js";
import { hasCostlyTiles } from "../../read/terrain/tile-sampler.js";
import { writeReport } from "../../report/report.js";
import { methodOf } from "../../study/method.js";
import type { Recommendation } from "../../study/results.js";
import type { Hooks } from "../../support/hooks.js";
import type { RunResults } from "../../write/run-files.js";
import { StagingFolder } from "../../write/staging-folder.js";
import { subjectRows, type SubjectRows } from "../../write/tables.js";
import type { Prepared } from "../prepare.js";
import { studyBatch } from "./batch.js";
import { mostWorkers, type Settings, type StudyOptions } from "./options.js";

export class StudyWorkers {
  private readonly pool: Pool;

  /** The first worker starts at once, and loads its maps while the main thread reads the stations. */
  constructor(
    private readonly options: StudyOptions,
    private readonly settings: Settings,
    hooks: Hooks,
  ) {
    this.pool = new Pool(hooks);
    if (settings.report) this.pool.prepareReport();
  }

  /** Studies and settles every subject. `meanwhile` is work for the main thread, once the first task is on its way. */
  async study(
    prepared: Prepared,
    meanwhile: () => unknown,
  ): Promise<{ recommendations: Recommendation[]; rows: SubjectRows[]; blocksDecoded: number }> {
    const { pool, settings } = this;
    const { sources, subjects, overlays } = prepared;
    const method = methodOf(settings);
    pool.start(
      prepared,
      method,
      subjects.length,
      mostWorkers(this.options, { subjects: subjects.length, unpacks: hasCostlyTiles(sources.tiles) }),
    );
    // Each subject's rows of channels.csv and conflicts.csv are formatted as it comes in, while the workers go on.
    const rows = new Array<SubjectRows>(subjects.length);
    const [recommendations] = await Promise.all([
      studyBatch(
        pool,
        subjects,
        method,
        (studied, i) => (rows[i] = subjectRows(studied, settings.rules, !!overlays.population)),
      ),
      setImmediate().then(meanwhile),
    ]);
    keepProfiles(sources.cache, pool.terrain.fresh.splice(0));
    // With no report to draw, the workers wind down while the main thread writes.
    if (!settings.report) void pool.close();
    return { recommendations, rows, blocksDecoded: pool.terrain.decoded };
  }

  /** Has the workers draw the report, while the main thread writes the tables. */
  async report(
    staging: StagingFolder,
    results: RunResults,
    counts: Manifest["counts"],
    facts: RunFacts,
    writeTables: () => Promise<void>,
  ): Promise<void> {
    const report =
      this.settings.report &&
      writeReport(staging, results, counts, facts, (orders, take) =>
        this.pool.run("pages", "Writing the report", orders, take),
      );
    await Promise.all([Promise.resolve().then(writeTables), report]);
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
