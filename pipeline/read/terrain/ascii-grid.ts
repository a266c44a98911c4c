// Esri ASCII grids, which download services often hand out under a .tif name: a short header, then rows from the north.
import { InputError } from "../../support/errors.js";
import { figure } from "../../support/wording.js";
import { MAX_FILE_BYTES } from "../bytes/limits.js";
import { asciiText } from "../bytes/text.js";
import { quoted } from "../problems.js";
import { declaredIn } from "./declared.js";
import { type EsriHeader, numberUnder, placingUnder } from "./esri-header.js";
import type { TerrainFormat } from "./format.js";
import type { Image } from "./image.js";
import { withMaskBeside } from "./mask.js";
import type { TerrainFile } from "./terrain-file.js";

const DEFAULT_NO_DATA = -9999;
const NO_HEIGHT = /^[-+]?(nan|null|\*|inf|1\.#\w+)$/i;

async function imageIn(file: TerrainFile): Promise<Image> {
  const text = asciiText(await file.contents(MAX_FILE_BYTES));
  const words = text.matchAll(/\S+/g);
  const next = (): string | undefined => words.next().value?.[0];
  const header: EsriHeader = new Map();
  let word = next();
  for (; word && /^[a-z]/i.test(word) && !NO_HEIGHT.test(word); word = next())
    header.set(word.toLowerCase(), next()?.replace(",", ".") ?? "");
  const placing = placingUnder(file.label, header);
  const { width, height } = placing;
  const tooFew = new Error(`it has fewer than the ${figure(width * height)} heights that its header calls for`);
  if (width * height > text.length) throw tooFew;

  const values = new Float32Array(width * height);
  for (let i = 0; i < values.length; i++, word = next()) {
    if (word === undefined) throw tooFew;
    values[i] = Number(word);
    if (Number.isFinite(values[i])) continue;
    // Esri's programs write the decimal mark of their machine's language.
    values[i] = Number(word.replace(",", "."));
    if (Number.isNaN(values[i]) && !NO_HEIGHT.test(word))
      throw new InputError(`${file.label}: ${quoted(word)} is not a height; download the grid again`);
  }
  // Extra values are refused, since with one too many, every later height may be in the wrong place.
  if (word !== undefined && word !== "\x1a") throw new Error("it has more heights than its header calls for");
  const declared = await declaredIn(file, { noData: numberUnder(header, "nodata_value") ?? DEFAULT_NO_DATA });
  return withMaskBeside(file, {
    ...placing,
    ...declared,
    blockWidth: width,
    blockHeight: height,
    heldBytes: values.byteLength,
    block: async () => values,
  });
}

export const asciiGrid: TerrainFormat = {
  async claims(file) {
    if (!/\.(asc|tiff?|txt|grd)$/i.test(file.name)) return false;
    const bytes = await file.bytes();
    return /^\W*n(cols|rows)\b/i.test(asciiText(bytes.at(0, Math.min(40, bytes.size)))) || /\.asc$/i.test(file.name);
  },
  survey: imageIn,
  open: imageIn,
};
