// Faults and assumptions found in the input.
import type { Site } from "../geo/distance.js";
import type { InputOptions } from "./inputs.js";

export interface Origin {
  file: string;
  /** Null for something that concerns the whole file. */
  line: number | null;
}

export interface Problem extends Origin {
  /** `error` for a rejected row, `warning` otherwise. */
  severity: "error" | "warning";
  field: string;
  message: string;
}

/** Records a warning or an error about a row that is used all the same. */
export type Note = (severity: Problem["severity"], field: string, message: string) => void;

/** A fault in one field of one row. The message gives the cause and the cure. */
export class FieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export const problemAt = (
  severity: Problem["severity"],
  { file, line }: Origin,
  field: string,
  message: string,
): Problem => ({ severity, file, line, field, message });

/** Runs a reader, and hands back a field's fault instead of throwing it. */
export function attempt<T>(read: () => T): T | FieldError {
  try {
    return read();
  } catch (error) {
    if (error instanceof FieldError) return error;
    throw error;
  }
}

/** A user's value inside a message: quoted, on one line and not too long. */
export const quoted = (text: string): string =>
  `"${(text.length > 40 ? `${text.slice(0, 40)}...` : text).replace(/\p{Cc}/gu, " ")}"`;

export const problemText = ({ file, line, field, message }: Problem): string =>
  `${[file, line !== null && `line ${line}`, field].filter(Boolean).join(", ")}: ${message}`;

/** What was read from one file, for the manifest and the guard against a shrunken input. */
export interface InputSummary {
  role: Exclude<keyof InputOptions, "terrain"> | "renewals" | "proposals";
  path: string;
  format: string;
  /** How its text was read, where the file is text and was read whole. */
  encoding?: string;
  sha256: string;
  bytes: number;
  modified: string;
  rows: number;
  used: number;
  setAside: number;
  rejected: number;
}

/** Where a rejected station row lay; null where it had no usable position. */
export type RejectedSite = Site | null;
