// Reads one row of a renewals or proposals file, and keeps track of its cells that cannot be read. A bad cell must not
// end a station's watch, and must not let a wrong figure be judged in silence.
import type { RequestedRow } from "../../study/proposal/facility.js";
import { unique } from "../../support/collections.js";
import { attempt, FieldError, type Note } from "../problems.js";
import type { Given, StationRecord } from "./fields.js";
import { type SourceRow, tableRow } from "./source.js";
import { salvaged, type TypedCell, unknownCells, unreadFigures, withoutCells } from "./typed-cells.js";

type Noted = Parameters<Note>;

interface Reading<Request> {
  /** Null where the row's own cells could not be read. */
  given: Given | null;
  request: Request | FieldError;
  notes: Noted[];
}

function readOnce<Request>(row: SourceRow, requestOf: (given: Given, note: Note) => Request): Reading<Request> {
  const notes: Noted[] = [];
  const note: Note = (...noted) => void notes.push(noted);
  const given =
    attempt(() => row.given(note)) ??
    new FieldError("service", "this service or status is never studied; correct it, or remove the row");
  if (given instanceof FieldError) return { given: null, request: given, notes };
  return { given, request: attempt(() => requestOf(given, note)), notes };
}

/** A row's errors: those that leave it usable, cut down to their cause and cure, and the one that rejects it, if any. */
const errorsIn = ({ request, notes }: Reading<unknown>): FieldError[] => [
  ...notes
    .filter(([severity]) => severity === "error")
    .map(([, field, message]) => new FieldError(field, message.split(". The station is kept")[0])),
  ...(request instanceof FieldError ? [request] : []),
];

/** Reads a row again and again, each time without the cells behind one more error, until no more can be left out. */
function readLeniently<Request>(
  row: SourceRow,
  first: Reading<Request>,
  requestOf: (given: Given, note: Note) => Request,
): { last: Reading<Request>; errors: FieldError[]; leftOut: TypedCell[] } {
  const read = { last: first, errors: [] as FieldError[], leftOut: [] as TypedCell[] };
  if (!row.typed) return read;
  const { table } = row.typed;
  for (let cells = row.typed.row; ;) {
    const [next] = errorsIn(read.last).flatMap((error) => {
      const without = withoutCells(table, cells, error.field);
      return without ? [{ error, ...without }] : [];
    });
    if (!next) return read;
    cells = next.rest;
    read.errors.push(next.error);
    read.leftOut.push(...next.leftOut);
    read.last = readOnce(tableRow(table, cells, false), requestOf);
  }
}

/**
 * A renewals row that names a known facility is studied without its bad cells. Any other row is rejected for them, or
 * not, as a station's row would be. `given` is all that the worksheet should keep of the row.
 */
export function readRequestRow<Request extends RequestedRow<StationRecord>>(
  row: SourceRow,
  role: "renewals" | "proposals",
  note: Note,
  requestOf: (given: Given, note: Note) => Request,
): { given: Given; request: Request | FieldError } {
  const first = readOnce(row, requestOf);
  const { last, errors, leftOut } = readLeniently(row, first, requestOf);
  const { typed } = row;
  const unknown = typed ? unknownCells(typed.table, typed.row) : [];
  const keptCells = [...(last.given?.keptCells ?? []), ...leftOut, ...unknown];
  const given: Given = last.given
    ? { ...last.given, ...(keptCells.length > 0 && { keptCells }) }
    : typed
      ? salvaged(typed.table, typed.row)
      : {};

  const isLenient = role === "renewals" && !(last.request instanceof FieldError) && last.request.record !== null;
  const { request, notes } = isLenient ? last : first;
  for (const { field, message } of isLenient ? errors : [])
    note("error", field, `${message}. The station is studied without it`);
  for (const noted of notes) note(...noted);
  if (request instanceof FieldError) return { given, request };

  const isApplication = role === "proposals" || given.chosenChannel !== undefined;
  const unread = unique([
    ...leftOut.map(([heading]) => heading),
    ...(isApplication ? unreadFigures(unknown, given) : []),
  ]);
  // The record of an unlisted station's license is this very object, so it is marked in place.
  if (unread.length > 0) request.station.unreadColumns = unread;
  return {
    given,
    request: {
      ...request,
      given: { ...request.given, keptCells: given.keptCells, unreadColumns: request.station.unreadColumns },
    },
  };
}
