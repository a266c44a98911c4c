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

/** Reads each row in turn. A row that cannot be read is listed, and the rest go on. */
export function readRows<T, Row extends { line: number }>(
  file: { path: string; role: InputSummary["role"]; contents: Contents },
  source: { format: string; rows: Row[]; problems: Problem[] },
  recordOf: (row: Row, note: Note) => T | null,
): RowsRead<T, Row> {
  const { path, role, contents } = file;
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
  const [rows, used] = [source.rows.length, read.records.length];
  const counts = { rows, used, setAside: rows - used - rejected, rejected };
  const encoding = contents.isWorkbook ? undefined : encodingOf(contents.bytes);
  return { ...read, summary: { role, path, format: source.format, encoding, ...contents.fingerprint, ...counts } };
}
