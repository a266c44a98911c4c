// Rules beside §73.512 that a chosen channel may run into. They raise caveats and never change a verdict.
import { borderNear } from "../geo/borders.js";
import { offsetOf, type Site } from "../geo/distance.js";
import { densified, projected } from "../geo/lines.js";
import { stateAt } from "../geo/states.js";
import { circle, encloses } from "../radio/contour.js";
import { contourDistanceKm } from "../radio/curves.js";
import { overlaps } from "../radio/overlap.js";
import type { Station } from "../radio/station.js";
import { interfering, type Level, publishedDbu, service, type Transmitter } from "../radio/transmitter.js";
import { MOST_APART } from "./prohibited-overlap.js";

/** §74.1205: the contour on each of 201-220 that, reaching a TV 6 station's 47 dBu, calls for a §73.525 showing. */
const TV6_SCREEN_DBU = [54, 56, 59, 62, 64, 69, 73, 73, 73, 73, 73, 74, 75, 77, 78, 80, 81, 85, 88, 90];
export const TV6_GRADE_B = service(47);
export const tv6ScreenLevel = (channel: number): Level => interfering(TV6_SCREEN_DBU[channel - 201]);

/** §73.215: how other applicants must protect a commercial Class B or B1. Null for any other station. */
export function classBLevels(other: Station, channelsApart: number): { ours: Level; theirs: Level } | null {
  const protectedDbu = publishedDbu(other);
  if (protectedDbu === 60) return null;
  return { ours: interfering(protectedDbu + [-20, -6, 40, 40][channelsApart]), theirs: service(protectedDbu) };
}

const UNITED_NATIONS = { channel: 206, latDeg: 40.749, lonDeg: -73.968, erpKw: 20, haatM: 150 };

/** §73.501: channel 206 is kept for the United Nations in New York. */
export function overlapsUnitedNations(own: Transmitter, channel: number, levels: Level[]): boolean {
  const apart = Math.abs(channel - UNITED_NATIONS.channel);
  if (apart > MOST_APART) return false;
  const reserved = circle(contourDistanceKm("50_50", 60, UNITED_NATIONS.erpKw, UNITED_NATIONS.haatM));
  return overlaps(own.contour(levels[apart]), reserved, offsetOf(own.station, UNITED_NATIONS));
}

/** The treaty's trigger for referring a low-power station to Canada: its 34 dBu contour crosses the border. */
export function reachesCanada(own: Transmitter): boolean {
  const contour = own.contour(interfering(34));
  return borderNear(own.station, "CA", contour.maxKm).some((line) => {
    const path = projected(densified(line, 0.002), own.station);
    for (let i = 0; i < path.length; i += 2) if (encloses(contour, path[i], path[i + 1])) return true;
    return false;
  });
}

/** §73.1030: the National Radio Quiet Zone, and Puerto Rico for Arecibo. */
export const isInQuietZone = (site: Site): boolean =>
  (site.latDeg >= 37.5 && site.latDeg <= 39.25 && site.lonDeg >= -80.5 && site.lonDeg <= -78.5) ||
  (site.latDeg < 19 && stateAt(site) === "PR");
