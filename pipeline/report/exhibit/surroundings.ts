// What an application must show of its surroundings: its community, exposure on the ground, borders and quiet zones.

import type { BorderCountry } from "../../geo/borders.js";
import { BORDER_ZONE_KM, CANADA_MOST_REACH_KM, crossesBorder, TREATY_CONTOUR } from "../../rules/border-zones.js";
import { changesCommunity } from "../../rules/change-class.js";
import { coverageText } from "../../rules/checks/community-coverage.js";
import { figuresOf } from "../../rules/checks/finding.js";
import { coversHalf } from "../../rules/community-coverage.js";
import { type QuietZone, quietZoneAt } from "../../rules/quiet-zone.js";
import { HEAD_HEIGHT_M, PUBLIC_LIMIT_UW_CM2 } from "../../rules/rf-exposure.js";
import type { Exhibit } from "../../study/exhibit.js";
import { communityIn } from "../../study/proposal/judgment.js";
import { capitalized, figure, kmText, listed, powerText } from "../../support/wording.js";
import { paragraph, type Section, sentences, together } from "./blocks.js";
import { communityMap } from "./maps.js";

export function communitySection(exhibit: Exhibit): Section {
  const { findings, change, station, licensed } = exhibit.judgment;
  const title = "Community coverage, 73.515";
  if (change && !change.altersFacility && !changesCommunity(station, licensed!))
    return { title, body: [paragraph("Only the channel changes, so the coverage of the community does not change.")] };
  const { detail } = findings.find(({ rule }) => rule === "73.515")!;
  const community = communityIn(exhibit.judgment);
  const { before, after, missedByKm = null } = community ?? {};
  const lead = sentences(
    detail,
    before && exhibit.licensedService && coversHalf(after!) && `The licensed facility covers ${coverageText(before)}.`,
    after?.peoplePct === null &&
      "The community's people are not counted, since the data have fewer than ten centers of population in it.",
    missedByKm !== null && `The licensed site is ${kmText(missedByKm)} from the community.`,
  );
  return { title, body: [together(lead, communityMap(exhibit))] };
}

export function exposureSection({ judgment: { findings, station } }: Exhibit): Section {
  const { erpKw, antennaAglM } = station;
  const [{ densityUwCm2 = null, leastSafeAglM = null } = {}] = figuresOf(findings, "1.1307(b)");
  const isMet = findings.some(({ rule, result }) => rule === "1.1307(b)" && result === "pass");
  const limit = `the public limit of ${PUBLIC_LIMIT_UW_CM2} µW/cm² in 1.1310`;
  const found =
    densityUwCm2 === null
      ? `The ${erpKw === null ? "ERP" : "antenna's height above the ground"} is not known, so the power density is not computed.`
      : densityUwCm2 === Infinity
        ? `The antenna is no more than ${HEAD_HEIGHT_M} m above the ground, so the formula does not show it to be within ${limit}.`
        : `With ${powerText(erpKw!)} in each polarization at ${figure(antennaAglM!, 1)} m, the power density is ${figure(densityUwCm2, densityUwCm2 < 100 ? 2 : 0)} µW/cm², ` +
          `which is ${figure((100 * densityUwCm2) / PUBLIC_LIMIT_UW_CM2, 2)}% of ${limit}.`;
  const least = leastSafeAglM !== null && `${figure(leastSafeAglM, 1)} m above the ground`;
  const conclusion = isMet
    ? "The facility meets 1.1307(b) on the ground."
    : densityUwCm2 === null && least
      ? `At this ERP ${limit} is met from ${least}. Until that height is confirmed, the facility is not shown to meet 1.1307(b) on the ground.`
      : `${least ? `At this ERP the limit is met from ${least}. ` : ""}The facility is not shown to meet 1.1307(b) on the ground.`;
  const method = `By OET Bulletin 65, the power density ${HEAD_HEIGHT_M} m above the ground is at worst 33.4 × watts / meters² µW/cm², with both polarizations at full ERP.`;
  return { title: "Radio-frequency exposure, 1.1307(b)", body: [sentences(method, found, conclusion)] };
}

const NOTICES: Record<QuietZone, string> = {
  "green-bank":
    "The site is in the National Radio Quiet Zone. Under 73.1030(a), an application for a new or changed facility requires written notice to the National Radio Astronomy Observatory at Green Bank, West Virginia.",
  arecibo:
    "The site is in Puerto Rico. Under 73.1030(a), an application for a new or changed facility requires written notice to the Arecibo Observatory.",
};

/** Null for a site that is far from the borders and the quiet zones. */
export function bordersSection({ study: { canadaKm, mexicoKm }, facility }: Exhibit): Section | null {
  const reachKm = facility.contour(TREATY_CONTOUR).maxKm;
  const reach = `The 34 dBu F(50,10) contour reaches at most ${figure(reachKm, 1)} km`;
  const crossing = (country: BorderCountry, name: string): string =>
    crossesBorder(facility, country)
      ? `The 34 dBu contour crosses into ${name}, so the FCC may have to coordinate the proposal with ${name}.`
      : `The 34 dBu contour does not reach ${name}.`;
  const zone = quietZoneAt(facility.station);
  const texts = [
    canadaKm <= BORDER_ZONE_KM &&
      `The site is ${figure(canadaKm, 1)} km from the border with Canada, within the ${BORDER_ZONE_KM} km border zone. ` +
        `${reach}, which is ${reachKm <= CANADA_MOST_REACH_KM ? "within" : "beyond"} the ${CANADA_MOST_REACH_KM} km of the treaty's low-power terms. ` +
        crossing("CA", "Canada"),
    mexicoKm <= BORDER_ZONE_KM &&
      `The site is ${figure(mexicoKm, 1)} km from the border with Mexico, within the ${BORDER_ZONE_KM} km in which 73.504 and the treaty apply. ${reach}. ${crossing("MX", "Mexico")}`,
    zone !== null && NOTICES[zone],
  ].filter((text) => text !== false);
  const topics = [
    Math.min(canadaKm, mexicoKm) <= BORDER_ZONE_KM && "the border",
    zone !== null && "the quiet zone",
  ].filter((topic) => topic !== false);
  return texts.length > 0 ? { title: capitalized(listed(topics)), body: texts.map(paragraph) } : null;
}
