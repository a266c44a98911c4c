// Limits on input, each far above real use. Past them a file is refused before it can exhaust memory.
import { InputError } from "../../support/errors.js";
import { figure } from "../../support/wording.js";

const MB = 2 ** 20;

export const MAX_FILE_BYTES = 256 * MB;
/** A workbook's XML is many times the size of the same table as text. */
export const MAX_WORKBOOK_BYTES = 128 * MB;
/** The contour file is streamed, and is about 200 MB today. */
export const MAX_STREAM_BYTES = 2048 * MB;
export const MAX_LINE_CHARS = 100_000;
export const MAX_ROWS = 1_000_000;
export const MAX_COLUMNS = 1000;
export const MAX_ZIP_ENTRIES = 10_000;

/** A table that has lost over a tenth of its rows is taken to be partial. */
export const hasShrunk = (rowsNow: number, rowsBefore: number): boolean => rowsNow * 10 < rowsBefore * 9;

export const tooLarge = (path: string, limitBytes: number): InputError =>
  new InputError(
    `${path}: holds more than the limit of ${figure(limitBytes / MB)} MB; check that it is the right file`,
  );

export const tooManyRows = (path: string): InputError =>
  new InputError(`${path}: has more than the limit of ${figure(MAX_ROWS)} rows; split it, or remove rows not needed`);

export const lineTooLong = (path: string, line: number): InputError =>
  new InputError(
    `${path}, line ${line}: longer than the limit of ${figure(MAX_LINE_CHARS)} characters; ` +
      "check that the file is text with one record a line",
  );
