// The library. Importing it reads no file and starts nothing.
// Later releases may add codes to any list of them, such as Caveat, UnfitReason or Change["change"], so allow for others.
export type { Hooks } from "./support/hooks.js";
export { check, type CheckOptions, type ProposalFinding } from "./jobs/check.js";
export { contour, type ContourOptions, type Radial, type StationContour } from "./jobs/contour.js";
export { InputError, UsageError } from "./support/errors.js";
export { fetchData, type Fetched } from "./fetch/fetch.js";
export type { FetchHooks } from "./fetch/http.js";
export type { FetchOptions } from "./fetch/options.js";
export { distanceKm, type Site } from "./geo/distance.js";
export { type Zone, zoneAt } from "./geo/zones.js";
export { frequencyMhz } from "./radio/channels.js";
export { contourDistanceKm, type Curve } from "./radio/curves.js";
export type { Station } from "./radio/station.js";
export type { Problem } from "./read/problems.js";
export type { Manifest } from "./read/runs.js";
export { readStations, type StationsFile } from "./read/stations/stations.js";
export { study, type StudyRun } from "./jobs/study/study.js";
export type { StudyOptions } from "./jobs/study/options.js";
export { type Caveat, CAVEATS } from "./study/caveats.js";
export { UNFIT_REASONS, type UnfitReason } from "./rules/checks/unfit-reasons.js";
export type { Finding } from "./rules/checks/finding.js";
export type { Coverage } from "./rules/community-coverage.js";
export type { ChangeClass } from "./rules/change-class.js";
export { exhibit, type WrittenExhibit } from "./jobs/exhibit/exhibit.js";
export type { ExhibitOptions } from "./jobs/exhibit/options.js";
export type { Change } from "./study/batch/changes.js";
export type { ConflictKind } from "./rules/conflict-kinds.js";
export { REVIEW_REASONS } from "./study/results.js";
export type {
  Backup,
  ChannelResult,
  Conflict,
  Judgment,
  Outcome,
  Recommendation,
  Remedy,
  ReviewReason,
  SiteArea,
  SubjectStudy,
  Threat,
  Verdict,
} from "./study/results.js";
