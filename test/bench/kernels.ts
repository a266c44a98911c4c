// The two inner loops: contour distances, and overlap verdicts against Turf.
import { featureCollection, intersect } from "@turf/turf";
import fc from "fast-check";
import { contourDistanceKm } from "../../pipeline/radio/curves.js";
import { overlaps } from "../../pipeline/radio/overlap.js";
import { anyContour, between, offset, polygonOf } from "../helpers/shapes.js";

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { numRuns, seed: 1, unbiased: true });

/** Calls a second, the best of five passes. */
function rate(calls, pass) {
  const timesMs = Array.from({ length: 5 }, () => {
    const startMs = performance.now();
    pass();
    return performance.now() - startMs;
  });
  return (1000 * calls) / Math.min(...timesMs);
}

export function distancesPerSecond() {
  const count = 4096;
  const [fields, erps, haats] = [between(30, 100), between(0.001, 100), between(0, 1000)].map((a, i) =>
    Float64Array.from(sample(a, count + i).slice(i)),
  );
  let totalKm = 0;
  const perSecond = rate(5e6, () => {
    let km = 0;
    for (let i = 0; i < 5e6; i++)
      km += contourDistanceKm(i & 1 ? "50_50" : "50_10", fields[i % count], erps[i % count], haats[i % count]);
    totalKm += km;
  });
  if (!(totalKm > 0)) throw new Error("the distances were not computed");
  return perSecond;
}

/** Every pair is near enough that its bounding circles meet, so none is settled by distance alone. */
export function overlapSpeedUp() {
  const pairs = sample(fc.tuple(anyContour, anyContour, between(0.5, 1), between(0, 6.28)), 200).map(
    ([a, b, share, angle]) => {
      const km = share * (a.maxKm + b.maxKm);
      const at = offset(km * Math.sin(angle), km * Math.cos(angle));
      return { a, b, at, polygons: featureCollection([polygonOf(a), polygonOf(b, at)]) };
    },
  );
  let [ours, turfs] = [[], []];
  const ourRate = rate(20 * pairs.length, () => {
    for (let i = 0; i < 20; i++) ours = pairs.map(({ a, b, at }) => overlaps(a, b, at));
  });
  const turfRate = rate(pairs.length, () => (turfs = pairs.map(({ polygons }) => intersect(polygons) !== null)));
  if (ours.join() !== turfs.join()) throw new Error("the verdicts differ from Turf's");
  return ourRate / turfRate;
}
