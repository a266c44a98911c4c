// Picks out the features of a boundary file that are the wanted communities.
import type { Geometry } from "geojson";
import { stateOfFips } from "../../geo/atlas.js";
import { boxed, type Line } from "../../geo/lines.js";
import { stateCodeOf } from "../../geo/state-bounds.js";
import { statesWithin } from "../../geo/states.js";
import type { Boundary } from "../../study/table/communities.js";
import { communityStem, legalName } from "../../study/table/community-names.js";
import { groupBy, sum, uniqueBy } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { quoted } from "../problems.js";
import { type BoundaryFeatures, GET_BOUNDARIES, isInDegrees } from "./features.js";

/** The Census Bureau's codes for places with no government, and for county divisions that are no community at all. */
const CENSUS_DESIGNATED = ["55", "57", "62"];
const STATISTICAL = ["22", "23", "46"];
/** A boundary this near a state counts as in it, since the state outlines are coarse. */
const NEAR_STATE_KM = 5;

/** OpenStreetMap's tags for things that often bear a town's name and are not the town. */
const NOT_GOVERNMENT = ["RAILWAY", "BUILDING", "PUBLIC_TRANSPORT", "AMENITY", "LEISURE", "NATURAL", "AEROWAY"];
/** The Census Bureau's names for its shapefiles, such as cb_2023_25_place_500k.shp. */
const BUREAU_NAME = /(cb|tl|gz)_\d{4}_[^\\/]*$/i;

type Fields = (name: string) => string;

/** Files differ in the case of their fields' names, and those of a census year add it: NAME20. */
function fieldsOf(properties: Record<string, unknown>, keys: Map<string, string[]>): Fields {
  return (name) =>
    String(
      keys
        .get(name)
        ?.map((key) => properties[key])
        .find((value) => value != null) ?? "",
    )
      // The Bureau's KML wraps each name in these words.
      .replace(/^(?:<at><openparen>)+(.*?)(?:<closeparen>)+$/, "$1")
      .trim();
}

const lsadOf = (field: Fields): string => field("LSAD") || field("LSADC");

function kindOf(field: Fields): Boundary["kind"] | null {
  const isSubdivision = !!field("COUSUBFP") || !!field("COUSUB") || field("GEOID").length === 10;
  if (isSubdivision) return STATISTICAL.includes(lsadOf(field)) ? null : "town";
  return CENSUS_DESIGNATED.includes(lsadOf(field)) || lsadOf(field) === "CDP" ? "census-designated" : "incorporated";
}

/** The Bureau's code for a place or a county subdivision, which is the same in every county that it spans. */
function communityCode(field: Fields): string {
  const code = ["PLACEFP", "COUSUBFP", "PLACE", "COUSUB", "PLACEFIPS", "PLACE_FIPS"]
    .map(field)
    .find((text) => /^\d+$/.test(text));
  return code ?? (/^(\d{7}|\d{10})$/.test(field("GEOID")) ? field("GEOID").slice(-5) : "");
}

/** A town's fields may give its county's code too. A county's own code is just its state's and that one, joined. */
function hasCountyCode(field: Fields): boolean {
  const firstOf = (...names: string[]): string => names.map(field).find(Boolean) ?? "";
  const own = firstOf("FIPS", "GEOID", "FIPS_CODE", "FIPSCODE");
  const [state, county] = [
    firstOf("STATE_FIPS", "STATEFP", "STATEFIPS", "STFIPS"),
    firstOf("CNTY_FIPS", "COUNTY_FIPS", "COUNTYFP", "COUNTYFIPS", "CO_FIPS"),
  ];
  return !!state && !!county && !!own && Number(own) === 1000 * Number(state) + (Number(county) % 1000);
}

/** The fields in which a file says what kind of area a feature is. */
const KIND_FIELDS = ["TYPE", "TYPE_2", "ENGTYPE_2", "TYPE_EN", "KIND", "BORDER_TYPE", "MTFCC"];

/** Counties, tracts and states have names too, and some share a community's. */
function isOtherArea(field: Fields): boolean {
  if (communityCode(field)) return false;
  return (
    hasCountyCode(field) ||
    KIND_FIELDS.some((name) => /^(county|parish|state|G40[02]0)$/i.test(field(name))) ||
    ["COUNTYNS", "STATENS", "TRACTCE", "CBSAFP"].some(field) ||
    // The Bureau's summary levels for a state and a county, and OpenStreetMap's.
    /^0[45]0\d{4}US/.test(field("GEO_ID") || field("AFFGEOID")) ||
    ["4", "6"].includes(field("ADMIN_LEVEL")) ||
    (!!field("COUNTYFP") && field("GEOID").length === 5) ||
    [lsadOf(field), field("NAMELSAD"), field("NAME")].some(
      (text) => /(^06|\bcounty|\bparish)$/i.test(text) && text !== "Parish",
    )
  );
}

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

const isPolygon = (geometry: Geometry | null): boolean => /Polygon$/.test(geometry?.type ?? "");

