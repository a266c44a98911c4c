// The library, which docs/library.md describes. Importing it reads no file and starts nothing.
// Later releases may add codes to any list of them, such as Caveat, UnfitReason or Change["change"], so allow for others.

export { fetchData, type Fetched } from "./fetch/fetch.js";
export { distanceKm, type Site } from "./geo/distance.js";
export { type Zone, zoneAt } from "./geo/zones.js";
export { check, type CheckOptions, type CheckResults, type ProposalFinding } from "./jobs/check.js";
export { contour, type ContourOptions, type Radial, type StationContour } from "./jobs/contour.js";
export { exhibit, type WrittenExhibit } from "./jobs/exhibit/exhibit.js";
export { study, type StudyRun } from "./jobs/study/study.js";
export { frequencyMhz } from "./radio/channels.js";
export { contourDistanceKm, type Curve } from "./radio/curves.js";
export { readStations, type StationsFile } from "./read/stations/stations.js";
export { UNFIT_REASONS, type UnfitReason } from "./rules/checks/unfit-reasons.js";
export { ALERT_KINDS, URGENCIES } from "./study/alerts/alert.js";
export { type Caveat, CAVEATS } from "./study/caveats.js";
export { REVIEW_REASONS, SITUATIONS } from "./study/results.js";
export { InputError, UsageError } from "./support/errors.js";

// The types that the functions take.
export type { FetchHooks } from "./fetch/http.js";
export type { FetchOptions } from "./fetch/options.js";
export type { ExhibitOptions } from "./jobs/exhibit/options.js";
export type { RuleOptions, SourceOptions } from "./jobs/options.js";
export type { StudyOptions } from "./jobs/study/options.js";
export type { InputOptions } from "./read/inputs.js";
export type { MethodOptions } from "./study/method.js";
export type { Hooks } from "./support/hooks.js";

// The types that the functions return, down to the last field. A test finds any that is missing here.
export type { Grid, Spans } from "./geo/spans.js";
export type { Contour } from "./radio/contour.js";
export type { Pattern } from "./radio/pattern.js";
export type { Service, Station } from "./radio/station.js";
export type { Assumption, HeightSource, PatternSource } from "./radio/transmitter.js";
export type { InputSummary, Origin, Problem, RejectedSite } from "./read/problems.js";
export type { Manifest } from "./read/runs.js";
export type { StationRecord } from "./read/stations/fields.js";
export type { ExhibitSummary } from "./report/exhibit/exhibit-file.js";
export type { ChangeClass, ChangeFigures } from "./rules/change-class.js";
export type { Borders } from "./rules/channel-200.js";
export type * from "./rules/checks/figures.js";
export type { Finding, ProposalKind } from "./rules/checks/finding.js";
export type { Coverage } from "./rules/community-coverage.js";
export type { ConflictKind } from "./rules/conflict-kinds.js";
export type { Edition } from "./rules/prohibited-overlap.js";
export type { Stage } from "./rules/records.js";
export type { RenewalDates } from "./rules/renewal-dates.js";
export type { Tv6Harm } from "./rules/tv6-interference.js";
export type { Alert, AlertKind, AnyAlert, MailItem, ThreatAlert, Urgency, WatchAlert } from "./study/alerts/alert.js";
export type { Change } from "./study/batch/changes.js";
export type { ProposalComparison } from "./study/improvements/comparison.js";
export type { RowFields } from "./study/proposal/facility.js";
export type * from "./study/results.js";
export type { Published } from "./write/publish.js";
export type { RunResults } from "./write/run-files.js";
