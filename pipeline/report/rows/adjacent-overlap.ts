// Overlap two or three channels away: how near the antenna the other station's listeners are harmed.
import { DEEPEST_NULL_DB } from "../../radio/pattern.js";
import { knownAglM, type Station } from "../../radio/station.js";
import { coveringRadiusM, HARMFUL_DB, reachesGround, waiverRadiusM } from "../../rules/waiver.js";
import type { ChannelResult } from "../../study/results.js";
import { figure, joinedSentences } from "../../support/wording.js";
import { type TextColumn, textTable, type TextTable } from "./table.js";

export const HARM_METHOD =
  `Listeners to a station two or three channels away are harmed only where the Class D field is ${HARMFUL_DB} dB above theirs. ` +
  "Section 74.1204(d) allows translators to show this, and 73.509 has no counterpart. Each radius is the free-space distance to that level, at the peak ERP.";

/** A row for each such overlap on some channels. */
export function adjacentRows(results: ChannelResult[], station: Station, erpKw: number): TextTable {
  const rows = results.flatMap(({ channel, conflicts }) =>
    conflicts.flatMap(({ other, fieldAtSiteDbu: fieldDbu }) =>
      fieldDbu === null ? [] : [{ channel, other, fieldDbu, radiusM: waiverRadiusM(erpKw, fieldDbu) }],
    ),
  );
  type Row = (typeof rows)[number];
  const isUnknown = ({ other }: Row): boolean => other.patternSource === "unknown";
  const reachText = ({ radiusM }: Row): string => {
    const reaches = reachesGround(radiusM, station);
    return reaches === null ? "not known" : reaches ? "yes" : "no";
  };
  const columns: TextColumn<Row>[] = [
    ...(results.length > 1 ? [{ heading: "Class D channel", share: 3, cell: ({ channel }: Row) => channel }] : []),
    { heading: "Station overlapped", share: 6, cell: (row) => `${row.other.name}${isUnknown(row) ? " †" : ""}` },
    { heading: "Its channel", share: 3, isNumber: true, cell: ({ other }) => other.channel },
    { heading: "Distance, km", share: 4, isNumber: true, cell: ({ other }) => other.distanceKm.toFixed(2) },
    {
      heading: "Its F(50,50) field at the site, dBu",
      share: 5,
      isNumber: true,
      cell: ({ fieldDbu }) => fieldDbu.toFixed(1),
    },
    {
      heading: `${HARMFUL_DB} dB above it, dBu`,
      share: 4,
      isNumber: true,
      cell: ({ fieldDbu }) => (fieldDbu + HARMFUL_DB).toFixed(1),
    },
    { heading: "Radius, m", share: 4, isNumber: true, cell: ({ radiusM }) => coveringRadiusM(radiusM).toFixed(1) },
    { heading: "Reaches the ground", share: 5, isNumber: true, cell: reachText },
  ];
  const notes = [
    knownAglM(station)
      ? `The antenna is ${figure(knownAglM(station)!, 1)} m above the ground.`
      : "The antenna's height above the ground is not in the data; a radius reaches the ground unless the antenna is higher.",
    "Roofs and upper floors are not studied.",
    rows.some(isUnknown) &&
      `† Directional with no pattern given, so taken ${DEEPEST_NULL_DB} dB below its peak, which makes the radius larger.`,
  ];
  return textTable(columns, rows, { note: joinedSentences(...notes) });
}
