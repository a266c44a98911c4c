// Studies some subjects, and settles them as a batch.
import type { Workers } from "../../../workers/job.js";
import type { StudyAnswer } from "../../../workers/tasks.js";
import { LAST_CHANNEL } from "../../radio/channels.js";
import { settle, type Studied } from "../../study/batch/settle.js";
import { caveatsOf } from "../../study/caveats.js";
import type { Method, Recommendation } from "../../study/results.js";
import { concludedStudy, type StudyOrder } from "../../study/subject.js";
import type { ListFaultFinder } from "../list-faults.js";
import type { Prepared, PreparedSubject } from "../prepare.js";

/** Adds what a worker cannot know: the faults of the station list around the subject, and around each of its proposals. */
function withListFaults(subject: PreparedSubject, answer: StudyAnswer, listFaults: ListFaultFinder): Studied {
  if (!answer.study) return { ...subject, ...listFaults({ ...subject.station, channel: LAST_CHANNEL }), ...answer };
  const { chosen, channels, caveats } = answer.study;
  const faults = listFaults({ ...subject.station, channel: (chosen?.station ?? channels[0]).channel });
  // The library gives the caveat thin-data on the study too, and not only on the recommendation.
  const draft = { ...answer.study, caveats: caveatsOf(...caveats, faults.gaps.length > 0 && "thin-data") };
  return { ...subject, ...faults, study: concludedStudy(draft, listFaults) };
}

/** `onStudied` is told of each subject as it comes, with its index. The answers are in order of urgency. */
export async function studyBatch(
  workers: Workers,
  { subjects, listFaults }: Pick<Prepared, "subjects" | "listFaults">,
  method: Method,
  onStudied?: (studied: Studied, index: number) => void,
): Promise<Recommendation[]> {
  const byRow = new Map(subjects.map((subject) => [subject.row, subject]));
  async function studyAll(stage: string, orders: StudyOrder[], tell?: typeof onStudied): Promise<Studied[]> {
    const studied = new Array<Studied>(orders.length);
    await workers.run("study", stage, orders, (answer, i) => {
      studied[i] = withListFaults(byRow.get(orders[i].row)!, answer, listFaults);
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
