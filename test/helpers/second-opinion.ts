// Contours over DTED 0, computed with no code from pipeline/: its own reader, curves, geodesy and overlap test.
import { existsSync, readFileSync } from "node:fs";
import { booleanIntersects, polygon } from "@turf/turf";
import { data } from "./data.js";

const RAD = Math.PI / 180;
const tiles = new Map();

function tileAt(south, west) {
  const key = 1000 * south + west;
  if (!tiles.has(key)) {
    const path = data(
      `terrain/dted0/${west < 0 ? "w" : "e"}${String(Math.abs(west)).padStart(3, "0")}/${south < 0 ? "s" : "n"}${String(Math.abs(south)).padStart(2, "0")}.dt0`,
    );
    const bytes = existsSync(path) && readFileSync(path);
    tiles.set(
      key,
      bytes && {
        view: new DataView(bytes.buffer, bytes.byteOffset),
        columns: Number(bytes.toString("latin1", 47, 51)),
        rows: Number(bytes.toString("latin1", 51, 55)),
      },
    );
  }
  return tiles.get(key);
}

/** 0 where there is no tile. */
export function dtedM(lat, lon) {
  const [south, west] = [Math.floor(lat), Math.floor(lon)];
  const tile = tileAt(south, west);
  if (!tile) return 0;
  const [x, y] = [(lon - west) * (tile.columns - 1), (lat - south) * (tile.rows - 1)];
  let totalM = 0;
  for (let corner = 0; corner < 4; corner++) {
    const [column, row] = [Math.floor(x) + (corner & 1), Math.floor(y) + (corner >> 1)];
    const word = tile.view.getUint16(3428 + column * (12 + 2 * tile.rows) + 8 + 2 * row);
    totalM +=
      (word === 0xffff ? 0 : word & 0x8000 ? 0x8000 - word : word) *
      (1 - Math.abs(x - column)) *
      (1 - Math.abs(y - row));
  }
  return totalM;
}

/** A step on the WGS 84 ellipsoid, in a few parts so that it follows the geodesic. */
function stepped(lat, lon, azimuthDeg, km) {
  let azimuth = azimuthDeg * RAD;
  const parts = Math.ceil(km / 4);
  for (let part = 0; part < parts; part++) {
    const w = 1 - 0.00669438 * Math.sin(lat * RAD) ** 2;
    const acrossRad = ((km / parts) * Math.sin(azimuth) * Math.sqrt(w)) / (6378.137 * Math.cos(lat * RAD));
    lat += ((km / parts) * Math.cos(azimuth) * w ** 1.5) / (6335.439 * RAD);
    lon += acrossRad / RAD;
    azimuth += acrossRad * Math.sin(lat * RAD);
  }
  return [lat, lon];
}

/** The cubic through the four nearest points. */
function cubic(xs, valueOf, x) {
  const next = xs.findIndex((one) => one > x);
  const near = [0, 1, 2, 3].map((i) => i + Math.max(0, Math.min(xs.length - 4, (next < 0 ? xs.length : next) - 2)));
  return near.reduce(
    (total, i) =>
      total + valueOf(i) * near.reduce((weight, j) => (j === i ? weight : (weight * (x - xs[j])) / (xs[i] - xs[j])), 1),
    0,
  );
}

const curves = {};

function curveKm(name, dbu, haatM) {
  const [heights, ...rows] = (curves[name] ??= readFileSync(data(`curves/f${name}.csv`), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(",").map(Number)));
  const [logHeights, logKms] = [heights.slice(1).map(Math.log), rows.map(([km]) => Math.log(km))];
  const fields = [];
  const fieldOn = (i) =>
    (fields[i] ??= cubic(logHeights, (j) => rows[i][j + 1], Math.log(Math.min(1600, Math.max(30, haatM)))));
  let [low, high] = [Math.log(name === "50_50" ? 1.4 : 14), logKms.at(-1)];
  for (let i = 0; i < 16; i++)
    [low, high] = cubic(logKms, fieldOn, (low + high) / 2) > dbu ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return Math.exp(low);
}

function distanceKm(name, dbu, haatM) {
  const km = curveKm(name, dbu, haatM);
  if (name === "50_10") return km >= 15 ? km : Math.min(15, distanceKm("50_50", dbu, haatM));
  return km >= 1.5 ? km : Math.min(1.5, 10 ** ((106.92 - dbu) / 20));
}

const heights = new WeakMap();

function radialHeightsM(row) {
  const [lat, lon] = [Number(row.latitude), Number(row.longitude)];
  const ground = Array.from({ length: 360 }, (_, azimuth) => {
    const [from, to] = [3, 16].map((km) => stepped(lat, lon, azimuth, km));
    let totalM = 0;
    for (let i = 0; i <= 60; i++)
      totalM += dtedM(from[0] + ((to[0] - from[0]) * i) / 60, from[1] + ((to[1] - from[1]) * i) / 60);
    return totalM / 61;
  });
  const meanM = ground.filter((_, azimuth) => azimuth % 45 === 0).reduce((a, b) => a + b) / 8;
  const antennaM = row.rcamsl_m
    ? Number(row.rcamsl_m)
    : row.haat_m !== ""
      ? Number(row.haat_m) + meanM
      : dtedM(lat, lon) + 30;
  return ground.map((groundM) => antennaM - groundM);
}

/** Of a CSV row, 3% larger, by at most 0.75 km. A pattern has 36 points. */
export function grownContour(row, curve, dbu) {
  if (!heights.has(row)) heights.set(row, radialHeightsM(row));
  const points = row.pattern ? row.pattern.split(" ").map((pair) => Number(pair.split(":")[1])) : Array(36).fill(1);
  const ring = heights.get(row).map((haatM, azimuth) => {
    const [at, share] = [Math.floor(azimuth / 10), (azimuth % 10) / 10];
    const field = points[at] * (1 - share) + points[(at + 1) % 36] * share;
    const km = distanceKm(curve, dbu - 10 * Math.log10((row.erp_kw ?? row.erp_w / 1000) * field ** 2), haatM);
    return stepped(Number(row.latitude), Number(row.longitude), azimuth, km + Math.min(0.75, 0.03 * km)).reverse();
  });
  return polygon([[...ring, ring[0]]]);
}

const protectedContours = new WeakMap();

function protectedContour(row) {
  if (!protectedContours.has(row))
    protectedContours.set(row, grownContour({ ...row, erp_kw: row.erp_kw || 100 }, "50_50", 60));
  return protectedContours.get(row);
}

/** The call signs of the stations whose 60 dBu contours a proposal would overlap. */
export function overlapped(proposal, stations) {
  const ours = [40, 54, 100, 100].map((dbu) => grownContour(proposal, "50_10", dbu));
  const awayKm = (other) =>
    111 *
    Math.hypot(
      other.latitude - proposal.latitude,
      (other.longitude - proposal.longitude) * Math.cos(proposal.latitude * RAD),
    );
  return stations
    .filter(
      (other) =>
        other.facility_id !== proposal.facility_id &&
        Math.abs(other.channel - proposal.channel) <= 3 &&
        awayKm(other) < 140,
    )
    .filter((other) => booleanIntersects(ours[Math.abs(other.channel - proposal.channel)], protectedContour(other)))
    .map(({ call }) => call);
}
