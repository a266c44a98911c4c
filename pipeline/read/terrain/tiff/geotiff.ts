// GeoTIFF on a grid of degrees: where it lies, and what its numbers mean.
import { declaredIn, eightBits, FOOT_M, type Header, severalBands } from "../declared.js";
import type { TerrainFormat } from "../format.js";
import { type Image, type Placing, placingOf } from "../image.js";
import { masked, withMaskBeside } from "../mask.js";
import type { TerrainFile } from "../terrain-file.js";
import { isOnGlobe, notInDegrees } from "../tile.js";
import { type Blocks, blocksOf } from "./blocks.js";
import { directoriesOf, type Directory } from "./directory.js";

const KEYS = { model: 1024, rasterType: 1025, projection: 3072, verticalSystem: 4096, verticalUnit: 4099 };
const PROJECTED_MODEL = 1;
const PIXEL_IS_POINT = 2;
const USER_DEFINED = 32767;
const FULL_SIZE_MASK = 4;
const UNITS_M: Record<number, number | undefined> = { 9001: 1, 9002: FOOT_M, 9003: FOOT_M };
/** GDAL writes only the vertical system's EPSG code. These are the heights in feet; the rest are in meters. */
const SYSTEMS_IN_FEET = [5702, 5754, 6130, 6360, 8050, 8052, 8228];

function keyIn({ numbers }: Directory, name: keyof typeof KEYS): number {
  const keys = numbers("geoKeys");
  for (let at = 4; at < keys.length; at += 4) if (keys[at] === KEYS[name] && keys[at + 1] === 0) return keys[at + 3];
  return 0;
}

function placingIn(label: string, directory: Directory, { width, height }: Blocks): Placing {
  if (keyIn(directory, "model") === PROJECTED_MODEL || keyIn(directory, "projection")) {
    throw notInDegrees(label, "is a projected GeoTIFF, not on a grid of degrees");
  }
  const [matrix, scale, tie] = (["transformation", "pixelScale", "tiePoint"] as const).map(directory.numbers);
  const hasMatrix = matrix.length > 0;
  if (hasMatrix ? matrix[1] !== 0 || matrix[4] !== 0 : scale.length === 0 || tie.length === 0)
    throw notInDegrees(label, "is rotated, or does not say where it lies");
  const [stepX, stepY] = hasMatrix ? [matrix[0], matrix[5]] : [scale[0], -scale[1]];
  const half = keyIn(directory, "rasterType") === PIXEL_IS_POINT ? 0.5 : 0;
  const left = (hasMatrix ? matrix[3] : tie[3] - tie[0] * stepX) - half * stepX;
  const top = (hasMatrix ? matrix[7] : tie[4] - tie[1] * stepY) - half * stepY;
  const placing = placingOf(left, top, stepX, stepY, width, height);
  if (!(stepX > 0 && stepY !== 0 && isOnGlobe(placing.box)))
    throw notInDegrees(label, "is projected, or has coordinates that are not degrees");
  return placing;
}

function headerOf(directory: Directory): Header {
  const metadata = directory.text("gdalMetadata");
  const item = (role: string): string | undefined => new RegExp(`role="${role}"[^<>]*>([^<]*)`).exec(metadata)?.[1];
  const numberOf = (text?: string): number | undefined => (text ? Number(text) : undefined);
  const system = keyIn(directory, "verticalSystem");
  const systemM = system === 0 || system === USER_DEFINED ? undefined : 1;
  // With a vertical system, GDAL keeps the scale and offset in the tags that place the image.
  const [scaleZ, tie] = [directory.numbers("pixelScale")[2], directory.numbers("tiePoint")];
  const isInTags = system !== 0 && !!scaleZ && tie.length === 6;
  return {
    unitM: SYSTEMS_IN_FEET.includes(system) ? FOOT_M : (UNITS_M[keyIn(directory, "verticalUnit")] ?? systemM),
    label: item("unittype"),
    scale: numberOf(item("scale")) ?? (isInTags ? scaleZ : undefined),
    offset: numberOf(item("offset")) ?? (isInTags ? tie[5] - tie[2] * scaleZ : undefined),
    noData: numberOf(directory.text("gdalNoData")),
  };
}

async function imageIn(file: TerrainFile): Promise<Image> {
  const bytes = await file.bytes();
  const [directory, ...others] = directoriesOf(bytes);
  if (!directory) throw new Error("it holds no image");
  if ((directory.numbers("bands")[0] ?? 1) !== 1) throw severalBands(file);
  const declared = await declaredIn(file, headerOf(directory));
  if (directory.numbers("bits")[0] <= 8 && !declared.isDeclared) throw eightBits(file);
  const blocks = blocksOf(file.label, bytes, directory);
  const mask = others.find(({ numbers }) => numbers("subfileType")[0] === FULL_SIZE_MASK);
  const block = mask ? masked(blocks, blocksOf(file.label, bytes, mask)) : blocks.block;
  return withMaskBeside(file, {
    ...blocks,
    ...placingIn(file.label, directory, blocks),
    ...declared,
    heldBytes: bytes.held,
    block,
  });
}

export const geotiff: TerrainFormat = { claims: ({ name }) => /\.tiff?$/i.test(name), survey: imageIn, open: imageIn };
