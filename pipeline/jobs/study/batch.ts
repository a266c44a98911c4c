// Has the workers study some subjects, and settles their moves as a batch.
import type { Workers } from "../../../workers/job.js";
import { settle, type Studied } from "../../study/batch/settle.js";
import type { Method, Recommendation } from "../../study/results.js";
import type { StudyOrder } from "../../study/subject.js";
import type { PreparedSubject } from "../prepare.js";

/**
 * `onStudied` is called with each subject and its index as it is finished. The answers that need attention are returned
 * first.
 */
export async function studyBatch(
  workers: Workers,
  subjects: PreparedSubject[],
  method: Method,
  onStudied?: (studied: Studied, index: number) => void,
): Promise<Recommendation[]> {
  const byRow = new Map(subjects.map((subject) => [subject.row, subject]));
  async function studyAll(stage: string, orders: StudyOrder[], tell?: typeof onStudied): Promise<Studied[]> {
    const studied = new Array<Studied>(orders.length);
    await workers.run("study", stage, orders, (answer, i) => {
      studied[i] = { ...byRow.get(orders[i].row)!, ...answer };
      tell?.(studied[i], i);
    });
    return studied;
  }
  return settle(await studyAll("Studying", subjects, onStudied), method, (orders) =>
    studyAll(
      "Settling moves",
      orders.map(({ subject, batch }) => ({ ...byRow.get(subject.row)!, batch })),
    ),
  );
}
