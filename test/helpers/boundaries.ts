// Invented community boundaries, as GeoJSON and as the parts of a shapefile.
import { at, file, KANSAS } from "./fixtures.js";

/** A clockwise ring, in km from a site. */
export function box(west, south, east, north, from = KANSAS) {
  const corners = [
    [west, south],
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ];
  return corners.map(([x, y]) => at(x, y, from)).map(({ latitude, longitude }) => [longitude, latitude]);
}

export const geojsonText = (features) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: features.map(({ fields, rings }) => ({
      type: "Feature",
      properties: fields,
      geometry: { type: "Polygon", coordinates: rings },
    })),
  });

/** The option for one community in Kansas. */
export const community = (name, ...rings) => [
  file("c.geojson", geojsonText([{ fields: { NAME: name, state: "KS" }, rings }])),
];

const FIELD_BYTES = 40;

function dbfBytes(features, encoding) {
  const names = [...new Set<string>(features.flatMap(({ fields }) => Object.keys(fields)))];
  const header = Buffer.alloc(33 + 32 * names.length);
  header[0] = 3;
  header.writeUInt32LE(features.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + FIELD_BYTES * names.length, 10);
  names.forEach((name, i) => {
    header.write(name, 32 + 32 * i);
    header.write("C", 43 + 32 * i);
    header[48 + 32 * i] = FIELD_BYTES;
  });
  header[header.length - 1] = 0x0d;
  const rows = features.map(({ fields }) => {
    const row = Buffer.alloc(1 + FIELD_BYTES * names.length, " ");
    names.forEach((name, i) => row.write(fields[name] ?? "", 1 + FIELD_BYTES * i, encoding));
    return row;
  });
  return Buffer.concat([header, ...rows]);
}

function shpBytes(features) {
  const records = features.map(({ rings }, i) => {
    const points = rings.flat();
    const record = Buffer.alloc(52 + 4 * rings.length + 16 * points.length);
    record.writeInt32BE(i + 1, 0);
    record.writeInt32BE((record.length - 8) / 2, 4);
    record.writeInt32LE(5, 8);
    record.writeInt32LE(rings.length, 44);
    record.writeInt32LE(points.length, 48);
    rings.forEach((_, part) => record.writeInt32LE(rings.slice(0, part).flat().length, 52 + 4 * part));
    points.flat().forEach((value, at) => record.writeDoubleLE(value, 52 + 4 * rings.length + 8 * at));
    return record;
  });
  const bytes = Buffer.concat([Buffer.alloc(100), ...records]);
  bytes.writeInt32BE(9994, 0);
  bytes.writeInt32BE(bytes.length / 2, 24);
  bytes.writeInt32LE(5, 32);
  // One point serves for the bounds.
  const [x, y] = features[0]?.rings[0][0] ?? [0, 0];
  [x, y, x, y].forEach((value, i) => bytes.writeDoubleLE(value, 36 + 8 * i));
  return bytes;
}

/** By file name. */
export const shapefileParts = (features, { encoding = "utf8", prj = 'GEOGCS["GCS_North_American_1983"]' } = {}) => ({
  "c.shp": shpBytes(features),
  "c.dbf": dbfBytes(features, encoding),
  "c.prj": Buffer.from(prj),
  "c.cpg": Buffer.from(encoding === "utf8" ? "UTF-8" : "88591"),
});
