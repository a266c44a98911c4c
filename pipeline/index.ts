// The library. Importing it reads no file and starts nothing.
export { check, type CheckOptions, type ProposalFinding } from "./check.js";
export { contour, type ContourOptions, type Radial, type StationContour } from "./contour-table.js";
export { InputError, UsageError } from "./errors.js";
export { distanceKm, type Site } from "./geo/distance.js";
export { type Zone, zoneAt } from "./geo/zones.js";
export { frequencyMhz } from "./radio/channels.js";
export { contourDistanceKm, type Curve } from "./radio/curves.js";
export type { Station } from "./radio/station.js";
export type { Problem } from "./read/problems.js";
export type { Manifest } from "./read/runs.js";
export { readStations, type StationsFile } from "./read/stations.js";
export { type Hooks, study, type StudyRun } from "./run.js";
export type { StudyOptions } from "./study-options.js";
export { type Caveat, CAVEATS } from "./study/caveats.js";
export type { Change } from "./study/changes.js";
export type { ChannelResult, Conflict, Outcome, Recommendation, SubjectStudy, Verdict } from "./study/results.js";
