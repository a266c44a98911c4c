// The allocation study, and the facility's own contours.
import { CHANNEL_200, channelsText, isFmBand, TV_CHANNEL } from "../../radio/channels.js";
import { radialKm } from "../../radio/contour.js";
import { communityOf } from "../../radio/station.js";
import { type Assumption, PROTECTED } from "../../radio/transmitter.js";
import { CLASS_D_LEVELS, MOST_APART } from "../../rules/prohibited-overlap.js";
import type { Filing } from "../../study/filing.js";
import type { Other } from "../../study/results.js";
import { type Allocated, FARTHEST_LISTED_KM, LISTED_MARGIN_KM } from "../../study/scenes/allocation.js";
import { range, sum, unique } from "../../support/collections.js";
import { figure, listed, powerText, rounded } from "../../support/wording.js";
import { HEIGHT_SOURCES } from "../words.js";
import { type Block, footnote, grid, type GridColumn, marginCell, paragraph, type Section } from "./blocks.js";

const MARKS: [mark: string, meaning: string, applies: (other: Other) => boolean][] = [
  [
    "*",
    "No figure is on record, so this one is assumed.",
    ({ assumptions }) => assumptions.some((one) => one.startsWith("assumed")),
  ],
  [
    "†",
    "Directional with no pattern given, so taken at its peak ERP all round.",
    ({ patternSource }) => patternSource === "unknown",
  ],
  [
    "‡",
    "Drawn without terrain, with its HAAT on every radial.",
    ({ heightSource }) => !heightSource.startsWith("terrain"),
  ],
  ["¶", "Drawn from the FCC's published contour.", ({ patternSource }) => patternSource === "published"],
];

const assumedMark = ({ assumptions }: Other, assumption: Assumption): string =>
  assumptions.includes(assumption) ? "*" : "";

const COLUMNS: GridColumn<Allocated>[] = [
  { heading: "Ch.", share: 23, cell: ({ other }) => (other.channel === TV_CHANNEL ? "TV 6" : other.channel) },
  {
    heading: "Station",
    share: 56,
    cell: ({ station, other }) =>
      [
        station.call || "unnamed",
        MARKS.slice(1)
          .map(([mark, , applies]) => (applies(other) ? mark : ""))
          .join(""),
      ].join(" "),
  },
  { heading: "Facility ID", share: 43, cell: ({ other }) => other.facilityId },
  {
    heading: "Community",
    share: 81,
    cell: ({ station }) => [communityOf(station), station.country === "US" ? "" : `(${station.country})`].join(" "),
  },
  {
    heading: "Class",
    share: 28,
    cell: ({ station }) => (station.service === "FM" ? station.stationClass : station.service),
  },
  { heading: "Status", share: 33, cell: ({ station }) => station.status },
  {
    heading: "ERP, kW",
    share: 32,
    isNumber: true,
    cell: ({ other }) => figure(other.erpKw, 4) + assumedMark(other, "assumed-power"),
  },
  {
    heading: "HAAT, m",
    share: 31,
    isNumber: true,
    cell: ({ other }) => figure(other.haatM) + assumedMark(other, "assumed-height"),
  },
  { heading: "Distance, km", share: 44, isNumber: true, cell: ({ other }) => other.distanceKm.toFixed(2) },
  { heading: "Bearing", share: 39, isNumber: true, cell: ({ bearingDeg }) => `${Math.round(bearingDeg) % 360}°` },
  {
    heading: "Ours, km (dBu)",
    share: 48,
    isNumber: true,
    cell: ({ ours }) => `${ours.km.toFixed(2)} (${ours.fieldDbu})`,
  },
  { heading: "Theirs, km", share: 35, isNumber: true, cell: ({ theirs }) => theirs.km.toFixed(2) },
  { heading: "Margin, km", share: 38, isNumber: true, cell: ({ marginKm }) => marginCell(marginKm) },
];

/** With the meaning of each mark that it uses. */
export function stationsGrid(rows: Allocated[], isMarked?: (row: Allocated) => boolean, note = ""): Block[] {
  const marks = MARKS.filter(([, , applies]) => rows.some(({ other }) => applies(other))).map(
    ([mark, meaning]) => `${mark} ${meaning}`,
  );
  return [grid(COLUMNS, rows, { isMarked, fontSize: 7 }), footnote([note, ...marks].filter(Boolean).join(" "))];
}

