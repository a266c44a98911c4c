// §73.512(a)(2) and §73.525(f), for a proposal on channel 200: without them it could pass where it is barred.
import { CHANNEL_200 } from "../../radio/channels.js";
import { sortedBy } from "../../support/collections.js";
import { figure, kmText } from "../../support/wording.js";
import { barText, isBarred, TOWARD_TV, TV_PROTECTED } from "../channel-200.js";
import { Encounter } from "../prohibited-overlap.js";
import { type Check, findingsOf, knownHaatM, neighborText } from "./finding.js";

export const channel200Use: Check = ({ proposed, tv, hasTv, borders }) => {
  if (proposed.station.channel !== CHANNEL_200) return [];
  const { pass, fail, note, lacking } = findingsOf("73.512(a)(2)");

  if (isBarred(borders)) return [fail(`Channel 200 is barred: ${barText(borders)}. Choose another channel.`)];
  const outside = `The site is ${figure(borders.canadaKm)} km from Canada and ${figure(borders.mexicoKm)} km from Mexico, outside both limits.`;
  if (!hasTv) return [note(`${outside} The TV channel 6 test cannot be judged without TV records in --stations.`)];
  if (proposed.station.erpKw === null) return [lacking("erp_kw", "the TV channel 6 test depends on the power")];

  const [tightest] = sortedBy(
    tv.map((other) => new Encounter(proposed, TOWARD_TV, other, TV_PROTECTED)),
    ({ gapKm }) => [gapKm],
  );
  const contours = (verb: string): string =>
    `The 15 dBu contour ${verb} the 40 dBu contour of ${neighborText(tightest.other)} by ${kmText(Math.abs(tightest.gapKm))}`;
  if (tightest?.overlaps)
    return [fail(`${contours("overlaps")}; 73.525(f) allows none. Lower the ERP, or choose another channel.`)];
  if (knownHaatM(proposed) === null) return [lacking("haat_m", "the TV channel 6 test depends on the height")];
  return [pass(`${outside} ${tightest ? contours("clears") : "No TV channel 6 station is within range"}.`)];
};
