// Studies the subjects in the pool, and settles them as a batch.
import { setImmediate } from "node:timers/promises";
import type { Job, StudyAnswer } from "../../../workers/job.js";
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
  const gapsAround = gapFinder(prepared.stations, settings);
  const studied = new Array<Studied>(subjects.length);
  const rows = new Array<SubjectRows>(subjects.length);
  function take(answer: StudyAnswer, i: number): void {
    const { study } = answer;
    const subject = {
      ...subjects[i],
      gaps: gapsAround(subjects[i].station, study?.channels[0].channel === CHANNEL_200),
    };
    // The library gives this caveat on the study too, and not only on the recommendation.
    if (study && subject.gaps.length > 0) study.caveats = caveatsOf(...study.caveats, "thin-data");
    studied[i] = { ...subject, ...answer };
    rows[i] = study
      ? subjectRows(subject.station, study, settings.rules, !!job.population, inputCaveats(subject))
      : { channels: "", conflicts: "" };
  }

  const studying = pool.study(job, subjects, false, take);
  const ahead = async (): Promise<void> => {
    // The first subject's gaps take the longest, since the list must be counted.
    for (const { station } of subjects.slice(0, 1)) gapsAround(station, false);
    meanwhile();
  };
  // Once the first task is on its way.
  await Promise.all([studying, setImmediate().then(ahead)]);
  let recommendations = settle(studied, job.method);

  // A subject that lost all of its channels to others needs remedies on every channel, which no worker could know.
  const outbid = new Set(
    recommendations.filter(({ outcome, taken }) => outcome === "none" && taken.length > 0).map(({ row }) => row),
  );
  if (outbid.size > 0) {
    const indexes = [...subjects.keys()].filter((i) => outbid.has(subjects[i].row));
    await pool.study(
      job,
      indexes.map((i) => subjects[i]),
      true,
      (answer, at) => take(answer, indexes[at]),
    );
    recommendations = settle(studied, job.method);
  }
  return { studied, rows, recommendations };
}
