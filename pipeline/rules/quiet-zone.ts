// §73.1030: where an application needs notice to a radio observatory.
import type { Site } from "../geo/distance.js";
import { stateAt } from "../geo/states.js";

export type QuietZone = "green-bank" | "arecibo";

export function quietZoneAt(site: Site): QuietZone | null {
  if (site.latDeg >= 37.5 && site.latDeg <= 39.25 && site.lonDeg >= -80.5 && site.lonDeg <= -78.5) return "green-bank";
  return site.latDeg < 19 && stateAt(site) === "PR" ? "arecibo" : null;
}
