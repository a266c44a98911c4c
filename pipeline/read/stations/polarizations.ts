// A station's power and heights, where they are given for each polarization.
import type { Station } from "../../radio/station.js";
import type { Row } from "../table/delimited.js";
import type { Column, Field } from "../table/headers.js";
import { IN_KW, IN_M, type Units } from "../table/numbers.js";
import type { Table } from "../table/table.js";

export interface Polarization {
  erpKw: number | null;
  haatM: number | null;
  rcamslM: number | null;
}

export function largest(values: (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length > 0 ? Math.max(...known) : null;
}

/** The larger of each figure. An unused polarization's heights mean nothing. */
export function strongestOf(sides: Polarization[]): Polarization {
  const powered = sides.filter(({ erpKw }) => erpKw);
  const used = powered.length > 0 ? powered : sides;
  return {
    erpKw: largest(used.map(({ erpKw }) => erpKw)),
    haatM: largest(used.map(({ haatM }) => haatM)),
    rcamslM: largest(used.map(({ rcamslM }) => rcamslM)),
  };
}

/**
 * A field's horizontal and vertical columns. A second one in the same unit is taken for the vertical. Where headings
 * name both polarizations, any other column gives the peak, and those come third.
 */
function sidesOf(columns: Column[]): Column[][] {
  const named = ["horizontal", "vertical"].map((side) => columns.filter(({ polarization }) => polarization === side));
  if (named.every(({ length }) => length > 0)) return [...named, columns.filter(({ polarization }) => !polarization)];
  const isVertical = (column: Column, i: number): boolean =>
    column.polarization
      ? column.polarization === "vertical"
      : columns.some(
          (other, j) =>
            other.polarization === "horizontal" || (j < i && !other.polarization && other.unit === column.unit),
        );
  return [columns.filter((column, i) => !isVertical(column, i)), columns.filter(isVertical)];
}

export function largerIn(table: Table, row: Row, field: Field, units: Units): number | null {
  const columns = table.columns.get(field) ?? [];
  if (columns.length < 2) return table.number(row, field, units);
  return largest(sidesOf(columns).map((side) => table.number(row, field, units, side)));
}

/** The ERP of each polarization, which is given only where a heading names one. */
export function polarizedErpIn(table: Table, row: Row): Station["polarizedErpKw"] {
  const columns = table.columns.get("erp");
  if (!columns?.some(({ polarization }) => polarization)) return undefined;
  const [horizontal, vertical] = sidesOf(columns).map((side) => table.number(row, "erp", IN_KW, side));
  return horizontal === null && vertical === null ? undefined : { horizontal, vertical };
}

/** Whether a row has columns for both polarizations, and its ERP comes from those alone. */
export function hasOnlyPolarizedErp(table: Table, row: Row): boolean {
  const [, , peak] = sidesOf(table.columns.get("erp") ?? []);
  return !!peak && table.number(row, "erp", IN_KW, peak) === null;
}

export function facilitiesIn(table: Table, row: Row): Polarization {
  const either = {
    erpKw: largerIn(table, row, "erp", IN_KW),
    haatM: largerIn(table, row, "haat", IN_M),
    rcamslM: largerIn(table, row, "rcamsl", IN_M),
  };
  if ((table.columns.get("erp")?.length ?? 0) < 2) return either;
  const on = (side: number, field: Field, units: Units): number | null =>
    table.number(row, field, units, sidesOf(table.columns.get(field) ?? [])[side]);
  const { haatM, rcamslM } = strongestOf(
    [0, 1].map((side) => ({
      erpKw: on(side, "erp", IN_KW),
      haatM: on(side, "haat", IN_M),
      rcamslM: on(side, "rcamsl", IN_M),
    })),
  );
  // A height given once holds for both.
  const isSplit = (field: Field): boolean => (table.columns.get(field)?.length ?? 0) > 1;
  return {
    erpKw: either.erpKw,
    haatM: (isSplit("haat") ? haatM : null) ?? either.haatM,
    rcamslM: (isSplit("rcamsl") ? rcamslM : null) ?? either.rcamslM,
  };
}
