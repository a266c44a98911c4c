// One row of the FCC's service contour file: a site, and the distance to each of its 360 points.
import { distanceKm, type Site } from "../../geo/distance.js";
import { RADIALS } from "../../radio/contour.js";
import { kmText } from "../../support/wording.js";
import { FieldError, quoted } from "../problems.js";

export const SITE_FIELD = 4;
/** No service contour reaches this far. */
const FARTHEST_KM = 250;

interface PublishedContour {
  site: Site;
  radialsKm: Float32Array;
}

const isOnEarth = ({ latDeg, lonDeg }: Site): boolean => Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180;

function pointOf(field: string | number, text = ""): Site {
  const comma = text.indexOf(",");
  const [lat, lon] = [text.slice(0, Math.max(0, comma)).trim(), text.slice(comma + 1).trim()];
  const site = { latDeg: Number(lat || NaN), lonDeg: Number(lon || NaN) };
  if (isOnEarth(site)) return site;
  throw new FieldError(String(field), `${quoted(text.trim())} is not a "latitude ,longitude" point`);
}

function anyContour(text: string): PublishedContour {
  const fields = text.split("|");
  const points = fields.slice(SITE_FIELD + 1, fields.findLastIndex((field) => !/^\s*\^?\s*$/.test(field)) + 1);
  // Some lists close the ring by repeating the first point.
  const isClosed = points.length === RADIALS + 1 && points[0].trim() === points[RADIALS].trim();
  if (points.length !== RADIALS && !isClosed)
    throw new FieldError("row", `the contour has ${points.length} points, not ${RADIALS}`);
  const site = pointOf("transmitter_site", fields[SITE_FIELD]);
  return { site, radialsKm: new Float32Array(RADIALS).map((_, i) => distanceKm(site, pointOf(i, points[i]))) };
}

/** Matches a row just as the FCC writes it, and captures what comes before the site. */
const PLAIN_ROW = new RegExp(
  String.raw`^((?:[^|]*\|){${SITE_FIELD}})(?:-?\d{1,2}\.\d{5} *,-?\d{1,3}\.\d{5} *\|){${1 + RADIALS},${2 + RADIALS}}[\s^|]*$`,
);
const [ZERO, MINUS, COMMA, BAR] = [..."0-,|"].map((character) => character.charCodeAt(0));

/** A quick reader for the FCC's nine million points, which splits and copies nothing. Null for any unusual row. */
function plainContour(text: string): PublishedContour | null {
  let at = PLAIN_ROW.exec(text)?.[1].length ?? -1;
  if (at < 0) return null;
  function degreesBefore(end: number): number {
    const sign = text.charCodeAt(at) === MINUS ? -1 : 1;
    let digits = 0;
    for (let code; (code = text.charCodeAt(at++)) !== end;) if (code >= ZERO) digits = 10 * digits + code - ZERO;
    return (sign * digits) / 1e5;
  }
  const nextPoint = (): Site => ({ latDeg: degreesBefore(COMMA), lonDeg: degreesBefore(BAR) });
  const site = nextPoint();
  const first = text.slice(at, text.indexOf("|", at));
  const radialsKm = new Float32Array(RADIALS);
  for (let i = 0; i < RADIALS; i++) {
    const point = nextPoint();
    if (!isOnEarth(point)) return null;
    radialsKm[i] = distanceKm(site, point);
  }
  return isOnEarth(site) && (text.startsWith(first, at) || !text.includes(",", at)) ? { site, radialsKm } : null;
}

export function contourOf(text: string): PublishedContour {
  const contour = plainContour(text) ?? anyContour(text);
  const { radialsKm } = contour;
  const stray = radialsKm.findIndex((km) => km > FARTHEST_KM);
  if (stray >= 0) throw new FieldError(String(stray), `the point is ${kmText(radialsKm[stray])} from the site`);
  if (!radialsKm.some((km) => km > 0)) throw new FieldError("row", "every point is the site itself");
  return contour;
}
