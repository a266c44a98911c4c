// Random lobed contours, and the same shapes as Turf polygons.
import { polygon } from "@turf/turf";
import fc from "fast-check";
import { lobed } from "../../pipeline/radio/contour.js";

export const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);

export const lobes = (sizeKm, depth, count, phase) =>
  lobed(
    Float32Array.from({ length: 360 }, (_, i) => sizeKm * (1 + depth * Math.sin((count * i * Math.PI) / 180 + phase))),
  );

export const anyContour = fc
  .tuple(between(0.3, 60), between(0, 0.9), fc.integer({ min: 1, max: 12 }), between(0, 6.28))
  .map((args) => lobes(...args));

export const offset = (eastKm, northKm, turnRad = 0) => ({
  eastKm,
  northKm,
  turnRad,
  distanceKm: Math.hypot(eastKm, northKm),
});

export function ringOf(contour, { eastKm, northKm, turnRad } = offset(0, 0)) {
  const ring = [...contour.radialsKm].map((km, i) => {
    const angle = (i * Math.PI) / 180 - turnRad;
    return [eastKm + km * Math.sin(angle), northKm + km * Math.cos(angle)];
  });
  return [...ring, ring[0]];
}

export const polygonOf = (contour, at) => polygon([ringOf(contour, at)]);
