// The worksheet, which asks each station for what only it knows, and can be given back as a renewals file.
// It copies nothing from the FCC's record but the names, since a copied figure would outlive a change in that record.

import { patternText } from "../radio/pattern.js";
import { facilityOrder } from "../radio/station.js";
import { type ApplicationFigures, figuresByColumn } from "../study/advice/needs.js";
import type { Recommendation } from "../study/results.js";
import { sortedBy } from "../support/collections.js";
import { type Cell, csvTable, type Layout } from "./csv.js";
import { IDENTITY } from "./tables.js";

const figureIn =
  (column: keyof ApplicationFigures) =>
  ({ given }: Recommendation): Cell =>
    figuresByColumn(given.hasOnlyPolarizedErp ? { ...given, erpKw: null } : given)[column];

const ALWAYS: Layout<Recommendation> = {
  ...IDENTITY,
  needs: ({ needs }) => needs.join(" "),
  licensee: ({ given }) => given.licensee,
  ...Object.fromEntries(
    Object.keys(figuresByColumn({})).map((column) => [column, figureIn(column as keyof ApplicationFigures)]),
  ),
};

/** A renewals file's other columns. Each is written only where the user gave it, or a station needs it. */
export const WORKSHEET_EXTRAS: Layout<Recommendation> = {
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

export const worksheetLayout = (answers: Recommendation[]): Layout<Recommendation> => ({
  ...ALWAYS,
  ...Object.fromEntries(
    Object.entries(WORKSHEET_EXTRAS).filter(([column, cellOf]) =>
      answers.some((answer) => answer.needs.includes(column) || (cellOf(answer) ?? "") !== ""),
    ),
  ),
});

export const worksheetOf = (answers: Recommendation[]): string =>
  csvTable(
    worksheetLayout(answers),
    sortedBy(answers, ({ station }) => facilityOrder(station)),
  );
