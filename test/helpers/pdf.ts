import { readFileSync } from "node:fs";
import { extractText, getDocumentProxy } from "unpdf";

/** The text of each page of a PDF, with its line breaks. */
export async function linesByPage(path) {
  const { text } = await extractText(await getDocumentProxy(new Uint8Array(readFileSync(path))));
  return text;
}

/** The text of each page as one line. */
export const pagesOf = async (path) => (await linesByPage(path)).map((page) => page.replace(/\s+/g, " "));
