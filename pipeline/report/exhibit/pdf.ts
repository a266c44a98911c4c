// The PDF library, with its fonts, and with no way to reach the network or any other file.
import { createRequire } from "node:module";
import type { TDocumentDefinitions } from "pdfmake/interfaces.js";
import { lazy } from "../../support/collections.js";
import { type Block, ruled, SHEET } from "./blocks.js";

type PdfMake = typeof import("pdfmake");

export type PageBreakBefore = NonNullable<TDocumentDefinitions["pageBreakBefore"]>;

const library = lazy((): PdfMake => {
  const load = createRequire(import.meta.url);
  // An instance of our own, since the package's is shared with whatever program uses this one.
  const pdfmake = new (load("pdfmake").constructor as new () => PdfMake)();
  // DejaVu has every Latin letter in use.
  const [normal, bold] = ["", "-Bold"].map((weight) =>
    load.resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${weight}.ttf`),
  );
  pdfmake.setFonts({ text: { normal, bold, italics: normal, bolditalics: bold } });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => path === normal || path === bold);
  return pdfmake;
});

export function renderPdf(document: TDocumentDefinitions, rowPadding: number): Promise<Buffer> {
  library().setTableLayouts({ ruled: ruled(rowPadding) });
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

const LAID_OUT = new Error("laid out");

/** Lays a document out, telling `pageBreakBefore` of each block, and stops short of drawing it, which takes longer. */
export async function layOut(content: Block[], pageBreakBefore: PageBreakBefore, rowPadding: number): Promise<void> {
  const end = { text: " ", fontSize: 1, style: "end" };
  const stopping: PageBreakBefore = (node, others) => {
    const breaks = pageBreakBefore(node, others);
    if (node.style === end.style) throw LAID_OUT;
    return breaks;
  };
  await renderPdf({ content: [...content, end], pageBreakBefore: stopping }, rowPadding).catch((error: unknown) => {
    if (error !== LAID_OUT) throw error;
  });
}
