// §73.3573(e)(1) and (f)(1): an application that was filed first comes first.
import { kmText } from "../../support/wording.js";
import { overlapsByStation } from "./existing-overlap.js";
import { type Check, findingsOf, neighborText } from "./finding.js";

export const pendingApplications: Check = ({ pendingEncounters }) =>
  overlapsByStation(pendingEncounters).map(({ after: [deepest], comparison }) => {
    const { other, gapKm } = deepest;
    const { fileNumber } = other.transmitter.station;
    const found = `It overlaps the pending application ${fileNumber ? `${fileNumber} ` : ""}of ${neighborText(other)} by ${kmText(-gapKm)}.`;
    const { note } = findingsOf("73.3573");
    return comparison?.figures.mayKeep
      ? note(`${found} The licensed facility does so too, and the proposal adds nothing to that.`)
      : note(`${found} That was filed first, and so comes first.`, { unfitReasons: ["pending-conflict"] });
  });
