// The loop that every row-by-row reader shares.
import type { Contents } from "../bytes/files.js";
import { encodingOf } from "../bytes/text.js";
import { attempt, FieldError, type InputSummary, type Note, type Problem, problemAt } from "../problems.js";

export interface RowsRead<T, Row> {
  records: T[];
  problems: Problem[];
  /** The rows that had an error, whether or not their station was kept. */
  faulty: Row[];
  summary: InputSummary;
}

interface RowsFile {
  path: string;
  role: InputSummary["role"];
  contents: Contents;
}

export function summaryOf(
  { path, role, contents }: RowsFile,
  format: string,
  { rows, used, rejected }: Record<"rows" | "used" | "rejected", number>,
): InputSummary {
  const encoding = contents.isWorkbook ? undefined : encodingOf(contents.bytes);
  return {
    role,
    path,
    format,
    encoding,
    ...contents.fingerprint,
    rows,
    used,
    setAside: rows - used - rejected,
    rejected,
  };
}

/** Reads each row in turn. A row that cannot be read is listed, and the rest go on. */
export function readRows<T, Row extends { line: number }>(
  file: RowsFile,
  source: { format: string; rows: Row[]; problems: Problem[] },
  recordOf: (row: Row, note: Note) => T | null,
): RowsRead<T, Row> {
  const { path } = file;
  const read = { records: [] as T[], problems: [...source.problems], faulty: [] as Row[] };
  let rejected = 0;
  for (const row of source.rows) {
    const note: Note = (severity, field, message) => {
      read.problems.push(problemAt(severity, { file: path, line: row.line }, field, message));
      if (severity === "error" && read.faulty.at(-1) !== row) read.faulty.push(row);
    };
    const record = attempt(() => recordOf(row, note));
    if (record instanceof FieldError) {
      note("error", record.field, record.message);
      rejected++;
    } else if (record !== null) {
      read.records.push(record);
    }
  }
  return {
    ...read,
    summary: summaryOf(file, source.format, { rows: source.rows.length, used: read.records.length, rejected }),
  };
}
