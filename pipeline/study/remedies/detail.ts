// A remedy in words.
import { compassPoint, offsetOf } from "../../geo/distance.js";
import { channelText } from "../../radio/channels.js";
import { depthDb } from "../../radio/pattern.js";
import type { Station } from "../../radio/station.js";
import { tv6Compliance, tv6Text } from "../../rules/tv6-interference.js";
import { figure, kmText, marginKmText, powerText } from "../../support/wording.js";
import { obstaclesAmong } from "../proposal/judgment.js";
import type { Remedy } from "../results.js";
import { LEAST_KEPT_PCT } from "./trial.js";

type Described = Omit<Remedy, "detail">;

/** A share is rounded down, so that 99.6% is never called all. */
export const shareText = (pct: number): string => `${Math.floor(pct + 1e-6)}%`;

/** What changes, as a noun phrase. */
export function changeText({ kind, station, erpKw, movedKm }: Described, subject: Station): string {
  if (kind === "power") return `an ERP of ${powerText(erpKw)}`;
  if (kind === "site") return `a site ${kmText(movedKm)} to the ${compassPoint(offsetOf(subject, station))}`;
  const least = Math.min(...station.pattern!.map(([, field]) => field));
  const [nullDeg] = station.pattern!.find(([, field]) => field === least)!;
  return `a directional antenna of ${powerText(erpKw)}, ${figure(depthDb(station.pattern!), 1)} dB down at ${nullDeg} degrees`;
}

export function detailOf(remedy: Described, subject: Station): string {
  const { kind, station, limiting, judgment } = remedy;
  const height =
    station.rcamslM === null
      ? `at the same power and ${station.haatM === null ? "assumed " : ""}HAAT`
      : `at the same power and ${figure(station.antennaAglM!)} m above the ground`;
  const obstacles = judgment.findings.filter(({ unfitReasons = [] }) => obstaclesAmong(unfitReasons).length > 0);
  const harm = remedy.tv6 && tv6Compliance(remedy.tv6) !== "none" ? [tv6Text(remedy.tv6)] : [];
  const more = [
    ...harm,
    ...obstacles.map(({ rule, detail }) => (rule === "73.525" ? "The change needs the TV station's consent." : detail)),
  ].map((sentence) => ` ${sentence}`);
  const aside = kind === "site" ? `, ${height},` : kind === "pattern" ? "," : "";
  const clearing = limiting.length > 0 ? `, clearing ${limiting[0].name} by ${marginKmText(remedy.marginKm)},` : "";
  return `With ${changeText(remedy, subject)}${aside} ${channelText(station.channel)} complies${clearing} and the station keeps ${shareText(remedy.clearKeptPct)} of its clear service, in ${shareText(remedy.keptPct)} of its area.${more.join("")}${remedy.changeClass === "major" ? " The change is a major one." : ""}`;
}

/** Why nothing was found, as a clause. `depthsKm` has, for each channel tried, how far the site lies inside a protected contour. */
export function whyNoneText(depthsKm: number[], channels: number[]): string {
  const where = channels.length === 1 ? `channel ${channels[0]}` : "every channel";
  const nearestKm = Math.min(...depthsKm);
  const noSite = `no site that is clear would keep ${LEAST_KEPT_PCT}% of the area and of the clear service`;
  return nearestKm > 0
    ? `the site is inside a protected contour on ${where}, the nearest edge is ${kmText(nearestKm)} away, and ${noSite}`
    : `on ${where}, no power, pattern or site that complies with room to spare would keep ${LEAST_KEPT_PCT}% of the area and of the clear service`;
}
