// Interference to TV channel 6, §73.525.
import { communityOf, nameOf } from "../../radio/station.js";
import type { Tv6Figures } from "../../rules/checks/figures.js";
import type { Tv6Harm } from "../../rules/tv6-interference.js";
import type { ChannelResult } from "../../study/results.js";
import { figure, listed } from "../../support/wording.js";
import { type TextColumn, type TextTable, textTable } from "./table.js";

export const TV6_METHOD =
  "A point within a TV station's 47 dBu contour is harmed where the FM field exceeds the TV field, taken as at most 90 dBu (73.525(e)(1)(vii)), by the ratio of 73.599. " +
  "No credit is taken for antenna direction, polarization or filters, and low-power TV is protected like full-power.";

/** The area and the people on some of 201-220. */
export const tv6HarmRows = (results: ChannelResult[], proposed?: number): TextTable =>
  textTable<ChannelResult>(
    [
      { heading: "Ch.", share: 1, cell: ({ channel }) => channel },
      { heading: "km²", share: 1, isNumber: true, cell: ({ tv6 }) => tv6!.km2.toFixed(2) },
      {
        heading: "People",
        share: 1,
        isNumber: true,
        cell: ({ tv6 }) => (tv6!.people === null ? "" : figure(tv6!.people)),
      },
    ],
    results,
    { isMarked: ({ channel }) => channel === proposed },
  );

/** The stations that are owed notice, with the harm to each where that has been counted. */
export function affectedTvRows({ affected, unknownHeights }: Tv6Figures, counts: Tv6Harm[] = []): TextTable {
  type Row = (typeof affected)[number];
  const harmTo = (row: Row): Tv6Harm => counts[affected.indexOf(row)];
  const harmColumns: TextColumn<Row>[] = [
    { heading: "Area harmed, km²", share: 3, isNumber: true, cell: (row) => harmTo(row).km2.toFixed(2) },
    {
      heading: "People harmed",
      share: 3,
      isNumber: true,
      cell(row) {
        const { people } = harmTo(row);
        return people === null ? "not counted" : figure(people);
      },
    },
  ];
  const note =
    unknownHeights.length > 0
      ? `The figures rest on an assumed height for ${listed(unknownHeights)}, which has none on record.`
      : "";
  return textTable<Row>(
    [
      { heading: "Affected TV station", share: 4, cell: ({ station }) => nameOf(station) },
      { heading: "Facility ID", share: 3, cell: ({ station }) => station.facilityId },
      { heading: "Community", share: 6, cell: ({ station }) => communityOf(station) },
      { heading: "Status", share: 2, cell: ({ station }) => station.status },
      {
        heading: "ERP, kW",
        share: 3,
        isNumber: true,
        cell: ({ station }) => (station.erpKw === null ? "" : figure(station.erpKw, 4)),
      },
      {
        heading: "HAAT, m",
        share: 3,
        isNumber: true,
        cell: ({ station }) => (station.haatM === null ? "" : figure(station.haatM)),
      },
      { heading: "Distance, km", share: 3, isNumber: true, cell: ({ distanceKm }) => distanceKm.toFixed(1) },
      ...(counts.length > 0 ? harmColumns : []),
    ],
    affected,
    { note },
  );
}
