// Which of a file's features are the communities that are wanted.
import type { Geometry } from "geojson";
import { stateOfFips } from "../../geo/atlas.js";
import type { Line } from "../../geo/lines.js";
import { stateCodeOf } from "../../geo/state-bounds.js";
import { statesWithin } from "../../geo/states.js";
import { plainName } from "../../radio/station.js";
import type { Boundary } from "../../study/table/communities.js";
import { groupBy } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { quoted } from "../problems.js";
import { type BoundaryFeatures, GET_BOUNDARIES, isInDegrees } from "./features.js";

/** The Census Bureau's codes for places with no government, and for county divisions that are no community at all. */
const CENSUS_DESIGNATED = ["55", "57", "62"];
const STATISTICAL = ["22", "23", "46"];
/** The state outlines are coarse. */
const NEAR_STATE_KM = 5;

type Fields = (name: string) => string;

/** Files differ in the case of their fields' names, and those of a census year add it: NAME20. */
function fieldsOf(properties: Record<string, unknown>, keys: Map<string, string[]>): Fields {
  return (name) =>
    String(
      keys
        .get(name)
        ?.map((key) => properties[key])
        .find((value) => value != null) ?? "",
    ).trim();
}

function kindOf(field: Fields): Boundary["kind"] | null {
  const isSubdivision = !!field("COUSUBFP") || field("GEOID").length === 10;
  if (isSubdivision) return STATISTICAL.includes(field("LSAD")) ? null : "town";
  return CENSUS_DESIGNATED.includes(field("LSAD")) ? "census-designated" : "incorporated";
}

/** Counties, tracts and states have names too, and some share a community's. */
const isOtherCensusArea = (field: Fields): boolean =>
  !field("PLACEFP") && !field("COUSUBFP") && ["COUNTYNS", "STATENS", "TRACTCE", "CBSAFP"].some(field);

function stateIn(field: Fields): string | null {
  const text = field("STATEFP") || field("STATE") || field("STUSPS");
  return /^\d+$/.test(text) ? stateOfFips(Number(text)) : stateCodeOf(text);
}

function ringsIn(geometry: Geometry | null): Line[] | null {
  const rings =
    geometry?.type === "Polygon"
      ? geometry.coordinates
      : geometry?.type === "MultiPolygon"
        ? geometry.coordinates.flat()
        : [];
  const isRing = (ring: Line): boolean =>
    ring.length >= 3 && ring.every(([x, y]) => typeof x === "number" && typeof y === "number" && isInDegrees(x, y));
  return rings.length > 0 && rings.every(isRing) ? rings.map((ring) => ring.map(([x, y]) => [x, y])) : null;
}

/** `wanted` has the states of each plain name. */
export async function boundariesIn(
  label: string,
  { properties, geometry }: BoundaryFeatures,
  wanted: Map<string, string[]>,
): Promise<Boundary[]> {
  const allKeys = new Set<string>();
  for (const own of properties) for (const key in own) allKeys.add(key);
  const keys = groupBy(allKeys, (key) => key.toUpperCase().replace(/[012]0$/, ""));
  const features = properties.map((own) => fieldsOf(own, keys));
  if (features.length > 0 && !features.some((field) => field("NAME") && !isOtherCensusArea(field)))
    throw new InputError(
      `${label}: holds no communities${keys.has("NAME") ? "" : ", since it has no NAME field"}; ${GET_BOUNDARIES}`,
    );
  const first = features.length > 0 ? await geometry(0) : null;
  if (
    first &&
    features.length > 0 &&
    !/Polygon$/.test(first.type) &&
    !/Polygon$/.test((await geometry(features.length - 1))?.type ?? "")
  )
    throw new InputError(
      `${label}: holds shapes of type ${quoted(String(first.type))}, and a boundary is a polygon; ${GET_BOUNDARIES}`,
    );

  const boundaries: Boundary[] = [];
  for (const [index, field] of features.entries()) {
    const name = field("NAME");
    const states = wanted.get(plainName(name));
    if (!states) continue;
    const [kind, stated] = [kindOf(field), stateIn(field)];
    if (!kind || isOtherCensusArea(field) || (stated && !states.includes(stated))) continue;

    const rings = ringsIn(await geometry(index));
    if (!rings)
      throw new InputError(
        `${label}, feature ${index + 1}: ${quoted(name)} is not a whole polygon in degrees; correct or remove it`,
      );
    const [[[lonDeg, latDeg]]] = rings;
    // With no state given, it is that state's only if it lies there.
    const own = stated
      ? [stated]
      : statesWithin({ latDeg, lonDeg }, NEAR_STATE_KM).filter((state) => states.includes(state));
    boundaries.push(...own.map((state) => ({ name, state, kind, rings })));
  }
  return boundaries;
}

/** Whether it has the Census Bureau's own fields, and so is owed its credit. */
export const isCensusFile = ({ properties: [first = {}] }: BoundaryFeatures): boolean =>
  Object.keys(first).some((key) => /^(GEOID|PLACEFP|COUSUBFP)/i.test(key));
