// The exhibit's fonts. Parsing a font and shaping its words took a third of each PDF's time, so each thread does both
// once, and hands the PDF library a font that remembers.
import { createRequire } from "node:module";
import { LRUCache } from "lru-cache";

/** As much of fontkit's font as is used here. */
interface Font {
  characterSet: number[];
  glyphForCodePoint(codePoint: number): unknown;
  layout(text: string, features?: unknown): { glyphs: unknown[]; positions: object[] };
}

const MOST_WORDS = 50_000;
/** Ligatures such as "fi" have characters of their own, but must be copied out of a PDF as their letters. */
const isLigature = (codePoint: number): boolean => codePoint >= 0xfb00 && codePoint <= 0xfb06;

/** Opens DejaVu Sans, which has every Latin letter in use. */
export function openFont(weight: "" | "-Bold"): Font {
  const load = createRequire(import.meta.url);
  const font: Font = load("fontkit").openSync(load.resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${weight}.ttf`));
  // A glyph keeps the character by which it was first asked for. One first met as part of an accented letter would have
  // none, and its text could not be copied out of any later PDF.
  for (const codePoint of font.characterSet) if (!isLigature(codePoint)) font.glyphForCodePoint(codePoint);

  const shape = font.layout.bind(font);
  const shaped = new LRUCache<string, ReturnType<Font["layout"]>>({ max: MOST_WORDS });
  font.layout = (text, features) => {
    if (features) return shape(text, features);
    const run = shaped.get(text) ?? shape(text);
    shaped.set(text, run);
    // The PDF library scales the positions in place, so it gets its own copy of them.
    return Object.assign(Object.create(run), { positions: run.positions.map((position) => ({ ...position })) });
  };
  return font;
}
