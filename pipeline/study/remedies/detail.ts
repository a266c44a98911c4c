// A remedy in words.
import { compassPoint, offsetOf } from "../../geo/distance.js";
import { channelText } from "../../radio/channels.js";
import { depthDb } from "../../radio/pattern.js";
import type { Station } from "../../radio/station.js";
import { figure, kmText, powerText } from "../../support/wording.js";
import type { Remedy } from "../results.js";
import { LEAST_KEPT_PCT } from "./trial.js";

type Described = Omit<Remedy, "detail">;

/** Rounded down, so that 99.6% is never told as all. */
export const keptText = ({ keptPct }: Pick<Remedy, "keptPct">): string =>
  keptPct < 1 ? "under 1%" : `${Math.floor(keptPct + 1e-6)}%`;

/** What changes, as a noun phrase. */
export function changeText({ kind, station, erpKw, movedKm }: Described, subject: Station): string {
  if (kind === "power") return `an ERP of ${powerText(erpKw)}`;
  if (kind === "site") return `a site ${kmText(movedKm)} to the ${compassPoint(offsetOf(subject, station))}`;
  const least = Math.min(...station.pattern!.map(([, field]) => field));
  const [nullDeg] = station.pattern!.find(([, field]) => field === least)!;
  return `a directional antenna of ${powerText(erpKw)}, ${figure(depthDb(station.pattern!), 1)} dB down at ${nullDeg} degrees`;
}

export function detailOf(remedy: Described, subject: Station): string {
  const { kind, station, limiting, assumptions } = remedy;
  const height =
    station.rcamslM === null
      ? `at the same power and ${assumptions.includes("assumed-height") ? "assumed " : ""}HAAT`
      : `at the same power and ${figure(station.antennaAglM!)} m above the ground`;
  const aside = kind === "site" ? `, ${height},` : kind === "pattern" ? "," : "";
  const clearing = limiting.length > 0 ? `, clearing ${limiting[0].name} by ${kmText(remedy.marginKm)},` : "";
  return `With ${changeText(remedy, subject)}${aside} ${channelText(station.channel)} complies${clearing} and the station keeps ${keptText(remedy)} of its service area.`;
}

/** Why nothing was found, as a clause. `depthsKm` has, for each channel tried, how far the site lies inside a protected contour. */
export function whyNoneText(depthsKm: number[], channels: number[]): string {
  const where = channels.length === 1 ? `channel ${channels[0]}` : "every channel";
  const nearestKm = Math.min(...depthsKm);
  const noSite = "no site close enough to keep part of the service area is clear";
  return nearestKm > 0
    ? `the site is inside a protected contour on ${where}, the nearest edge is ${kmText(nearestKm)} away, and ${noSite}`
    : `on ${where}, no power or pattern that complies would keep ${LEAST_KEPT_PCT}% of the service area, and ${noSite}`;
}
