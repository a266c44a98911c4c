// What every command finds out about the station list as a whole, before it studies any station.
import { realpathSync } from "node:fs";
import type { Station } from "../radio/station.js";
import type { Sources } from "../read/sources.js";
import { isAuthorized } from "../rules/records.js";
import { countsOfList } from "../study/completeness/completeness.js";
import type { ListSurvey } from "../study/completeness/list-faults.js";
import { orNull } from "../support/errors.js";
import { samplePath } from "../support/package-info.js";
import { sharedJson } from "../support/shared-json.js";
import type { RuleOptions } from "./options.js";

/** Whether the stations are the bundled sample's. That list counts as whole, since its stations are invented. */
const isSample = (stations: string[]): boolean =>
  stations.every((path) => orNull(() => realpathSync(path)) === realpathSync(samplePath()));

const isVouchedFor = ({ stations = [], assumeComplete }: RuleOptions): boolean =>
  !!assumeComplete || isSample(stations);

export const surveyOf = (
  { rejectedSites }: Sources,
  protectedRecords: Station[],
  options: RuleOptions,
): ListSurvey => ({
  counts: isVouchedFor(options) ? null : sharedJson(countsOfList(protectedRecords)),
  rejectedSites,
});

/** The FCC's own list has about 1 pending record in 100. */
const LEAST_PENDING_SHARE = 1 / 1000;

/** Many lists leave out pending applications, and then no output may say that there are none. */
export function hidesPending(listed: Station[], options: RuleOptions): boolean {
  const fm = listed.filter(({ service }) => service !== "TV");
  const pending = fm.filter((record) => !isAuthorized(record)).length;
  return !isVouchedFor(options) && pending < LEAST_PENDING_SHARE * fm.length;
}
