// The bundled map data: Census outlines for the US, Natural Earth for the rest of the world.
import { createRequire } from "node:module";
import type { MultiPolygon, Polygon } from "geojson";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, GeometryObject, Topology } from "topojson-specification";
import { lazy } from "../collections.js";
import { shiftsToMeet } from "./distance.js";
import { boxed, type BoxedLine } from "./lines.js";

type Atlas<Layer extends string> = Topology<Record<Layer, GeometryCollection>>;

const ISO_NUMBERS = { US: "840", CA: "124", MX: "484" };
const AMERICAS_AND_PACIFIC = { west: 140, south: -25, east: 310, north: 85 };

// prettier-ignore
const STATES_BY_FIPS: Record<number, string> = {
  1: "AL", 2: "AK", 4: "AZ", 5: "AR", 6: "CA", 8: "CO", 9: "CT", 10: "DE", 11: "DC", 12: "FL", 13: "GA", 15: "HI",
  16: "ID", 17: "IL", 18: "IN", 19: "IA", 20: "KS", 21: "KY", 22: "LA", 23: "ME", 24: "MD", 25: "MA", 26: "MI",
  27: "MN", 28: "MS", 29: "MO", 30: "MT", 31: "NE", 32: "NV", 33: "NH", 34: "NJ", 35: "NM", 36: "NY", 37: "NC",
  38: "ND", 39: "OH", 40: "OK", 41: "OR", 42: "PA", 44: "RI", 45: "SC", 46: "SD", 47: "TN", 48: "TX", 49: "UT",
  50: "VT", 51: "VA", 53: "WA", 54: "WV", 55: "WI", 56: "WY", 60: "AS", 66: "GU", 69: "MP", 72: "PR", 78: "VI",
};

const load = createRequire(import.meta.url);
const census = (): Atlas<"states" | "nation"> => load("us-atlas/states-10m.json");
const counties = (): Atlas<"counties"> => load("us-atlas/counties-10m.json");
const world = (): Atlas<"countries"> => load("world-atlas/countries-10m.json");

function ringsOf(atlas: Topology, object: GeometryObject): BoxedLine[] {
  const { geometry } = feature(atlas, object) as { geometry: Polygon | MultiPolygon | null };
  if (!geometry) return [];
  return (geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat()).map(boxed);
}

export const usLand = lazy(() => ringsOf(census(), census().objects.nation.geometries[0]));

/** Other countries' land, less what lies far from every US territory. */
export const foreignLand = lazy(() =>
  world()
    .objects.countries.geometries.filter((country) => country.id !== ISO_NUMBERS.US)
    .flatMap((country) => ringsOf(world(), country).filter((ring) => shiftsToMeet(ring, AMERICAS_AND_PACIFIC).length)),
);

/** The line that the US shares with a neighbour on land and in the Great Lakes. */
export function sharedLines(country: "CA" | "MX"): BoxedLine[] {
  const pair = [ISO_NUMBERS.US, ISO_NUMBERS[country]];
  const geometries = world().objects.countries.geometries.filter(({ id }) => pair.includes(String(id)));
  return mesh(world(), { type: "GeometryCollection", geometries }, (a, b) => a !== b).coordinates.map(boxed);
}

export interface State {
  code: string;
  name: string;
  rings: BoxedLine[];
}

export const states = lazy((): State[] =>
  census().objects.states.geometries.map((state) => ({
    code: STATES_BY_FIPS[Number(state.id)],
    name: (state.properties as { name: string }).name,
    rings: ringsOf(census(), state),
  })),
);

export const isStateCode = (code: string): boolean => Object.values(STATES_BY_FIPS).includes(code);

const innerLines = (atlas: Topology, layer: GeometryCollection): BoxedLine[] =>
  mesh(atlas, layer, (a, b) => a !== b).coordinates.map(boxed);

export const stateLines = lazy(() => innerLines(census(), census().objects.states));
export const countyLines = lazy(() => innerLines(counties(), counties().objects.counties));

export const countyAreas = lazy(() =>
  counties().objects.counties.geometries.map((county) => ({
    name: (county.properties as { name: string }).name,
    rings: ringsOf(counties(), county),
  })),
);
