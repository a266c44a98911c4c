// Esri ASCII grids, which download services often hand out under a .tif name: a short header, then rows from the north.
import { shiftsToMeet } from "../../geo/distance.js";
import { boxOfSquare, type Raster, VOID } from "../../geo/ground.js";
import { boxOfGrid } from "../../geo/spans.js";
import { InputError } from "../../support/errors.js";
import { figure } from "../../support/wording.js";
import { bytesAt, readContents } from "../bytes/files.js";
import { quoted } from "../problems.js";
import { isOnGlobe, notInDegrees, type TerrainFormat } from "./tile.js";

const DEFAULT_NO_DATA = -9999;

async function rasterIn(path: string): Promise<Raster> {
  const { bytes } = await readContents(path);
  const words = bytes.toString("latin1").matchAll(/\S+/g);
  const next = (): string | undefined => words.next().value?.[0];
  const header = new Map<string, number>();
  let word = next();
  for (; word && /^[a-z]/i.test(word); word = next()) header.set(word.toLowerCase(), Number(next()));

  const [columns = 0, rows = 0, cell = 0] = ["ncols", "nrows", "cellsize"].map((key) => header.get(key));
  const edge = (axis: string): number =>
    header.get(`${axis}llcorner`) ?? (header.get(`${axis}llcenter`) ?? NaN) - cell / 2;
  const grid = { west: edge("x"), south: edge("y"), cellWidth: cell, cellHeight: cell, columns, rows };
  if (
    ![columns, rows].every((count) => Number.isInteger(count) && count >= 2) ||
    !(cell > 0) ||
    Number.isNaN(grid.west + grid.south)
  ) {
    throw new Error("its ASCII grid header is incomplete");
  }
  if (!isOnGlobe(boxOfGrid(grid))) throw notInDegrees(path, "is a projected grid, not one of degrees");
  const tooFew = new Error(`it has fewer than the ${figure(columns * rows)} heights that its header calls for`);
  if (columns * rows > bytes.length) throw tooFew;

  const noData = header.get("nodata_value") ?? DEFAULT_NO_DATA;
  const heightsM = new Float32Array(columns * rows);
  for (let i = 0; i < heightsM.length; i++, word = next()) {
    if (word === undefined) throw tooFew;
    if (!Number.isFinite(Number(word)))
      throw new InputError(`${path}: ${quoted(word)} is not a height; download the grid again`);
    heightsM[(rows - 1 - Math.floor(i / columns)) * columns + (i % columns)] =
      Number(word) === noData ? VOID : Number(word);
  }
  return { ...grid, heightsM, overhang: 0.5 };
}

export const asciiGrid: TerrainFormat = {
  claims: async (path) =>
    /\.(asc|tiff?)$/i.test(path) && /^\s*ncols\b/i.test((await bytesAt(path, 0, 20)).toString("latin1")),

  async tilesIn(path) {
    const grid = await rasterIn(path);
    return [
      {
        format: "ascii-grid",
        path,
        box: boxOfGrid(grid),
      },
    ];
  },

  async read({ path, box }, square) {
    const raster = await rasterIn(path);
    return { ...raster, west: raster.west + shiftsToMeet(box, boxOfSquare(square))[0] };
  },
};
