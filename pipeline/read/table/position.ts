// A row's position, from one column for each axis or from degrees, minutes, seconds and hemisphere apart.
import { distanceKm, type Site } from "../../geo/distance.js";
import { SAME_SITE_KM } from "../../radio/station.js";
import { FieldError } from "../problems.js";
import { type Axis, readCoordinate, readCoordinatePair } from "./coordinates.js";
import type { Row } from "./delimited.js";
import type { Column } from "./headers.js";
import type { Table } from "./table.js";

function joined(table: Table, row: Row, axis: Axis, columns: Column[]): number | null {
  const partOf = (part: Column["part"]): string | null =>
    table.read(
      row,
      axis,
      String,
      columns.filter((column) => column.part === part),
    );
  const wholes = columns.filter(({ part }) => !part);
  // Decimal degrees may stand beside the split ones.
  const degrees = wholes.length > 1 ? wholes.filter(({ heading }) => /deg|_d$/i.test(heading)).slice(0, 1) : wholes;
  const whole = table.read(row, axis, String, degrees.length > 0 ? degrees : wholes);
  const [minutes, seconds, hemisphere] = (["minutes", "seconds", "hemisphere"] as const).map(partOf);
  if (whole === null) return null;
  const blank = columns.find((column) => /minutes|seconds/.test(column.part ?? "") && partOf(column.part) === null);
  if (blank && !/[.,]\d/.test(minutes ?? whole))
    throw new FieldError(blank.heading, "is blank; give it, even where it is 0");
  if (/^-/.test(minutes ?? "") || /^-/.test(seconds ?? ""))
    throw new FieldError(axis, "has negative minutes or seconds; put the sign on the degrees alone");
  // Spreadsheets write whole numbers as 40.0, and any as 3.92E+01.
  const parts = [whole, minutes, seconds].map((part) =>
    part?.replace(/[.,]0+$/, "").replace(/^-?[\d.]+e[-+]?\d+$/i, (text) => String(Number(text))),
  );
  return readCoordinate(axis, [...parts, hemisphere].filter(Boolean).join(" "));
}

function angleIn(table: Table, row: Row, axis: Axis): number | undefined {
  const columns = table.columns.get(axis);
  if (!columns) return undefined;
  const degrees =
    columns.length > 1 && columns.some(({ part }) => part)
      ? joined(table, row, axis, columns)
      : table.read(row, axis, (text) => readCoordinate(axis, text));
  if (degrees === null) return undefined;
  // A heading that says west or south makes the coordinate negative.
  return columns[0].unit === "" ? degrees : -Math.abs(degrees);
}

export function positionIn(table: Table, row: Row): Partial<Site> {
  const [latDeg, lonDeg] = [angleIn(table, row, "latitude"), angleIn(table, row, "longitude")];
  const pair = table.read(row, "coordinates", (text, { heading }) => readCoordinatePair(heading, text));
  if (!pair) return { latDeg, lonDeg };
  const apart = { latDeg: latDeg ?? pair.latDeg, lonDeg: lonDeg ?? pair.lonDeg };
  if (distanceKm(pair, apart) > SAME_SITE_KM)
    throw new FieldError(
      table.columns.get("coordinates")![0].heading,
      "disagrees with the row's latitude and longitude; keep one position",
    );
  return apart;
}
