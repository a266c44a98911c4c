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
