// The rows that exhibits are wanted for: a facility by its name, or the Class D rows of a proposals file.
import { nameOf, type Station } from "../../radio/station.js";
import { problemAt, problemText, quoted } from "../../read/problems.js";
import type { Sources } from "../../read/sources.js";
import { Directory, recordsNamed } from "../../read/stations/directory.js";
import type { Request } from "../../read/stations/requests.js";
import { readProposals, requestFor } from "../../read/stations/subjects.js";
import { isClassD, principalRecords } from "../../rules/records.js";
import { InputError, orNull } from "../../support/errors.js";
import { listed } from "../../support/wording.js";
import type { Settings } from "../study/options.js";

const notClassD = (station: Station): string =>
  `${nameOf(station)} is service ${station.service}, class ${station.stationClass || "unknown"}, and the exhibit of 73.512(a) is for Class D stations`;

/**
 * Finds the facility among the `subjects` of a study with the same options. One that the renewals file omits is taken
 * from its record.
 */
export function facilityNamed(
  name: string,
  subjects: Request[],
  sources: Sources,
  { stations, renewals }: Settings,
): Request {
  const renewing = new Directory(renewals ? subjects.map(({ station }) => station) : []);
  const own = orNull(() => recordsNamed(name, renewing, []));
  const fm = sources.records.filter(({ service }) => service !== "TV");
  const records = own ?? recordsNamed(name, new Directory(fm), stations);
  const classD = own ?? records.filter(isClassD);
  const found = principalRecords(classD, (record) => record);
  if (found.length === 0) throw new InputError(`${stations.join(", ")}: ${notClassD(records[0])}; correct --facility`);
  if (found.length > 1) {
    const choices = found.map((one) => `${nameOf(one)} on channel ${one.channel}`);
    throw new InputError(
      `${stations.join(", ")}: ${quoted(name)} names ${listed(choices, 5)}; give a facility id or call sign that only one has`,
    );
  }
  // A rejected renewals row may hold the user's own figures for this facility, and must not be passed over.
  const rejected = own
    ? undefined
    : sources.problems.find(({ severity, file }) => severity === "error" && file === renewals);
  if (rejected)
    throw new InputError(`${problemText(rejected)}. That row may be ${nameOf(found[0])}'s, so no exhibit was made`);
  return subjects.find(({ station }) => station === found[0]) ?? requestFor(found[0]);
}

export async function classDProposals(sources: Sources, path: string): Promise<Request[]> {
  return (await readProposals(sources, path)).filter(({ station }) => {
    const cure = "set class to D, or test the row with classd check";
    if (!isClassD(station))
      sources.problems.push(problemAt("error", station, "class", `${notClassD(station)}; ${cure}`));
    return isClassD(station);
  });
}
