// The worksheet, which asks each station for what only it knows, and can be given back as a renewals file.
// It copies nothing from the FCC's record but the names, since a copied figure would outlive a change in that record.
import { patternText } from "../radio/pattern.js";
import { facilityOrder, type Station } from "../radio/station.js";
import { type ApplicationFigures, figuresByColumn } from "../study/advice/needs.js";
import type { RowFields } from "../study/proposal/facility.js";
import type { Recommendation } from "../study/results.js";
import { sortedBy, unique } from "../support/collections.js";
import { type Cell, csvOfCells, type Layout } from "./csv.js";
import { IDENTITY } from "./tables.js";

interface WorksheetRow {
  station: Pick<Station, "facilityId" | "call">;
  given: RowFields;
  needs: string[];
}

const figureIn =
  (column: keyof ApplicationFigures) =>
  ({ given }: WorksheetRow): Cell =>
    figuresByColumn(given.hasOnlyPolarizedErp ? { ...given, erpKw: null } : given)[column];

const ALWAYS: Layout<WorksheetRow> = {
  ...IDENTITY,
  needs: ({ needs }) => needs.join(" "),
  licensee: ({ given }) => given.licensee,
  ...Object.fromEntries(
    Object.keys(figuresByColumn({})).map((column) => [column, figureIn(column as keyof ApplicationFigures)]),
  ),
};

/** A renewals file's other columns. Each is written only where the user gave it, or a station needs it. */
const EXTRAS: Layout<WorksheetRow> = {
  channel: ({ given }) => given.channel,
  latitude: ({ given }) => given.latDeg,
  longitude: ({ given }) => given.lonDeg,
  service: ({ given }) => given.service,
  class: ({ given }) => given.stationClass,
  status: ({ given }) => given.status,
  country: ({ given }) => given.country,
  city: ({ given }) => given.city,
  state: ({ given }) => given.state,
  file_number: ({ given }) => given.fileNumber,
  lms_application_id: ({ given }) => given.lmsApplicationId,
  directional: ({ given: { directional } }) => (typeof directional === "boolean" ? (directional ? "Y" : "N") : null),
  pattern: ({ given }) => given.pattern && patternText(given.pattern),
  pattern_rotation_deg: ({ given }) => given.patternRotationDeg,
  licensed_on: ({ given }) => given.licensedOn,
  remedy: ({ given }) => (given.isSiteRemedy ? "site" : null),
};

/** Where a station says what it has decided or done. */
const DECISIONS: Layout<WorksheetRow> = {
  chosen_channel: ({ given }) => given.chosenChannel,
  renewal_filed_on: ({ given }) => given.renewalFiledOn,
  permit_expires: ({ given }) => given.permitExpires,
};

/** A cell that was not read goes back as it was typed. A plain number stays a number, so that its sign is not escaped. */
function keptCell({ given }: WorksheetRow, heading: string): Cell {
  const text = given.keptCells?.find(([own]) => own === heading)?.[1];
  return String(Number(text)) === text ? Number(text) : text;
}

/** `unstudied` are the user's rows whose stations were not found, or not studied, in this run. */
export function worksheetOf(answers: Recommendation[], unstudied: RowFields[]): string {
  const others = unstudied.map((given) => ({
    station: { facilityId: given.facilityId ?? "", call: given.call ?? "" },
    given,
    needs: [],
  }));
  const rows: WorksheetRow[] = [
    ...sortedBy(answers, ({ station }) => facilityOrder(station)),
    ...sortedBy(others, ({ station, given }) => [
      Number(station.facilityId) || Infinity,
      station.call,
      JSON.stringify(given),
    ]),
  ];
  const extras = Object.entries(EXTRAS).filter(([column, cellOf]) =>
    rows.some((row) => row.needs.includes(column) || (cellOf(row) ?? "") !== ""),
  );
  const known = new Map([...Object.entries(ALWAYS), ...extras, ...Object.entries(DECISIONS)]);
  const headings = unique([
    ...known.keys(),
    ...rows.flatMap(({ given }) => given.keptCells ?? []).map(([heading]) => heading),
  ]);
  return csvOfCells([
    headings,
    ...rows.map((row) => headings.map((heading) => keptCell(row, heading) ?? known.get(heading)?.(row))),
  ]);
}
