// §73.515: coverage of the community of license. Many licensed stations fall short of it, so it never fails.
import { communityOf } from "../../radio/station.js";
import { figure } from "../../support/wording.js";
import { changesCommunity } from "../change-class.js";
import { type Coverage, coversHalf, losesCoverage, MOST_LOST_POINTS } from "../community-coverage.js";
import { type Check, findingsOf } from "./finding.js";

export const coverageText = ({ areaPct, peoplePct }: Coverage): string =>
  `${figure(areaPct, 1)}% of the area${peoplePct === null ? "" : ` and ${figure(peoplePct, 1)}% of the people`}`;

export const communityCoverage: Check = ({ proposed, licensed, change, community }) => {
  const { pass, note } = findingsOf("73.515", community ?? undefined);
  const mayCoverLess = !change || change.altersFacility || changesCommunity(proposed.station, licensed!.station);
  const same = "The facility covers what it does today.";
  if (!community) {
    const unknown = `No boundary was given for ${communityOf(proposed.station) || "the community of license"}, so its coverage is not studied.`;
    return [mayCoverLess ? note(unknown, { unfitReasons: ["community-unknown"] }) : note(`${unknown} ${same}`)];
  }

  const { name, areaKm2, after, before } = community;
  const found = `The 60 dBu contour covers ${coverageText(after)} of ${name} (${figure(areaKm2, 1)} sq km)`;
  if (coversHalf(after)) return [pass(`${found}, and the rule asks for half of either.`)];
  const short = `${found}, less than the half that the rule asks for.`;
  if (!mayCoverLess) return [note(`${short} ${same}`)];
  const today = before ? ` The licensed facility covers ${coverageText(before)}` : "";
  return [
    losesCoverage(after, before)
      ? note(`${short}${today && `${today}, so the proposal loses coverage.`}`, {
          unfitReasons: ["community-coverage"],
        })
      : note(`${short}${today}, and the proposal is no more than ${MOST_LOST_POINTS} points below that.`),
  ];
};
