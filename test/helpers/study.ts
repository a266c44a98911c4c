import { settingsOf } from "../../pipeline/jobs/study/options.js";
import { prepare } from "../../pipeline/jobs/study/prepare.js";
import { localTable } from "../../pipeline/read/sources.js";
import { settle } from "../../pipeline/study/batch/settle.js";
import { methodOf } from "../../pipeline/study/method.js";
import { Population } from "../../pipeline/study/table/population.js";
import { csvFile } from "./fixtures.js";

/** Studies rows on this thread, with no pool or run folder. The answers are in order of facility id. */
export async function studyRows(rows, options = {}) {
  const settings = settingsOf({ stations: [csvFile(rows)], ...options });
  const { sources, table, population, subjects } = await prepare(settings);
  const method = methodOf(settings);
  const studies = new SubjectStudies(
    localTable(table, sources).table,
    population && new Population(population),
    method,
  );
  const studied = [];
  for (const subject of subjects) studied.push({ ...subject, gaps: [], study: await studies.study(subject.row) });
  const answers = settle(studied, method);
  return subjects
    .map(({ row }) => answers.find((answer) => answer.row === row))
    .map((answer) => ({ ...answer, on: (channel) => answer.study.channels.find((r) => r.channel === channel) }));
}

export const studyOne = async (rows, options = {}) => (await studyRows(rows, options))[0];
