// The Canadian and Mexican borders, sea parts included.
import { lazy } from "../support/collections.js";
import { sharedLines } from "./atlas.js";
import { boxAround, RAD_PER_DEG, type Site } from "./distance.js";
import { boxed, type BoxedLine, clipped, densified, distanceToLinesKm, type Line } from "./lines.js";

export type BorderCountry = "CA" | "MX";

// The sea boundaries, as latitude and longitude. Natural Earth stops at the shore, yet these lines decide channel 200
// in Oregon, southern New England and around Santa Barbara.
// prettier-ignore
const SEA_PARTS: Record<BorderCountry, Line[]> = {
  CA: [
    // Dixon Entrance
    [[55.892, -130.018], [55.766, -130.152], [55.683, -130.112], [55.581, -130.128], [55.282, -129.974],
      [55.193, -130.103], [55.063, -130.188], [54.918, -130.346], [54.763, -130.659], [54.708, -130.616],
      [54.662, -132.684]],
    // Straits of Georgia and Juan de Fuca
    [[49.002, -122.792], [49.002, -123.322], [48.831, -123.008], [48.767, -123.008], [48.694, -123.268],
      [48.549, -123.219], [48.423, -123.115], [48.284, -123.248], [48.225, -123.541], [48.24, -123.679],
      [48.297, -124.012], [48.493, -124.727]],
    // Gulf of Maine
    [[45.163, -67.163], [44.91, -66.969], [44.829, -66.965], [44.794, -66.885], [44.187, -67.279],
      [42.887, -67.742], [42.519, -67.467], [40.451, -65.699]],
  ],
  MX: [
    [[25.956, -97.139], [25.975, -96.924]], // Gulf of Mexico
    [[32.534, -117.124], [32.527, -117.239], [32.59, -117.465]], // Pacific
  ],
};

const EARTH_RADIUS_KM = 6371.0088;
/** The range of the flat-earth formula: a little past the rule's own limit of 475 km, and well past both border limits. */
const FLAT_RANGE_KM = 600;

const unitVector = ([lonDeg, latDeg]: number[]): number[] => {
  const flat = Math.cos(latDeg * RAD_PER_DEG);
  return [flat * Math.cos(lonDeg * RAD_PER_DEG), flat * Math.sin(lonDeg * RAD_PER_DEG), Math.sin(latDeg * RAD_PER_DEG)];
};

function borderOf(country: BorderCountry): { lines: BoxedLine[]; vectors: Float64Array } {
  const atSea = SEA_PARTS[country].map((part) => boxed(part.map(([lat, lon]) => [lon, lat])));
  const lines = [...sharedLines(country), ...atSea];
  const points = lines.flatMap((line) => densified(line.points, 0.1));
  return { lines, vectors: new Float64Array(points.flatMap(unitVector)) };
}

const BORDERS = { CA: lazy(() => borderOf("CA")), MX: lazy(() => borderOf("MX")) };

/** The parts of a border that may lie within a radius of the site. */
export const borderNear = (site: Site, country: BorderCountry, radiusKm: number): Line[] =>
  clipped(BORDERS[country]().lines, boxAround(site, radiusKm), "MultiLineString");

export function borderDistanceKm(site: Site, country: BorderCountry): number {
  const { vectors } = BORDERS[country]();
  const [x, y, z] = unitVector([site.lonDeg, site.latDeg]);
  let cosine = -1;
  for (let i = 0; i < vectors.length; i += 3) {
    cosine = Math.max(cosine, x * vectors[i] + y * vectors[i + 1] + z * vectors[i + 2]);
  }
  const roughKm = EARTH_RADIUS_KM * Math.acos(Math.min(1, cosine));
  return roughKm > FLAT_RANGE_KM ? roughKm : distanceToLinesKm(site, borderNear(site, country, roughKm * 1.01 + 1));
}
