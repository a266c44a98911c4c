// A subject's sites, contours and overlaps as GeoJSON.
import { createRequire } from "node:module";
import type * as Turf from "@turf/turf";
import type { Feature, FeatureCollection, MultiPolygon, Point, Polygon } from "geojson";
import { offsetOf, SAME_SITE, type Site, siteAt, WORLD } from "../../geo/distance.js";
import { boxed, clipped, type Line, type Path } from "../../geo/lines.js";
import { type Contour, encloses, outlineOf, RADIALS } from "../../radio/contour.js";
import { nameOf, type Station } from "../../radio/station.js";
import { PROTECTED } from "../../radio/transmitter.js";
import type { Edition } from "../../rules/prohibited-overlap.js";
import type { Drawn, Protectee } from "../../study/scenes/scene.js";
import type { Shapes } from "../../study/scenes/shapes.js";
import { encodeStation } from "../../study/table/shared-table.js";
import { lazy, range } from "../../support/collections.js";
import { rounded, roundedMarginKm } from "../../support/wording.js";

export type Kind = "site" | "service" | "interfering" | "protected" | "threat" | "overlap" | "site-area" | "remedy";
export type Properties = { name: string; kind: Kind } & Record<string, string | number>;
export type Shape = Point | Polygon | MultiPolygon;
export type Features = FeatureCollection<Shape, Properties>;

// Turf is over a hundred modules, which Node loads in half the time as CommonJS.
const { intersect, rewind }: typeof Turf = createRequire(import.meta.url)("@turf/turf");

/** Five decimals of a degree are about a meter. */
const DECIMALS = 5;

/** Longitudes stay continuous with the subject's, so that shapes can be compared across 180°. */
function ringOf(contour: Contour, site: Site, subject: Site): Line {
  const outline = outlineOf(contour, SAME_SITE);
  const turnsDeg = 360 * Math.round((subject.lonDeg - site.lonDeg) / 360);
  return range(0, RADIALS).map((i) => {
    const { latDeg, lonDeg } = siteAt(site, outline[2 * i], outline[2 * i + 1]);
    return [lonDeg + turnsDeg, latDeg];
  });
}

/** A GeoJSON shape, cut at 180° and wound counterclockwise as RFC 7946 asks. Null where nothing is left at this precision. */
function shapeOf(rings: Line[]): Polygon | MultiPolygon | null {
  const parts = clipped(rings.map(boxed), WORLD, "Polygon")
    .filter((ring) => ring.length > 3)
    .map((ring) => [ring.map((point) => point.map((degrees) => rounded(degrees, DECIMALS)))]);
  if (parts.length === 0) return null;
  const shape =
    parts.length === 1 ? { type: "Polygon", coordinates: parts[0] } : { type: "MultiPolygon", coordinates: parts };
  return rewind(shape as Polygon | MultiPolygon, { mutate: true }) as Polygon | MultiPolygon;
}

/** Turns polygons in the subject's plane, with their holes, into a shape in degrees. */
function groundOf(subject: Site, polygons: Path[][]): MultiPolygon {
  const lineOf = (path: Path): Line =>
    range(0, path.length / 2 - 1).map((i) => {
      const { latDeg, lonDeg } = siteAt(subject, path[2 * i], path[2 * i + 1]);
      return [lonDeg, latDeg];
    });
  const coordinates = polygons
    .map((rings) => rings.map(lineOf).map(boxed))
    .flatMap((rings) =>
      [0, -360, 360].flatMap((shift) => {
        const box = { ...WORLD, west: WORLD.west - shift, east: WORLD.east - shift };
        const inBox = rings.filter(({ west, east }) => west < box.east && east > box.west);
        const parts = clipped(inBox, box, "Polygon").filter((ring) => ring.length > 3);
        return parts.length > 0
          ? [parts.map((ring) => ring.map(([lon, lat]) => [rounded(lon + shift, DECIMALS), rounded(lat, DECIMALS)]))]
          : [];
      }),
    );
  return rewind({ type: "MultiPolygon", coordinates } as MultiPolygon, { mutate: true }) as MultiPolygon;
}

