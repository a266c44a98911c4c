// §73.525, for a proposal on 201-220. The rule has credits, consent and waivers that are not studied, so it never fails.
import { RESERVED_CHANNELS } from "../../radio/channels.js";
import { isUnchanged } from "../change-class.js";
import { tvAmong } from "../prohibited-overlap.js";
import { TV6_NOTICE, tv6Compliance, tv6Harm, tv6Text } from "../tv6-interference.js";
import { type Check, findingsOf, knownHaatM } from "./finding.js";

export const tv6Protection: Check = ({ proposed, existing, neighbors, hasTv, peopleWithin }) => {
  const { channel, erpKw } = proposed.station;
  if (!RESERVED_CHANNELS.includes(channel)) return [];
  const { pass, note, lacking } = findingsOf("73.525");
  if (existing && isUnchanged(proposed.station, existing.station))
    return [pass("The facility does not change, so it makes no showing toward TV channel 6.")];
  if (!hasTv) return [note("Interference to TV channel 6 cannot be judged without TV records in --stations.")];
  if (erpKw === null) return [lacking("erp_kw", "interference to TV channel 6 depends on the power")];
  const tv = tvAmong(neighbors);
  const harm = tv6Harm(proposed, existing, tv, peopleWithin).get(channel)!;
  const standing = tv6Compliance(harm);
  const complies = standing !== "over" && standing !== "uncounted";
  if (complies && knownHaatM(proposed) === null)
    return [lacking("haat_m", "interference to TV channel 6 depends on the height")];
  if (standing === "none") return [pass(tv6Text(harm))];
  if (complies) return [pass(`${tv6Text(harm)} ${TV6_NOTICE}`)];
  const count = peopleWithin
    ? "The population file does not cover the area finely enough; use the Census Bureau's whole file, or pass --assume-complete. "
    : "Add --population to count them. ";
  const cure =
    "The rule's credits for antenna direction, polarization and filters are not taken, and the TV station's consent lifts the limit.";
  return [note(`${tv6Text(harm)} ${standing === "uncounted" ? count : ""}${cure}`)];
};
