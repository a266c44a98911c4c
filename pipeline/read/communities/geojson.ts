// A GeoJSON file's features.
import type { Feature, FeatureCollection } from "geojson";
import { InputError, orNull } from "../../support/errors.js";
import { figure } from "../../support/wording.js";
import { checkJsonSize } from "../bytes/json.js";
import { MAX_ROWS } from "../bytes/limits.js";
import { decode } from "../bytes/text.js";
import { type BoundaryFeatures, CONVERT_CURE, GET_BOUNDARIES, isInDegrees, PROJECTED_CURE } from "./features.js";

/** The first position in coordinates of any depth. */
function firstPosition(coordinates: unknown): number[] | null {
  if (!Array.isArray(coordinates)) return null;
  return typeof coordinates[0] === "number" ? coordinates : firstPosition(coordinates[0]);
}

export function geojsonFeatures(path: string, bytes: Buffer): BoundaryFeatures {
  if (bytes.toString("latin1", 0, 13) === "SQLite format")
    throw new InputError(`${path}: is a GeoPackage; ${CONVERT_CURE}`);
  const text = orNull(() => decode(path, bytes)) ?? "";
  if (!/^\s*\{/.test(text))
    throw new InputError(
      `${path}: is neither a shapefile nor GeoJSON; ${text ? `${GET_BOUNDARIES}. If it holds boundaries, ` : ""}${CONVERT_CURE}`,
    );
  checkJsonSize(path, text);
  const json: Feature | FeatureCollection = JSON.parse(text);
  const features = json.type === "Feature" ? [json] : json.features;
  if (!Array.isArray(features)) throw new InputError(`${path}: holds no GeoJSON features; ${GET_BOUNDARIES}`);

  if (features.length > MAX_ROWS)
    throw new InputError(
      `${path}: has more than the limit of ${figure(MAX_ROWS)} features; keep only the communities that you need`,
    );
  if (features.some((feature) => feature && "attributes" in Object(feature) && !feature.properties))
    throw new InputError(`${path}: is Esri JSON, not GeoJSON; ask the server for f=geojson, or ${CONVERT_CURE}`);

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
