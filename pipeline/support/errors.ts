/** A fault that the user can cure. Its message is one line that names the file, the cause and the cure. */
export class InputError extends Error {
  override name = "InputError";
}

/** Options that make no sense, alone or together. */
export class UsageError extends Error {
  override name = "UsageError";
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder; check the path",
  ENOTDIR: "part of the path is a file, not a folder; check the path",
  EEXIST: "a file is in the way; move it or choose another path",
  EISDIR: "it is a folder; name a file",
  EACCES: "permission denied; check its permissions",
  EPERM: "not permitted; check its permissions, and that no other program has it open",
  EROFS: "the disk is read-only; choose another folder",
  ENOSPC: "the disk is full; free some space",
  EDQUOT: "the disk quota is used up; free some space",
  EFBIG: "a file grew past the system's size limit; raise the limit",
};

export const codeOf = (error: unknown): string => String((error as { code?: unknown } | null)?.code ?? "");

/** Whether an error was raised by the operating system, and not by what a file holds. */
export const isSystemError = (error: unknown): boolean => /^E[A-Z]+$/.test(codeOf(error));

/** What went wrong, on one line, with the cure where the system's error implies one. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return SYSTEM_CAUSES[codeOf(error)] ?? message.replace(/\s*[\r\n]\s*/g, " ");
}

/** Runs a read of something that may well be missing or damaged, and gives null if it throws. */
export function orNull<T>(read: () => T): T | null {
  try {
    return read();
  } catch {
    return null;
  }
}
