// §73.3573(e)(1) and (f)(1): an application that was filed first comes first.
import { marginKmText } from "../../support/wording.js";
import { overlapsByStation } from "./existing-overlap.js";
import { type Check, findingsOf, neighborText } from "./finding.js";

export const pendingApplications: Check = ({ pendingEncounters, kind }) =>
  overlapsByStation(pendingEncounters).map(({ after: [deepest], comparison }) => {
    const { other, gapKm } = deepest;
    const { fileNumber } = other.transmitter.station;
    const found = `The facility overlaps the pending application ${fileNumber ? `${fileNumber} ` : ""}of ${neighborText(other)} by ${marginKmText(-gapKm)}.`;
    const { note } = findingsOf("73.3573");
    return comparison?.figures.mayKeep
      ? note(
          kind === "unchanged"
            ? found
            : `${found} The licensed facility overlaps it too, and the proposal adds nothing to that overlap.`,
        )
      : note(`${found} The application was filed first, and so comes first.`, { unfitReasons: ["pending-conflict"] });
  });
