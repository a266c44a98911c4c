// Bytes to lines: the one place that knows about encodings and line ends.
import { isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { InputError } from "../../support/errors.js";
import type { Chunks } from "./files.js";
import { lineTooLong, MAX_LINE_CHARS, MAX_ROWS, tooManyRows } from "./limits.js";

export interface TextLine {
  line: number;
  text: string;
}

/** Recognizes UTF-16 by its byte-order mark, or by the zero byte that every Latin letter has in it. */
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

/** Decodes text in which only the ASCII matters, so that no other byte is an error. */
export function asciiText(bytes: Buffer): string {
  const wide = wideEncodingOf(bytes);
  return wide ? new TextDecoder(wide).decode(bytes) : bytes.toString("latin1").replace(/^\u00EF\u00BB\u00BF/, "");
}

const LINE_END = /\r{0,2}\n|\r/g;

/** The lines that are not blank, with their numbers. */
export const linesOf = (path: string, text: string): TextLine[] => splitLines(path, text, 1).lines;

function splitLines(path: string, text: string, line: number): { lines: TextLine[]; nextLine: number } {
  const lines: TextLine[] = [];
  const ends = new RegExp(LINE_END);
  // A search for one character is far quicker than the line-end pattern, so the pattern starts only where such a search
  // stops.
  let [feedAt, returnAt] = [-1, -1];
  const next = (character: string, from: number): number => text.indexOf(character, from) >>> 0;
  for (let start = 0; start < text.length; line++) {
    if (feedAt < start) feedAt = next("\n", start);
    if (returnAt < start) returnAt = next("\r", start);
    ends.lastIndex = Math.min(feedAt, returnAt, text.length);
    const end = ends.exec(text);
    const body = text.slice(start, end?.index);
    if (body.length > MAX_LINE_CHARS) throw lineTooLong(path, line);
    // Spreadsheets pad a sheet with up to a million empty rows, so those get more room.
    if (lines.length > MAX_ROWS || line > 4 * MAX_ROWS) throw tooManyRows(path);
    if (/[^\s,;|]/.test(body)) lines.push({ line, text: body });
    start = end ? ends.lastIndex : text.length;
  }
  return { lines, nextLine: line };
}

function streamDecoder(first: Buffer): (chunk: Buffer) => string {
  const wide = wideEncodingOf(first);
  if (wide) {
    const decoder = new TextDecoder(wide);
    return (chunk) => decoder.decode(chunk, { stream: true });
  }
  const decoder = new StringDecoder();
  return (chunk) => decoder.write(chunk).replace(/^\uFEFF/, "");
}

/** The lines of a file that is too large to hold in memory. The file must be plain ASCII where it matters. */
export async function* streamedLines(path: string, chunks: Chunks): AsyncIterable<TextLine> {
  let decoded: ((chunk: Buffer) => string) | undefined;
  let rest = "";
  let line = 1;
  for await (const chunk of chunks) {
    const text = rest + checkedText(path, (decoded ??= streamDecoder(chunk))(chunk));
    // A carriage return at the very end may be half of a line end, so it waits for the next chunk.
    const afterFeed = text.lastIndexOf("\n") + 1;
    const cut =
      afterFeed +
      text
        .slice(afterFeed)
        .replace(/\r\r?$/, "")
        .lastIndexOf("\r") +
      1;
    const { lines, nextLine } = splitLines(path, text.slice(0, cut), line);
    yield* lines;
    [rest, line] = [text.slice(cut), nextLine];
    if (rest.length > MAX_LINE_CHARS) throw lineTooLong(path, line);
    if (line > MAX_ROWS) throw tooManyRows(path);
  }
  yield* splitLines(path, rest, line).lines;
}
