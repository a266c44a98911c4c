// The keys and values that head an Esri ASCII grid, or lie beside a BIL or GridFloat file.
import { type Placing, placingOf } from "./image.js";
import { isOnGlobe, notInDegrees } from "./tile.js";

export type EsriHeader = Map<string, string>;

/** The first of some keys that the header has, as a number. */
export function numberUnder(header: EsriHeader, ...keys: string[]): number | undefined {
  const key = keys.find((one) => header.has(one));
  return key === undefined ? undefined : Number(header.get(key));
}

export function placingUnder(label: string, header: EsriHeader): Placing {
  const number = (...keys: string[]): number => numberUnder(header, ...keys) ?? NaN;
  const [width, height] = [number("ncols"), number("nrows")];
  const [stepX, stepY] = [number("cellsize", "dx", "xdim"), number("cellsize", "dy", "ydim")];
  const west = numberUnder(header, "xllcorner") ?? number("xllcenter", "ulxmap") - stepX / 2;
  const south = numberUnder(header, "yllcorner") ?? number("yllcenter") - stepY / 2;
  const top = header.has("ulymap") ? number("ulymap") + stepY / 2 : south + height * stepY;
  if (
    ![width, height].every((count) => Number.isInteger(count) && count >= 2) ||
    !(stepX > 0 && stepY > 0) ||
    Number.isNaN(west + top)
  )
    throw new Error("its header is incomplete");
  const placing = placingOf(west, top, stepX, -stepY, width, height);
  if (!isOnGlobe(placing.box)) throw notInDegrees(label, "is a projected grid, not one of degrees");
  return placing;
}
