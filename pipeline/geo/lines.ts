// Map lines, as GeoJSON has them: [longitude, latitude] pairs.
import { bboxClip } from "@turf/bbox-clip";
import type { BBox } from "geojson";
import { range } from "../support/collections.js";
import { type Box, offsetOf, shiftsToMeet, type Site, squaredToSegment, wrapLonDeg } from "./distance.js";

export type Line = number[][];

/** A line with its bounds, and no jump in longitude at 180°. */
export interface BoxedLine extends Box {
  points: Line;
}

/** x, y, x, y, … in a site's plane, in km east and north. */
export type Path = ArrayLike<number>;

export function boxed(line: Line): BoxedLine {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  let previous = line[0][0];
  const points = line.map((point) => {
    const jumps = Math.abs(point[0] - previous) > 180;
    previous = jumps ? previous + wrapLonDeg(point[0] - previous) : point[0];
    box.west = Math.min(box.west, previous);
    box.east = Math.max(box.east, previous);
    box.south = Math.min(box.south, point[1]);
    box.north = Math.max(box.north, point[1]);
    return jumps ? [previous, point[1]] : point;
  });
  return { west: box.west, south: box.south, east: box.east, north: box.north, points };
}

/** Adds points along long edges, since a parallel is curved in a site's plane. */
export function densified(line: Line, stepDeg: number): Line {
  const points = line.slice(0, 1);
  for (let i = 1; i < line.length; i++) {
    const [lon, lat] = line[i - 1];
    const across = line[i][0] - lon;
    const up = line[i][1] - lat;
    const steps = Math.ceil(Math.max(Math.abs(across), Math.abs(up)) / stepDeg);
    for (let step = 1; step < steps; step++) points.push([lon + (across * step) / steps, lat + (up * step) / steps]);
    points.push(line[i]);
  }
  return points;
}

const POINTS_PER_STRETCH = 48;
const stretchesOf = new WeakMap<BoxedLine, BoxedLine[]>();

/**
 * Cuts each stretch of a line that lies wholly to one side of a box down to its two ends. The result clips the same,
 * and faster.
 */
function straightenedOutside(line: BoxedLine, [west, south, east, north]: BBox): Line {
  const { points } = line;
  if (points.length < 4 * POINTS_PER_STRETCH) return points;
  if (!stretchesOf.has(line)) {
    const firsts = range(0, Math.ceil((points.length - 1) / POINTS_PER_STRETCH) - 1).map((i) => i * POINTS_PER_STRETCH);
    stretchesOf.set(
      line,
      firsts.map((first) => boxed(points.slice(first, first + POINTS_PER_STRETCH + 1))),
    );
  }
  const kept = [points[0]];
  for (const stretch of stretchesOf.get(line)!) {
    const isOutside = stretch.west > east || stretch.east < west || stretch.south > north || stretch.north < south;
    for (let i = isOutside ? stretch.points.length - 1 : 1; i < stretch.points.length; i++)
      kept.push(stretch.points[i]);
  }
  return kept;
}

/** The parts of closed rings, or of open lines, that lie in a box, in that box's longitudes. */
export function clipped(lines: BoxedLine[], box: Box, kind: "Polygon" | "MultiLineString"): Line[] {
  const parts: Line[] = [];
  for (const line of lines) {
    if (line.south > box.north || line.north < box.south) continue;
    for (const shift of shiftsToMeet(line, box)) {
      const edges: BBox = [box.west - shift, box.south, box.east - shift, box.north];
      const { geometry } = bboxClip({ type: kind, coordinates: [straightenedOutside(line, edges)] }, edges);
      for (const part of (geometry.type === "LineString" ? [geometry.coordinates] : geometry.coordinates) as Line[]) {
        if (part.length > 1) parts.push(shift === 0 ? part : part.map(([lon, lat]) => [lon + shift, lat]));
      }
    }
  }
  return parts;
}

export function projected(line: Line, center: Site): Path {
  const path: number[] = [];
  for (const [lonDeg, latDeg] of densified(line, 0.1)) {
    const { eastKm, northKm } = offsetOf(center, { latDeg, lonDeg });
    path.push(eastKm, northKm);
  }
  return path;
}

/** The least distance from a site to any of some lines near it; Infinity where there are none. */
export function distanceToLinesKm(site: Site, lines: Line[]): number {
  let squared = Infinity;
  for (const path of lines.map((line) => projected(line, site))) {
    for (let i = 2; i < path.length; i += 2) {
      squared = Math.min(squared, squaredToSegment(0, 0, path[i - 2], path[i - 1], path[i], path[i + 1]));
    }
  }
  return Math.sqrt(squared);
}
