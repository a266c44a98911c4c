// The PDF library, with its fonts, and with no way to reach the network or any file.
import { createRequire } from "node:module";
import type { TDocumentDefinitions } from "pdfmake/interfaces.js";
import { lazy } from "../../support/collections.js";
import { RULED, SHEET } from "./blocks.js";
import { openFont } from "./fonts.js";

type PdfMake = typeof import("pdfmake");

const library = lazy((): PdfMake => {
  const load = createRequire(import.meta.url);
  // An instance of our own, since the package's is shared with whatever program uses this one.
  const pdfmake = new (load("pdfmake").constructor as new () => PdfMake)();
  // pdfmake's types allow only paths for fonts, but it passes an open font on to PDFKit, which takes one.
  const [normal, bold] = [openFont(""), openFont("-Bold")] as unknown as string[];
  pdfmake.setFonts({ text: { normal, bold, italics: normal, bolditalics: bold } });
  pdfmake.setTableLayouts({ ruled: RULED });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy(() => false);
  return pdfmake;
});

export function renderPdf(document: TDocumentDefinitions): Promise<Buffer> {
  return library()
    .createPdf({
      pageSize: "LETTER",
      pageMargins: [SHEET.side, SHEET.top, SHEET.side, SHEET.bottom],
      defaultStyle: { font: "text", fontSize: 9, lineHeight: 1.08 },
      language: "en-US",
      ...document,
    })
    .getBuffer();
}
