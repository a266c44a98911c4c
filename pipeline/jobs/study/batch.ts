// Studies the subjects in the pool, and settles them as a batch.
import type { Job } from "../../../workers/job.js";
import type { Pool } from "../../../workers/pool.js";
import { CHANNEL_200 } from "../../radio/channels.js";
import { settle, type Studied } from "../../study/batch/settle.js";
import { caveatsOf } from "../../study/caveats.js";
import { inputCaveats, type Recommendation } from "../../study/results.js";
import { type SubjectRows, subjectRows } from "../../write/tables.js";
import { gapFinder } from "../gaps.js";
import type { Settings } from "./options.js";
import type { Prepared } from "./prepare.js";

export interface Batch {
  /** These two are in the subjects' order. */
  studied: Studied[];
  rows: SubjectRows[];
  recommendations: Recommendation[];
}

/** `meanwhile` is this thread's work while the workers do theirs. */
export async function studyBatch(
  pool: Pool,
  job: Job,
  prepared: Prepared,
  settings: Settings,
  meanwhile: () => void,
): Promise<Batch> {
  const { subjects } = prepared;
  const studying = pool.study(job, subjects);
  studying.catch(() => {});
  const gapsAround = gapFinder(prepared.stations, settings);
  const gaps = subjects.map(({ station }) => gapsAround(station, false));
  meanwhile();
  const answers = await studying;

  const studiedAt = (i: number): Studied => {
    const { result } = answers[i];
    const own = result.study?.channels[0].channel === CHANNEL_200 ? gapsAround(subjects[i].station, true) : gaps[i];
    if (result.study && own.length > 0) result.study.caveats = caveatsOf(...result.study.caveats, "thin-data");
    return { ...subjects[i], gaps: own, ...result };
  };
  let studied = subjects.map((_, i) => studiedAt(i));
  let recommendations = settle(studied, job.method);

  // A subject that lost all of its channels to others needs remedies on every channel, which no worker could know.
  const outbid = new Set(
    recommendations.filter(({ outcome, taken }) => outcome === "none" && taken.length > 0).map(({ row }) => row),
  );
  if (outbid.size > 0) {
    const indexes = [...subjects.keys()].filter((i) => outbid.has(subjects[i].row));
    const again = await pool.study(
      job,
      indexes.map((i) => subjects[i]),
      true,
    );
    indexes.forEach((i, at) => (answers[i] = again[at]));
    studied = subjects.map((_, i) => studiedAt(i));
    recommendations = settle(studied, job.method);
  }

  // The workers' rows stand unless the input as a whole adds a caveat.
  const rows = studied.map((subject, i) => {
    const caveats = inputCaveats(subject);
    return subject.study && caveats.length > 0
      ? subjectRows(subject.station, subject.study, settings.rules, caveats)
      : answers[i].rows;
  });
  return { studied, rows, recommendations };
}
