// The problems that show only once some facilities have been studied.
import { basename, dirname } from "node:path";
import { communityOf, facilityKey, facilityOrder, nameOf } from "../radio/station.js";
import { type Problem, problemAt } from "../read/problems.js";
import { terrainProblems } from "../read/terrain/fit.js";
import { gapsText, principalRecords } from "../rules/records.js";
import { PENDING_UNSEEN } from "../study/advice/next-inputs.js";
import { communityIn } from "../study/proposal/judgment.js";
import type { Judgment, Recommendation } from "../study/results.js";
import { sortedBy, uniqueBy } from "../support/collections.js";
import { asClause, figure, kmText, listed } from "../support/wording.js";
import type { Prepared } from "./prepare.js";
import type { Settings } from "./study/options.js";

const MOST_WATER_PCT = 25;

/** Warnings on the boundaries, from the judgments of some facilities. */
function communityProblems({ overlays, sources }: Prepared, judgments: Judgment[]): Problem[] {
  if (!overlays.communities) return [];
  const own = uniqueBy(judgments, ({ station }) => `${facilityKey(station)} ${communityOf(station)}`);
  const doubtful = own.flatMap((judgment) => {
    const { name, missedByKm = null, waterPct = 0, file = "", areaKm2 = 0, namesake } = communityIn(judgment) ?? {};
    const watery =
      `the boundary of ${name} is ${figure(waterPct)}% water, which counts as community and so lowers its coverage; ` +
      "give --communities a boundary of its land alone. The Census Bureau's cartographic (cb_) files leave out the open sea, which TIGER/Line keeps";
    const warnings = waterPct > MOST_WATER_PCT ? [problemAt("warning", { file, line: null }, "boundary", watery)] : [];
    if (namesake) {
      const message = `two boundaries are named ${name}: this one of ${figure(areaKm2, 1)} sq km is used, and not the one of ${figure(namesake.areaKm2, 1)} sq km in ${basename(namesake.file)}; remove the one that is not the community`;
      warnings.push(problemAt("warning", { file, line: null }, "community", message));
    }
    if (missedByKm === null) return warnings;
    const key = facilityKey(judgment.station);
    const record = principalRecords(
      sources.records.filter((one) => facilityKey(one) === key),
      (one) => one,
    )[0];
    const message = `${nameOf(record)}'s site is ${kmText(missedByKm)} from ${name}, and its 60 dBu contour misses that community altogether; check the coordinates on its license`;
    return [...warnings, problemAt("warning", record, "community", message)];
  });
  const unknown = own
    .filter((judgment) => !communityIn(judgment))
    .map(({ station }) => `${nameOf(station)} (${communityOf(station) || "no community"})`)
    .sort();
  const file = sources.inputs.find(({ role }) => role === "communities")!.path;
  const message = `no boundary has the community of ${listed(unknown, 20)}, so coverage there is blank; add a GeoJSON file with a polygon of that NAME`;
  return [
    ...uniqueBy(doubtful, ({ message }) => message),
    ...(unknown.length > 0 ? [problemAt("warning", { file: dirname(file), line: null }, "communities", message)] : []),
  ];
}

/** The input's own problems, with those found in the terrain and the boundaries during the work. */
export const inputProblems = (
  prepared: Prepared,
  judgments: Judgment[],
  { terrain, stations }: Settings,
): Problem[] => [
  ...prepared.sources.problems,
  ...(prepared.hidesPending
    ? [problemAt("warning", { file: stations.join(" "), line: null }, "status", asClause(PENDING_UNSEEN))]
    : []),
  ...communityProblems(prepared, judgments),
  ...terrainProblems(prepared.table, prepared.sources.tiles, terrain),
];

/** Problems that are found only after the stations are studied. */
function answerProblems(
  { subjects }: Prepared,
  answers: Recommendation[],
  { stations, population }: Settings,
): Problem[] {
  const records = new Map(subjects.map(({ row, station }) => [row, station]));
  const failures = answers.flatMap(({ failure, station, row }) =>
    failure ? [problemAt("error", records.get(row)!, "", `${nameOf(station)} could not be studied: ${failure}`)] : [],
  );
  const thin = answers
    .filter(({ gaps }) => gaps.length > 0)
    .map(({ gaps, station }) => {
      const message = `${gapsText(gaps)}, so ${nameOf(station)}'s answer is not fit to file (thin-data); use the FCC's whole list, or pass --assume-complete if this one is whole`;
      return problemAt("warning", { file: stations.join(" "), line: null }, "stations", asClause(message));
    });
  const uncounted = sortedBy(answers, ({ station }) => facilityOrder(station))
    .filter(({ study }) => study?.caveats.includes("thin-population"))
    .map(({ station }) => nameOf(station));
  const message = `it does not cover the area around ${listed(uncounted, 5)} finely enough, so their counts of people are blank there and area serves for ranking (thin-population); use the Census Bureau's block groups for the whole country, or pass --assume-complete if this file is whole`;
  const people =
    uncounted.length > 0 ? [problemAt("warning", { file: population!, line: null }, "population", message)] : [];
  const clashes = answers
    .filter(({ clashesWith }) => clashesWith.length > 0)
    .map(({ row, station, given, clashesWith }) =>
      problemAt(
        "warning",
        records.get(row)!,
        "chosen_channel",
        `${nameOf(station)} has chosen channel ${given.chosenChannel}, which clashes with the filing of ${listed(clashesWith)}; both stand, but the FCC could grant only one, so have one of them choose again`,
      ),
    );
  return [...failures, ...thin, ...people, ...clashes];
}

export const studyProblems = (prepared: Prepared, answers: Recommendation[], settings: Settings): Problem[] => [
  ...inputProblems(
    prepared,
    answers.flatMap(({ study }) => study?.plan.proposal ?? []),
    settings,
  ),
  ...answerProblems(prepared, answers, settings),
];
