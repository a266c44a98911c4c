// The FM zones of §73.205.
import { offsetOf, type Site } from "./distance.js";
import { stateAt } from "./states.js";

export type Zone = "I" | "I-A" | "II";

const WHOLLY_ZONE_I = new Set("IL IN OH WV PA MD DE DC NJ CT RI MA".split(" "));
const VIRGINIA_COAST: Site = { latDeg: 36.5504, lonDeg: -75.867 };
const VIRGINIA_HILLS: Site = { latDeg: 37 + 49 / 60, lonDeg: -(80 + 12.5 / 60) };
const NEW_HAMPSHIRE_BEND: Site = { latDeg: 43.5, lonDeg: -71 };
const MAINE_BEND: Site = { latDeg: 45, lonDeg: -69 };

/**
 * Whether a site is north of a zone's line. The line is straight on the ground, and so bows a few km north of one that
 * is straight in degrees.
 */
function isNorthOf(site: Site, from: Site, to: Site): boolean {
  const [line, point] = [offsetOf(from, to), offsetOf(from, site)];
  return (line.eastKm * point.northKm - line.northKm * point.eastKm) * line.eastKm > 0;
}

function isZoneI(site: Site, state: string): boolean {
  switch (state) {
    case "VA":
      return isNorthOf(site, VIRGINIA_COAST, VIRGINIA_HILLS);
    case "WI":
      return site.latDeg < 43.5 && site.lonDeg > -90;
    case "MI":
    case "NY":
    case "VT":
      return site.latDeg < 43.5;
    case "NH":
    case "ME":
      return site.latDeg < 43.5 || (site.latDeg < 45 && !isNorthOf(site, NEW_HAMPSHIRE_BEND, MAINE_BEND));
    default:
      return WHOLLY_ZONE_I.has(state);
  }
}

/** The zone of a site whose state is known. */
export function zoneIn(site: Site, state: string | null): Zone {
  if (state === "PR" || state === "VI" || (state === "CA" && site.latDeg < 40)) return "I-A";
  return isZoneI(site, state ?? "") ? "I" : "II";
}

/** The zone of a transmitter site, which may differ from that of its community. */
export const zoneAt = (site: Site): Zone => zoneIn(site, stateAt(site));
