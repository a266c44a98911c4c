// Generous bounds for each country, enough to catch a lost minus sign or swapped coordinates.

/** West, south, east and north edges, in degrees. */
// prettier-ignore
const BOUNDS: Record<string, number[][]> = {
  US: [
    [-128, 23, -64, 51], // the lower 48
    [-180, 50, -128, 73], // Alaska
    [171, 50, 180, 54.5], // the western Aleutians
    [-180, 16, -153, 30], // Hawaii
    [-69, 16.5, -63, 19.5], // Puerto Rico and the Virgin Islands
    [143, 12, 147, 22], // Guam and the Northern Marianas
    [165, 18, 168, 21], // Wake Island
    [-172, -16, -167, -10], // American Samoa
  ],
  CA: [[-143, 40, -51, 84]],
  MX: [[-120, 13, -85, 34]],
};

/** The bounds for any other country, since the FCC's other foreign records are Caribbean. */
const ELSEWHERE = [[-90, 9, -58, 33]];

export function isInOrNear(country: string, latDeg: number, lonDeg: number): boolean {
  for (const box of Object.hasOwn(BOUNDS, country) ? BOUNDS[country] : ELSEWHERE) {
    if (lonDeg >= box[0] && latDeg >= box[1] && lonDeg <= box[2] && latDeg <= box[3]) return true;
  }
  return false;
}
