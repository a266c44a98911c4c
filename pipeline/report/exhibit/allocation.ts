// The exhibit's allocation study, which lists the stations that the facility must protect.
import { CHANNEL_200, channelsText, isFmBand, TV_CHANNEL } from "../../radio/channels.js";
import { communityOf, nameOf } from "../../radio/station.js";
import type { Assumption } from "../../radio/transmitter.js";
import { MOST_APART } from "../../rules/prohibited-overlap.js";
import { isAuthorized } from "../../rules/records.js";
import type { Exhibit } from "../../study/exhibit.js";
import type { OtherStation } from "../../study/results.js";
import { type Allocated, FARTHEST_LISTED_KM, LISTED_MARGIN_KM } from "../../study/scenes/allocation.js";
import { range, unique } from "../../support/collections.js";
import { figure, joinedSentences, listed } from "../../support/wording.js";
import { labelOf } from "../maps/contour-map.js";
import { marginCell, type TextColumn, textTable } from "../rows/table.js";
import { leadingTo, type Section, sentences } from "./blocks.js";
import { allocationMaps } from "./maps.js";
import type { ExhibitRun } from "./run.js";

const MARKS: [mark: string, meaning: string, applies: (other: OtherStation) => boolean][] = [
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

const assumedMark = ({ assumptions }: OtherStation, assumption: Assumption): string =>
  assumptions.includes(assumption) ? "*" : "";

const COLUMNS: TextColumn<Allocated>[] = [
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
  { heading: "Facility ID", share: 39, cell: ({ other }) => other.facilityId },
  {
    heading: "Community",
    share: 72,
    cell: ({ station }) => [communityOf(station), station.country === "US" ? "" : `(${station.country})`].join(" "),
  },
  {
    heading: "Class",
    share: 28,
    cell: ({ station }) => (station.service === "FM" ? station.stationClass : station.service),
  },
  { heading: "Status", share: 33, cell: ({ station }) => `${station.status}${isAuthorized(station) ? "" : " §"}` },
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
  { heading: "Bearing", share: 39, isNumber: true, cell: ({ azimuthDeg }) => `${Math.round(azimuthDeg) % 360}°` },
  {
    heading: "Interfering contour, km (dBu)",
    share: 52,
    isNumber: true,
    cell: ({ ours, oursKm }) => `${oursKm.toFixed(2)} (${ours.level.fieldDbu})`,
  },
  { heading: "Protected contour, km", share: 46, isNumber: true, cell: ({ theirsKm }) => theirsKm.toFixed(2) },
  { heading: "Margin, km", share: 38, isNumber: true, cell: ({ marginKm }) => marginCell(marginKm) },
];

function pendingText({ allocation, protectsPending }: Exhibit, { hidesPending }: ExhibitRun): string {
  const pending = allocation.filter(({ station }) => !isAuthorized(station));
  const overlapped = unique(pending.filter(({ relation }) => relation === "overlap").map(labelOf));
  const unseen = "The station list leaves out pending applications, so they are not studied.";
  if (pending.length === 0)
    return hidesPending
      ? unseen
      : `The station list has no pending application that the facility clears by under ${LISTED_MARGIN_KM} km.`;
  return [
    `A row marked § is a pending application${protectsPending ? ", and is protected like a station" : ""}.`,
    overlapped.length > 0
      ? `The facility overlaps the ${overlapped.length > 1 ? "applications" : "application"} of ${listed(overlapped)}.`
      : "The facility overlaps no pending application in the table.",
    hidesPending && "The station list seems to leave out most pending applications.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function allocationSection(exhibit: Exhibit, run: ExhibitRun): Section {
  const { allocation, result, station } = exhibit;
  const { channel, limiting, overWater } = result;
  const empty = range(channel - MOST_APART, channel + MOST_APART).filter(
    (one) => isFmBand(one) && !allocation.some(({ other }) => other.channel === one),
  );
  const lead = sentences(
    allocation.length > 0 &&
      `The table lists every station within three channels that the facility clears by under ${LISTED_MARGIN_KM} km, and the nearest on each channel.`,
    empty.length > 0 && `No station on ${channelsText(empty)} lies within ${FARTHEST_LISTED_KM} km.`,
    overWater.length > 0 &&
      `The overlap with ${listed(unique(overWater.map(({ name }) => name)))} lies wholly over water, and 73.509(e) allows it.`,
    pendingText(exhibit, run),
  );
  const note = [
    `The interfering contour is ${nameOf(station)}'s, by F(50,10). The protected contour is the other station's 60 dBu${channel === CHANNEL_200 ? " (40 dBu for TV)" : ""}, by F(50,50). Each distance is toward the other's site.`,
    "The margin is the least gap between the two whole contours, which may lie off that line; a negative one is an overlap.",
    limiting && "The limiting station is in bold.",
    allocation.some(({ station }) => station.service !== "FM") &&
      "FX is a translator, FL a low-power station and FB a booster.",
    ...MARKS.filter(([, , applies]) => allocation.some(({ other }) => applies(other))).map(
      ([mark, meaning]) => `${mark} ${meaning}`,
    ),
  ];
  const rows = textTable(COLUMNS, allocation, {
    isMarked: ({ other }) => other.row === limiting?.row,
    note: joinedSentences(...note),
  });
  return {
    title: "Allocation study, 73.509(b)",
    body: [...(allocation.length > 0 ? leadingTo([lead], rows, 7) : [lead]), ...allocationMaps(exhibit)],
  };
}
