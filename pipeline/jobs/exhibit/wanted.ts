// Which facilities to write up, and on which channels.
import { nameOf, type Station } from "../../radio/station.js";
import { problemAt, problemText, quoted } from "../../read/problems.js";
import type { Sources } from "../../read/sources.js";
import { Directory, recordsNamed } from "../../read/stations/directory.js";
import type { StationRecord } from "../../read/stations/fields.js";
import { readProposals, subjectRecords } from "../../read/stations/subjects.js";
import { isClassD, principalRecords } from "../../rules/records.js";
import { InputError, orNull } from "../../support/errors.js";
import { listed } from "../../support/wording.js";
import type { Settings } from "../study/options.js";
import type { ExhibitSettings } from "./options.js";

export interface WantedExhibit {
  /** The facility to be proposed, on its present channel. */
  station: StationRecord;
  existing: StationRecord | null;
  channel?: number;
  /** Of a proposal, which tells apart several for one facility. */
  line?: number;
}

const notClassD = (station: Station): string =>
  `${nameOf(station)} is service ${station.service}, class ${station.stationClass || "unknown"}, and the exhibit of 73.512(a) is for Class D stations`;

async function facilityNamed(name: string, sources: Sources, { stations, renewals }: Settings): Promise<StationRecord> {
  const renewing = new Directory(renewals ? await subjectRecords(sources, renewals) : []);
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
  // The user's own figures for it may be in a row that was rejected.
  const rejected = own
    ? undefined
    : sources.problems.find(({ severity, file }) => severity === "error" && file === renewals);
  if (rejected)
    throw new InputError(`${problemText(rejected)}. That row may be ${nameOf(found[0])}'s, so no exhibit was made`);
  return found[0];
}

export async function wantedExhibits(
  sources: Sources,
  { facility, channel, proposals, study }: ExhibitSettings,
): Promise<WantedExhibit[]> {
  if (facility !== undefined) {
    const station = await facilityNamed(facility, sources, study);
    return [{ station, existing: station, channel }];
  }
  return (await readProposals(sources, proposals!)).flatMap(({ station, existing }) => {
    if (isClassD(station)) {
      return [
        {
          station: { ...station, channel: (existing ?? station).channel },
          existing,
          channel: station.channel,
          line: station.line!,
        },
      ];
    }
    sources.problems.push(
      problemAt("error", station, "class", `${notClassD(station)}; set class to D, or test the row with classd check`),
    );
    return [];
  });
}
