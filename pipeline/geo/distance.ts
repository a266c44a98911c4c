// Distance by §73.208(c), and the flat plane around a site in which contours are compared.

export interface Site {
  latDeg: number;
  lonDeg: number;
}

/** Where one site lies in the plane of another, whose distances and bearings from the center are true. */
export interface Offset {
  eastKm: number;
  northKm: number;
  distanceKm: number;
  /** Meridians converge: azimuth θ at the far site points along θ − turnRad in the plane. */
  turnRad: number;
}

/** A rectangle in degrees. Longitudes may run past ±180°, so that a box can span that meridian. */
export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

export const RAD_PER_DEG = Math.PI / 180;
export const siteName = ({ latDeg, lonDeg }: Site): string => `${latDeg} ${lonDeg}`;

export const SAME_SITE: Offset = { eastKm: 0, northKm: 0, distanceKm: 0, turnRad: 0 };

/** A latitude's place on a Mercator map, in degrees of the equator, and the reverse. */
export const mercatorDeg = (latDeg: number): number => Math.asinh(Math.tan(latDeg * RAD_PER_DEG)) / RAD_PER_DEG;
export const latOfMercatorDeg = (upDeg: number): number => Math.atan(Math.sinh(upDeg * RAD_PER_DEG)) / RAD_PER_DEG;

export const wrapLonDeg = (lonDeg: number): number => lonDeg - 360 * Math.round(lonDeg / 360);

// The formula of §73.208(c), with its cosines of multiples of the latitude all written in terms of the first.
function northKmPerDeg(cos: number): number {
  const cos2 = 2 * cos * cos - 1;
  return 111.13209 - 0.56605 * cos2 + 0.0012 * (2 * cos2 * cos2 - 1);
}

function eastKmPerDeg(cos: number): number {
  const square = cos * cos;
  return cos * (111.41513 - 0.09455 * (4 * square - 3) + 0.00012 * (16 * square * square - 20 * square + 5));
}

export const kmPerDegLat = (latDeg: number): number => northKmPerDeg(Math.cos(latDeg * RAD_PER_DEG));
export const kmPerDegLon = (latDeg: number): number => eastKmPerDeg(Math.cos(latDeg * RAD_PER_DEG));

/** The cosine of an angle, from its sine. The angle must be within 90° of zero. */
const cosineFrom = (sin: number): number => Math.sqrt(1 - sin * sin);

export function offsetOf(from: Site, to: Site): Offset {
  const sinLat = Math.sin(((from.latDeg + to.latDeg) / 2) * RAD_PER_DEG);
  const acrossDeg = wrapLonDeg(to.lonDeg - from.lonDeg);
  const east = acrossDeg * eastKmPerDeg(cosineFrom(sinLat));
  const north = (to.latDeg - from.latDeg) * northKmPerDeg(cosineFrom(sinLat));
  // The rule's north and east distances give the bearing at the midpoint, so half the meridians' turn is taken back.
  const turnRad = acrossDeg * RAD_PER_DEG * sinLat;
  const sin = Math.sin(turnRad / 2);
  const cos = cosineFrom(sin);
  const distanceKm = Math.sqrt(east * east + north * north);
  return { eastKm: east * cos - north * sin, northKm: north * cos + east * sin, distanceKm, turnRad };
}

/** @example distanceKm({ latDeg: 51.95, lonDeg: 179.6 }, { latDeg: 51.95, lonDeg: -179.95 }) // 30.9 */
export const distanceKm = (from: Site, to: Site): number => offsetOf(from, to).distanceKm;

/** The site at a point of the plane. Its longitude is not wrapped, so that shapes stay whole across 180°. */
export function siteAt(from: Site, eastKm: number, northKm: number): Site {
  const site = { latDeg: from.latDeg, lonDeg: from.lonDeg };
  for (let pass = 0; pass < 6; pass++) {
    const meanLatDeg = (from.latDeg + site.latDeg) / 2;
    const halfTurnRad = ((site.lonDeg - from.lonDeg) * RAD_PER_DEG * Math.sin(meanLatDeg * RAD_PER_DEG)) / 2;
    const cos = Math.cos(halfTurnRad);
    const sin = Math.sin(halfTurnRad);
    site.latDeg = from.latDeg + (northKm * cos - eastKm * sin) / kmPerDegLat(meanLatDeg);
    site.lonDeg = from.lonDeg + (eastKm * cos + northKm * sin) / kmPerDegLon(meanLatDeg);
  }
  return site;
}

/** A box that holds every point within a radius of the site. */
export function boxAround(site: Site, radiusKm: number): Box {
  const upDeg = radiusKm / kmPerDegLat(0);
  const acrossDeg = Math.min(179, radiusKm / kmPerDegLon(Math.min(89.9, Math.abs(site.latDeg) + upDeg)));
  const { latDeg, lonDeg } = site;
  return { west: lonDeg - acrossDeg, south: latDeg - upDeg, east: lonDeg + acrossDeg, north: latDeg + upDeg };
}

export const WORLD: Box = { west: -180, south: -90, east: 180, north: 90 };
const TURNS_DEG = [0, -360, 360];
const NO_SHIFTS: readonly number[] = [];

/** The whole turns, in degrees, to add to one box's longitudes so that it meets another. */
export function shiftsToMeet(moved: Box, fixed: Box): readonly number[] {
  if (moved.south > fixed.north || moved.north < fixed.south) return NO_SHIFTS;
  let shifts = NO_SHIFTS;
  for (const shift of TURNS_DEG) {
    if (moved.west + shift <= fixed.east && moved.east + shift >= fixed.west) shifts = [...shifts, shift];
  }
  return shifts;
}

/** The squared distance from a point to the segment from a to b. */
export function squaredToSegment(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const along = (x - ax) * dx + (y - ay) * dy;
  const squared = dx * dx + dy * dy;
  const t = along <= 0 ? 0 : along >= squared ? 1 : along / squared;
  const offX = ax + t * dx - x;
  const offY = ay + t * dy - y;
  return offX * offX + offY * offY;
}

const COMPASS = ["north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"];

export const compassPoint = ({ eastKm, northKm }: Pick<Offset, "eastKm" | "northKm">): string =>
  COMPASS[(Math.round(Math.atan2(eastKm, northKm) / (Math.PI / 4)) + 8) % 8];
