import { studyBatch } from "../../pipeline/jobs/study/batch.js";
import { settingsOf } from "../../pipeline/jobs/study/options.js";
import { prepare } from "../../pipeline/jobs/study/prepare.js";
import { methodOf } from "../../pipeline/study/method.js";
import { LocalWorker } from "../../workers/local.js";
import { csvFile } from "./fixtures.js";

/** Studies rows on this thread, with no pool or run folder. The answers are in order of facility id. */
export const studyRows = (rows, options = {}) => studyFiles({ stations: [csvFile(rows)], ...options });

export async function studyFiles(options) {
  const settings = settingsOf(options);
  const prepared = await prepare(settings);
  const method = methodOf(settings);
  // A few invented rows are the whole of their world.
  prepared.survey.counts = null;
  const answers = await studyBatch(new LocalWorker(prepared, method), prepared.subjects, method);
  return prepared.subjects
    .map(({ row }) => answers.find((answer) => answer.row === row))
    .map((answer) => ({ ...answer, on: (channel) => answer.study.channels.find((r) => r.channel === channel) }));
}

export const studyOne = async (rows, options = {}) => (await studyRows(rows, options))[0];
