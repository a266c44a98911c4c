// Inputs of real size, made from the real data.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { dted } from "../../dist/pipeline/read/terrain/dted.js";
import { findTerrain } from "../../dist/pipeline/read/terrain/find.js";
import { hgtName } from "../../dist/pipeline/read/terrain/hgt.js";
import { TerrainFile } from "../../dist/pipeline/read/terrain/terrain-file.js";
import { data, NATIONAL, readCsv } from "../helpers/data.js";
import { between } from "../helpers/shapes.js";

export function written(path, contents) {
  writeFileSync(path, contents);
  return path;
}

/** The national table with nine more of each chosen row, as other facilities up to half a degree away. */
export function tenfold(path, isCopied) {
  const table = readCsv(NATIONAL[0]);
  const rows = table.filter(isCopied);
  const shifts = fc.sample(between(-0.5, 0.5), { numRuns: 18 * rows.length, seed: 1, unbiased: true });
  const copies = rows.flatMap((row) =>
    Array.from({ length: 9 }, (_, i) => ({
      ...row,
      facility_id: `${i + 1}0${row.facility_id.padStart(7, "0")}`,
      call: `${row.call}-${i + 1}`,
      latitude: (Number(row.latitude) + shifts.pop()).toFixed(6),
      longitude: (Number(row.longitude) + shifts.pop()).toFixed(6),
    })),
  );
  return written(path, stringify([...table, ...copies], { header: true }));
}

/** Every DTED 0 tile as a gzipped 1 arc-second one, each post taking the height of the nearest. */
export async function fineTiles(dir) {
  const side = 3601;
  const bytes = Buffer.alloc(2 * side * side);
  mkdirSync(dir);
  for (const { path, box } of (await findTerrain([data("terrain/dted0")])).tiles) {
    const { columns, rows, heightsM } = await dted.open(new TerrainFile(path));
    const lines = Array.from({ length: rows }, (_, row) => {
      const heightAt = (_, i) => heightsM[row * columns + Math.round((i / (side - 1)) * (columns - 1))];
      return Buffer.from(Int16Array.from({ length: side }, heightAt).buffer).swap16();
    });
    for (let i = 0; i < side; i++) lines[Math.round((1 - i / (side - 1)) * (rows - 1))].copy(bytes, 2 * side * i);
    written(join(dir, `${hgtName(box)}.hgt.gz`), gzipSync(bytes, { level: 1 }));
  }
  return dir;
}

/** A tile laid out as USGS 3DEP's of 1/3 arc-second are. */
export function tile3dep(path) {
  const layout =
    "-ot Float32 -outsize 10812 10812 -r cubic -a_srs EPSG:4269 -co TILED=YES -co COMPRESS=LZW -co PREDICTOR=3";
  const blocks = "-co BLOCKXSIZE=512 -co BLOCKYSIZE=512";
  const floats = `${path}.vrt`;
  execFileSync("gdal_translate", ["-q", "-of", "VRT", "-ot", "Float32", data("terrain/dted0/w072/n44.dt0"), floats]);
  execFileSync("gdal_translate", ["-q", ...`${layout} ${blocks}`.split(" "), floats, path]);
  return path;
}
