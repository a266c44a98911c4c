// The facility's own heights, powers and contours, §73.313.
import { radialKm } from "../../radio/contour.js";
import { PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { isSameHeight } from "../../rules/change-class.js";
import { radialsOffUsLand } from "../../rules/omitted-radials.js";
import { CLASS_D_LEVELS } from "../../rules/prohibited-overlap.js";
import type { Exhibit } from "../../study/exhibit.js";
import { range, sum, unique } from "../../support/collections.js";
import { figure, listed, powerText, rounded } from "../../support/wording.js";
import { type TextColumn, textTable } from "../rows/table.js";
import { type Section, sentences, shortTable, together } from "./blocks.js";
import { metersText } from "./fields.js";

/** Sentences on which heights the contours rest on, and how those compare with the figures given. */
function heightTexts(facility: Transmitter): string[] {
  const { station, heightSource, studiedRcamslM } = facility;
  if (studiedRcamslM === null)
    return [
      `With no terrain to use, ${heightSource === "haat" ? "the" : "an assumed"} HAAT of ${metersText(facility.haatM)} serves on every radial.`,
    ];

  const eight = range(0, 7).map((i) => facility.radialHaatM(45 * i));
  const meanM = sum(eight) / 8;
  const isAsGiven = station.rcamslM !== null && isSameHeight(station.rcamslM, studiedRcamslM);
  const source = isAsGiven
    ? ""
    : heightSource === "terrain+haat"
      ? `, which is the HAAT of ${metersText(station.haatM)} plus the mean terrain of the eight radials`
      : `, which is the terrain at the site plus ${station.antennaAglM ? "the" : "an assumed"} height above the ground`;
  const omitted = radialsOffUsLand(station).map((azimuthDeg) => `${azimuthDeg}°`);
  return [
    `The contours rest on a radiation center ${metersText(studiedRcamslM)} above mean sea level (RCAMSL)${source}.`,
    !isAsGiven &&
      station.rcamslM !== null &&
      `The RCAMSL on record, ${metersText(station.rcamslM)}, does not fit the terrain, and the higher is used.`,
    `The eight radials at 45°, from true north, give ${listed(eight.map((heightM) => figure(heightM, 1)))} m, and their mean is a HAAT of ${metersText(meanM)}.`,
    station.haatM !== null &&
      rounded(station.haatM, 1) !== rounded(meanM, 1) &&
      `The HAAT given for the facility is ${metersText(station.haatM)}. The ${metersText(meanM)} computed here comes from the RCAMSL and this study's terrain, and the table follows it.`,
    omitted.length > 0 &&
      `From 3 to 16 km, the ${omitted.length === 1 ? "radial" : "radials"} at ${listed(omitted)} ${omitted.length === 1 ? "lies" : "lie"} wholly over water or foreign land, ` +
        "which 73.313(d)(2) may leave out. All eight count here, with water at its surface.",
  ].filter((text) => text !== false);
}

export function contoursSection({ facility, method }: Exhibit): Section {
  const { patternSource, assumptions } = facility;
  const levels = [PROTECTED, ...unique([1, 0, 2, 3].map((apart) => CLASS_D_LEVELS[method.rules][apart]))];
  const columns: TextColumn<number>[] = [
    { heading: "Azim.", share: 1, isNumber: true, cell: (radial) => `${radial}°` },
    {
      heading: "HAAT, m",
      share: 1.1,
      isNumber: true,
      cell: (radial) => rounded(facility.radialHaatM(radial), 1).toFixed(1),
    },
    {
      heading: "ERP, W",
      share: 1.1,
      isNumber: true,
      cell: (radial) => (1000 * facility.radialErpKw(radial)).toFixed(2),
    },
    ...levels.map((level): TextColumn<number> => ({
      heading: `${level.fieldDbu} dBu, km`,
      share: 1.1,
      isNumber: true,
      cell: (radial) => radialKm(facility.contour(level), radial).toFixed(3),
    })),
  ];
  const note = "The 60 dBu contour is F(50,50), and the others are F(50,10). A HAAT under 30 m counts as 30 m.";
  const lead = sentences(
    ...heightTexts(facility),
    assumptions.includes("assumed-power") && `No ERP is on record, so ${powerText(facility.erpKw)} is assumed.`,
    patternSource === "published" &&
      "The 60 dBu contour is the FCC's published one. Each radial's ERP is that which reaches it, up to the peak.",
    patternSource === "unknown" &&
      "The antenna is directional with no pattern given, so it is taken at its peak ERP all round.",
  );
  const rows = textTable(
    columns,
    range(0, 35).map((i) => 10 * i),
    { note },
  );
  return {
    title: "Heights, powers and contours, 73.313",
    body: [together(lead, shortTable(rows, { parts: 2, fontSize: 7 }))],
  };
}
