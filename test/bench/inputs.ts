// Inputs of real size, made from the real data.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { constants, crc32, deflateRawSync, gzipSync } from "node:zlib";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { squareKey, squaresOf } from "../../pipeline/geo/ground.js";
import { settingsOf } from "../../pipeline/jobs/study/options.js";
import { prepare } from "../../pipeline/jobs/study/prepare.js";
import { groundBoxOf } from "../../pipeline/radio/profile.js";
import { dted } from "../../pipeline/read/terrain/dted.js";
import { hgtName } from "../../pipeline/read/terrain/hgt.js";
import { GroundProfiles } from "../../pipeline/read/terrain/profiles.js";
import { TerrainFile } from "../../pipeline/read/terrain/terrain-file.js";
import { methodOf } from "../../pipeline/study/method.js";
import { studyContext, studySubject } from "../../pipeline/study/subject.js";
import { StationTable } from "../../pipeline/study/table/station-table.js";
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

/** The squares whose ground the national study asks for. */
async function neededSquares() {
  const settings = settingsOf({ stations: NATIONAL, terrain: [data("terrain/dted0")], cache: false });
  const { table, overlays, survey, sources, subjects } = await prepare(settings);
  const ground = new GroundProfiles(sources.tiles, null);
  const needed = new Set();
  const at = (site) => (
    squaresOf(groundBoxOf(site)).forEach((square) => needed.add(squareKey(square))),
    ground.at(site)
  );
  const context = studyContext(new StationTable(table, { at }), { overlays, survey }, methodOf(settings));
  for (const subject of subjects) await studySubject(context, subject);
  return sources.tiles.filter(({ box }) => needed.has(squareKey(box)));
}

/**
 * Those DTED 0 tiles as gzipped 1 arc-second ones, with enough noise on land to pack no better than real tiles. Each
 * line is packed once and written 30 times, which is quick to make and no quicker to unpack.
 */
export async function fineTiles(dir) {
  const side = 3601;
  const noiseM = fc.sample(fc.integer({ min: 0, max: 14 }), { numRuns: side, seed: 1, unbiased: true });
  mkdirSync(dir);
  for (const { path, box } of await neededSquares()) {
    const { columns, rows, heightsM } = await dted.open(new TerrainFile(path));
    const lines = Array.from({ length: rows }, (_, row) => {
      const heights = new Int16Array(side).map(
        (_, i) => heightsM[row * columns + Math.round((i / (side - 1)) * (columns - 1))],
      );
      const bytes = Buffer.from(
        heights.map((heightM, i) => (heightM > 0 ? heightM + noiseM[i] : heightM)).buffer,
      ).swap16();
      return { bytes, packed: deflateRawSync(bytes, { finishFlush: constants.Z_FULL_FLUSH }) };
    });
    const fromNorth = Array.from({ length: side }, (_, i) => lines[Math.round((1 - i / (side - 1)) * (rows - 1))]);
    const end = Buffer.from(
      Uint32Array.of(
        fromNorth.reduce((sum, { bytes }) => crc32(bytes, sum), 0),
        2 * side * side,
      ).buffer,
    );
    const start = gzipSync("").subarray(0, 10);
    written(
      join(dir, `${hgtName(box)}.hgt.gz`),
      Buffer.concat([start, ...fromNorth.map(({ packed }) => packed), deflateRawSync(""), end]),
    );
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
