// Turns `--facility`, `--proposals` or `--all` into the shared data, the workers, and an order for each exhibit.
import type { Workers } from "../../../workers/job.js";
import { LocalWorker } from "../../../workers/local.js";
import { LEAST_PER_WORKER, Pool } from "../../../workers/pool.js";
import { facilityKey, nameOf } from "../../radio/station.js";
import { type Origin, problemAt } from "../../read/problems.js";
import { readSources } from "../../read/sources.js";
import { keepProfiles } from "../../read/terrain/profiles.js";
import { fileStemOf, uniqueStems } from "../../report/file-names.js";
import { unfitText } from "../../study/advice/fitness.js";
import type {} from "../../study/advice/situation.js";
import { rivalsOf } from "../../study/batch/rivals.js";
import type { ExhibitOrder } from "../../study/exhibit.js";
import { shownOf } from "../../study/lookup.js";
import { methodOf } from "../../study/method.js";
import type { FacilityRows, TakenChannel } from "../../study/results.js";
import { InputError } from "../../support/errors.js";
import type { Hooks } from "../../support/hooks.js";
import { type Prepared, prepareFor } from "../prepare.js";
import { studyBatch } from "../study/batch.js";
import type { Settings } from "../study/options.js";
import { dueSubjects, prepare } from "../study/prepare.js";
import type { ExhibitSettings } from "./options.js";
import { classDProposals, facilityNamed } from "./wanted.js";

export interface WantedExhibit extends Omit<ExhibitOrder, "accept"> {
  /** The input row that asked for the exhibit, for messages. */
  origin: Origin;
  /** The PDF's name, without its folder. */
  fileName: string;
}

export interface ExhibitBatch {
  prepared: Prepared;
  workers: Workers;
  orders(): Promise<WantedExhibit[]>;
}

function workersFor(prepared: Prepared, study: Settings, hooks: Hooks): Workers {
  const count = prepared.subjects.length;
  if (count < LEAST_PER_WORKER) return new LocalWorker(prepared, methodOf(study), hooks);
  const pool = new Pool(hooks);
  pool.start(prepared, methodOf(study), count, study.workers);
  return {
    run: (...task) => pool.run(...task),
    close: () => pool.close().then(() => keepProfiles(prepared.sources.cache, pool.terrain.fresh)),
  };
}

const orderFor = (
  facility: FacilityRows,
  channel: number,
  taken: TakenChannel[],
  origin: Origin,
  stem: string,
): WantedExhibit => ({
  row: facility.row,
  station: facility.station,
  licensed: facility.licensed,
  permits: facility.permits,
  channel,
  taken,
  origin,
  fileName: `${stem}.pdf`,
});

/** A facility's filing depends on which channels its neighbors in the batch take, so they are studied too. */
async function oneFacility({ facility, channel, study }: ExhibitSettings, hooks: Hooks): Promise<ExhibitBatch> {
  const sources = await readSources(study, "FM");
  const { named, due } = await dueSubjects(sources, study);
  const request = facilityNamed(facility!, named, sources, study);
  const requests = due.includes(request) ? due : [request];
  const prepared = await prepareFor(requests, sources, study, [request]);
  const subject = prepared.subjects[requests.indexOf(request)];
  const workers = new LocalWorker(prepared, methodOf(study), { signal: hooks.signal });

  async function orders(): Promise<WantedExhibit[]> {
    const subjects = await rivalsOf(subject, prepared.subjects, workers.context.table);
    const answers = await studyBatch(workers, subjects, methodOf(study));
    const answer = answers.find(({ row }) => row === subject.row)!;
    if (!answer.study) throw new InputError(`${nameOf(subject.station)} could not be studied: ${answer.failure}`);
    const on = channel ?? answer.filing?.station.channel ?? (shownOf(answer) ?? answer.study.channels[0]).channel;
    // On any channel but the filing's, the exhibit is of the facility that was studied.
    const { proposal } = answer.study.plan;
    const shown = proposal.station.channel === on ? proposal.facility : subject;
    return [orderFor(shown, on, answer.taken, subject.station, `${fileStemOf(subject.station)}-${on}`)];
  }
  return { prepared, workers, orders };
}

async function eachProposal({ proposals, study }: ExhibitSettings, hooks: Hooks): Promise<ExhibitBatch> {
  const sources = await readSources(study, "FM");
  const prepared = await prepareFor(await classDProposals(sources, proposals!), sources, study);
  const orders = async (): Promise<WantedExhibit[]> =>
    prepared.subjects.map((subject) => {
      const { station, licensed } = subject;
      const present = {
        ...subject,
        station: { ...station, channel: (licensed?.station ?? station).channel },
      };
      return orderFor(
        present,
        station.channel,
        [],
        station,
        `${fileStemOf(station)}-${station.channel}-line-${station.line}`,
      );
    });
  return { prepared, workers: workersFor(prepared, study, hooks), orders };
}

async function everyFiling({ study }: ExhibitSettings, hooks: Hooks): Promise<ExhibitBatch> {
  const prepared = await prepare(study);
  const { subjects, sources } = prepared;
  const workers = workersFor(prepared, study, hooks);

  async function orders(): Promise<WantedExhibit[]> {
    const answers = new Map(
      (await studyBatch(workers, subjects, methodOf(study))).map((answer) => [answer.row, answer]),
    );
    const stems = uniqueStems(subjects.map(({ station }) => station));
    return subjects.flatMap((subject) => {
      const { station } = subject;
      const {
        filing,
        taken,
        failure,
        filingUnfitReasons: [reason],
      } = answers.get(subject.row)!;
      if (filing) {
        const { channel } = filing.station;
        return [orderFor(filing.facility, channel, taken, station, `${stems.get(facilityKey(station))}-${channel}`)];
      }
      const why = failure ?? unfitText(reason);
      sources.problems.push(
        problemAt(
          failure ? "error" : "warning",
          station,
          "filing",
          `${nameOf(station)} has no filing, and so no exhibit (${reason}): ${why}`,
        ),
      );
      return [];
    });
  }
  return { prepared, workers, orders };
}

export const exhibitBatch = (settings: ExhibitSettings, hooks: Hooks): Promise<ExhibitBatch> =>
  (settings.facility ? oneFacility : settings.proposals ? eachProposal : everyFiling)(settings, hooks);
