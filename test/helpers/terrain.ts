// Writers for small terrain files, from the formats' published layouts.
import { createRequire } from "node:module";
import { encode } from "fast-png";
import { elevationM as sampled, squareAt } from "../../pipeline/geo/ground.js";
import { TerrainFiles } from "../../pipeline/read/terrain/files.js";
import { findTerrain } from "../../pipeline/read/terrain/find.js";

export async function elevationM(paths, latDeg, lonDeg) {
  const square = squareAt(latDeg, lonDeg);
  const rasters = await new TerrainFiles((await findTerrain(paths)).tiles).rastersOf(square);
  return sampled({ ...square, rasters }, latDeg, lonDeg);
}

const terrariumColor = (heightM) => Math.round((heightM + 32768) * 256);

/** heightAt takes latitude and longitude. */
export function terrariumBytes({ z, x, y }, heightAt, colorOf = terrariumColor) {
  const data = new Uint8Array(256 * 256 * 3);
  for (let row = 0, at = 0; row < 256; row++) {
    const lat = (Math.atan(Math.sinh(Math.PI * (1 - (2 * (y + (row + 0.5) / 256)) / 2 ** z))) * 180) / Math.PI;
    for (let column = 0; column < 256; column++) {
      const color = colorOf(heightAt(lat, ((x + (column + 0.5) / 256) / 2 ** z) * 360 - 180));
      for (let shift = 16; shift >= 0; shift -= 8) data[at++] = color >> shift;
    }
  }
  return Buffer.from(encode({ width: 256, height: 256, channels: 3, data }, { zlib: { level: 1 } }));
}

/** The tile that holds a place, by the formula of the OpenStreetMap wiki. */
export const tileAt = (z, lat, lon) => ({
  z,
  x: Math.floor(((lon + 180) / 360) * 2 ** z),
  y: Math.floor(((1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2) * 2 ** z),
});

/** heightAt takes degrees north and east of the tile's south-west corner. */
export function hgtBytes(heightAt, side = 1201) {
  const bytes = Buffer.alloc(2 * side * side);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      bytes.writeInt16BE(Math.round(heightAt(1 - row / (side - 1), column / (side - 1))), 2 * (row * side + column));
    }
  }
  return bytes;
}

export function dtedBytes(south, west, heightAt, columns = 121, rows = 121) {
  const pad = (value, digits) => String(Math.abs(value)).padStart(digits, "0");
  const header = Buffer.alloc(3428, " ");
  header.write(`UHL1${pad(west, 3)}0000${west < 0 ? "W" : "E"}${pad(south, 3)}0000${south < 0 ? "S" : "N"}`);
  header.write(pad(columns, 4) + pad(rows, 4), 47);
  const records = Array.from({ length: columns }, (_, column) => {
    const record = Buffer.alloc(12 + 2 * rows);
    record[0] = 0xaa;
    for (let row = 0; row < rows; row++) {
      const height = Math.round(heightAt(row / (rows - 1), column / (columns - 1)));
      record.writeUInt16BE(Math.abs(height) | (height < 0 ? 0x8000 : 0), 8 + 2 * row);
    }
    record.writeUInt32BE(
      record.reduce((total, byte) => total + byte, 0),
      8 + 2 * rows,
    );
    return record;
  });
  return Buffer.concat([header, ...records]);
}

/** One degree of float pixels. */
export function tiffBytes(south, west, heightAt, tags = {}, side = 200) {
  const values = Float32Array.from({ length: side * side }, (_, i) =>
    heightAt(1 - (Math.floor(i / side) + 0.5) / side, ((i % side) + 0.5) / side),
  );
  // Loaded only here, since it fails to load on a thread, where Stryker runs the tests.
  const { writeArrayBuffer } = createRequire(import.meta.url)("geotiff");
  return Buffer.from(
    writeArrayBuffer(values, {
      width: side,
      height: side,
      BitsPerSample: [32],
      SampleFormat: [3],
      ModelPixelScale: [1 / side, 1 / side, 0],
      ModelTiepoint: [0, 0, 0, west, south + 1, 0],
      GTModelTypeGeoKey: 2,
      GeographicTypeGeoKey: 4326,
      ...tags,
    }),
  );
}

export function asciiGridText(south, west, heightAt, side = 100) {
  const centers = Array.from({ length: side }, (_, i) => (i + 0.5) / side);
  const rows = centers.toReversed().map((north) => centers.map((east) => heightAt(north, east).toFixed(1)).join(" "));
  return [
    `ncols ${side}`,
    `nrows ${side}`,
    `xllcorner ${west}`,
    `yllcorner ${south}`,
    `cellsize ${1 / side}`,
    ...rows,
  ].join("\n");
}
