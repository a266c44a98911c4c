// §73.525, for a proposal on 201-220. The rule has credits, consent and waivers that are not studied, so it never fails.
import { RESERVED_CHANNELS } from "../../radio/channels.js";
import { TV6_MOST_PEOPLE, tv6Harm, tv6Text } from "../tv6-interference.js";
import { type Check, findingsOf, knownHaatM } from "./finding.js";

export const tv6Protection: Check = ({ proposed, neighbors, hasTv, peopleWithin }) => {
  const { channel, erpKw } = proposed.station;
  if (!RESERVED_CHANNELS.includes(channel)) return [];
  const { pass, note, lacking } = findingsOf("73.525");
  if (!hasTv) return [note("Interference to TV channel 6 cannot be judged without TV records in --stations.")];
  if (erpKw === null) return [lacking("erp_kw", "interference to TV channel 6 depends on the power")];
  const tv = neighbors.filter(({ transmitter }) => transmitter.station.service === "TV");
  const harm = tv6Harm(proposed, tv, peopleWithin).get(channel)!;
  const isWithin = harm.km2 === 0 || (harm.people ?? Infinity) <= TV6_MOST_PEOPLE;
  if (isWithin && knownHaatM(proposed) === null)
    return [lacking("haat_m", "interference to TV channel 6 depends on the height")];
  if (harm.km2 === 0) return [pass("No interference is predicted within any TV channel 6 station's 47 dBu contour.")];
  const found = `Predicted interference to TV channel 6 covers ${tv6Text(harm)}.`;
  const cure =
    "The rule's credits for antenna direction, polarization and filters are not taken, and the TV station's consent lifts the limit.";
  return [
    isWithin ? pass(found) : note(`${found} ${harm.people === null ? "Add --population to count them. " : ""}${cure}`),
  ];
};
