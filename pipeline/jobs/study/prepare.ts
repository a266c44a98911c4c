// Chooses a study's subjects, and prepares their data.
import { facilityOrder, type Station } from "../../radio/station.js";
import { problemAt } from "../../read/problems.js";
import { readSources, type Sources } from "../../read/sources.js";
import type { Request } from "../../read/stations/requests.js";
import { datesOf, readSubjects, refuseCrowds } from "../../read/stations/subjects.js";
import { isDueWithin } from "../../rules/renewal-dates.js";
import type { RowFields } from "../../study/proposal/facility.js";
import { sortedBy } from "../../support/collections.js";
import { type Prepared, prepareFor } from "../prepare.js";
import type { Settings } from "./options.js";

/** The subjects that are due, in order of facility id. */
export async function dueSubjects(sources: Sources, settings: Settings): Promise<{ named: Request[]; due: Request[] }> {
  const { asOf, dueWithin } = settings;
  const named = sortedBy(await readSubjects(sources, settings.renewals, asOf), ({ station }) => facilityOrder(station));
  // A subject whose renewal date is unknown may be due, so it is kept.
  const due = named.filter(({ station, given }) => {
    const dates = dueWithin === undefined ? null : datesOf(station, asOf, given.renewalFiledOn);
    return dates === null || isDueWithin(dates, asOf, dueWithin!);
  });
  return { named, due };
}

export interface PreparedStudy extends Prepared {
  /** Every subject that the input names, those that are not due included. */
  named: Station[];
  /** The rows of the renewals file that are not studied tonight, which the worksheet keeps all the same. */
  unstudiedRows: RowFields[];
}

export async function prepare(settings: Settings): Promise<PreparedStudy> {
  const sources = await readSources(settings, "FM");
  const { named, due } = await dueSubjects(sources, settings);
  refuseCrowds(due.map(({ station }) => station));
  const prepared = await prepareFor(due, sources, settings);

  const warn = (field: string, message: string): void =>
    void sources.problems.push(
      problemAt("warning", { file: settings.renewals ?? settings.stations[0], line: null }, field, message),
    );
  if (named.length === 0)
    warn("class", "there is no Class D station to study; a subject has service FM, class D and country US");
  else if (due.length === 0) warn("", `no renewal is due within ${settings.dueWithin} months of ${settings.asOf}`);
  else if (!prepared.table.hasTv)
    warn("service", "the input has no TV channel 6 records, so channel 200 cannot be recommended; add TV Query text");
  const notDue = settings.renewals ? named.filter((request) => !due.includes(request)) : [];
  return {
    ...prepared,
    named: named.map(({ station }) => station),
    unstudiedRows: [
      ...notDue.map(({ station: { facilityId, call }, given }) => ({ ...given, facilityId, call })),
      ...(sources.unmatchedRenewals ?? []),
    ],
  };
}