function overlapRings(station: Station, { ours, contour, site, offset }: Protectee): Line[] {
  // Two or three channels apart, the usual overlap is the whole of the smaller contour.
  const outline = outlineOf(ours.contour, offsetOf(site, station));
  if (range(0, RADIALS).every((i) => encloses(contour, outline[2 * i], outline[2 * i + 1])))
    return [ringOf(ours.contour, station, station)];
  if (offset.distanceKm + contour.maxKm <= ours.contour.minKm) return [ringOf(contour, site, station)];
  try {
    const rings = [ringOf(ours.contour, station, station), ringOf(contour, site, station)].map(boxed);
    // Exact clipping is slow, so each ring is first cut down to a little more than the other's bounds.
    const parts = rings.map((ring, i) => {
      const { west, south, east, north } = rings[1 - i];
      const spare = 0.001 * (i + 1);
      return clipped(
        [ring],
        { west: west - spare, south: south - spare, east: east + spare, north: north + spare },
        "Polygon",
      )[0];
    });
    // Turf clips in decimal arithmetic, which is faster with fewer digits.
    const shortened = (ring: Line): Line => ring.map((point) => point.map((degrees) => rounded(degrees, DECIMALS + 1)));
    const features = parts.map((ring): Feature<Polygon> => ({
      type: "Feature",
      properties: {},
      geometry: { type: "Polygon", coordinates: [shortened(ring)] },
    }));
    const shared = intersect({ type: "FeatureCollection", features })?.geometry;
    return !shared
      ? []
      : shared.type === "Polygon"
        ? [shared.coordinates[0]]
        : shared.coordinates.map(([outer]) => outer);
  } catch {
    // Clipping can throw on nearly coincident edges. Both contours are still in the file, and no verdict rests on this.
    return [];
  }
}

export function featuresOf(station: Station, { scenes, sites, remedies }: Shapes, edition: Edition): Features {
  const features = new Map<string, Feature<Shape, Properties>>();
  function add(key: string, properties: Properties, geometryOf: () => Shape | null): void {
    const geometry = features.has(key) ? null : geometryOf();
    if (geometry)
      features.set(key, { type: "Feature", properties: { ...properties, rule_edition: edition }, geometry });
  }
  function addStation(
    key: string,
    site: Site,
    who: { call: string; facility_id: string; channel: number },
    contours: [Kind, Drawn][],
  ): void {
    add(key, { name: who.call, kind: "site", ...who }, () => ({
      type: "Point",
      coordinates: [site.lonDeg, site.latDeg],
    }));
    for (const [kind, { level, contour }] of contours) {
      const name = `${who.call} ${level.fieldDbu} dBu ${kind} contour`;
      add(`${key} ${level.fieldDbu}`, { name, kind, ...who, field_dbu: level.fieldDbu, curve: level.curve }, () =>
        shapeOf([ringOf(contour, site, station)]),
      );
    }
  }

  for (const { station: drawnStation, own, protectees, channel } of scenes) {
    const subject = { call: nameOf(station), facility_id: station.facilityId, channel: drawnStation.channel };
    addStation(
      `own ${encodeStation(drawnStation)}`,
      drawnStation,
      subject,
      own.map((drawn) => [drawn.level === PROTECTED ? "service" : "interfering", drawn]),
    );
    for (const protectee of protectees) {
      const { other, site, marginKm, relation } = protectee;
      addStation(
        `row ${other.row}`,
        site,
        { call: other.name, facility_id: other.facilityId, channel: other.channel },
        [[protectee.threat ? "threat" : "protected", protectee]],
      );
      if (relation === "clear") continue;
      const name = `Overlap with ${other.name} on channel ${channel}${relation === "over-water" ? " (over water, ignored)" : ""}`;
      const properties = {
        name,
        kind: "overlap",
        call: other.name,
        channel,
        margin_km: roundedMarginKm(marginKm),
      } as const;
      add(`overlap ${other.row} ${channel}`, properties, () => shapeOf(overlapRings(drawnStation, protectee)));
    }
  }
  const who = { call: nameOf(station), facility_id: station.facilityId };
  for (const { channels, km2, polygons } of sites) {
    const shape = lazy(() => groundOf(station, polygons));
    for (const channel of channels) {
      const name = `Ground where ${who.call} would fit on channel ${channel}`;
      add(`ground ${channel}`, { name, kind: "site-area", ...who, channel, area_km2: rounded(km2, 2) }, shape);
    }
  }
  for (const { kind, station: altered, contours } of remedies.map(({ remedy }) => remedy)) {
    const own = { kind: "remedy", ...who, channel: altered.channel, remedy: kind } as const;
    const name = `${who.call} on channel ${altered.channel} by ${kind}`;
    add(name, { name: `${name}: 60 dBu contour`, ...own }, () => shapeOf([ringOf(contours.service, altered, station)]));
    if (kind === "site")
      add(`${name} point`, { name: `${name}: nearest site`, ...own }, () => ({
        type: "Point",
        coordinates: [altered.lonDeg, altered.latDeg],
      }));
  }
  return { type: "FeatureCollection", features: [...features.values()] };
}
