// An exhibit's sites, contours and overlaps as GeoJSON.
import { featureCollection, intersect, polygon, rewind } from "@turf/turf";
import type { Feature, FeatureCollection, MultiPolygon, Point, Polygon } from "geojson";
import { SAME_SITE, type Site, siteAt, WORLD } from "../../geo/distance.js";
import { boxed, clipped, type Line } from "../../geo/lines.js";
import { type Contour, outlineOf, RADIALS } from "../../radio/contour.js";
import { nameOf, type Station } from "../../radio/station.js";
import { PROTECTED } from "../../radio/transmitter.js";
import type { Edition } from "../../rules/prohibited-overlap.js";
import type { Drawn, Exhibit, Protectee } from "../../study/exhibit.js";
import { range } from "../../support/collections.js";
import { rounded, roundedMarginKm } from "../../support/wording.js";

export type Kind = "site" | "service" | "interfering" | "protected" | "overlap";
export type Properties = { name: string; kind: Kind } & Record<string, string | number>;
export type Shape = Point | Polygon | MultiPolygon;
export type Features = FeatureCollection<Shape, Properties>;

/** About a meter. */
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

/** Cut at 180° and wound counterclockwise, as RFC 7946 asks. Null where nothing is left at this precision. */
function shapeOf(rings: Line[]): Polygon | MultiPolygon | null {
  const parts = clipped(rings.map(boxed), WORLD, "Polygon")
    .filter((ring) => ring.length > 3)
    .map((ring) => [ring.map((point) => point.map((degrees) => rounded(degrees, DECIMALS)))]);
  if (parts.length === 0) return null;
  const shape =
    parts.length === 1 ? { type: "Polygon", coordinates: parts[0] } : { type: "MultiPolygon", coordinates: parts };
  return rewind(shape as Polygon | MultiPolygon, { mutate: true }) as Polygon | MultiPolygon;
}

function overlapRings(station: Station, { ours, contour, site, offset }: Protectee): Line[] {
  // Two or three channels apart, the usual overlap is the whole of the smaller contour.
  if (offset.distanceKm + ours.contour.maxKm <= contour.minKm) return [ringOf(ours.contour, station, station)];
  try {
    const pair = [ringOf(ours.contour, station, station), ringOf(contour, site, station)].map((ring) =>
      polygon([ring]),
    );
    const common = intersect(featureCollection(pair))?.geometry;
    return !common
      ? []
      : common.type === "Polygon"
        ? [common.coordinates[0]]
        : common.coordinates.map(([outer]) => outer);
  } catch {
    // Clipping can throw on nearly coincident edges. Both contours are still in the file, and no verdict rests on this.
    return [];
  }
}

export function featuresOf(station: Station, { scenes }: Exhibit, edition: Edition): Features {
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

  for (const { own, protectees, channel } of scenes) {
    const subject = { call: nameOf(station), facility_id: station.facilityId, channel: station.channel };
    addStation(
      "own",
      station,
      subject,
      own.map((drawn) => [drawn.level === PROTECTED ? "service" : "interfering", drawn]),
    );
    for (const protectee of protectees) {
      const { other, site, marginKm, standing } = protectee;
      addStation(
        `row ${other.row}`,
        site,
        { call: other.name, facility_id: other.facilityId, channel: other.channel },
        [["protected", protectee]],
      );
      if (standing === "clear") continue;
      const name = `Overlap with ${other.name} on channel ${channel}${standing === "over-water" ? " (over water, ignored)" : ""}`;
      const properties = {
        name,
        kind: "overlap",
        call: other.name,
        channel,
        margin_km: roundedMarginKm(marginKm),
      } as const;
      add(`overlap ${other.row} ${channel}`, properties, () => shapeOf(overlapRings(station, protectee)));
    }
  }
  return { type: "FeatureCollection", features: [...features.values()] };
}
