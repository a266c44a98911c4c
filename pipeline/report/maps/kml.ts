// A subject's GeoJSON features as KML, for Google Earth.
import { Markup, markup } from "../markup.js";
import type { Features, Kind, Shape } from "./features.js";

/** The line and fill colors of each kind of feature, in KML's order of alpha, blue, green and red. */
const COLORS: Record<Kind, [string, string]> = {
  site: ["ffffffff", "00ffffff"],
  service: ["ff9e4f0b", "339e4f0b"],
  interfering: ["ffffc850", "00ffffff"],
  protected: ["ff00a5ff", "1a00a5ff"],
  threat: ["ff1e26b3", "1a1e26b3"],
  overlap: ["ff1e26b3", "801e26b3"],
  "site-area": ["ff739e00", "66739e00"],
  remedy: ["ff739e00", "00ffffff"],
};

// JSON turns numbers to text several times as fast as joining does.
const coordinates = (points: number[][]): Markup =>
  new Markup(`<coordinates>${JSON.stringify(points).slice(2, -2).replaceAll("],[", " ")}</coordinates>`);

function geometryOf(shape: Shape): Markup {
  if (shape.type === "Point") return markup`<Point>${coordinates([shape.coordinates])}</Point>`;
  const polygons = (shape.type === "Polygon" ? [shape.coordinates] : shape.coordinates).map(
    ([ring, ...holes]) =>
      markup`<Polygon><tessellate>1</tessellate><outerBoundaryIs><LinearRing>${coordinates(ring)}</LinearRing></outerBoundaryIs>${holes.map((hole) => markup`<innerBoundaryIs><LinearRing>${coordinates(hole)}</LinearRing></innerBoundaryIs>`)}</Polygon>`,
  );
  return polygons.length === 1 ? polygons[0] : markup`<MultiGeometry>${polygons}</MultiGeometry>`;
}

// KML viewers read a description as HTML, so there are none, and users' text appears only in names.
export const kmlOf = (title: string, { features }: Features): string =>
  markup`<?xml version="1.0" encoding="UTF-8"?>
    <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${title}</name>
    ${Object.entries(COLORS).map(
      ([kind, [line, fill]]) => markup`<Style id="${kind}"><LineStyle><color>${line}</color><width>2</width></LineStyle>
      <PolyStyle><color>${fill}</color></PolyStyle><BalloonStyle><displayMode>hide</displayMode></BalloonStyle></Style>`,
    )}
    ${features.map(
      ({
        properties,
        geometry,
      }) => markup`<Placemark><name>${properties.name}</name><styleUrl>#${properties.kind}</styleUrl>
      ${geometryOf(geometry)}</Placemark>`,
    )}
    </Document></kml>
  `.source;
