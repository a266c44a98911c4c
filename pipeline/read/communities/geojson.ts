// A GeoJSON file's features.
import type { Feature, FeatureCollection } from "geojson";
import { InputError } from "../../support/errors.js";
import { decode } from "../bytes/text.js";
import { type BoundaryFeatures, GET_BOUNDARIES, isInDegrees, PROJECTED_CURE } from "./features.js";

/** The first position in coordinates of any depth. */
function firstPosition(coordinates: unknown): number[] | null {
  if (!Array.isArray(coordinates)) return null;
  return typeof coordinates[0] === "number" ? coordinates : firstPosition(coordinates[0]);
}

export function geojsonFeatures(path: string, bytes: Buffer): BoundaryFeatures {
  const text = decode(path, bytes);
  if (!/^\s*\{/.test(text)) throw new InputError(`${path}: is neither a shapefile nor GeoJSON; ${GET_BOUNDARIES}`);
  const json: Feature | FeatureCollection = JSON.parse(text);
  const features = json.type === "Feature" ? [json] : json.features;
  if (!Array.isArray(features)) throw new InputError(`${path}: holds no GeoJSON features; ${GET_BOUNDARIES}`);

  const isProjected = features.some((feature) => {
    const position = firstPosition((feature?.geometry as { coordinates?: unknown } | null)?.coordinates);
    return position && !isInDegrees(position[0], position[1]);
  });
  if (isProjected) throw new InputError(`${path}: is projected, or has latitude before longitude; ${PROJECTED_CURE}`);
  return {
    format: "geojson",
    properties: features.map((feature) => feature?.properties ?? {}),
    geometry: async (index) => features[index].geometry ?? null,
  };
}
