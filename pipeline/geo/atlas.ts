// The bundled map data: Census outlines for the US, Natural Earth for the rest of the world.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { MultiPolygon, Polygon } from "geojson";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, GeometryObject, Topology } from "topojson-specification";
import { lazy } from "../support/collections.js";
import { type Box, shiftsToMeet } from "./distance.js";
import { boxed, type BoxedLine } from "./lines.js";

type Atlas<Layer extends string> = Topology<Record<Layer, GeometryCollection>>;

const ISO_NUMBERS = { US: "840", CA: "124", MX: "484" };

const CARIBBEAN = [-86, 11, -59, 28];
const SOUTH_PACIFIC = [-180, -23, -157, -8];

/** Every country within 500 km of US land, by ISO number, with bounds around its part that is that near. */
// prettier-ignore
const NEIGHBORS: Record<string, number[]> = {
  "124": [-142, 41, -52, 84], // Canada
  "484": [-119, 14, -86, 33], // Mexico
  "643": [155, 50, 192, 73], // Russia
  "583": [137, 0, 164, 11], // Micronesia
  // The Bahamas, Cuba, Haiti, the Dominican Republic, the Turks and Caicos, and the Leeward Islands
  ...Object.fromEntries(["044", "192", "332", "214", "796", "092", "660", "663", "534", "652", "659", "028", "500", "528", "250"].map((id) => [id, CARIBBEAN])),
  // Samoa, Tonga, Niue and the Cook Islands
  ...Object.fromEntries(["882", "776", "570", "184"].map((id) => [id, SOUTH_PACIFIC])),
};

// prettier-ignore
const STATES_BY_FIPS: Record<number, string> = {
  1: "AL", 2: "AK", 4: "AZ", 5: "AR", 6: "CA", 8: "CO", 9: "CT", 10: "DE", 11: "DC", 12: "FL", 13: "GA", 15: "HI",
  16: "ID", 17: "IL", 18: "IN", 19: "IA", 20: "KS", 21: "KY", 22: "LA", 23: "ME", 24: "MD", 25: "MA", 26: "MI",
  27: "MN", 28: "MS", 29: "MO", 30: "MT", 31: "NE", 32: "NV", 33: "NH", 34: "NJ", 35: "NM", 36: "NY", 37: "NC",
  38: "ND", 39: "OH", 40: "OK", 41: "OR", 42: "PA", 44: "RI", 45: "SC", 46: "SD", 47: "TN", 48: "TX", 49: "UT",
  50: "VT", 51: "VA", 53: "WA", 54: "WV", 55: "WI", 56: "WY", 60: "AS", 66: "GU", 69: "MP", 72: "PR", 78: "VI",
};

export const stateOfFips = (fips: number): string | null => STATES_BY_FIPS[fips] ?? null;
export const fipsOfState = (code: string): string | null =>
  Object.keys(STATES_BY_FIPS)
    .find((fips) => STATES_BY_FIPS[Number(fips)] === code)
    ?.padStart(2, "0") ?? null;

const load = createRequire(import.meta.url);
const census = (): Atlas<"states" | "nation"> => load("us-atlas/states-10m.json");
const counties = (): Atlas<"counties"> => load("us-atlas/counties-10m.json");

/** The world is half a million points, which every worker would pay to parse, so each arc is parsed on first use. */
const world = lazy((): Atlas<"countries"> => {
  const text = readFileSync(load.resolve("world-atlas/countries-10m.json"), "latin1");
  const start = text.lastIndexOf('"arcs":[[[') + '"arcs":'.length;
  const end = text.indexOf("]]]", start) + "]]]".length;
  const packed = text.slice(start + "[[[".length, end - "]]]".length).split("]],[[");
  const arcs = new Proxy([] as number[][][], {
    get: (parsed, i: string) => (parsed[Number(i)] ??= JSON.parse(`[[${packed[Number(i)]}]]`)),
  });
  return { ...JSON.parse(`${text.slice(0, start)}[]${text.slice(end)}`), arcs };
});

function ringsOf(atlas: Topology, object: GeometryObject): BoxedLine[] {
  const { geometry } = feature(atlas, object) as { geometry: Polygon | MultiPolygon | null };
  if (!geometry) return [];
  return (geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat()).map(boxed);
}

export const usLand = lazy(() => ringsOf(census(), census().objects.nation.geometries[0]));

/** The outlines of the US's neighbors, each unpacked only once a box touches it. */
const foreignOutlines = lazy(() =>
  world()
    .objects.countries.geometries.filter(({ id }) => Object.hasOwn(NEIGHBORS, String(id)))
    .map((country) => {
      const [west, south, east, north] = NEIGHBORS[String(country.id)];
      return { box: { west, south, east, north }, rings: lazy(() => ringsOf(world(), country)) };
    }),
);

/** The outlines of other countries' land that may reach into a box. */
export const foreignLand = (within: Box): BoxedLine[] =>
  foreignOutlines()
    .filter(({ box }) => shiftsToMeet(box, within).length > 0)
    .flatMap(({ rings }) => rings());

/** The line that the US shares with a neighbor on land and in the Great Lakes. */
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
