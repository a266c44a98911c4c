// Directional antenna patterns.

/** [azimuth in degrees, relative field] pairs, ascending in azimuth within 0-360. */
export type Pattern = [number, number][];

/** The relative field on an azimuth: linear between the pattern's points, with the pattern turned clockwise. */
export function relativeField(pattern: Pattern, rotationDeg: number, azimuthDeg: number): number {
  const atDeg = (((azimuthDeg - rotationDeg) % 360) + 360) % 360;
  const next = pattern.findIndex(([pointDeg]) => pointDeg > atDeg);
  const [fromDeg, fromField] = pattern.at(next < 0 ? -1 : next - 1)!;
  const [toDeg, toField] = pattern[Math.max(0, next)];
  const widthDeg = (toDeg - fromDeg + 360) % 360 || 360;
  return fromField + ((toField - fromField) * ((atDeg - fromDeg + 360) % 360)) / widthDeg;
}

/** §73.510(b): a pattern's maximum may be at most this far above its minimum. */
export const DEEPEST_NULL_DB = 15;

export function depthDb(pattern: Pattern): number {
  const fields = pattern.map(([, field]) => field);
  return 20 * Math.log10(Math.max(...fields) / Math.min(...fields));
}

/** A pattern as the `pattern` column writes it. */
export const patternText = (pattern: Pattern): string => pattern.map((point) => point.join(":")).join(" ");
