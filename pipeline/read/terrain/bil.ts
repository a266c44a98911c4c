// BIL and GridFloat: raw rows from the north, described by a .hdr file beside them.
import { InputError } from "../../support/errors.js";
import { figure } from "../../support/wording.js";
import { quoted } from "../problems.js";
import { declaredIn, eightBits, severalBands } from "./declared.js";
import { type EsriHeader, numberUnder, placingUnder } from "./esri-header.js";
import type { TerrainFormat } from "./format.js";
import type { Image } from "./image.js";
import { withMaskBeside } from "./mask.js";
import { canRead, rowBytesOf, type Samples, samplesOf, type SampleType } from "./samples.js";
import type { TerrainFile } from "./terrain-file.js";
import { unsupported } from "./tile.js";

const ROWS_PER_BLOCK = 32;

async function imageIn(file: TerrainFile): Promise<Image> {
  const text = await file.sidecar("hdr");
  if (text === "")
    throw new InputError(`${file.label}: has no .hdr file beside it to say where it lies; put that there too`);
  if (/^\s*ENVI/.test(text)) throw unsupported(file.label, "an ENVI header");
  const header: EsriHeader = new Map(
    [...text.toLowerCase().matchAll(/^[ \t]*(\w+)[ \t]+(\S+)/gm)].map(([, key, value]) => [key, value]),
  );
  const number = (...keys: string[]): number | undefined => numberUnder(header, ...keys);
  if ((number("nbands") ?? 1) !== 1) throw severalBands(file);
  const placing = placingUnder(file.label, header);
  const { width, height } = placing;

  const pixelType = header.get("pixeltype") ?? (/\.flt$/i.test(file.name) ? "float" : "");
  const bits = number("nbits") ?? (pixelType === "float" ? 32 : 8);
  const order = header.get("byteorder") ?? "i";
  if (!/^(i|m|[lm]sbfirst)$/.test(order)) throw unsupported(file.label, `the byte order ${quoted(order)}`);
  const type: SampleType = {
    // Heights are read as signed unless the header says otherwise, whatever the format's default.
    kind: pixelType.startsWith("float")
      ? "float"
      : pixelType.startsWith("unsigned") || bits <= 8
        ? "unsigned"
        : "signed",
    bits,
    isLittleEndian: !order.startsWith("m"),
  };
  const declared = await declaredIn(file, { noData: number("nodata", "nodata_value"), label: header.get("zunits") });
  if (bits <= 8 && !declared.isDeclared) throw eightBits(file);
  const rowBytes = rowBytesOf(width, type);
  if (!canRead(type) || (number("totalrowbytes") ?? rowBytes) !== rowBytes)
    throw unsupported(file.label, `padded rows or ${bits}-bit samples`);

  const bytes = await file.bytes();
  const start = number("skipbytes") ?? 0;
  if (bytes.size !== start + height * rowBytes)
    throw new Error(
      `it has ${figure(bytes.size)} bytes, and its header calls for ${figure(start + height * rowBytes)}`,
    );
  async function block(index: number): Promise<Samples> {
    const row = index * ROWS_PER_BLOCK;
    return samplesOf(bytes.at(start + row * rowBytes, Math.min(ROWS_PER_BLOCK, height - row) * rowBytes), type, width);
  }
  return withMaskBeside(file, {
    ...placing,
    ...declared,
    blockWidth: width,
    blockHeight: ROWS_PER_BLOCK,
    heldBytes: bytes.held,
    block,
  });
}

export const bil: TerrainFormat = {
  claims: async (file) =>
    /\.(bil|flt)$/i.test(file.name) || (/\.(dem|bsq|bip)$/i.test(file.name) && !!(await file.sidecar("hdr"))),
  survey: imageIn,
  open: imageIn,
};
