// What a worker can be asked to do for one station. A station's failure is part of its answer, and costs no other.
import type { ExhibitFile, ExhibitFileOrder } from "../pipeline/report/exhibit/exhibit-file.js";
import type { PageOrder } from "../pipeline/report/subject-files.js";
import type { StudyContext } from "../pipeline/study/proposal/studied-facility.js";
import { studyOrFailure } from "../pipeline/study/subject.js";
import { lazy } from "../pipeline/support/collections.js";
import { causeOf } from "../pipeline/support/errors.js";

// These writers are loaded on demand, since a study alone needs neither Turf, the county map nor the PDF library.
export const pageWriter = lazy(() => import("../pipeline/report/subject-files.js"));
const exhibitWriter = lazy(() => import("../pipeline/report/exhibit/exhibit-file.js"));

const TASKS = {
  study: studyOrFailure,
  pages: async (context: StudyContext, order: PageOrder): Promise<Record<string, string>> =>
    (await pageWriter()).subjectFiles(context, order),
  exhibit: async (context: StudyContext, order: ExhibitFileOrder): Promise<ExhibitFile | { failure: string }> =>
    (await exhibitWriter()).exhibitFile(context, order).catch((error: unknown) => ({ failure: causeOf(error) })),
};

export type TaskName = keyof typeof TASKS;
export type OrderOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type AnswerOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export const perform = <Name extends TaskName>(
  name: Name,
  context: StudyContext,
  order: OrderOf<Name>,
): Promise<AnswerOf<Name>> => TASKS[name](context, order as never) as Promise<AnswerOf<Name>>;
