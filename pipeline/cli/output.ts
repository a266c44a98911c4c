// Writes to standard output and error. A closed pipe changes no exit code, but output that is lost is a failure.
import { fstatSync, writeSync } from "node:fs";
import { withoutPassword } from "../fetch/request.js";
import { causeOf, codeOf, InputError, orNull } from "../support/errors.js";

/** Users' text reaches the terminal in messages, so control characters are replaced. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, " ");

/** Write errors are handled at each write. Without these listeners, they would also end the process. */
export function outliveReaders(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
}

export function tell(message: string): void {
  orNull(() => process.stderr.write(`${printable(message.replace(/\w+:\/\/\S+/g, withoutPassword))}\n`));
}

/** Writes directly, because Node's stream does not notice a short write to a file, as happens on a full disk. */
function writeToFile(text: string): void {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) at += writeSync(process.stdout.fd, bytes, at);
}

const writeToStream = (text: string): Promise<void> =>
  new Promise((resolve, reject) => process.stdout.write(text, (error) => (error ? reject(error) : resolve())));

/** Writes results, waiting while a slow reader catches up. False once the reader, such as head, has seen enough. */
export async function print(text: string): Promise<boolean> {
  try {
    if (fstatSync(process.stdout.fd).isFile()) writeToFile(text);
    else await writeToStream(process.stdout.isTTY ? printable(text) : text);
    return true;
  } catch (error) {
    if (["EPIPE", "ECONNRESET", "ERR_STREAM_DESTROYED"].includes(codeOf(error))) return false;
    throw new InputError(`standard output cannot be written: ${causeOf(error)}`);
  }
}

/** Prints the summary of work that is already stored, so a failure to print changes no exit code. */
export const printSummary = (text: string): Promise<unknown> =>
  print(printable(text)).catch((error: unknown) => tell(`warning: ${causeOf(error)}`));
