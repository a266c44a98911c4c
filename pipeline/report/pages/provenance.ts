// What another engineer needs to repeat the study.
import { basename } from "node:path";
import { frequencyMhz } from "../../radio/channels.js";
import { patternText } from "../../radio/pattern.js";
import { type RunFacts, staleFiles } from "../../read/runs.js";
import { coverageText } from "../../rules/checks/community-coverage.js";
import type { Recommendation } from "../../study/results.js";
import { capitalized, counted, figure, powerText } from "../../support/wording.js";
import { facts, folded, markup, type Markup } from "../markup.js";
import { HEIGHT_SOURCES, PATTERN_SOURCES, siteText } from "../words.js";
import { studyCommandOf } from "./commands.js";
import { timeText } from "./page.js";

export function facilitySection({ station, study, coverage }: Recommendation): Markup {
  const meters = (value: number | null): string => (value === null ? "not on record" : `${figure(value, 1)} m`);
  const pattern = station.pattern && `${patternText(station.pattern)}, turned ${station.patternRotationDeg}°`;
  return folded(
    "The facility studied",
    facts([
      ["Facility id", station.facilityId],
      ["Record", [station.status, station.fileNumber].filter(Boolean).join(", ")],
      ["Present channel", `${station.channel} (${frequencyMhz(station.channel).toFixed(1)} MHz)`],
      ["Site", siteText(station)],
      [
        "ERP",
        station.erpKw === null
          ? `not on record${study ? `; ${powerText(study.erpKw)} assumed` : ""}`
          : powerText(station.erpKw),
      ],
      ["HAAT", meters(station.haatM)],
      ["Height above sea level", meters(station.rcamslM)],
      ["Height above ground", meters(station.antennaAglM ?? null)],
      ["Heights used", study && HEIGHT_SOURCES[study.heightSource]],
      ["Antenna", study && PATTERN_SOURCES[study.patternSource]],
      ["Pattern", pattern],
      ["Community covered", coverage && coverageText(coverage)],
    ]),
  );
}

export function dataSection(run: RunFacts): Markup {
  const { terrain, options } = run;
  // Boundaries come as a file for each state, so a page lists only the file that it used.
  const boundaries = run.inputs.filter(({ role }) => role === "communities");
  const isBrief = boundaries.length > 2;
  const inputs = run.inputs
    .filter((input) => !isBrief || !boundaries.includes(input))
    .map((input): [string, Markup] => [
      capitalized(input.role),
      markup`${basename(input.path)}<br>saved ${timeText(input.modified)}; ${counted(input.rows, "row")}, ${figure(input.rejected)} rejected<br><code>SHA-256 ${input.sha256}</code>`,
    ]);
  return folded(
    "Data and method",
    markup`<div>${staleFiles(run).map((text) => markup`<p class="warning">${text}</p>`)}${facts([
      ...inputs,
      ["Communities", isBrief && `${counted(boundaries.length, "file")} of boundaries, which manifest.json lists`],
      [
        "Terrain",
        terrain
          ? [terrain.paths.map((path) => basename(path)).join(", "), terrain.description].filter(Boolean).join(": ")
          : "None: each station's HAAT serves on every radial",
      ],
      ["Rules", `${run.ruleText}, with the ${run.ruleEdition} table of §73.509(b)`],
      ["To repeat", markup`In the run's folder: <code>${studyCommandOf(run)}</code>`],
    ])}</div>
    <h3>Assumptions</h3><ul class="quiet">
    <li>Contours follow the curves of §73.333 on 360 radials, with HAAT held to 30–1600 m and free space inside 1.5 km. Distances follow §73.208(c). Touching counts as overlap.</li>
    <li>Full-service, Class D, translator, booster and LPFM records of every country are protected to 60 dBu, licenses and permits alike.
    Pending applications ${options.protectPending ? "are protected too" : "set no verdict"}; one that a change would overlap comes first at the FCC, and makes it unfit to file.</li>
    <li>${options.assumeComplete ? "The station list was vouched for with --assume-complete, and was not checked for gaps." : "The station list is compared with national counts to see that it is whole. A few rows lost at random cannot be seen."}</li>
    <li>A record with no height is taken at 30 m above ${terrain ? "the ground" : "average terrain"}, one with no ERP at the most for its class, and a directional antenna with no pattern at its peak all round.</li>
    <li>The rule names the two kinds of preclusion but gives no measure. The measures here, on a ${Number(options.gridKm)} km grid, and the order of channels within a step are classd's choices.</li>
    </ul>`,
  );
}