/** Why a file can hold no community at all, with the cure; null where it can. */
async function whyUseless(
  { properties, geometry }: BoundaryFeatures,
  features: Fields[],
  wanted: WantedNames,
): Promise<string | null> {
  if (features.length === 0) return null;
  if (!features.some((field) => field("NAME"))) {
    const fields = properties.flatMap(Object.entries).filter(([, value]) => typeof value === "string");
    const [key] =
      fields.find(([, value]) => wanted.has(communityStem(value))) ??
      fields.find(([name]) => /name|town|city|muni/i.test(name)) ??
      [];
    return `holds no communities, since it has no NAME field; ${key ? `rename its field ${quoted(key)} to NAME` : GET_BOUNDARIES}`;
  }
  if (features.every((field) => !field("NAME") || isOtherArea(field))) return `holds no communities; ${GET_BOUNDARIES}`;
  let other: Geometry | null = null;
  for (const index of features.keys()) {
    const shape = await geometry(index);
    if (isPolygon(shape)) return null;
    other ??= shape;
  }
  return other && `holds shapes of type ${quoted(String(other.type))}, and a boundary is a polygon; ${GET_BOUNDARIES}`;
}

/** Pieces of one town lie closer together than this. Namesakes in one state lie farther apart. */
const PIECES_APART_DEG = 0.15;

/** One feature of a community. `id` is the community's code, and `part` is the code of its part in one county. */
type Piece = Boundary & { id: string; part: string };

function belongTogether(one: Piece, other: Piece): boolean {
  if ((["state", "kind", "id"] as const).some((key) => one[key] !== other[key])) return false;
  if (legalName(one.legalName) !== legalName(other.legalName)) return false;
  const [a, b] = [one, other].map(({ pieces }) => boxed(pieces.flat(2)));
  return (
    one.id !== "" || Math.max(a.west - b.east, b.west - a.east, a.south - b.north, b.south - a.north) < PIECES_APART_DEG
  );
}

/**
 * A town's islands are often features of their own, and each repeats the whole town's land and water. A city's part in
 * each county is a feature too, and gives only its own.
 */
function joined(pieces: Piece[]): Boundary[] {
  let groups: Piece[][] = [];
  for (const piece of pieces) {
    const own = groups.filter((group) => group.some((other) => belongTogether(other, piece)));
    groups = [...groups.filter((group) => !own.includes(group)), [...own.flat(), piece]];
  }
  return groups.map((group) => {
    const parts = uniqueBy(group, ({ part }) => part);
    const total = (key: "landKm2" | "waterKm2"): number | null =>
      parts.some((part) => part[key] === null) ? null : sum(parts.map((part) => part[key]!));
    return {
      ...group.at(-1)!,
      pieces: group.flatMap((one) => one.pieces),
      landKm2: total("landKm2"),
      waterKm2: total("waterKm2"),
    };
  });
}

/** The states in which a community of each name is wanted, keyed by `communityStem`. */
export type WantedNames = Map<string, string[]>;

/** `uselessness` says why the file can hold no community, where it cannot. */
export async function boundariesIn(
  label: string,
  layer: BoundaryFeatures,
  wanted: WantedNames,
): Promise<{ boundaries: Boundary[]; uselessness: string | null }> {
  const { properties, geometry } = layer;
  const allKeys = new Set<string>();
  for (const own of properties) for (const key in own) allKeys.add(key);
  const keys = groupBy(allKeys, (key) => key.toUpperCase().replace(/[012]0$/, ""));
  const features = properties.map((own) => fieldsOf(own, keys));
  const source = !isCensusFile(layer) ? 0 : layer.format === "shapefile" && BUREAU_NAME.test(label) ? 2 : 1;

  const pieces: Piece[] = [];
  for (const [index, field] of features.entries()) {
    const name = field("BASENAME") || field("NAME");
    const states = wanted.get(communityStem(name));
    if (!states) continue;
    const [kind, stated] = [kindOf(field), stateIn(field)];
    if (!kind || isOtherArea(field) || (stated && !states.includes(stated))) continue;
    // Only polygons count, since a town's center or its railway station often bears its name.
    const shape = await geometry(index);
    if (shape && !isPolygon(shape)) continue;

    const rings = ringsIn(shape);
    if (!rings)
      throw new InputError(
        `${label}, feature ${index + 1}: ${quoted(name)} is not a whole polygon in degrees; correct or remove it`,
      );
    if (NOT_GOVERNMENT.some(field) && !field("BOUNDARY") && !field("PLACE")) continue;
    const [[[lonDeg, latDeg]]] = rings;
    // A feature that names no state belongs to a wanted state only if it lies there.
    const own = stated
      ? [stated]
      : statesWithin({ latDeg, lonDeg }, NEAR_STATE_KM).filter((state) => states.includes(state));
    const km2In = (...names: string[]): number | null =>
      names.some(field) ? Number(names.map(field).find(Boolean)) / 1e6 : null;
    const piece = {
      name,
      legalName: field("NAMELSAD") || field("NAME"),
      id: communityCode(field) || field("GEOID"),
      part: field("GEOID") || field("COUNTYFP"),
      isKindStated: !!communityCode(field),
      file: label,
      kind,
      source,
      pieces: [rings],
      landKm2: km2In("ALAND", "AREALAND"),
      waterKm2: km2In("AWATER", "AREAWATER"),
    };
    pieces.push(...own.map((state) => ({ ...piece, state })));
  }
  return {
    boundaries: [...groupBy(pieces, ({ name }) => communityStem(name)).values()].flatMap(joined),
    uselessness: pieces.length > 0 ? null : await whyUseless(layer, features, wanted),
  };
}

/** Whether a file has the Census Bureau's own fields, so that the Bureau is owed the credit. */
export const isCensusFile = ({ properties: [first = {}] }: BoundaryFeatures): boolean =>
  Object.keys(first).some((key) => /^(GEO_?ID|PLACEFP|COUSUBFP)/i.test(key));
