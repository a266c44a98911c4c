// Masks, which hide pixels that hold some filler, usually 0: within a TIFF, or in GDAL's .msk file beside any image.
import type { Image } from "./image.js";
import { memoryOf, recalled } from "./memory.js";
import type { Samples } from "./samples.js";
import type { TerrainFile } from "./terrain-file.js";
import { blocksOf } from "./tiff/blocks.js";
import { directoriesOf } from "./tiff/directory.js";

type Blocked = Pick<Image, "width" | "height" | "blockWidth" | "blockHeight" | "block">;

/** Enough memory for one row of a mask's blocks across any block of an image. */
const MASK_MEMORY_BYTES = 2 ** 24;

/** The image's blocks with what the mask hides made void. The two need not be cut into blocks alike. */
export function masked(image: Blocked, mask: Blocked): Image["block"] {
  if (mask.width !== image.width || mask.height !== image.height) throw new Error("its mask is of another size");
  const blocks = memoryOf<number, { samples: Samples | null }>(
    MASK_MEMORY_BYTES,
    ({ samples }) => samples?.byteLength ?? 0,
  );
  const [across, maskAcross] = [image, mask].map(({ width, blockWidth }) => Math.ceil(width / blockWidth));
  return async (index) => {
    const stored = await image.block(index);
    if (!stored) return null;
    const values = Float64Array.from(stored);
    const [left, top] = [(index % across) * image.blockWidth, Math.floor(index / across) * image.blockHeight];
    const [right, bottom] = [
      Math.min(image.width, left + image.blockWidth),
      Math.min(image.height, top + image.blockHeight),
    ];
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right;) {
        const column = Math.floor(x / mask.blockWidth);
        const at = Math.floor(y / mask.blockHeight) * maskAcross + column;
        const { samples: shown } = await recalled(blocks, at, async () => ({ samples: await mask.block(at) }));
        const start = (y % mask.blockHeight) * mask.blockWidth - column * mask.blockWidth;
        for (const end = Math.min(right, (column + 1) * mask.blockWidth); x < end; x++) {
          if (!shown?.[start + x]) values[(y - top) * image.blockWidth + x - left] = NaN;
        }
      }
    }
    return values;
  };
}

export async function withMaskBeside(file: TerrainFile, image: Image): Promise<Image> {
  const mask = await file.beside("mask");
  if (!mask) return image;
  const bytes = await mask.bytes();
  const [directory] = directoriesOf(bytes);
  if (!directory) throw new Error("its .msk file holds no image");
  return {
    ...image,
    heldBytes: image.heldBytes + bytes.held,
    block: masked(image, blocksOf(mask.label, bytes, directory)),
  };
}
