// The figures that the application asks for.
import { DEEPEST_NULL_DB, depthDb, type Pattern, relativeField } from "../../radio/pattern.js";
import type { Station } from "../../radio/station.js";
import type { Exhibit } from "../../study/exhibit.js";
import { range, sortedBy, unique } from "../../support/collections.js";
import { figure, rounded } from "../../support/wording.js";
import { polarPlot } from "../maps/polar-plot.js";
import { type TextColumn, type TextTable, textTable } from "../rows/table.js";
import {
  type Block,
  entries,
  leadingTo,
  type Section,
  sentences,
  shortTable,
  subheading,
  TEXT_WIDTH,
  together,
} from "./blocks.js";
import { applicationFields, blanksOf, fieldRows } from "./fields.js";
import { drawing } from "./figures.js";

const PLOT_WIDTH = 170;
const MOST_BESIDE_PLOT = 72;

/**
 * The pattern's points from true north: every 10°, and every azimuth that the pattern gives, so that its peak and nulls
 * show.
 */
function patternPoints(pattern: Pattern, rotationDeg: number): Pattern {
  const turned = pattern.map(([azimuthDeg]) => rounded((((azimuthDeg + rotationDeg) % 360) + 360) % 360, 6) % 360);
  const azimuths = sortedBy(unique([...range(0, 35).map((i) => 10 * i), ...turned]), (azimuthDeg) => [azimuthDeg]);
  return azimuths.map((azimuthDeg) => [
    azimuthDeg,
    pattern[turned.indexOf(azimuthDeg)]?.[1] ?? rounded(relativeField(pattern, rotationDeg, azimuthDeg), 3),
  ]);
}

/** The points run down each pair of columns in turn. */
function patternRows(points: Pattern, pairs: number, note: string): TextTable {
  const each = Math.ceil(points.length / pairs);
  const fieldText = (field: number): string =>
    rounded(field, 3) === field ? field.toFixed(3) : String(rounded(field, 6));
  const columns = range(0, pairs - 1).flatMap((pair): TextColumn<number>[] => {
    const at = (row: number): Pattern[number] | undefined => points[each * pair + row];
    return [
      { heading: "Azim.", share: 1, isNumber: true, cell: (row) => (at(row) ? `${at(row)![0]}°` : "") },
      { heading: "Field", share: 1, isNumber: true, cell: (row) => (at(row) ? fieldText(at(row)![1]) : "") },
    ];
  });
  return textTable(columns, range(0, each - 1), { note });
}

function patternBlocks({ pattern, patternRotationDeg }: Station): Block[] {
  if (!pattern) return [];
  const points = patternPoints(pattern, patternRotationDeg);
  const ratio = Number.isFinite(depthDb(pattern)) ? `${figure(depthDb(pattern), 1)} dB` : "unbounded";
  const note =
    `Relative field from true north, with ${patternRotationDeg ? `the rotation of ${patternRotationDeg}° applied` : "no rotation"}, and straight lines between the points. ` +
    `The ratio of maximum to minimum is ${ratio}, and 73.510(b) allows ${DEEPEST_NULL_DB} dB.`;
  const [heading, plot] = [
    subheading("Directional antenna pattern"),
    drawing(polarPlot(pattern, patternRotationDeg), PLOT_WIDTH),
  ];
  if (points.length > MOST_BESIDE_PLOT) return leadingTo([heading, plot], patternRows(points, 7, note));
  const width = TEXT_WIDTH - PLOT_WIDTH - 10;
  return [
    together(heading, {
      columns: [plot, { width, stack: [shortTable(patternRows(points, 4, note), { width })] }],
      columnGap: 10,
    }),
  ];
}

export function applicationSection(exhibit: Exhibit): Section {
  const { station } = exhibit.judgment;
  const lead = sentences(
    "These are the figures for FCC Form 340, which 73.512(a) names.",
    blanksOf(exhibit).length > 0 && "A blank is a figure for the station to fill in.",
  );
  const [first, ...rest] = applicationFields(exhibit).map(([heading, fields]) =>
    together(subheading(heading), entries(fieldRows(fields), 0.55)),
  );
  return {
    title: "Figures for the application",
    body: [together(lead, first), ...rest, ...patternBlocks(station)],
  };
}
