// Bytes to lines: the one place that knows about encodings and line ends.
import { isUtf8 } from "node:buffer";
import { InputError } from "../../support/errors.js";
import type { Chunks } from "./files.js";
import { lineTooLong, MAX_LINE_CHARS, MAX_ROWS, tooManyRows } from "./limits.js";

export interface TextLine {
  line: number;
  text: string;
}

/** UTF-16 by its mark, or by the zero byte that every Latin letter has in it. */
function wideEncodingOf(bytes: Buffer): "utf-16le" | "utf-16be" | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 200);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) < start.length / 3 || even === odd) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

function checkedText(path: string, text: string): string {
  if (!text.includes("\0")) return text;
  throw new InputError(`${path}: is not UTF-8, UTF-16 or Windows-1252 text; save it as CSV (UTF-8) or as .xlsx`);
}

/** Text that is neither UTF-16 nor valid UTF-8 is Windows-1252, of which the FCC's Latin-1 is a part. */
export const encodingOf = (bytes: Buffer): string =>
  wideEncodingOf(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");

export function decode(path: string, bytes: Buffer): string {
  const decoder = new TextDecoder(encodingOf(bytes));
  // In one call, some Node versions read Windows-1252 as Latin-1 and lose its curly quotes.
  const text = decoder.decode(bytes, { stream: decoder.encoding === "windows-1252" });
  return checkedText(path, text.replace(/^(\uFEFF|\u00EF\u00BB\u00BF)+|\cZ$/g, ""));
}

/** For text in which only ASCII matters, so that nothing else in it is a fault. */
export function asciiText(bytes: Buffer): string {
  const wide = wideEncodingOf(bytes);
  return wide ? new TextDecoder(wide).decode(bytes) : bytes.toString("latin1").replace(/^\u00EF\u00BB\u00BF/, "");
}

const LINE_END = /\r{0,2}\n|\r/g;

/** The lines that are not blank, with their numbers. */
export function linesOf(path: string, text: string, firstLine = 1): TextLine[] {
  const lines: TextLine[] = [];
  const ends = new RegExp(LINE_END);
  for (let start = 0, line = firstLine; start < text.length; line++) {
    const end = ends.exec(text);
    const body = text.slice(start, end?.index);
    if (body.length > MAX_LINE_CHARS) throw lineTooLong(path, line);
    // Spreadsheets pad a sheet with up to a million empty rows, so those get more room.
    if (lines.length > MAX_ROWS || line > 4 * MAX_ROWS) throw tooManyRows(path);
    if (/[^\s,;|]/.test(body)) lines.push({ line, text: body });
    start = end ? ends.lastIndex : text.length;
  }
  return lines;
}

/** The same for a file too large to hold, which must be plain ASCII where it matters. */
export async function* streamedLines(path: string, chunks: Chunks): AsyncIterable<TextLine> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = "";
  let line = 1;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(wideEncodingOf(chunk) ?? "utf-8");
    const text = rest + checkedText(path, decoder.decode(chunk, { stream: true }));
    // A carriage return at the very end may be half of a line end, so it waits for the next chunk.
    const cut = Math.max(text.lastIndexOf("\n"), text.replace(/\r\r?$/, "").lastIndexOf("\r")) + 1;
    const whole = text.slice(0, cut);
    yield* linesOf(path, whole, line);
    line += whole.match(LINE_END)?.length ?? 0;
    rest = text.slice(cut);
    if (rest.length > MAX_LINE_CHARS) throw lineTooLong(path, line);
    if (line > MAX_ROWS) throw tooManyRows(path);
  }
  yield* linesOf(path, rest, line);
}
