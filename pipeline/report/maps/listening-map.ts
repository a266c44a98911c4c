// The service area at its own scale, and the part of it where the station would be heard clearly.
import type { Path } from "../../geo/lines.js";
import type { Contour } from "../../radio/contour.js";
import { nameOf, type Station } from "../../radio/station.js";
import type { Listening } from "../../study/scenes/listening.js";
import type { Markup } from "../markup.js";
import { aroundSite, BaseMap, COMMUNITY_KEY } from "./base-map.js";
import { areaKey, legend, lineKey } from "./legend.js";
import { symbol } from "./symbols.js";

export const listeningLegend = (community: Path[]): Markup =>
  legend([
    [areaKey("clear"), "Heard clearly"],
    [areaKey("spoiled"), "Interference from other stations"],
    [lineKey("service"), "60 dBu service contour"],
    community.length > 0 && COMMUNITY_KEY,
  ]);

export function listeningMap(
  station: Station,
  served: Contour,
  { result, grid, clear }: Listening,
  community: Path[],
): Markup {
  const map = new BaseMap(station, [aroundSite(served.maxKm)], 350, 210);
  const home = map.toPx(0, 0);
  map.labels.reserve(home, 2 * served.minKm * map.pxPerKm, 2 * served.minKm * map.pxPerKm);
  return map.draw(`Where ${nameOf(station)} would be heard clearly on channel ${result.channel}`, [
    map.outline(served, "spoiled"),
    map.cells(grid, clear, "clear"),
    map.boundary(community),
    map.outline(served, "service"),
    symbol("star", ...home, 1.5),
  ]);
}