/** The map follows it. */
export function allocationSection({ allocation, result }: Filing): Section {
  const { channel, limiting, overWater } = result;
  const empty = range(channel - MOST_APART, channel + MOST_APART).filter(
    (one) => isFmBand(one) && !allocation.some(({ other }) => other.channel === one),
  );
  const services = allocation.some(({ station }) => station.service !== "FM")
    ? " FX is a translator, FL a low-power station and FB a booster."
    : "";
  const findings = [
    allocation.length > 0 &&
      `The table lists every station within three channels that the facility clears by under ${LISTED_MARGIN_KM} km, and the nearest on each channel.`,
    empty.length > 0 && `No station on ${channelsText(empty)} lies within ${FARTHEST_LISTED_KM} km.`,
    overWater.length > 0 &&
      `The overlap with ${listed(unique(overWater.map(({ name }) => name)))} lies wholly over water, and 73.509(e) allows it.`,
  ];
  const note =
    `Ours is the proposed F(50,10) interfering contour, and theirs the protected 60 dBu F(50,50) contour${channel === CHANNEL_200 ? " (40 dBu for TV)" : ""}, each toward the other's site. ` +
    `The margin is the least gap between the two whole contours, which may lie off that line; a negative one is an overlap. The limiting station is in bold. On the map too, each station is tested against only the contour in its row.${services}`;
  return {
    title: "Allocation study, 73.509(b)",
    body: [
      paragraph(findings.filter(Boolean).join(" ")),
      ...(allocation.length > 0 ? stationsGrid(allocation, ({ other }) => other.row === limiting?.row, note) : []),
    ],
  };
}

export function contoursSection({ proposed, method }: Filing): Section {
  const { heightSource, patternSource, assumptions } = proposed;
  const levels = [PROTECTED, ...unique([1, 0, 2, 3].map((apart) => CLASS_D_LEVELS[method.rules][apart]))];
  const columns: GridColumn<number>[] = [
    { heading: "Azimuth", share: 3, isNumber: true, cell: (radial) => `${radial}°` },
    {
      heading: "HAAT, m",
      share: 4,
      isNumber: true,
      cell: (radial) => rounded(proposed.radialHaatM(radial), 1).toFixed(1),
    },
    { heading: "ERP, W", share: 4, isNumber: true, cell: (radial) => (1000 * proposed.radialErpKw(radial)).toFixed(2) },
    ...levels.map((level): GridColumn<number> => ({
      heading: `${level.fieldDbu} dBu, km\nF(${level.curve.replace("_", ",")})`,
      share: 6,
      isNumber: true,
      cell: (radial) => radialKm(proposed.contour(level), radial).toFixed(3),
    })),
  ];
  const eight = range(0, 7).map((i) => proposed.radialHaatM(45 * i));
  const findings = [
    `The contours use ${HEIGHT_SOURCES[heightSource]}.`,
    assumptions.includes("assumed-power") && `No ERP is on record, so ${powerText(proposed.erpKw)} is assumed.`,
    patternSource === "published" && "Each radial's ERP is that which reaches the FCC's published 60 dBu contour.",
    patternSource === "unknown" &&
      "The antenna is directional with no pattern given, so it is taken at its peak ERP all round.",
    heightSource.startsWith("terrain") &&
      `The eight radials at 45°, from true north, give ${listed(eight.map((heightM) => figure(heightM, 1)))} m, and their mean is ${figure(sum(eight) / 8, 1)} m.`,
    "73.313(d)(2), which leaves out a radial that lies wholly over the sea or foreign land, is not applied: all eight count, with water at its surface.",
    "A height under 30 m counts as 30 m.",
  ];
  return {
    title: "Heights, powers and contours, 73.313",
    body: [
      paragraph(findings.filter(Boolean).join(" ")),
      grid(
        columns,
        range(0, 35).map((i) => 10 * i),
        { fontSize: 7.5 },
      ),
    ],
  };
}
