// The PDF library, with its fonts, and with no way to reach the network or any other file.
import { createRequire } from "node:module";
import type { TDocumentDefinitions } from "pdfmake/interfaces.js";
import { lazy } from "../../support/collections.js";
import { RULED, SHEET } from "./blocks.js";

type PdfMake = typeof import("pdfmake");

const library = lazy((): PdfMake => {
  const load = createRequire(import.meta.url);
  // An instance of our own, since the package's is shared with whatever program uses this one.
  const pdfmake = new (load("pdfmake").constructor as new () => PdfMake)();
  // DejaVu has every Latin letter in use.
  const [normal, bold] = ["", "-Bold"].map((weight) =>
    load.resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${weight}.ttf`),
  );
  pdfmake.setFonts({ text: { normal, bold, italics: normal, bolditalics: bold } });
  pdfmake.setTableLayouts({ ruled: RULED });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => path === normal || path === bold);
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
